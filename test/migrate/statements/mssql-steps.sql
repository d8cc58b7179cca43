-- # a table
-- create the table shop.things
IF SCHEMA_ID(N'shop') IS NULL EXEC (N'CREATE SCHEMA shop')
CREATE TABLE shop.things (
  id INTEGER IDENTITY(1, 1) NOT NULL,
  x NVARCHAR(9) NULL,
  PRIMARY KEY (id)
)
CREATE UNIQUE INDEX uq_things_x ON shop.things (x) WHERE x IS NOT NULL
DECLARE @schema sysname = N'shop', @comment nvarchar(3750) = N'An x'; EXEC sp_addextendedproperty 'MS_Description', @comment, 'SCHEMA', @schema, 'TABLE', N'things', 'COLUMN', N'x'
-- Undo: create the table shop.things
DROP TABLE shop.things

-- # a renamed table
-- rename the table things to Order Lines
EXEC sp_rename N'things', N'Order Lines', 'OBJECT'
EXEC sp_rename N'ck_things_x_enum', N'ck_Order Lines_x_enum', 'OBJECT'
-- Undo: rename the table things to Order Lines
EXEC sp_rename N'[Order Lines]', N'things', 'OBJECT'
EXEC sp_rename N'[ck_Order Lines_x_enum]', N'ck_things_x_enum', 'OBJECT'

-- # a moved table
-- rename the table things to shop.items
IF SCHEMA_ID(N'shop') IS NULL EXEC (N'CREATE SCHEMA shop')
EXEC sp_rename N'things', N'items', 'OBJECT'
ALTER SCHEMA shop TRANSFER items
-- Undo: rename the table things to shop.items
EXEC sp_rename N'shop.items', N'things', 'OBJECT'
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER SCHEMA ' + QUOTENAME(SCHEMA_NAME()) + N' TRANSFER shop.things');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);

-- # a comment on a table
-- set the comment of things
DECLARE @schema sysname = SCHEMA_NAME(), @comment nvarchar(3750) = N'It''s ours'; EXEC sp_addextendedproperty 'MS_Description', @comment, 'SCHEMA', @schema, 'TABLE', N'things'
-- Undo: set the comment of things
DECLARE @schema sysname = SCHEMA_NAME(); EXEC sp_dropextendedproperty 'MS_Description', 'SCHEMA', @schema, 'TABLE', N'things'

-- # another comment on a column
-- set the comment of things.x
DECLARE @schema sysname = SCHEMA_NAME(), @comment nvarchar(3750) = N'New'; EXEC sp_updateextendedproperty 'MS_Description', @comment, 'SCHEMA', @schema, 'TABLE', N'things', 'COLUMN', N'x'
-- Undo: set the comment of things.x
DECLARE @schema sysname = SCHEMA_NAME(), @comment nvarchar(3750) = N'Old'; EXEC sp_updateextendedproperty 'MS_Description', @comment, 'SCHEMA', @schema, 'TABLE', N'things', 'COLUMN', N'x'

-- # a nullable column with a default
-- add the column things.x
ALTER TABLE things ADD x INTEGER NULL DEFAULT 1 WITH VALUES
-- Undo: add the column things.x
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN x

-- # a filled column
-- add the column things.x
ALTER TABLE things ADD x NVARCHAR(9) DEFAULT N'' NOT NULL
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
-- Undo: add the column things.x
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN x

-- # a new counter
-- add the column things.id
ALTER TABLE things ADD id INTEGER IDENTITY(1, 1) NOT NULL
ALTER TABLE things ADD PRIMARY KEY (id)
-- Undo: add the column things.id
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_primary_key = 1);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the primary key on (id) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'id');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN id

