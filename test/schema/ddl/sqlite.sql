CREATE TABLE players (
  id INTEGER NOT NULL,
  team_id BIGINT NOT NULL,
  mentor_id INTEGER,
  email VARCHAR(100),
  shirt SMALLINT NOT NULL,
  fee NUMERIC(8, 2) DEFAULT 1.5 NOT NULL,
  double_fee NUMERIC(9, 2) GENERATED ALWAYS AS (round(fee * 2, 2)) STORED,
  next_shirt INTEGER GENERATED ALWAYS AS (shirt + 1) VIRTUAL,
  retired BOOLEAN DEFAULT 0 NOT NULL,
  status VARCHAR(6),
  size VARCHAR(1),
  born DATE DEFAULT '2000-01-01',
  weight FLOAT4 DEFAULT 70.5,
  notes TEXT DEFAULT 'none',
  extras JSON TEXT DEFAULT '{"a":[1]}',
  photo BLOB,
  token UUID,
  wakes TIME,
  code CHAR(3),
  PRIMARY KEY (id AUTOINCREMENT),
  FOREIGN KEY (team_id) REFERENCES teams (id),
  FOREIGN KEY (mentor_id) REFERENCES players (id),
  UNIQUE (email),
  UNIQUE (team_id, shirt),
  CONSTRAINT positive_shirt CHECK (shirt > 0),
  CONSTRAINT ck_players_status_enum CHECK (status IN ('open', 'closed')),
  CONSTRAINT ck_players_size_enum CHECK (size IN ('S', 'L'))
);

INSERT INTO sqlite_sequence (name, seq) VALUES ('players', 99);

CREATE INDEX by_fee ON players (fee DESC, shirt);

CREATE INDEX ix_players_born ON players (born);

CREATE UNIQUE INDEX by_lower_email ON players ((lower(email)));

CREATE UNIQUE INDEX one_active_token ON players (token) WHERE retired = 0;

CREATE TABLE teams (
  id INTEGER NOT NULL,
  name TEXT NOT NULL,
  captain_id INTEGER,
  status VARCHAR(6) DEFAULT 'open' NOT NULL,
  founded TIMESTAMP WITH TIME ZONE DEFAULT (strftime('%Y-%m-%d %H:%M:%f000', 'now')) NOT NULL,
  PRIMARY KEY (id AUTOINCREMENT),
  UNIQUE (name),
  FOREIGN KEY (captain_id) REFERENCES players (id) ON DELETE SET NULL,
  CONSTRAINT ck_teams_status_enum CHECK (status IN ('open', 'closed'))
);

CREATE TABLE seasons (
  year INTEGER NOT NULL,
  league VARCHAR(10) NOT NULL,
  PRIMARY KEY (league, year)
);

CREATE TABLE games (
  id INTEGER NOT NULL,
  year INTEGER,
  league VARCHAR(10),
  PRIMARY KEY (id AUTOINCREMENT),
  FOREIGN KEY (league, year) REFERENCES seasons (league, year) ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE VIEW active_players (team_id, player_count) AS SELECT players.team_id AS team_id, count(*) AS "playerCount" FROM players WHERE players.retired = 0 GROUP BY players.team_id;

CREATE VIEW a_full_team (team_id) AS SELECT active_players.team_id AS team_id FROM active_players WHERE active_players.player_count > 1;
