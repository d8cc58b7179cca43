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
DROP SEQUENCE IF EXISTS `receipts`;
CREATE SEQUENCE `receipts` start with 10 minvalue 1 maxvalue 9223372036854775806 increment by 5 cache 1000 nocycle ENGINE=InnoDB;
DO SETVAL(`receipts`, 10, 0);
DROP SEQUENCE IF EXISTS `serials`;
CREATE SEQUENCE `serials` start with 1 minvalue 1 maxvalue 9223372036854775806 increment by 1 cache 1000 nocycle ENGINE=InnoDB;
DO SETVAL(`serials`, 1, 0);
DROP TABLE IF EXISTS `orders`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `orders` (
  `serial` bigint(20) DEFAULT nextval(`serials`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `orders` WRITE;
/*!40000 ALTER TABLE `orders` DISABLE KEYS */;
/*!40000 ALTER TABLE `orders` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `pkg_migrations`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `pkg_migrations` (
  `position` int(11) NOT NULL,
  `name` varchar(200) NOT NULL,
  `checksum` varchar(80) NOT NULL,
  `applied_at` datetime(6) NOT NULL,
  `progress` varchar(1000) DEFAULT NULL,
  PRIMARY KEY (`position`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `pkg_migrations` WRITE;
/*!40000 ALTER TABLE `pkg_migrations` DISABLE KEYS */;
INSERT INTO `pkg_migrations` VALUES
(1,'20261221121910_create','74638cd383b6cead','2026-12-21 12:20:31.043000',NULL),
(2,'20261221121918_add','2a5f611252fa675f','2026-12-21 12:20:33.483000',NULL),
(3,'20261221121928_change','7b50384fe1b34d77','2026-12-21 12:20:34.858000',NULL),
(4,'20261221121938_remove','f2da1c8336c6dae1','2026-12-21 12:20:35.942000',NULL),
(5,'20261221121941_by_hand','359979d7fd4d1e57','2026-12-21 12:20:36.653000',NULL),
(6,'20261221121950_sequences','6f69de6561db98a9','2026-12-21 12:20:36.879000',NULL),
(7,'20261221121958_drop_sequence','0938db12815e45b3','2026-12-21 12:20:36.953000',NULL),
(8,'20261221122006_change_sequences','2057f9e14e0d207f','2026-12-21 12:20:37.037000',NULL);
/*!40000 ALTER TABLE `pkg_migrations` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `regulars`;
/*!50001 DROP VIEW IF EXISTS `regulars`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `regulars` AS SELECT
 NULL AS `id` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `samples`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `samples` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `user_id` int(11) DEFAULT NULL,
  `small` smallint(6) DEFAULT -1,
  `single` float DEFAULT 0.5,
  `precise` double DEFAULT 1e21,
  `price` decimal(10,2) DEFAULT 1.50,
  `letters` char(2) DEFAULT 'é',
  `note` longtext DEFAULT concat('it\'s "so" ',convert(char(92 using ascii) using utf8mb4),''),
  `token` char(36) DEFAULT NULL,
  `is_on` tinyint(1) DEFAULT 1,
  `day` date DEFAULT '2024-02-29',
  `clock` time(6) DEFAULT '13:05:00.000000',
  `made_at` datetime(6) DEFAULT utc_timestamp(3),
  `zoned` datetime(6) DEFAULT '1970-01-01 00:00:00.000000',
  `bytes` longblob DEFAULT X'00ff',
  `document` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT '{"a":[1,null]}' CHECK (json_valid(`document`)),
  `address` varchar(45) DEFAULT NULL,
  `doubled` int(11) GENERATED ALWAYS AS (`small` * 2) STORED,
  PRIMARY KEY (`id`),
  UNIQUE KEY `token` (`token`),
  KEY `user_id` (`user_id`),
  CONSTRAINT `samples_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE SET NULL
) ENGINE=InnoDB AUTO_INCREMENT=100 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `samples` WRITE;
/*!40000 ALTER TABLE `samples` DISABLE KEYS */;
/*!40000 ALTER TABLE `samples` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `tags`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `tags` (
  `user_id` int(11) NOT NULL,
  `tag` varchar(20) NOT NULL
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `tags` WRITE;
/*!40000 ALTER TABLE `tags` DISABLE KEYS */;
/*!40000 ALTER TABLE `tags` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `users`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `users` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `full_name` varchar(60) NOT NULL,
  `visits` int(11) NOT NULL COMMENT 'How often',
  `email` varchar(100) DEFAULT NULL,
  `role` enum('member','owner','guest') NOT NULL DEFAULT 'member',
  `code` int(11) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `users_by_name` (`full_name` DESC),
  CONSTRAINT `visits_counted` CHECK (`visits` >= 0)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci COMMENT='Who''s who';
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `users` WRITE;
/*!40000 ALTER TABLE `users` DISABLE KEYS */;
INSERT INTO `users` VALUES
(1,'Ada',3,'ada@example.com','owner',7);
/*!40000 ALTER TABLE `users` ENABLE KEYS */;
UNLOCK TABLES;
/*!50001 DROP VIEW IF EXISTS `regulars`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 SQL SECURITY DEFINER */
/*!50001 VIEW `regulars` AS select `users`.`id` AS `id` from `users` where `users`.`visits` > 1 */;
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