-- # a renamed column under a check, a key and a generated column
-- rename the column things.x to size
DECLARE @pkg_sql nvarchar(max) = (SELECT TOP (1) CASE is_unique_constraint WHEN 1 THEN N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) ELSE N'DROP INDEX ' + QUOTENAME(name) + N' ON things' END FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_unique = 1 AND is_primary_key = 0 AND name NOT IN (N' ') AND INDEX_COL(N'things', index_id, 1) = N'x' AND INDEX_COL(N'things', index_id, 2) IS NULL);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the unique key on (x) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + STUFF((SELECT N', ' + QUOTENAME(name) FROM sys.check_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND is_system_named = 1 FOR XML PATH(''), TYPE).value('.', 'nvarchar(max)'), 1, 2, N'') WHERE (SELECT count(*) FROM sys.check_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND is_system_named = 1) = 1);
DECLARE @pkg_problem nvarchar(2048) = N'"things" should have 1 check(s) with no name, and has another number, so we cannot tell which to drop. See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN y
EXEC sp_rename N'things.x', N'size', 'COLUMN'
ALTER TABLE things ADD y AS (CAST(CAST(size AS BIGINT) * 2 AS INTEGER)) PERSISTED
ALTER TABLE things ADD CHECK (size > 0)
CREATE UNIQUE INDEX uq_things_size ON things (size) WHERE size IS NOT NULL
-- Undo: rename the column things.x to size
DECLARE @pkg_sql nvarchar(max) = (SELECT TOP (1) CASE is_unique_constraint WHEN 1 THEN N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) ELSE N'DROP INDEX ' + QUOTENAME(name) + N' ON things' END FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_unique = 1 AND is_primary_key = 0 AND name NOT IN (N' ') AND INDEX_COL(N'things', index_id, 1) = N'size' AND INDEX_COL(N'things', index_id, 2) IS NULL);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the unique key on (size) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + STUFF((SELECT N', ' + QUOTENAME(name) FROM sys.check_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND is_system_named = 1 FOR XML PATH(''), TYPE).value('.', 'nvarchar(max)'), 1, 2, N'') WHERE (SELECT count(*) FROM sys.check_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND is_system_named = 1) = 1);
DECLARE @pkg_problem nvarchar(2048) = N'"things" should have 1 check(s) with no name, and has another number, so we cannot tell which to drop. See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN y
EXEC sp_rename N'things.size', N'x', 'COLUMN'
ALTER TABLE things ADD y AS (CAST(CAST(x AS BIGINT) * 2 AS INTEGER)) PERSISTED
ALTER TABLE things ADD CHECK (x > 0)
CREATE UNIQUE INDEX uq_things_x ON things (x) WHERE x IS NOT NULL

-- # a wider text with a default
-- alter the column things.x
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things ALTER COLUMN x NVARCHAR(9) COLLATE ' + collation_name + N' NOT NULL' FROM sys.columns WHERE object_id = OBJECT_ID(N'things') AND name = N'x');
DECLARE @pkg_problem nvarchar(2048) = N'The database has no column things.x.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD DEFAULT N'a' FOR x
-- Undo: alter the column things.x
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.x is longer than 3. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE (len(((CAST(x AS NVARCHAR(MAX)) + N'.') COLLATE Latin1_General_100_CI_AS_SC)) - 1) > 3) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.x would not be kept as it is. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE CAST(CAST(CAST(x AS NVARCHAR(3)) AS NVARCHAR(MAX)) AS VARBINARY(MAX)) <> CAST(CAST(x AS NVARCHAR(MAX)) AS VARBINARY(MAX))) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things ALTER COLUMN x NVARCHAR(3) COLLATE ' + collation_name + N' NOT NULL' FROM sys.columns WHERE object_id = OBJECT_ID(N'things') AND name = N'x');
DECLARE @pkg_problem nvarchar(2048) = N'The database has no column things.x.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD DEFAULT N'a' FOR x

-- # another default
-- alter the column things.x
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
-- Undo: alter the column things.x
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD DEFAULT 1 FOR x

-- # a unique column that becomes NOT NULL
-- alter the column things.x
DECLARE @pkg_sql nvarchar(max) = (SELECT TOP (1) CASE is_unique_constraint WHEN 1 THEN N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) ELSE N'DROP INDEX ' + QUOTENAME(name) + N' ON things' END FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_unique = 1 AND is_primary_key = 0 AND name NOT IN (N' ') AND INDEX_COL(N'things', index_id, 1) = N'x' AND INDEX_COL(N'things', index_id, 2) IS NULL);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the unique key on (x) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
UPDATE things SET x = 0 WHERE x IS NULL
ALTER TABLE things ALTER COLUMN x INTEGER NOT NULL
ALTER TABLE things ADD UNIQUE (x)
-- Undo: alter the column things.x
DECLARE @pkg_sql nvarchar(max) = (SELECT TOP (1) CASE is_unique_constraint WHEN 1 THEN N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) ELSE N'DROP INDEX ' + QUOTENAME(name) + N' ON things' END FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_unique = 1 AND is_primary_key = 0 AND name NOT IN (N' ') AND INDEX_COL(N'things', index_id, 1) = N'x' AND INDEX_COL(N'things', index_id, 2) IS NULL);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the unique key on (x) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ALTER COLUMN x INTEGER NULL
CREATE UNIQUE INDEX uq_things_x ON things (x) WHERE x IS NOT NULL

-- # a smaller scale
-- alter the column things.x
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'The new type of things.x would alter a value. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE x IS NOT NULL AND (CAST(CAST(x AS DECIMAL(8, 1)) AS DECIMAL(8, 3)) IS NULL OR CAST(CAST(x AS DECIMAL(8, 1)) AS DECIMAL(8, 3)) != x)) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ALTER COLUMN x DECIMAL(8, 1) NULL
-- Undo: alter the column things.x
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.x has too many digits. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE abs(CAST(x AS DECIMAL(8, 1))) >= 100000) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ALTER COLUMN x DECIMAL(8, 3) NULL

