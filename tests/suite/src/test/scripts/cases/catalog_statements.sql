-- The less common statements and clauses of the catalog, and their errors.

CREATE TABLE hive_style (n INT NOT NULL) USING parquet PARTITIONED BY (p STRING COMMENT 'where');
DESCRIBE hive_style;
--= col_name STRING, data_type STRING, comment STRING
--| # Partition Information		
--| # col_name	data_type	comment
--| n	int	\N
--| p	string	where
--| p	string	where
CREATE TABLE transformed (a INT, b INT, v VARCHAR(3), s STRUCT<`y z`: ARRAY<STRING>>) USING json OPTIONS (password 'x', z 1 + 1) PARTITIONED BY (bucket(4, a), b);
SHOW CREATE TABLE transformed;
--= createtab_stmt STRING
--| CREATE TABLE spark_catalog.catalog_statements.transformed (\n  a INT,\n  v VARCHAR(3) COLLATE UTF8_BINARY,\n  s STRUCT<`y z`: ARRAY<STRING COLLATE UTF8_BINARY>>,\n  b INT)\nUSING json\nOPTIONS (\n  'password' = '*********(redacted)',\n  'z' = '2')\nPARTITIONED BY (b)\nCLUSTERED BY (a)\nINTO 4 BUCKETS\n
SHOW TBLPROPERTIES transformed;
--= key STRING, value STRING
--| option.password	*********(redacted)
--| option.z	2
SHOW TBLPROPERTIES transformed ('absent');
--= key STRING, value STRING
--| absent	Table spark_catalog.catalog_statements.transformed does not have property: absent
CREATE TABLE bad (a DATE, b INT) USING parquet PARTITIONED BY (days(a));
--! UNSUPPORTED_PARTITION_TRANSFORM
CREATE TABLE bad USING parquet;
--! UNABLE_TO_INFER_SCHEMA
CREATE EXTERNAL TABLE bad (a INT) USING parquet;
--! CREATE_EXTERNAL_TABLE_WITHOUT_LOCATION
CREATE TABLE bad (a INT) USING parquet COMMENT 'a' COMMENT 'b';
--! DUPLICATE_CLAUSES
CREATE TABLE bad (a INT COMMENT 'a' COMMENT 'b') USING parquet;
--! CREATE_TABLE_COLUMN_DESCRIPTOR_DUPLICATE
CREATE TABLE bad (a INT) USING parquet TBLPROPERTIES (provider = 'csv');
--! UNSUPPORTED_FEATURE
CREATE TABLE bad (a STRUCT<x: INT, X: INT>) USING parquet;
--! COLUMN_ALREADY_EXISTS
CREATE TABLE bad (a INT, b INT) USING parquet PARTITIONED BY (b) CLUSTER BY (a);
--! SPECIFY_CLUSTER_BY_WITH_PARTITIONED_BY_IS_NOT_ALLOWED
CREATE TABLE bad (a ARRAY<INT>) USING csv;
--! UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE
CREATE TABLE nowhere.bad (a INT) USING parquet;
--! SCHEMA_NOT_FOUND
CREATE TABLE a.b.c (a INT) USING parquet;
--! REQUIRES_SINGLE_PART_NAMESPACE
CREATE DATABASE global_temp;
--! RESERVED_DATABASE_NAME
CREATE DATABASE `a-b`;
--! INVALID_SCHEMA_OR_RELATION_NAME
DROP DATABASE default;
--! UNSUPPORTED_FEATURE

-- IDENTIFIER names a table in any statement.
CREATE TABLE IDENTIFIER('comp' || 'uted') (n INT DEFAULT 7, s STRING) USING parquet;
INSERT INTO IDENTIFIER('computed') VALUES (1, 'ab'), (3, NULL), (3, 'abcde');
DESCRIBE computed;
--= col_name STRING, data_type STRING, comment STRING
--| 		
--| # Column Default Values		
--| n	int	7
--| n	int	\N
--| s	string	\N
ALTER TABLE computed CHANGE COLUMN s s STRING COMMENT 'text';
ALTER TABLE computed ALTER COLUMN absent COMMENT 'x';
--! UNRESOLVED_COLUMN
ALTER TABLE hive_style ALTER COLUMN p COMMENT 'x';
--! CANNOT_ALTER_PARTITION_COLUMN
ALTER TABLE computed RENAME COLUMN n TO m;
--! UNSUPPORTED_FEATURE
ALTER TABLE computed RENAME TO default.other;
--! RENAME_TABLE_SOURCE_DESTINATION_DATABASE_MISMATCH
ANALYZE TABLE computed COMPUTE STATISTICS FOR ALL COLUMNS;
DESCRIBE EXTENDED computed n;
--= info_name STRING, info_value STRING
--| avg_col_len	4
--| col_name	n
--| comment	NULL
--| data_type	int
--| default	7
--| distinct_count	2
--| histogram	NULL
--| max	3
--| max_col_len	4
--| min	1
--| num_nulls	0
DESCRIBE EXTENDED computed s;
--= info_name STRING, info_value STRING
--| avg_col_len	4
--| col_name	s
--| comment	text
--| data_type	string
--| distinct_count	2
--| histogram	NULL
--| max	NULL
--| max_col_len	5
--| min	NULL
--| num_nulls	1
ANALYZE TABLES COMPUTE STATISTICS NOSCAN;
DESCRIBE QUERY SELECT 1 AS a, array('x') AS b;
--= col_name STRING, data_type STRING, comment STRING
--| a	int	\N
--| b	array<string>	\N
SHOW COLUMNS IN computed IN catalog_statements;
--= col_name STRING
--| n
--| s
SHOW TABLES LIKE 'HIVE*|comp.ted';
--= namespace STRING, tableName STRING, isTemporary BOOLEAN
--| catalog_statements	computed	false
--| catalog_statements	hive_style	false
SHOW CURRENT DATABASE;
--= catalog STRING, namespace STRING
--| spark_catalog	catalog_statements
SHOW CATALOGS;
--= catalog STRING
--| spark_catalog
SHOW FUNCTIONS LIKE 'abs';
--= function STRING
--| abs

