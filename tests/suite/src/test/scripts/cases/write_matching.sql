-- How the columns of an insert meet those of its table.

CREATE TABLE parts (n INT, s STRING, p STRING, q INT) USING parquet PARTITIONED BY (p, q);
-- Static values may come in any order, and are cast from their text.
INSERT INTO parts PARTITION (q = '01', p = 'z') VALUES (1, 'a');
-- Dynamic columns follow the table's order, whatever the clause's.
INSERT INTO parts PARTITION (q, p) VALUES (2, 'b', 'y', 2);
INSERT INTO parts PARTITION (p = 'k', q) BY NAME SELECT 1 AS q, 3 AS n;
INSERT INTO parts SELECT DEFAULT, 'd', 'b', 2;
-- A static value after a dynamic one.
INSERT INTO parts PARTITION (p, q = 1) VALUES (1, 'a', 'x');
--! error
INSERT INTO parts PARTITION (p = '', q = 1) VALUES (1, 'a');
--! INVALID_PARTITION_SPEC
INSERT INTO parts PARTITION (p = 'k', q = 1.5) VALUES (1, 'a');
--! CAST_INVALID_INPUT
INSERT INTO parts PARTITION (p = 'k', q) BY NAME SELECT 1 AS q, 2 AS n, 'x' AS p;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO parts PARTITION (p = 'k', q) (p, n) SELECT 'k', 2;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO parts BY NAME SELECT 1 AS n, 2 AS n;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO parts BY NAME SELECT 1 AS a, 2 AS b, 3 AS c, 4 AS d, 5 AS e;
--! INSERT_COLUMN_ARITY_MISMATCH
-- IF NOT EXISTS fills only a new partition.
INSERT OVERWRITE parts PARTITION (p = 'k', q = 1) IF NOT EXISTS VALUES (77, 'old');
INSERT OVERWRITE parts PARTITION (p = 'k', q = 2) IF NOT EXISTS VALUES (78, 'new');
INSERT INTO parts PARTITION (p = 'k', q = 1) IF NOT EXISTS VALUES (77, 'a');
--! INVALID_STATEMENT_OR_CLAUSE
-- An empty insert still makes its static partition.
INSERT INTO parts PARTITION (p = 'empty', q = 0) SELECT 1, 'a' WHERE false;
SELECT * FROM parts ORDER BY ALL;
--= n INT, s STRING, p STRING, q INT
--| \N	d	b	2
--| 1	a	z	1
--| 2	b	y	2
--| 3	\N	k	1
--| 78	new	k	2
SHOW PARTITIONS parts;
--= partition STRING
--| p=b/q=2
--| p=empty/q=0
--| p=k/q=1
--| p=k/q=2
--| p=y/q=2
--| p=z/q=1

-- Several inserts from one source.
CREATE TABLE small (n BIGINT) USING json;
CREATE TABLE halves (n BIGINT, half STRING) USING orc PARTITIONED BY (half);
FROM range(4) INSERT INTO small SELECT id WHERE id < 1
INSERT OVERWRITE halves PARTITION (half = 'low') SELECT id WHERE id < 2
INSERT OVERWRITE halves PARTITION (half = 'high') SELECT id WHERE id >= 2;
SELECT * FROM halves UNION ALL SELECT n, 'small' FROM small ORDER BY ALL;
--= n BIGINT, half STRING
--| 0	low
--| 0	small
--| 1	low
--| 2	high
--| 3	high

-- BY NAME reaches into structs at any depth; a column list does not.
CREATE TABLE deep (k INT, s STRUCT<x: INT, y: STRING>, l ARRAY<STRUCT<x: INT, y: INT>>, m MAP<STRING, STRUCT<x: INT, y: INT>>) USING parquet;
INSERT INTO deep BY NAME SELECT 1 AS k, named_struct('y', 'a', 'X', 1) AS s, array(named_struct('y', 1, 'x', 2), NULL) AS l, map('k', named_struct('y', 3, 'x', 4)) AS m;
INSERT INTO deep (k, l) SELECT 2, array(named_struct('y', 1, 'x', 2));
INSERT INTO deep BY NAME SELECT named_struct('x', 3) AS s;
--! INCOMPATIBLE_DATA_FOR_TABLE
SELECT * FROM deep ORDER BY k;
--= k INT, s STRUCT, l ARRAY, m MAP
--| 1	{"x":1,"y":"a"}	[{"x":2,"y":1},null]	{"k":{"x":4,"y":3}}
--| 2	\N	[{"x":1,"y":2}]	\N

-- A column named default comes before the keyword.
INSERT OVERWRITE small SELECT default FROM VALUES (5) AS t(default);
SELECT * FROM small;
--= n BIGINT
--| 5