-- # text to integer
-- alter the column things.x
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.x is out of its range. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE CAST(x AS BIGINT) < -2147483648 OR CAST(x AS BIGINT) > 2147483647) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'The new type of things.x would alter a value. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE x IS NOT NULL AND (CAST(CAST(CAST(x AS INTEGER) AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) IS NULL OR CAST(CAST(CAST(CAST(CAST(x AS INTEGER) AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) AS VARBINARY(MAX)) != CAST(CAST(x AS NVARCHAR(MAX)) AS VARBINARY(MAX)))) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'This step writes each row of "things", which would fire its trigger on UPDATE. Drop that with op.sql() before this step, and create it again afterwards.';
IF EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = OBJECT_ID(N'things') AND is_disabled = 0 AND OBJECTPROPERTY(object_id, 'ExecIsUpdateTrigger') = 1) THROW 50000, @pkg_problem, 1;
ALTER TABLE things ADD pkg_converting INTEGER NULL
UPDATE things SET pkg_converting = CAST(x AS BIGINT)
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN x
EXEC sp_rename N'things.pkg_converting', N'x', 'COLUMN'
-- Undo: alter the column things.x
DECLARE @pkg_problem nvarchar(2048) = N'This step writes each row of "things", which would fire its trigger on UPDATE. Drop that with op.sql() before this step, and create it again afterwards.';
IF EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = OBJECT_ID(N'things') AND is_disabled = 0 AND OBJECTPROPERTY(object_id, 'ExecIsUpdateTrigger') = 1) THROW 50000, @pkg_problem, 1;
ALTER TABLE things ADD pkg_converting NVARCHAR(MAX) NULL
UPDATE things SET pkg_converting = CAST(CAST(x AS NVARCHAR(MAX)) AS NVARCHAR(MAX))
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN x
EXEC sp_rename N'things.pkg_converting', N'x', 'COLUMN'

-- # a UUID to text
-- alter the column things.x
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.x is longer than 40. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE (len(((CAST(CAST(lower(CAST(x AS NCHAR(36))) AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) + N'.') COLLATE Latin1_General_100_CI_AS_SC)) - 1) > 40) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.x would not be kept as it is. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE CAST(CAST(CAST(x AS NVARCHAR(40)) AS NVARCHAR(MAX)) AS VARBINARY(MAX)) <> CAST(CAST(x AS NVARCHAR(MAX)) AS VARBINARY(MAX))) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ALTER COLUMN x NVARCHAR(40) NULL
UPDATE things SET x = LOWER(x)
-- Undo: alter the column things.x
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.x is no UUID in lower case. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE x NOT LIKE (N'________-____-____-____-____________' COLLATE Latin1_General_100_BIN2) OR CAST(CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST((replace((CAST(x AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'0', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'1', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'2', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'3', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'4', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'5', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'6', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'7', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'8', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'9', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'a', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'b', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'c', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'd', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'e', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2), N'f', N'') COLLATE DATABASE_DEFAULT) AS NVARCHAR(MAX)) AS VARBINARY(MAX)) != CAST(CAST(N'----' AS NVARCHAR(MAX)) AS VARBINARY(MAX))) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ALTER COLUMN x UNIQUEIDENTIFIER NULL

-- # char to varchar
-- alter the column things.x
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things ALTER COLUMN x NVARCHAR(4) COLLATE ' + collation_name + N' NULL' FROM sys.columns WHERE object_id = OBJECT_ID(N'things') AND name = N'x');
DECLARE @pkg_problem nvarchar(2048) = N'The database has no column things.x.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
UPDATE things SET x = RTRIM(x)
-- Undo: alter the column things.x
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.x ends in a space, which a CHAR drops. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE x LIKE (N'% ' COLLATE Latin1_General_100_BIN2)) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things ALTER COLUMN x NCHAR(4) COLLATE ' + collation_name + N' NULL' FROM sys.columns WHERE object_id = OBJECT_ID(N'things') AND name = N'x');
DECLARE @pkg_problem nvarchar(2048) = N'The database has no column things.x.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);

-- # losing a time zone
-- alter the column things.x
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
UPDATE things SET x = SWITCHOFFSET(x, 0)
ALTER TABLE things ALTER COLUMN x DATETIME2(6) NULL
-- Undo: alter the column things.x
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ALTER COLUMN x DATETIMEOFFSET(6) NULL

