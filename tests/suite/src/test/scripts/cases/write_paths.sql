-- Saves to paths, replacing tables, and Hive's names for formats.

--@ differs: partitionBy takes back-quoted names
INSERT INTO csv.`${TMP}/tree` WITH (partitionBy = '`a,b`, c') SELECT 1 AS n, 'x' AS `a,b`, 2 AS c;
--@ differs: an append without partitionBy follows the folders that are there
INSERT INTO csv.`${TMP}/tree` SELECT 3 AS c, 2 AS n, 'y' AS `a,b`;
--@ differs: an append that readers would pass over is refused
INSERT INTO csv.`${TMP}/tree` SELECT 3 AS n;
--! CONFLICTING_PARTITION_COLUMN_NAMES
--@ differs: a dynamic overwrite of a path keeps the other partitions
INSERT OVERWRITE csv.`${TMP}/tree` WITH (partitionBy = '`a,b`,c', partitionOverwriteMode = 'dynamic') SELECT 9 AS n, 'x' AS `a,b`, 2 AS c;
--@ differs: the rows of the path writes
SELECT _c0 AS n, `a,b` AS ab, c FROM csv.`${TMP}/tree` ORDER BY c;
--= n STRING, ab STRING, c INT
--| 9	x	2
--| 2	y	3
--@ differs: a path cannot record buckets
INSERT INTO csv.`${TMP}/other` WITH (bucketBy = 'n') SELECT 1 AS n;
--! UNSUPPORTED_FEATURE
--@ differs: an unknown mode
INSERT INTO csv.`${TMP}/other` WITH (mode = 'merge') SELECT 1 AS n;
--! INVALID_OPTION_VALUE
--@ differs: two modes
INSERT OVERWRITE csv.`${TMP}/other` WITH (mode = 'append') SELECT 1 AS n;
--! INVALID_OPTION_VALUE
--@ differs: a failed save makes no folder
INSERT INTO csv.`${TMP}/other` SELECT 1 DIV (id - 5000) FROM range(9000);
--! DIVIDE_BY_ZERO
SELECT * FROM csv.`${TMP}/other`;
--! PATH_NOT_FOUND

--@ differs: a save to a database has the four modes too
INSERT INTO jdbc.`jdbc:derby:${TMP}/depot;create=true` WITH (dbtable = 'saved', mode = 'error') SELECT 1 AS n;
--@ differs: mode error refuses a table that exists
INSERT INTO jdbc.`jdbc:derby:${TMP}/depot` WITH (dbtable = 'saved', mode = 'error') SELECT 2 AS n;
--! TABLE_OR_VIEW_ALREADY_EXISTS
--@ differs: mode ignore leaves it alone
INSERT INTO jdbc.`jdbc:derby:${TMP}/depot` WITH (dbtable = 'saved', mode = 'ignore') SELECT 3 AS n;
--@ differs: the default mode appends
INSERT INTO jdbc.`jdbc:derby:${TMP}/depot` WITH (dbtable = 'saved') SELECT 4 AS n;
--@ differs: the table of the saves
CREATE TABLE saved USING jdbc OPTIONS (url 'jdbc:derby:${TMP}/depot', dbtable 'saved');
--@ differs: the rows of the saves
SELECT * FROM saved ORDER BY n;
--= n INT
--| 1
--| 4

CREATE TABLE shape USING parquet PARTITIONED BY (p) AS SELECT 1 AS n, 'a' AS p;
--@ differs: a table may be replaced from itself, with another layout
CREATE OR REPLACE TABLE shape USING orc PARTITIONED BY (n) AS SELECT * FROM shape;
--@ differs: a failed replacement keeps the table
CREATE OR REPLACE TABLE shape AS SELECT 1 DIV (n - 1) AS q FROM shape;
--! DIVIDE_BY_ZERO
--@ differs: the partitions are the new table's
SHOW PARTITIONS shape;
--= partition STRING
--| n=1
--@ differs: a replacement without a query is empty
REPLACE TABLE shape (s STRING) USING csv;
--@ differs: a replacement without a query is empty
SELECT * FROM shape;
--= s STRING
--@ differs: REPLACE alone needs a table
REPLACE TABLE absent (s STRING) USING csv;
--! TABLE_OR_VIEW_NOT_FOUND
CREATE TABLE outer_table USING json LOCATION '${TMP}/outer' AS SELECT 1 AS n;
--@ differs: replacing an external table elsewhere leaves its files
CREATE OR REPLACE TABLE outer_table AS SELECT 2 AS n;
SELECT * FROM json.`${TMP}/outer`;
--= n BIGINT
--| 1

--@ differs: Hive's formats are the built-in sources
CREATE TABLE stored STORED AS ORC AS SELECT 1 AS n;
--@ differs: Hive's formats are the built-in sources
CREATE TABLE hived USING hive OPTIONS (fileFormat 'avro') AS SELECT 1 AS n;
--@ differs: Hive's formats are the built-in sources
SELECT regexp_extract(input_file_name(), '[a-z]+$', 0) AS ending FROM stored UNION ALL SELECT regexp_extract(input_file_name(), '[a-z]+$', 0) FROM hived;
--= ending STRING
--| avro
--| orc
--@ differs: Hive's formats are the built-in sources, and take their writer's options from the properties
CREATE TABLE packed STORED AS ORC TBLPROPERTIES ('orc.compress' = 'ZLIB', team = 'blue') AS SELECT 1 AS n;
--@ differs: Hive's formats are the built-in sources
SELECT regexp_extract(input_file_name(), 'c000(.*)', 1) AS ending FROM packed;
--= ending STRING
--| .zlib.orc
--@ differs: Hive's text format is refused by name
CREATE TABLE texty (n INT) STORED AS TEXTFILE;
--! UNSUPPORTED_FEATURE
--@ differs: rows are changed by rewriting them
DELETE FROM stored WHERE n = 1;
--! UNSUPPORTED_FEATURE
