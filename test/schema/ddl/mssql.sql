IF SCHEMA_ID(N'club') IS NULL EXEC (N'CREATE SCHEMA club');

CREATE SEQUENCE club.invoice_numbers AS BIGINT START WITH 1000 INCREMENT BY 10;

CREATE TABLE club.players (
  id INTEGER IDENTITY(100, 1) NOT NULL,
  team_id BIGINT NOT NULL,
  mentor_id INTEGER NULL,
  email NVARCHAR(100) NULL,
  shirt SMALLINT NOT NULL,
  fee DECIMAL(8, 2) DEFAULT 1.50 NOT NULL,
  double_fee AS (CAST(fee * 2 AS DECIMAL(9, 2))) PERSISTED,
  next_shirt AS (CAST(shirt + 1 AS INTEGER)),
  retired BIT DEFAULT 0 NOT NULL,
  status NVARCHAR(6) NULL,
  size NVARCHAR(1) NULL,
  born DATE DEFAULT '2000-01-01' NULL,
  weight REAL DEFAULT (70.5e0) NULL,
  notes NVARCHAR(MAX) DEFAULT N'none' NULL,
  extras NVARCHAR(MAX) DEFAULT N'{"a":[1]}' NULL,
  photo VARBINARY(MAX) NULL,
  token UNIQUEIDENTIFIER NULL,
  wakes TIME(6) NULL,
  code NCHAR(3) NULL,
  PRIMARY KEY (id),
  FOREIGN KEY (mentor_id) REFERENCES club.players (id),
  UNIQUE (team_id, shirt),
  CONSTRAINT positive_shirt CHECK (shirt > 0),
  CONSTRAINT ck_players_status_enum CHECK (status IN (N'open', N'closed')),
  CONSTRAINT ck_players_size_enum CHECK (size IN (N'S', N'L'))
);

CREATE UNIQUE INDEX uq_players_email ON club.players (email) WHERE email IS NOT NULL;

CREATE INDEX by_fee ON club.players (fee DESC, shirt);

CREATE INDEX ix_players_born ON club.players (born);

CREATE UNIQUE INDEX one_active_token ON club.players (token) WHERE retired = 0 AND token IS NOT NULL;

CREATE TABLE club.teams (
  id BIGINT IDENTITY(1, 1) NOT NULL,
  name NVARCHAR(450) NOT NULL,
  captain_id INTEGER NULL,
  status NVARCHAR(6) DEFAULT N'open' NOT NULL,
  founded DATETIMEOFFSET(6) DEFAULT (CAST(CAST(sysutcdatetime() AS DATETIME2(3)) AS DATETIMEOFFSET(6))) NOT NULL,
  number BIGINT DEFAULT (NEXT VALUE FOR club.invoice_numbers) NULL,
  PRIMARY KEY (id),
  UNIQUE (name),
  FOREIGN KEY (captain_id) REFERENCES club.players (id) ON DELETE SET NULL,
  CONSTRAINT ck_teams_status_enum CHECK (status IN (N'open', N'closed'))
);

DECLARE @schema sysname = N'club', @comment nvarchar(3750) = N'Who plays together'; EXEC sp_addextendedproperty 'MS_Description', @comment, 'SCHEMA', @schema, 'TABLE', N'teams';

DECLARE @schema sysname = N'club', @comment nvarchar(3750) = N'What it is called'; EXEC sp_addextendedproperty 'MS_Description', @comment, 'SCHEMA', @schema, 'TABLE', N'teams', 'COLUMN', N'name';

CREATE TABLE club.seasons (
  year INTEGER NOT NULL,
  league NVARCHAR(10) NOT NULL,
  PRIMARY KEY (league, year)
);

CREATE TABLE club.games (
  id INTEGER IDENTITY(1, 1) NOT NULL,
  year INTEGER NULL,
  league NVARCHAR(10) NULL,
  PRIMARY KEY (id),
  FOREIGN KEY (league, year) REFERENCES club.seasons (league, year) ON DELETE CASCADE ON UPDATE CASCADE
);

ALTER TABLE club.players ADD CONSTRAINT players_team_id_fkey FOREIGN KEY (team_id) REFERENCES club.teams (id);

CREATE VIEW club.active_players (team_id, player_count) AS SELECT players.team_id AS team_id, count(*) AS [playerCount] FROM club.players WHERE players.retired = 0 GROUP BY players.team_id;

CREATE VIEW club.a_full_team (team_id) AS SELECT active_players.team_id AS team_id FROM club.active_players WHERE active_players.player_count > 1;