-- # a wider column under a view and a descending index
-- alter the column things.x
DECLARE @pkg_problem nvarchar(2048) = N'The view "seen" has to be made anew, which would lose a trigger, or an option such as a check option or the invoker''s rights, that no migration has declared. Take that off with op.sql() before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.views v WHERE object_id = OBJECT_ID(N'seen') AND (with_check_option = 1 OR EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = v.object_id))) THROW 50000, @pkg_problem, 1;
DROP VIEW seen
DROP INDEX ix_things_x ON things
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ALTER COLUMN x BIGINT NULL
CREATE INDEX ix_things_x ON things (x DESC)
CREATE VIEW seen (x) AS SELECT x FROM things
-- Undo: alter the column things.x
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.x is out of its range. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE x < -2147483648 OR x > 2147483647) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'The view "seen" has to be made anew, which would lose a trigger, or an option such as a check option or the invoker''s rights, that no migration has declared. Take that off with op.sql() before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.views v WHERE object_id = OBJECT_ID(N'seen') AND (with_check_option = 1 OR EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = v.object_id))) THROW 50000, @pkg_problem, 1;
DROP VIEW seen
DROP INDEX ix_things_x ON things
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ALTER COLUMN x INTEGER NULL
CREATE INDEX ix_things_x ON things (x DESC)
CREATE VIEW seen (x) AS SELECT x FROM things

-- # a generated column that becomes NOT NULL
-- alter the column things.y
ALTER TABLE things DROP COLUMN y
ALTER TABLE things ADD y AS (CAST(CAST(x AS BIGINT) * 2 AS INTEGER)) PERSISTED NOT NULL
-- Undo: alter the column things.y
ALTER TABLE things DROP COLUMN y
ALTER TABLE things ADD y AS (CAST(CAST(x AS BIGINT) * 2 AS INTEGER)) PERSISTED

-- # a column that stops being generated
-- alter the column things.y
DECLARE @pkg_problem nvarchar(2048) = N'This step writes each row of "things", which would fire its trigger on UPDATE. Drop that with op.sql() before this step, and create it again afterwards.';
IF EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = OBJECT_ID(N'things') AND is_disabled = 0 AND OBJECTPROPERTY(object_id, 'ExecIsUpdateTrigger') = 1) THROW 50000, @pkg_problem, 1;
ALTER TABLE things ADD pkg_converting INTEGER NULL
UPDATE things SET pkg_converting = y
ALTER TABLE things DROP COLUMN y
EXEC sp_rename N'things.pkg_converting', N'y', 'COLUMN'
-- Undo: alter the column things.y
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'y');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN y
ALTER TABLE things ADD y AS (CAST(CAST(x AS BIGINT) * 2 AS INTEGER)) PERSISTED

-- # a wider counter
-- alter the column things.id
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_primary_key = 1);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the primary key on (id) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'id');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ALTER COLUMN id BIGINT NOT NULL
ALTER TABLE things ADD PRIMARY KEY (id)
-- Undo: alter the column things.id
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.id is out of its range. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE id < -2147483648 OR id > 2147483647) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_primary_key = 1);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the primary key on (id) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'id');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ALTER COLUMN id INTEGER NOT NULL
ALTER TABLE things ADD PRIMARY KEY (id)

