/*M!999999\- enable the sandbox mode */ 

/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;
/*!40101 SET @OLD_CHARACTER_SET_RESULTS=@@CHARACTER_SET_RESULTS */;
/*!40101 SET @OLD_COLLATION_CONNECTION=@@COLLATION_CONNECTION */;
/*!40101 SET NAMES utf8mb4 */;
/*!40103 SET @OLD_TIME_ZONE=@@TIME_ZONE */;
/*!40103 SET TIME_ZONE='+00:00' */;
/*!40014 SET @OLD_UNIQUE_CHECKS=@@UNIQUE_CHECKS, UNIQUE_CHECKS=0 */;
/*!40014 SET @OLD_FOREIGN_KEY_CHECKS=@@FOREIGN_KEY_CHECKS, FOREIGN_KEY_CHECKS=0 */;
/*!40101 SET @OLD_SQL_MODE=@@SQL_MODE, SQL_MODE='NO_AUTO_VALUE_ON_ZERO' */;
/*!40111 SET @OLD_SQL_NOTES=@@SQL_NOTES, SQL_NOTES=0 */;
DROP SEQUENCE IF EXISTS `tickets`;
CREATE SEQUENCE `tickets` start with 1 minvalue 1 maxvalue 9223372036854775806 increment by 1 cache 1000 nocycle ENGINE=InnoDB;
DO SETVAL(`tickets`, 1001, 0);
DROP TABLE IF EXISTS `namedPlayersWithAVeryLongTableName`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `namedPlayersWithAVeryLongTableName` (
  `team_id` int(11) NOT NULL,
  `shirt` smallint(6) NOT NULL,
  `the_name_by_which_the_player_is_known_to_all` varchar(50) DEFAULT NULL,
  `coach_id` int(11) DEFAULT NULL,
  `größe` int(11) DEFAULT NULL,
  PRIMARY KEY (`team_id`,`shirt`),
  UNIQUE KEY `uq_namedPlayersWithAVeryLongTableName_the_name_by_which_114bd6d3` (`the_name_by_which_the_player_is_known_to_all`,`shirt`),
  KEY `fk_namedPlayersWithAVeryLongTableName_coach_id_namedTeams` (`coach_id`),
  KEY `ix_namedPlayersWithAVeryLongTableName_the_name_by_which_23085e19` (`the_name_by_which_the_player_is_known_to_all`,`größe`),
  KEY `ix_namedPlayersWithAVeryLongTableName_größe` (`größe` DESC),
  CONSTRAINT `fk_namedPlayersWithAVeryLongTableName_coach_id_namedTeams` FOREIGN KEY (`coach_id`) REFERENCES `namedTeams` (`id`),
  CONSTRAINT `fk_namedPlayersWithAVeryLongTableName_team_id_namedTeams` FOREIGN KEY (`team_id`) REFERENCES `namedTeams` (`id`) ON DELETE CASCADE,
  CONSTRAINT `ck_namedPlayersWithAVeryLongTableName_shirt` CHECK (`shirt` between 1 and 99),
  CONSTRAINT `ck_namedPlayersWithAVeryLongTableName_tall` CHECK (`größe` > 0)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `namedPlayersWithAVeryLongTableName` WRITE;
/*!40000 ALTER TABLE `namedPlayersWithAVeryLongTableName` DISABLE KEYS */;
INSERT INTO `namedPlayersWithAVeryLongTableName` VALUES
(1,7,NULL,NULL,NULL);
/*!40000 ALTER TABLE `namedPlayersWithAVeryLongTableName` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `namedTeams`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `namedTeams` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `name` varchar(255) NOT NULL COMMENT 'The team''s name',
  `rank` enum('first','second') NOT NULL DEFAULT 'second',
  `fee` decimal(6,2) DEFAULT 1.50,
  `is_open` tinyint(1) DEFAULT 1,
  `motto` varchar(20) DEFAULT 'it''s',
  `founded_at` datetime(6) DEFAULT utc_timestamp(3),
  `seats` int(11) DEFAULT 2,
  `legs` int(11) GENERATED ALWAYS AS (`seats` * 4) STORED,
  PRIMARY KEY (`id`),
  UNIQUE KEY `uq_namedTeams_name` (`name`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci COMMENT='Teams';
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `namedTeams` WRITE;
/*!40000 ALTER TABLE `namedTeams` DISABLE KEYS */;
INSERT INTO `namedTeams` VALUES
(1,'kept','second',1.50,1,'it\'s','2026-12-21 12:09:42.127000',2,8);
/*!40000 ALTER TABLE `namedTeams` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `open_teams`;
/*!50001 DROP VIEW IF EXISTS `open_teams`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `open_teams` AS SELECT
 NULL AS `name` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `plainPlayersWithAVeryLongTableName`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `plainPlayersWithAVeryLongTableName` (
  `team_id` int(11) NOT NULL,
  `shirt` smallint(6) NOT NULL,
  `the_name_by_which_the_player_is_known_to_all` varchar(50) DEFAULT NULL,
  `coach_id` int(11) DEFAULT NULL,
  `größe` int(11) DEFAULT NULL,
  PRIMARY KEY (`team_id`,`shirt`),
  UNIQUE KEY `the_name_by_which_the_player_is_known_to_all` (`the_name_by_which_the_player_is_known_to_all`,`shirt`),
  KEY `coach_id` (`coach_id`),
  KEY `ix_plainPlayersWithAVeryLongTableName_the_name_by_which_add49930` (`the_name_by_which_the_player_is_known_to_all`,`größe`),
  KEY `ix_plainPlayersWithAVeryLongTableName_größe` (`größe` DESC),
  CONSTRAINT `plainPlayersWithAVeryLongTableName_ibfk_1` FOREIGN KEY (`coach_id`) REFERENCES `plainTeams` (`id`),
  CONSTRAINT `plainPlayersWithAVeryLongTableName_ibfk_2` FOREIGN KEY (`team_id`) REFERENCES `plainTeams` (`id`) ON DELETE CASCADE,
  CONSTRAINT `CONSTRAINT_1` CHECK (`shirt` between 1 and 99),
  CONSTRAINT `tall` CHECK (`größe` > 0)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `plainPlayersWithAVeryLongTableName` WRITE;
/*!40000 ALTER TABLE `plainPlayersWithAVeryLongTableName` DISABLE KEYS */;
INSERT INTO `plainPlayersWithAVeryLongTableName` VALUES
(1,7,NULL,NULL,NULL);
/*!40000 ALTER TABLE `plainPlayersWithAVeryLongTableName` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `plainTeams`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `plainTeams` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `name` varchar(255) NOT NULL COMMENT 'The team''s name',
  `rank` enum('first','second') NOT NULL DEFAULT 'second',
  `fee` decimal(6,2) DEFAULT 1.50,
  `is_open` tinyint(1) DEFAULT 1,
  `motto` varchar(20) DEFAULT 'it''s',
  `founded_at` datetime(6) DEFAULT utc_timestamp(3),
  `seats` int(11) DEFAULT 2,
  `legs` int(11) GENERATED ALWAYS AS (`seats` * 4) STORED,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name` (`name`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci COMMENT='Teams';
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `plainTeams` WRITE;
/*!40000 ALTER TABLE `plainTeams` DISABLE KEYS */;
INSERT INTO `plainTeams` VALUES
(1,'kept','second',1.50,1,'it\'s','2026-12-21 12:09:42.064000',2,8);
/*!40000 ALTER TABLE `plainTeams` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `samples`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `samples` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `smallint` smallint(6) DEFAULT NULL,
  `integer` int(11) DEFAULT NULL,
  `bigint` bigint(20) DEFAULT NULL,
  `big_number` bigint(20) DEFAULT NULL,
  `real` float DEFAULT NULL,
  `double` double DEFAULT NULL,
  `money` decimal(10,2) DEFAULT NULL,
  `wide` decimal(30,10) DEFAULT NULL,
  `numeric` decimal(65,30) DEFAULT NULL,
  `varchar` varchar(30) DEFAULT NULL,
  `unbounded` longtext DEFAULT NULL,
  `char` char(3) DEFAULT NULL,
  `text` longtext DEFAULT NULL,
  `uuid` char(36) DEFAULT NULL,
  `boolean` tinyint(1) DEFAULT NULL,
  `date` date DEFAULT NULL,
  `time` time(6) DEFAULT NULL,
  `timestamp` datetime(6) DEFAULT NULL,
  `zoned` datetime(6) DEFAULT NULL,
  `micros` datetime(6) DEFAULT NULL,
  `zoned_micros` datetime(6) DEFAULT NULL,
  `binary` longblob DEFAULT NULL,
  `json` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL CHECK (json_valid(`json`)),
  `mood` enum('sad','it''s ok','é','1') DEFAULT NULL,
  `checked` varchar(5) DEFAULT NULL,
  `custom` longtext DEFAULT NULL,
  `variant` tinytext DEFAULT NULL,
  `tinyint` tinyint(4) DEFAULT NULL,
  `mediumint` mediumint(9) DEFAULT NULL,
  `unsigned_tinyint` tinyint(3) unsigned DEFAULT NULL,
  `unsigned_smallint` smallint(5) unsigned DEFAULT NULL,
  `unsigned_mediumint` mediumint(8) unsigned DEFAULT NULL,
  `unsigned_integer` int(10) unsigned DEFAULT NULL,
  `unsigned_bigint` bigint(20) unsigned DEFAULT NULL,
  `year` year(4) DEFAULT NULL,
  `short_text` text DEFAULT NULL,
  `mediumtext` mediumtext DEFAULT NULL,
  `blob` blob DEFAULT NULL,
  `mediumblob` mediumblob DEFAULT NULL,
  `varbinary` varbinary(4) DEFAULT NULL,
  `native` set('a','b') DEFAULT NULL,
  PRIMARY KEY (`id`),
  CONSTRAINT `ck_samples_checked_enum` CHECK (`checked` in ('small','large'))
) ENGINE=InnoDB AUTO_INCREMENT=12 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `samples` WRITE;
/*!40000 ALTER TABLE `samples` DISABLE KEYS */;
INSERT INTO `samples` VALUES
(1,0,0,0,9007199254740991,0,0.30000000000000004,0.00,12345.6789012345,0.000000000000000000000000000000,'','','','','00000000-0000-0000-0000-000000000000',1,'2024-02-29','00:00:00.000000','1970-01-01 00:00:00.000000','1970-01-01 00:00:00.000000','2024-03-10 02:30:00.123456','2024-03-10 02:30:00.123456','','{\"a\":[1,null,{\"b\":\"é😀\\\"\\\\\"}],\"z\":1.5}','sad','small','https://example.com/a?b=%20','2001:db8::1',-128,-8388608,255,65535,16777215,4294967295,18446744073709551615,1901,'','',0x00FF,0x00FF,0x010000,'a,b'),
(2,-32768,-2147483648,9007199254740993,-9007199254740991,0.1,1,-0.01,0.0000000001,-1.500000000000000000000000000000,' a ',' a ','abc',' a ','12345678-1234-1234-1234-123456789e12',0,'1000-01-01','13:05:00.500000','1969-12-31 23:59:59.999000','1969-12-31 23:59:59.999000','1969-12-31 23:59:59.999999','2023-12-31 23:30:00.000001',0x00,'[]','it\'s ok','large',NULL,NULL,127,NULL,NULL,NULL,NULL,NULL,NULL,2155,' a ',' a ',NULL,NULL,NULL,NULL),
(3,32767,2147483647,-9223372036854775808,NULL,-1.5,1e21,99999999.99,123456789012345.0000000000,0.000001000000000000000000000000,'it\'s \"q\" \\ \\n %_ ? $1 :a','it\'s \"q\" \\ \\n %_ ? $1 :a',' é','it\'s \"q\" \\ \\n %_ ? $1 :a','0189f7c2-abcd-7def-8a00-00000000000f',NULL,'1582-10-10','23:59:59.999999','2024-03-10 02:30:00.123000','2024-03-10 02:30:00.123000',NULL,NULL,0x00275CFF00,'{}','é',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'it\'s \"q\" \\ \\n %_ ? $1 :a','it\'s \"q\" \\ \\n %_ ? $1 :a',NULL,NULL,NULL,NULL),
(4,NULL,NULL,9223372036854775807,NULL,65536,-1.7976931348623157e308,5.00,NULL,123456789012345.000000000000000000000000000000,'é é ß 日本 😀','é é ß 日本 😀','b','é é ß 日本 😀',NULL,NULL,'9999-12-31',NULL,'1000-01-01 00:00:00.000000','1000-01-01 00:00:00.000000',NULL,NULL,0x31,'\"text\"','1',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'é é ß 日本 😀','é é ß 日本 😀',NULL,NULL,NULL,NULL),
(5,NULL,NULL,NULL,NULL,1e-30,2.2250738585072014e-308,1.01,NULL,NULL,'a\r\nb	c','a\r\nb	c',NULL,'a\r\nb	c',NULL,NULL,NULL,NULL,'9999-12-31 23:59:59.999000','9999-12-31 23:59:59.999000',NULL,NULL,NULL,'\"1\"',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'a\r\nb	c','a\r\nb	c',NULL,NULL,NULL,NULL),
(6,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'007','007',NULL,'007',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'\"\"',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'007','007',NULL,NULL,NULL,NULL),
(7,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'1e3','1e3',NULL,'1e3',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'0',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'1e3','1e3',NULL,NULL,NULL,NULL),
(8,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'null','null',NULL,'null',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'1e+21',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'null','null',NULL,NULL,NULL,NULL),
(9,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'true',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
(10,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'null',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
(11,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
/*!40000 ALTER TABLE `samples` ENABLE KEYS */;
UNLOCK TABLES;
/*!50001 DROP VIEW IF EXISTS `open_teams`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 SQL SECURITY DEFINER */
/*!50001 VIEW `open_teams` AS select `plainTeams`.`name` AS `name` from `plainTeams` where `plainTeams`.`is_open` <> 0 */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!40103 SET TIME_ZONE=@OLD_TIME_ZONE */;

/*!40101 SET SQL_MODE=@OLD_SQL_MODE */;
/*!40014 SET FOREIGN_KEY_CHECKS=@OLD_FOREIGN_KEY_CHECKS */;
/*!40014 SET UNIQUE_CHECKS=@OLD_UNIQUE_CHECKS */;
/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;
/*!40101 SET CHARACTER_SET_RESULTS=@OLD_CHARACTER_SET_RESULTS */;
/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION */;
/*!40111 SET SQL_NOTES=@OLD_SQL_NOTES */;

