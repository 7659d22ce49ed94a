-- Situations that have cost Spark users data or surprised them.

-- Overwriting with rows for one partition removes the others.
CREATE TABLE days USING parquet PARTITIONED BY (dt) AS SELECT * FROM VALUES (1, 'a'), (2, 'b') AS t(n, dt);
INSERT OVERWRITE days VALUES (3, 'b'), (4, 'c');
-- A partition column spelled in another case still means that one partition.
INSERT OVERWRITE days PARTITION (DT = 'c') VALUES (5);
SELECT * FROM days ORDER BY n;
--= n INT, dt STRING
--| 3	b
--| 5	c

-- A dynamic overwrite reaches a partition that has its own location.
CREATE TABLE roaming (n INT, p STRING) USING parquet OPTIONS (partitionOverwriteMode 'dynamic') PARTITIONED BY (p);
ALTER TABLE roaming ADD PARTITION (p = 'far') LOCATION '${TMP}/far';
INSERT INTO roaming VALUES (1, 'far'), (2, 'near');
INSERT OVERWRITE roaming VALUES (3, 'far');
SELECT * FROM roaming ORDER BY n;
--= n INT, p STRING
--| 2	near
--| 3	far
SELECT * FROM parquet.`${TMP}/far`;
--= n INT
--| 3

-- Unclustered rows from many slices all land in their own bucket.
CREATE TABLE scattered USING parquet CLUSTERED BY (id) INTO 4 BUCKETS AS SELECT id FROM range(0, 64, 1, 8);
SELECT count(*) AS n, count_if(b = pmod(hash(id), 4)) AS placed
FROM (SELECT id, CAST(regexp_extract(input_file_name(), '_([0-9]{5})[.][^/]*$', 1) AS INT) AS b FROM scattered);
--= n BIGINT, placed BIGINT
--| 64	64

-- An unquoted static value is a number first, so 05 and '05' name two partitions of a text column.
CREATE TABLE months (n INT, dt STRING) USING parquet PARTITIONED BY (dt);
INSERT INTO months PARTITION (dt = 05) VALUES (1);
INSERT INTO months PARTITION (dt = '05') VALUES (2);
SELECT * FROM months ORDER BY n;
--= n INT, dt STRING
--| 1	5
--| 2	05

-- Partition column names are escaped like values.
CREATE TABLE odd USING parquet PARTITIONED BY (`a%b`, `c:d`) LOCATION '${TMP}/odd' AS SELECT 1 AS n, 'x' AS `a%b`, 'y' AS `c:d`;
SELECT n, `a%b` AS ab, `c:d` AS cd FROM odd WHERE `c:d` = 'y';
--= n INT, ab STRING, cd STRING
--| 1	x	y
SELECT * FROM parquet.`${TMP}/odd/a%25b=x/c%3Ad=y`;
--= n INT
--| 1

-- Doubled quotes in CSV.
INSERT OVERWRITE DIRECTORY '${TMP}/doubled' USING text SELECT '1,"a ""big"" one",end' AS line;
--@ differs: the escape is detected, where Spark keeps all six quotes
SELECT * FROM csv.`${TMP}/doubled`;
--= _c0 STRING, _c1 STRING, _c2 STRING
--| 1	a "big" one	end
-- Spark agrees once the quote is named as the escape.
CREATE TEMPORARY VIEW doubled USING csv OPTIONS (path '${TMP}/doubled', escape '"');
SELECT * FROM doubled;
--= _c0 STRING, _c1 STRING, _c2 STRING
--| 1	a "big" one	end
-- A quoted line break.
INSERT OVERWRITE DIRECTORY '${TMP}/split' USING text SELECT '1,"up\ndown",end' AS line;
CREATE TEMPORARY VIEW split (a STRING, b STRING, c STRING) USING csv OPTIONS (path '${TMP}/split');
--@ differs: it is detected, where Spark splits the record in two
SELECT * FROM split ORDER BY a;
--= a STRING, b STRING, c STRING
--| 1	up\ndown	end
-- Spark agrees with multiLine.
CREATE TEMPORARY VIEW whole USING csv OPTIONS (path '${TMP}/split', multiLine 'true');
SELECT * FROM whole;
--= _c0 STRING, _c1 STRING, _c2 STRING
--| 1	up\ndown	end