-- # a counter with another step
-- alter the column things.id
DECLARE @pkg_problem nvarchar(2048) = N'This step writes each row of "things", which would fire its trigger on UPDATE. Drop that with op.sql() before this step, and create it again afterwards.';
IF EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = OBJECT_ID(N'things') AND is_disabled = 0 AND OBJECTPROPERTY(object_id, 'ExecIsUpdateTrigger') = 1) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_primary_key = 1);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the primary key on (id) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD pkg_converting INTEGER NULL
UPDATE things SET pkg_converting = id
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'id');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN id
EXEC sp_rename N'things.pkg_converting', N'id', 'COLUMN'
ALTER TABLE things ALTER COLUMN id INTEGER NOT NULL
ALTER TABLE things ADD PRIMARY KEY (id)
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_primary_key = 1);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the primary key on (id) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_problem nvarchar(2048) = N'For things.id to auto-increment, SQL Server has to insert the table''s rows anew, and a foreign key to another of its columns is in the way. Take it off before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.foreign_keys WHERE referenced_object_id = OBJECT_ID(N'things') AND parent_object_id <> referenced_object_id) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'For things.id to auto-increment, SQL Server has to insert the table''s rows anew, and a trigger is in the way. Take it off before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = OBJECT_ID(N'things') AND is_disabled = 0) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'For things.id to auto-increment, SQL Server has to insert the table''s rows anew, and a security policy is in the way. Take it off before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.security_predicates WHERE target_object_id = OBJECT_ID(N'things')) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'For things.id to auto-increment, SQL Server has to insert the table''s rows anew, and a column that is masked or not declared is in the way. Take it off before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.columns WHERE object_id = OBJECT_ID(N'things') AND (is_masked = 1 OR name NOT IN (N'id', N'x'))) THROW 50000, @pkg_problem, 1;
SELECT id, x INTO pkg_converting FROM things WITH (TABLOCKX, HOLDLOCK)
TRUNCATE TABLE things
ALTER TABLE things ADD pkg_converting INTEGER IDENTITY(1, 2) NOT NULL
ALTER TABLE things DROP COLUMN id
EXEC sp_rename N'things.pkg_converting', N'id', 'COLUMN'
EXEC (N'SET IDENTITY_INSERT things ON; INSERT INTO things (id, x) SELECT id, x FROM pkg_converting')
DROP TABLE pkg_converting
ALTER TABLE things ADD PRIMARY KEY (id)
-- Undo: alter the column things.id
DECLARE @pkg_problem nvarchar(2048) = N'This step writes each row of "things", which would fire its trigger on UPDATE. Drop that with op.sql() before this step, and create it again afterwards.';
IF EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = OBJECT_ID(N'things') AND is_disabled = 0 AND OBJECTPROPERTY(object_id, 'ExecIsUpdateTrigger') = 1) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_primary_key = 1);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the primary key on (id) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD pkg_converting INTEGER NULL
UPDATE things SET pkg_converting = id
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'id');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN id
EXEC sp_rename N'things.pkg_converting', N'id', 'COLUMN'
ALTER TABLE things ALTER COLUMN id INTEGER NOT NULL
ALTER TABLE things ADD PRIMARY KEY (id)
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_primary_key = 1);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the primary key on (id) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_problem nvarchar(2048) = N'For things.id to auto-increment, SQL Server has to insert the table''s rows anew, and a foreign key to another of its columns is in the way. Take it off before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.foreign_keys WHERE referenced_object_id = OBJECT_ID(N'things') AND parent_object_id <> referenced_object_id) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'For things.id to auto-increment, SQL Server has to insert the table''s rows anew, and a trigger is in the way. Take it off before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = OBJECT_ID(N'things') AND is_disabled = 0) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'For things.id to auto-increment, SQL Server has to insert the table''s rows anew, and a security policy is in the way. Take it off before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.security_predicates WHERE target_object_id = OBJECT_ID(N'things')) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'For things.id to auto-increment, SQL Server has to insert the table''s rows anew, and a column that is masked or not declared is in the way. Take it off before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.columns WHERE object_id = OBJECT_ID(N'things') AND (is_masked = 1 OR name NOT IN (N'id', N'x'))) THROW 50000, @pkg_problem, 1;
SELECT id, x INTO pkg_converting FROM things WITH (TABLOCKX, HOLDLOCK)
TRUNCATE TABLE things
ALTER TABLE things ADD pkg_converting INTEGER IDENTITY(1, 1) NOT NULL
ALTER TABLE things DROP COLUMN id
EXEC sp_rename N'things.pkg_converting', N'id', 'COLUMN'
EXEC (N'SET IDENTITY_INSERT things ON; INSERT INTO things (id, x) SELECT id, x FROM pkg_converting')
DROP TABLE pkg_converting
ALTER TABLE things ADD PRIMARY KEY (id)

-- # a key that starts to count up
-- alter the column things.id
DECLARE @pkg_sql nvarchar(max) = (SELECT TOP (1) N'ALTER TABLE parts DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.foreign_keys WHERE parent_object_id = OBJECT_ID(N'parts') AND referenced_object_id = OBJECT_ID(N'things') AND name NOT IN (N' ') AND object_id IN (SELECT constraint_object_id FROM sys.foreign_key_columns GROUP BY constraint_object_id HAVING count(*) = 1 AND sum(CASE WHEN COL_NAME(parent_object_id, parent_column_id) = N'thing_id' AND COL_NAME(referenced_object_id, referenced_column_id) = N'id' THEN 1 END) = 1));
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the foreign key on (thing_id) of "parts". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_primary_key = 1);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the primary key on (id) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD PRIMARY KEY (id)
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_primary_key = 1);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the primary key on (id) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_problem nvarchar(2048) = N'For things.id to auto-increment, SQL Server has to insert the table''s rows anew, and a foreign key to another of its columns is in the way. Take it off before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.foreign_keys WHERE referenced_object_id = OBJECT_ID(N'things') AND parent_object_id <> referenced_object_id) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'For things.id to auto-increment, SQL Server has to insert the table''s rows anew, and a trigger is in the way. Take it off before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = OBJECT_ID(N'things') AND is_disabled = 0) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'For things.id to auto-increment, SQL Server has to insert the table''s rows anew, and a security policy is in the way. Take it off before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.security_predicates WHERE target_object_id = OBJECT_ID(N'things')) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'For things.id to auto-increment, SQL Server has to insert the table''s rows anew, and a column that is masked or not declared is in the way. Take it off before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.columns WHERE object_id = OBJECT_ID(N'things') AND (is_masked = 1 OR name NOT IN (N'id', N'x'))) THROW 50000, @pkg_problem, 1;
SELECT id, x INTO pkg_converting FROM things WITH (TABLOCKX, HOLDLOCK)
TRUNCATE TABLE things
ALTER TABLE things ADD pkg_converting INTEGER IDENTITY(1, 1) NOT NULL
ALTER TABLE things DROP COLUMN id
EXEC sp_rename N'things.pkg_converting', N'id', 'COLUMN'
EXEC (N'SET IDENTITY_INSERT things ON; INSERT INTO things (id, x) SELECT id, x FROM pkg_converting')
DROP TABLE pkg_converting
ALTER TABLE things ADD PRIMARY KEY (id)
ALTER TABLE parts ADD FOREIGN KEY (thing_id) REFERENCES things (id)
-- Undo: alter the column things.id
DECLARE @pkg_problem nvarchar(2048) = N'This step writes each row of "things", which would fire its trigger on UPDATE. Drop that with op.sql() before this step, and create it again afterwards.';
IF EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = OBJECT_ID(N'things') AND is_disabled = 0 AND OBJECTPROPERTY(object_id, 'ExecIsUpdateTrigger') = 1) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_sql nvarchar(max) = (SELECT TOP (1) N'ALTER TABLE parts DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.foreign_keys WHERE parent_object_id = OBJECT_ID(N'parts') AND referenced_object_id = OBJECT_ID(N'things') AND name NOT IN (N' ') AND object_id IN (SELECT constraint_object_id FROM sys.foreign_key_columns GROUP BY constraint_object_id HAVING count(*) = 1 AND sum(CASE WHEN COL_NAME(parent_object_id, parent_column_id) = N'thing_id' AND COL_NAME(referenced_object_id, referenced_column_id) = N'id' THEN 1 END) = 1));
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the foreign key on (thing_id) of "parts". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_primary_key = 1);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the primary key on (id) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD pkg_converting INTEGER NULL
UPDATE things SET pkg_converting = id
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'id');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN id
EXEC sp_rename N'things.pkg_converting', N'id', 'COLUMN'
ALTER TABLE things ALTER COLUMN id INTEGER NOT NULL
ALTER TABLE things ADD PRIMARY KEY (id)
ALTER TABLE parts ADD FOREIGN KEY (thing_id) REFERENCES things (id)