-- A stored NULL stays NULL, and only rows from before a column show its default.
CREATE TABLE j (n INT) USING json;
CREATE TABLE c (n INT) USING csv;
INSERT INTO j VALUES (1);
INSERT INTO c VALUES (1);
ALTER TABLE j ADD COLUMNS (s STRING DEFAULT 'it\'s \\', d DATE DEFAULT '2020-02-29');
ALTER TABLE c ADD COLUMNS (s STRING DEFAULT 'it\'s \\', d DATE DEFAULT '2020-02-29');
INSERT INTO j VALUES (2, NULL, NULL);
INSERT INTO c VALUES (2, NULL, NULL);
ALTER TABLE j ALTER COLUMN s DROP DEFAULT;
INSERT INTO j (n) VALUES (3);
SELECT 'j' AS t, * FROM j UNION ALL SELECT 'c', * FROM c ORDER BY 1, 2;
--= t STRING, n INT, s STRING, d DATE
--| c	1	it's \\	2020-02-29
--| c	2	\N	\N
--| j	1	it's \\	2020-02-29
--| j	2	\N	\N
--| j	3	\N	2020-02-29
CREATE TABLE bad (a INT DEFAULT b, b INT) USING parquet;
--! INVALID_DEFAULT_VALUE
CREATE TABLE bad (a INT DEFAULT (SELECT 1)) USING parquet;
--! INVALID_DEFAULT_VALUE
CREATE TABLE bad (a TINYINT DEFAULT 1000) USING parquet;
--! INVALID_DEFAULT_VALUE
CREATE TABLE bad (a STRING DEFAULT 'x') USING text;
--! DEFAULT_UNSUPPORTED

-- A temporary view of files takes inserts, into its partitions.
INSERT OVERWRITE DIRECTORY '${TMP}/tree/p=1' USING parquet SELECT 1 AS n;
CREATE TEMPORARY VIEW tree USING parquet OPTIONS (path '${TMP}/tree');
INSERT INTO tree VALUES (2, 2);
SELECT * FROM parquet.`${TMP}/tree` ORDER BY n;
--= n INT, p INT
--| 1	1
--| 2	2

-- CHAR partition values are padded, and their length is checked.
CREATE TABLE padded (n INT, c CHAR(3)) USING parquet PARTITIONED BY (c);
INSERT INTO padded PARTITION (c = 'a') VALUES (1);
INSERT INTO padded VALUES (2, 'a'), (3, 'a  ');
INSERT INTO padded PARTITION (c = 'long') VALUES (4);
--! EXCEED_LIMIT_LENGTH
SELECT n, concat(c, '|') AS c FROM padded WHERE c = 'a' ORDER BY n;
--= n INT, c STRING
--| 1	a  |
--| 2	a  |
--| 3	a  |
INSERT OVERWRITE padded PARTITION (c = 'a') VALUES (5);
SELECT n FROM padded;
--= n INT
--| 5

-- A table or view that is made from a query keeps the CHAR and VARCHAR of plain columns.
CREATE TABLE codes (c CHAR(3), v VARCHAR(3), l ARRAY<VARCHAR(2)>) USING parquet;
INSERT INTO codes VALUES ('a', 'b', array('c'));
CREATE TABLE code_copy USING parquet PARTITIONED BY (w) AS SELECT c, v AS w, l, upper(v) AS u FROM codes;
DESCRIBE code_copy;
--= col_name STRING, data_type STRING, comment STRING
--| # Partition Information		
--| # col_name	data_type	comment
--| c	char(3)	\N
--| l	array<varchar(2)>	\N
--| u	string	\N
--| w	varchar(3)	\N
--| w	varchar(3)	\N
INSERT INTO code_copy (c) VALUES ('long');
--! EXCEED_LIMIT_LENGTH
CREATE VIEW code_view AS SELECT * FROM codes;
DESCRIBE code_view;
--= col_name STRING, data_type STRING, comment STRING
--| c	char(3)	\N
--| l	array<varchar(2)>	\N
--| v	varchar(3)	\N
SELECT concat(c, '|') AS c, v FROM code_view WHERE c = 'a';
--= c STRING, v STRING
--| a  |	b
CREATE TABLE code_union USING parquet AS SELECT v FROM codes UNION ALL SELECT 'xy';
SELECT * FROM code_union ORDER BY v;
--= v STRING
--| b
--| xy
CREATE TABLE code_like LIKE codes USING json;
DESCRIBE code_like;
--= col_name STRING, data_type STRING, comment STRING
--| c	char(3)	\N
--| l	array<varchar(2)>	\N
--| v	varchar(3)	\N
