CREATE SCHEMA IF NOT EXISTS club CHARACTER SET utf8mb4;

CREATE TABLE club.players (
  id INTEGER NOT NULL AUTO_INCREMENT,
  team_id BIGINT NOT NULL,
  mentor_id INTEGER,
  email VARCHAR(100),
  shirt SMALLINT NOT NULL,
  fee DECIMAL(8, 2) DEFAULT 1.50 NOT NULL,
  double_fee DECIMAL(9, 2) GENERATED ALWAYS AS (fee * 2) STORED,
  next_shirt INTEGER GENERATED ALWAYS AS (shirt + 1) VIRTUAL,
  retired BOOLEAN DEFAULT 0 NOT NULL,
  status ENUM('open', 'closed'),
  size VARCHAR(1),
  born DATE DEFAULT '2000-01-01',
  weight FLOAT DEFAULT 70.5e0,
  photo LONGBLOB,
  token CHAR(36),
  wakes TIME(6),
  code CHAR(3),
  PRIMARY KEY (id),
  FOREIGN KEY (mentor_id) REFERENCES club.players (id),
  UNIQUE (email),
  UNIQUE (team_id, shirt),
  CONSTRAINT ck_players_size_enum CHECK (size IN ('S', 'L'))
) DEFAULT CHARSET=utf8mb4 AUTO_INCREMENT=100;

CREATE INDEX by_fee ON club.players (fee DESC, shirt);

CREATE INDEX ix_players_born ON club.players (born);

CREATE TABLE club.teams (
  id BIGINT NOT NULL AUTO_INCREMENT,
  name VARCHAR(255) NOT NULL COMMENT 'What it is called',
  captain_id INTEGER,
  status ENUM('open', 'closed') DEFAULT 'open' NOT NULL,
  founded DATETIME(6) DEFAULT CURRENT_TIMESTAMP(6) NOT NULL,
  PRIMARY KEY (id),
  UNIQUE (name),
  FOREIGN KEY (captain_id) REFERENCES club.players (id) ON DELETE SET NULL
) DEFAULT CHARSET=utf8mb4 COMMENT 'Who plays together';

CREATE TABLE club.seasons (
  year INTEGER NOT NULL,
  league VARCHAR(10) NOT NULL,
  PRIMARY KEY (league, year)
) DEFAULT CHARSET=utf8mb4;

CREATE TABLE club.games (
  id INTEGER NOT NULL AUTO_INCREMENT,
  year INTEGER,
  league VARCHAR(10),
  PRIMARY KEY (id),
  FOREIGN KEY (league, year) REFERENCES club.seasons (league, year) ON DELETE CASCADE ON UPDATE CASCADE
) DEFAULT CHARSET=utf8mb4;

ALTER TABLE club.players ADD CONSTRAINT players_team_id_fkey FOREIGN KEY (team_id) REFERENCES club.teams (id);

CREATE VIEW club.active_players (team_id, player_count) AS SELECT players.team_id AS team_id, count(*) AS `playerCount` FROM club.players WHERE players.retired = 0 GROUP BY players.team_id;

CREATE VIEW club.a_full_team (team_id) AS SELECT active_players.team_id AS team_id FROM club.active_players WHERE active_players.player_count > 1;