-- # a counter under a check with no name
-- Refused: Step 1 of "2" (alter the column things.id) cannot run. SQL Server 2019 does not support making things.id auto-increment under a generated column or a check with no name. Drop that before this step, and add it again afterwards. Nothing was changed.
-- Undo: alter the column things.id
DECLARE @pkg_problem nvarchar(2048) = N'This step writes each row of "things", which would fire its trigger on UPDATE. Drop that with op.sql() before this step, and create it again afterwards.';
IF EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = OBJECT_ID(N'things') AND is_disabled = 0 AND OBJECTPROPERTY(object_id, 'ExecIsUpdateTrigger') = 1) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_primary_key = 1);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the primary key on (id) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + STUFF((SELECT N', ' + QUOTENAME(name) FROM sys.check_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND is_system_named = 1 FOR XML PATH(''), TYPE).value('.', 'nvarchar(max)'), 1, 2, N'') WHERE (SELECT count(*) FROM sys.check_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND is_system_named = 1) = 1);
DECLARE @pkg_problem nvarchar(2048) = N'"things" should have 1 check(s) with no name, and has another number, so we cannot tell which to drop. See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD pkg_converting INTEGER NULL
UPDATE things SET pkg_converting = id
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'id');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN id
EXEC sp_rename N'things.pkg_converting', N'id', 'COLUMN'
ALTER TABLE things ALTER COLUMN id INTEGER NOT NULL
ALTER TABLE things ADD PRIMARY KEY (id)
ALTER TABLE things ADD CHECK (id > 0)

-- # a primary key
-- add the primary key on (a) of things
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'A row has NULL in things.a, which becomes NOT NULL. Give the step a value for it: { fill: … }.';
IF EXISTS (SELECT 1 FROM things WHERE a IS NULL) THROW 50000, @pkg_problem, 1;
DROP INDEX ix_things_a_b ON things
ALTER TABLE things ALTER COLUMN a INTEGER NOT NULL
CREATE INDEX ix_things_a_b ON things (a, b)
ALTER TABLE things ADD PRIMARY KEY (a)
-- Undo: add the primary key on (a) of things
DROP INDEX ix_things_a_b ON things
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_primary_key = 1);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the primary key on (a) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ALTER COLUMN a INTEGER NULL
CREATE INDEX ix_things_a_b ON things (a, b)

-- # a renamed primary key
-- rename the constraint "pk" of things to pk_things
EXEC sp_rename N'things.pk', N'pk_things', 'INDEX'
-- Undo: rename the constraint "pk" of things to pk_things
EXEC sp_rename N'things.pk_things', N'pk', 'INDEX'

-- # a renamed unique key on a nullable column
-- rename the constraint "one" of things to two
EXEC sp_rename N'things.one', N'two', 'INDEX'
-- Undo: rename the constraint "one" of things to two
EXEC sp_rename N'things.two', N'one', 'INDEX'

