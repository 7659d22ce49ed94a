-- Statements at the edges of the catalog and the writer.

CREATE TABLE t (id INT, d DATE) USING parquet PARTITIONED BY (d);
DESCRIBE t nothing;
--! COLUMN_NOT_FOUND
SHOW CREATE TABLE t AS SERDE;
--! UNSUPPORTED_SHOW_CREATE_TABLE
CREATE TABLE absent USING parquet LOCATION '${TMP}/absent';
--! UNABLE_TO_INFER_SCHEMA

-- A stored view needs a name for each computed column, also under a list of names.
CREATE VIEW counted (n) AS SELECT count(*) FROM t;
--! CREATE_PERMANENT_VIEW_WITHOUT_ALIAS
CREATE VIEW converted AS SELECT string(id) FROM t;
DROP VIEW converted;
CREATE VIEW counted (n) AS SELECT count(*), 2 FROM t;
--! CREATE_VIEW_COLUMN_ARITY_MISMATCH
CREATE VIEW counted (n) AS SELECT count(*) AS c FROM t;
DESCRIBE counted PARTITION (d = '2020-01-01');
--! FORBIDDEN_OPERATION
CREATE TEMP VIEW passing AS SELECT * FROM t;
ANALYZE TABLE passing COMPUTE STATISTICS;
--! EXPECT_PERMANENT_VIEW_NOT_TEMP

-- An insert never cuts the smaller units off an interval.
CREATE TABLE spans (y INTERVAL YEAR, h ARRAY<INTERVAL HOUR>) USING parquet;
INSERT INTO spans (y) VALUES (INTERVAL 14 MONTH);
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO spans (h) VALUES (array(INTERVAL 90 MINUTE));
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO spans VALUES (INTERVAL 1 YEAR, array(INTERVAL 2 HOUR));
--@ differs: an interval of larger units fits, since nothing is lost
INSERT INTO spans (h) VALUES (array(INTERVAL 1 DAY));

-- Static partition values of every kind of literal, in any order.
CREATE TABLE a (i INT, p INT, q STRING) USING json PARTITIONED BY (p, q);
INSERT INTO a PARTITION (p, q = 'x') VALUES (1, 2);
--! error
INSERT INTO a PARTITION (q = NULL, p = '5') VALUES (2);
INSERT INTO a PARTITION (p = 7, q = DATE'2020-01-02') VALUES (3);
INSERT INTO a PARTITION (p = 8, q = true) BY NAME SELECT 4 AS i;
INSERT INTO a PARTITION (p = -9, q = 1.50) VALUES (5);
INSERT INTO a PARTITION (p = 3000000000, q = 'x') VALUES (6);
--! CAST_INVALID_INPUT
SHOW PARTITIONS a;
--= partition STRING
--| p=-9/q=1.50
--| p=5/q=__HIVE_DEFAULT_PARTITION__
--| p=7/q=2020-01-02
--| p=8/q=true
-- In dynamic mode, a clause that names one whole partition still empties it.
SET spark.sql.sources.partitionOverwriteMode = dynamic;
INSERT OVERWRITE a PARTITION (p = 2, q = 'x') SELECT 1 WHERE false;
SELECT * FROM a ORDER BY i;
--= i INT, p INT, q STRING
--| 2	5	\N
--| 3	7	2020-01-02
--| 4	8	true
--| 5	-9	1.50

-- The names of written files.
INSERT OVERWRITE DIRECTORY '${TMP}/names/1' USING csv OPTIONS (extension 'tsv', sep '\t', compression 'GZIP') SELECT 1, 2;
INSERT OVERWRITE DIRECTORY '${TMP}/names/2' USING text OPTIONS (compression 'org.apache.hadoop.io.compress.BZip2Codec') SELECT 'b';
INSERT OVERWRITE DIRECTORY '${TMP}/names/3' USING json OPTIONS (compression 'org.apache.hadoop.io.compress.DefaultCodec') SELECT 'c' AS c;
SELECT value, regexp_extract(_metadata.file_name, 'c000(.*)', 1) AS ending FROM text.`${TMP}/names/*` ORDER BY ending;
--= value STRING, ending STRING
--| {"c":"c"}	.json.deflate
--| 1\t2	.tsv.gz
--| b	.txt.bz2
--@ differs: a file that ends in .gz would be unpacked when it is read
INSERT OVERWRITE DIRECTORY '${TMP}/names/4' USING csv OPTIONS (extension 'gz') SELECT 1;
--! INVALID_OPTION_VALUE

-- Rows that a stated Avro schema cannot hold, and JSON that fails while its columns are inferred.
INSERT OVERWRITE DIRECTORY '${TMP}/avro' USING avro OPTIONS (avroSchema '{"type":"record","name":"r","fields":[{"name":"b","type":"int"}]}') SELECT int(NULL) AS b;
--! TASK_WRITE_FAILED
INSERT OVERWRITE DIRECTORY '${TMP}/avro' USING avro OPTIONS (avroSchema '{"type":"record","name":"r","fields":[{"name":"b","type":"int"}]}') SELECT 'x' AS b;
--! TASK_WRITE_FAILED
CREATE TEMP VIEW strict USING json OPTIONS (path '${TMP}/names/2', mode 'FAILFAST');
--! MALFORMED_RECORD_IN_PARSING