-- Partitions are named by value, and a rename of the table takes them along.
CREATE TABLE levels (n INT, p STRING, q INT) USING parquet PARTITIONED BY (p, q);
INSERT INTO levels VALUES (1, 'a', 1), (2, NULL, 2), (3, 'b', 1);
ALTER TABLE levels ADD PARTITION (p = 'm', q = '007') PARTITION (p = 'far', q = 1) LOCATION '${TMP}/far';
INSERT INTO levels VALUES (4, 'far', 1);
ALTER TABLE levels ADD PARTITION (p = 'm', q = 'x');
--! CAST_INVALID_INPUT
ALTER TABLE levels ADD PARTITION (p = 'm', q);
--! INVALID_SQL_SYNTAX
ALTER TABLE levels DROP PARTITION (p = 'a');
--! PARTITIONS_NOT_FOUND
ALTER TABLE levels DROP PARTITION (p = NULL, q = 2);
ALTER TABLE levels PARTITION (p = 'b', q = 1) RENAME TO PARTITION (p = 'c', q = 2);
TRUNCATE TABLE levels PARTITION (p = 'none');
ALTER TABLE levels RENAME TO renamed;
SHOW PARTITIONS renamed;
--= partition STRING
--| p=a/q=1
--| p=c/q=2
--| p=far/q=1
--| p=m/q=7
SHOW PARTITIONS renamed PARTITION (n = 1);
--! PARTITIONS_NOT_FOUND
SELECT * FROM renamed ORDER BY n;
--= n INT, p STRING, q INT
--| 1	a	1
--| 3	c	2
--| 4	far	1

-- Views, and statements that are for the other kind.
CREATE VIEW v (a COMMENT 'first', b) COMMENT 'of two' TBLPROPERTIES ('k' = 'v') AS SELECT n, 1 + 1 AS two FROM computed;
SHOW CREATE TABLE v;
--= createtab_stmt STRING
--| CREATE VIEW catalog_statements.v (\n  a COMMENT 'first',\n  b)\nCOMMENT 'of two'\nTBLPROPERTIES (\n  'k' = 'v')\nWITH SCHEMA COMPENSATION\nAS SELECT n, 1 + 1 AS two FROM computed\n
ALTER VIEW v UNSET TBLPROPERTIES ('k');
SHOW TBLPROPERTIES v;
--= key STRING, value STRING
CREATE VIEW bad AS SELECT n + 1 FROM computed;
--! CREATE_PERMANENT_VIEW_WITHOUT_ALIAS
CREATE VIEW bad (a, b) AS SELECT 1 AS x;
--! CREATE_VIEW_COLUMN_ARITY_MISMATCH
CREATE VIEW bad AS SELECT 1 AS x, 2 AS X;
--! COLUMN_ALREADY_EXISTS
CREATE OR REPLACE VIEW computed AS SELECT 1 AS x;
--! EXPECT_VIEW_NOT_TABLE
CREATE VIEW IF NOT EXISTS computed AS SELECT 1 AS x;
ALTER VIEW computed RENAME TO other;
--! EXPECT_VIEW_NOT_TABLE
ALTER TABLE v RENAME TO other;
--! EXPECT_TABLE_NOT_VIEW
TRUNCATE TABLE v;
--! EXPECT_TABLE_NOT_VIEW
ANALYZE TABLE v COMPUTE STATISTICS;
--! UNSUPPORTED_FEATURE
CREATE TEMPORARY VIEW temp AS SELECT 1 AS x;
CREATE TEMPORARY VIEW temp AS SELECT 2 AS x;
--! TEMP_TABLE_OR_VIEW_ALREADY_EXISTS
CREATE OR REPLACE TEMPORARY VIEW temp AS SELECT * FROM temp;
--! RECURSIVE_VIEW
CREATE TEMPORARY VIEW a.b AS SELECT 1 AS x;
--! INVALID_TEMP_OBJ_QUALIFIER
ALTER VIEW temp AS SELECT 3 AS y;
ALTER VIEW temp RENAME TO passing;
CREATE TABLE copy LIKE passing USING csv;
SELECT * FROM passing UNION ALL SELECT * FROM copy;
--= y INT
--| 3
INSERT INTO passing VALUES (1);
--! EXPECT_TABLE_NOT_VIEW
SHOW CREATE TABLE passing;
--! EXPECT_PERMANENT_VIEW_NOT_TEMP
DROP TABLE passing;
DROP VIEW passing;
--! TABLE_OR_VIEW_NOT_FOUND

-- Settings.
SET my.key = two words ;
SET my.key;
--= key STRING, value STRING
--| my.key	two words
SET `odd key` = `a;b`;
SET `odd key`;
--= key STRING, value STRING
--| odd key	a;b
RESET my.key;
SET my.key;
--= key STRING, value STRING
--| my.key	<undefined>
SET a b;
--! INVALID_SET_SYNTAX
SET TIME ZONE INTERVAL '-2:30' HOUR TO MINUTE;
SELECT current_timezone() AS zone;
--= zone STRING
--| -02:30
SET TIME ZONE INTERVAL 19 HOURS;
--! INVALID_INTERVAL_FORMAT
SET CATALOG spark_catalog;
SET CATALOG other;
--! CATALOG_NOT_FOUND