-- # a unique key with no name
-- add the unique key on (x) of things
ALTER TABLE things ADD UNIQUE (x)
-- Undo: add the unique key on (x) of things
DECLARE @pkg_sql nvarchar(max) = (SELECT TOP (1) CASE is_unique_constraint WHEN 1 THEN N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) ELSE N'DROP INDEX ' + QUOTENAME(name) + N' ON things' END FROM sys.indexes WHERE object_id = OBJECT_ID(N'things') AND is_unique = 1 AND is_primary_key = 0 AND name NOT IN (N' ') AND INDEX_COL(N'things', index_id, 1) = N'x' AND INDEX_COL(N'things', index_id, 2) IS NULL);
DECLARE @pkg_problem nvarchar(2048) = N'The database does not have the unique key on (x) of "things". See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);

-- # a named foreign key
-- add the foreign key "fk" of parts
ALTER TABLE parts ADD CONSTRAINT fk FOREIGN KEY (thing_id) REFERENCES things (id) ON DELETE CASCADE
-- Undo: add the foreign key "fk" of parts
ALTER TABLE parts DROP CONSTRAINT fk

-- # one of two checks with no name
-- add the check of things
ALTER TABLE things ADD CHECK (x < 9)
-- Undo: add the check of things
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + STUFF((SELECT N', ' + QUOTENAME(name) FROM sys.check_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND is_system_named = 1 FOR XML PATH(''), TYPE).value('.', 'nvarchar(max)'), 1, 2, N'') WHERE (SELECT count(*) FROM sys.check_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND is_system_named = 1) = 2);
DECLARE @pkg_problem nvarchar(2048) = N'"things" should have 2 check(s) with no name, and has another number, so we cannot tell which to drop. See how it differs with pkg-sql check.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD CHECK (x > 0)

-- # an index on text
-- add the index "ix" of things
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.x is longer than 450. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE (len(((CAST(x AS NVARCHAR(MAX)) + N'.') COLLATE Latin1_General_100_CI_AS_SC)) - 1) > 450) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things ALTER COLUMN x NVARCHAR(450) COLLATE ' + collation_name + N' NULL' FROM sys.columns WHERE object_id = OBJECT_ID(N'things') AND name = N'x');
DECLARE @pkg_problem nvarchar(2048) = N'The database has no column things.x.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
CREATE INDEX ix ON things (x)
-- Undo: add the index "ix" of things
DROP INDEX ix ON things
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things ALTER COLUMN x NVARCHAR(MAX) COLLATE ' + collation_name + N' NULL' FROM sys.columns WHERE object_id = OBJECT_ID(N'things') AND name = N'x');
DECLARE @pkg_problem nvarchar(2048) = N'The database has no column things.x.';
IF @pkg_sql IS NULL THROW 50000, @pkg_problem, 1;
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);

-- # an index on an expression
-- Refused: Step 1 of "2" (add the index "ix" of things) cannot run. SQL Server 2019 does not support indexes on expressions. Index a generated column. Nothing was changed.
-- Refused: Step 1 of "2" (add the index "ix" of things) cannot be undone. SQL Server 2019 does not support indexes on expressions. Index a generated column. Nothing was changed.

-- # a renamed index
-- rename the index "ix" of things to by_x
EXEC sp_rename N'things.ix', N'by_x', 'INDEX'
-- Undo: rename the index "ix" of things to by_x
EXEC sp_rename N'things.by_x', N'ix', 'INDEX'