-- Very old dates and timestamps come back from Parquet unchanged.
CREATE TABLE ancient USING parquet AS SELECT DATE'1215-06-15' AS d, TIMESTAMP'1850-01-02 03:04:05' AS t;
SELECT * FROM ancient;
--= d DATE, t TIMESTAMP
--| 1215-06-15	1850-01-02 03:04:05
-- An ORC timestamp is the same instant in another time zone.
SET TIME ZONE 'America/Los_Angeles';
CREATE TABLE moment USING orc AS SELECT TIMESTAMP'2022-07-01 08:00:00' AS t;
SET TIME ZONE 'Europe/Amsterdam';
SELECT CAST(t AS STRING) AS local_time FROM moment;
--= local_time STRING
--| 2022-07-01 17:00:00
SET TIME ZONE 'UTC';
-- mergeSchema does not widen INT to BIGINT.
INSERT OVERWRITE DIRECTORY '${TMP}/widths/v=1' USING parquet SELECT 1 AS id;
INSERT OVERWRITE DIRECTORY '${TMP}/widths/v=2' USING parquet SELECT 2L AS id;
CREATE TEMPORARY VIEW widths USING parquet OPTIONS (path '${TMP}/widths', mergeSchema 'true');
--! CANNOT_MERGE_SCHEMAS

-- Folder values that look like numbers stay as written when the column turns out to be text.
INSERT OVERWRITE DIRECTORY '${TMP}/zeros/part=-0' USING parquet SELECT 1 AS n;
INSERT OVERWRITE DIRECTORY '${TMP}/zeros/part=01' USING parquet SELECT 2 AS n;
INSERT OVERWRITE DIRECTORY '${TMP}/zeros/part=AA' USING parquet SELECT 3 AS n;
SELECT * FROM parquet.`${TMP}/zeros` ORDER BY n;
--= n INT, part STRING
--| 1	-0
--| 2	01
--| 3	AA

CREATE TABLE kept USING parquet AS SELECT id FROM range(3);
--@ differs: an overwrite may read its own table in a subquery
INSERT OVERWRITE kept SELECT id FROM range(1, 9) WHERE id IN (SELECT id FROM kept);
--@ differs: an overwrite may read its own table in a subquery
SELECT * FROM kept ORDER BY id;
--= id BIGINT
--| 1
--| 2

CREATE TABLE whole_table USING parquet PARTITIONED BY (p) LOCATION '${TMP}/shared' AS SELECT * FROM VALUES (1, 'a'), (2, 'b') AS t(n, p);
CREATE TABLE one_folder (n INT) USING parquet LOCATION '${TMP}/shared/p=a';
--@ differs: an overwrite may read its own files through another table
INSERT OVERWRITE one_folder SELECT n + 10 FROM whole_table WHERE p = 'a';
--@ differs: an overwrite may read its own files through another table
SELECT * FROM whole_table ORDER BY n;
--= n INT, p STRING
--| 2	b
--| 11	a

CREATE TABLE copied USING parquet PARTITIONED BY (dt) AS SELECT * FROM VALUES (1, 'a'), (2, 'b') AS t(n, dt);
--@ differs: one partition may be overwritten from another
INSERT OVERWRITE copied PARTITION (dt = 'a') SELECT n FROM copied WHERE dt = 'b';
--@ differs: one partition may be overwritten from another
SELECT * FROM copied ORDER BY dt;
--= n INT, dt STRING
--| 2	a
--| 2	b

-- The folder holds what an interrupted Spark job left behind.
CREATE TABLE rerun (n INT) USING parquet LOCATION '${TMP}/rerun';
INSERT OVERWRITE DIRECTORY '${TMP}/rerun/_temporary/0/task_202401010000000000000000000000000_0001_m_000000' USING parquet SELECT 99 AS n;
--@ differs: leftovers of an interrupted job are never published
INSERT INTO rerun VALUES (1);
--@ differs: leftovers of an interrupted job are never published
SELECT * FROM rerun;
--= n INT
--| 1

CREATE TABLE watched USING json LOCATION '${TMP}/watched' AS SELECT 1 AS n;
CREATE TABLE writer (n INT) USING json LOCATION '${TMP}/watched';
SELECT * FROM watched;
--= n INT
--| 1
INSERT INTO writer VALUES (2);
--@ differs: files added through another table show without REFRESH
SELECT * FROM watched ORDER BY n;
--= n INT
--| 1
--| 2