-- # a renamed member of an enum
-- alter the enum role
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.x is no member of its enum. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE CAST(CAST(CASE WHEN (CAST(CAST(CAST(CAST(x AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) AS VARBINARY(MAX)) = CAST(CAST(N'a' AS NVARCHAR(MAX)) AS VARBINARY(MAX))) THEN N'c' ELSE CAST(CAST(x AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) END AS NVARCHAR(MAX)) AS VARBINARY(MAX)) NOT IN (CAST(CAST(N'c' AS NVARCHAR(MAX)) AS VARBINARY(MAX)), CAST(CAST(N'b' AS NVARCHAR(MAX)) AS VARBINARY(MAX)))) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'This step writes each row of "things", which would fire its trigger on UPDATE. Drop that with op.sql() before this step, and create it again afterwards.';
IF EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = OBJECT_ID(N'things') AND is_disabled = 0 AND OBJECTPROPERTY(object_id, 'ExecIsUpdateTrigger') = 1) THROW 50000, @pkg_problem, 1;
ALTER TABLE things DROP CONSTRAINT ck_things_x_enum
ALTER TABLE things ADD pkg_converting NVARCHAR(1) NULL
UPDATE things SET pkg_converting = CASE WHEN (CAST(CAST(CAST(CAST(x AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) AS VARBINARY(MAX)) = CAST(CAST(N'a' AS NVARCHAR(MAX)) AS VARBINARY(MAX))) THEN N'c' ELSE CAST(CAST(x AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) END
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN x
EXEC sp_rename N'things.pkg_converting', N'x', 'COLUMN'
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD DEFAULT N'c' FOR x
ALTER TABLE things ADD CONSTRAINT ck_things_x_enum CHECK (x IN (N'c', N'b'))
-- Undo: alter the enum role
SELECT TOP (1) 1 AS locked FROM things WITH (TABLOCKX, HOLDLOCK)
DECLARE @pkg_problem nvarchar(2048) = N'A value for things.x is no member of its enum. Change those rows first, or say what becomes of them: { using: … }.';
IF EXISTS (SELECT 1 FROM things WHERE CAST(CAST(CASE WHEN (CAST(CAST(CAST(CAST(x AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) AS VARBINARY(MAX)) = CAST(CAST(N'c' AS NVARCHAR(MAX)) AS VARBINARY(MAX))) THEN N'a' ELSE CAST(CAST(x AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) END AS NVARCHAR(MAX)) AS VARBINARY(MAX)) NOT IN (CAST(CAST(N'a' AS NVARCHAR(MAX)) AS VARBINARY(MAX)), CAST(CAST(N'b' AS NVARCHAR(MAX)) AS VARBINARY(MAX)))) THROW 50000, @pkg_problem, 1;
DECLARE @pkg_problem nvarchar(2048) = N'This step writes each row of "things", which would fire its trigger on UPDATE. Drop that with op.sql() before this step, and create it again afterwards.';
IF EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = OBJECT_ID(N'things') AND is_disabled = 0 AND OBJECTPROPERTY(object_id, 'ExecIsUpdateTrigger') = 1) THROW 50000, @pkg_problem, 1;
ALTER TABLE things DROP CONSTRAINT ck_things_x_enum
ALTER TABLE things ADD pkg_converting NVARCHAR(1) NULL
UPDATE things SET pkg_converting = CASE WHEN (CAST(CAST(CAST(CAST(x AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) AS VARBINARY(MAX)) = CAST(CAST(N'c' AS NVARCHAR(MAX)) AS VARBINARY(MAX))) THEN N'a' ELSE CAST(CAST(x AS NVARCHAR(MAX)) AS NVARCHAR(MAX)) END
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things DROP COLUMN x
EXEC sp_rename N'things.pkg_converting', N'x', 'COLUMN'
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD DEFAULT N'a' FOR x
ALTER TABLE things ADD CONSTRAINT ck_things_x_enum CHECK (x IN (N'a', N'b'))

-- # a sequence with another step
-- alter the sequence numbers
ALTER SEQUENCE numbers INCREMENT BY 5
-- Undo: alter the sequence numbers
ALTER SEQUENCE numbers INCREMENT BY 1

-- # a renamed sequence that a default draws on
-- rename the sequence numbers to tickets
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
EXEC sp_rename N'numbers', N'tickets', 'OBJECT'
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD DEFAULT (NEXT VALUE FOR tickets) FOR x
-- Undo: rename the sequence numbers to tickets
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
EXEC sp_rename N'tickets', N'numbers', 'OBJECT'
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER TABLE things DROP CONSTRAINT ' + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(N'things') AND COL_NAME(parent_object_id, parent_column_id) = N'x');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);
ALTER TABLE things ADD DEFAULT (NEXT VALUE FOR numbers) FOR x

-- # a moved sequence
-- rename the sequence numbers to shop.numbers
IF SCHEMA_ID(N'shop') IS NULL EXEC (N'CREATE SCHEMA shop')
ALTER SCHEMA shop TRANSFER numbers
-- Undo: rename the sequence numbers to shop.numbers
DECLARE @pkg_sql nvarchar(max) = (SELECT N'ALTER SCHEMA ' + QUOTENAME(SCHEMA_NAME()) + N' TRANSFER shop.numbers');
IF @pkg_sql IS NOT NULL EXEC (@pkg_sql);

-- # a renamed view
-- rename the view seen to shown
DECLARE @pkg_problem nvarchar(2048) = N'The view "seen" has to be made anew, which would lose a trigger, or an option such as a check option or the invoker''s rights, that no migration has declared. Take that off with op.sql() before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.views v WHERE object_id = OBJECT_ID(N'seen') AND (with_check_option = 1 OR EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = v.object_id))) THROW 50000, @pkg_problem, 1;
DROP VIEW seen
CREATE VIEW shown (x) AS SELECT x FROM things
-- Undo: rename the view seen to shown
DECLARE @pkg_problem nvarchar(2048) = N'The view "shown" has to be made anew, which would lose a trigger, or an option such as a check option or the invoker''s rights, that no migration has declared. Take that off with op.sql() before this step, and put it back afterwards.';
IF EXISTS (SELECT 1 FROM sys.views v WHERE object_id = OBJECT_ID(N'shown') AND (with_check_option = 1 OR EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = v.object_id))) THROW 50000, @pkg_problem, 1;
DROP VIEW shown
CREATE VIEW seen (x) AS SELECT x FROM things
