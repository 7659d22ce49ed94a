-- Reading typed files under a stated schema, and the corners of writing them.

INSERT OVERWRITE DIRECTORY '${TMP}/parquet' USING parquet SELECT 1 AS i, 2L AS l, 3Y AS y, 1.5F AS f, 2.5D AS d, 1.25 AS dec, 'x' AS s, X'41' AS bin, DATE'2020-01-02' AS day, TIMESTAMP'2020-01-02 03:04:05' AS ts, TIMESTAMP_NTZ'2020-01-02 03:04:05' AS wall, true AS b, array(named_struct('a', 1, 'b', 'x'), NULL) AS arr, map('k', 1) AS m, INTERVAL '1' YEAR AS span;
CREATE OR REPLACE TEMP VIEW v (i BIGINT, y INT, f DOUBLE) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= i BIGINT, y INT, f DOUBLE
--| 1	3	1.5
CREATE OR REPLACE TEMP VIEW v (i DOUBLE) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= i DOUBLE
--| 1.0
CREATE OR REPLACE TEMP VIEW v (i DECIMAL(12,2)) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= i DECIMAL(12,2)
--| 1.00
CREATE OR REPLACE TEMP VIEW v (i SMALLINT) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= i SMALLINT
--| 1
CREATE OR REPLACE TEMP VIEW v (l INT) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (l DECIMAL(22,1)) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= l DECIMAL(22,1)
--| 2.0
CREATE OR REPLACE TEMP VIEW v (l DOUBLE) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (d FLOAT) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (dec DECIMAL(20,4)) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= dec DECIMAL(20,4)
--| 1.2500
CREATE OR REPLACE TEMP VIEW v (dec DOUBLE) USING parquet OPTIONS (path '${TMP}/parquet');
--@ differs: Spark drops the decimal point, and gives 125.0
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (s BINARY, bin STRING) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= s BINARY, bin STRING
--| x	A
CREATE OR REPLACE TEMP VIEW v (i STRING) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (s INT) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (day TIMESTAMP_NTZ) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= day TIMESTAMP_NTZ
--| 2020-01-02 00:00:00
CREATE OR REPLACE TEMP VIEW v (day TIMESTAMP) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (i DATE) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= i DATE
--| 1970-01-02
CREATE OR REPLACE TEMP VIEW v (ts TIMESTAMP_NTZ) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= ts TIMESTAMP_NTZ
--| 2020-01-02 03:04:05
CREATE OR REPLACE TEMP VIEW v (wall TIMESTAMP) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= wall TIMESTAMP
--| 2020-01-02 03:04:05
CREATE OR REPLACE TEMP VIEW v (wall BIGINT) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= wall BIGINT
--| 1577934245000000
CREATE OR REPLACE TEMP VIEW v (b INT) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (s VARCHAR(3)) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= s STRING
--| x
CREATE OR REPLACE TEMP VIEW v (arr ARRAY<STRUCT<B: STRING, c: DATE>>) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= arr ARRAY
--| [{"B":"x","c":null},null]
CREATE OR REPLACE TEMP VIEW v (arr ARRAY<STRUCT<a: BIGINT>>) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= arr ARRAY
--| [{"a":1},null]
CREATE OR REPLACE TEMP VIEW v (arr STRUCT<a: INT>) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (m MAP<STRING, BIGINT>) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= m MAP
--| {"k":1}
CREATE OR REPLACE TEMP VIEW v (span INTERVAL YEAR) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= span INTERVAL
--| 1-0
CREATE OR REPLACE TEMP VIEW v (absent ARRAY<MAP<STRING, STRUCT<x: INT>>>) USING parquet OPTIONS (path '${TMP}/parquet');
SELECT * FROM v;
--= absent ARRAY
--| \N
CREATE TABLE padded_parquet (c CHAR(3), v VARCHAR(3), y TINYINT) USING parquet LOCATION '${TMP}/padded_parquet';
INSERT INTO padded_parquet VALUES ('a', 'a ', 1);
SELECT concat(c, '|') AS c, concat(v, '|') AS v, y FROM padded_parquet WHERE c = 'a';
--= c STRING, v STRING, y TINYINT
--| a  |	a |	1
SELECT concat(c, '|') AS c FROM parquet.`${TMP}/padded_parquet`;
--= c STRING
--| a  |
INSERT OVERWRITE DIRECTORY '${TMP}/void_parquet' USING parquet SELECT NULL AS a, array() AS b, 1 AS c;
SELECT * FROM parquet.`${TMP}/void_parquet`;
--= a VOID, b ARRAY, c INT
--| \N	[]	1
INSERT OVERWRITE DIRECTORY '${TMP}/names_parquet' USING parquet SELECT 1 AS `a.b`, 2 AS `x y`, 3 AS `q``"`, 4 AS `é`;
SELECT * FROM parquet.`${TMP}/names_parquet` WHERE `a.b` = 1 AND `q``"` = 3;
--= ? INT, x y INT, ? INT, é INT
--| 1	2	3	4
INSERT OVERWRITE DIRECTORY '${TMP}/keys_parquet' USING parquet SELECT map(named_struct('a', 1), 2) AS m, map(array(1), 1.5) AS n;
SELECT * FROM parquet.`${TMP}/keys_parquet`;
--= m MAP, n MAP
--| {{"a":1}:2}	{[1]:1.5}
INSERT OVERWRITE DIRECTORY '${TMP}/bc_parquet' USING parquet SELECT DATE'-0044-03-15' AS d, TIMESTAMP'-0044-03-15 12:00:00' AS t, DATE'+12345-01-01' AS far, -0.0D AS z;
SELECT * FROM parquet.`${TMP}/bc_parquet` WHERE z = 0;
--= d DATE, t TIMESTAMP, far DATE, z DOUBLE
--| -0044-03-15	-0044-03-15 12:00:00	+12345-01-01	-0.0

INSERT OVERWRITE DIRECTORY '${TMP}/orc' USING orc SELECT 1 AS i, 2L AS l, 3Y AS y, 1.5F AS f, 2.5D AS d, 1.25 AS dec, 'x' AS s, X'41' AS bin, DATE'2020-01-02' AS day, TIMESTAMP'2020-01-02 03:04:05' AS ts, TIMESTAMP_NTZ'2020-01-02 03:04:05' AS wall, true AS b, array(named_struct('a', 1, 'b', 'x'), NULL) AS arr, map('k', 1) AS m, INTERVAL '1' YEAR AS span;
CREATE OR REPLACE TEMP VIEW v (i BIGINT, y INT, f DOUBLE) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= i BIGINT, y INT, f DOUBLE
--| 1	3	1.5
CREATE OR REPLACE TEMP VIEW v (i DOUBLE) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= i DOUBLE
--| 1.0
CREATE OR REPLACE TEMP VIEW v (i DECIMAL(12,2)) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= i DECIMAL(12,2)
--| 1.00
CREATE OR REPLACE TEMP VIEW v (i SMALLINT) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= i SMALLINT
--| 1
CREATE OR REPLACE TEMP VIEW v (l INT) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= l INT
--| 2
CREATE OR REPLACE TEMP VIEW v (l DECIMAL(22,1)) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= l DECIMAL(22,1)
--| 2.0
CREATE OR REPLACE TEMP VIEW v (l DOUBLE) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= l DOUBLE
--| 2.0
CREATE OR REPLACE TEMP VIEW v (d FLOAT) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= d FLOAT
--| 2.5
CREATE OR REPLACE TEMP VIEW v (dec DECIMAL(20,4)) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= dec DECIMAL(20,4)
--| 1.2500
CREATE OR REPLACE TEMP VIEW v (dec DOUBLE) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= dec DOUBLE
--| 1.25
CREATE OR REPLACE TEMP VIEW v (s BINARY, bin STRING) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= s BINARY, bin STRING
--| x	41
CREATE OR REPLACE TEMP VIEW v (i STRING) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= i STRING
--| 1
CREATE OR REPLACE TEMP VIEW v (s INT) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= s INT
--| \N
CREATE OR REPLACE TEMP VIEW v (day TIMESTAMP_NTZ) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (day TIMESTAMP) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= day TIMESTAMP
--| 2020-01-02 00:00:00
CREATE OR REPLACE TEMP VIEW v (i DATE) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (ts TIMESTAMP_NTZ) USING orc OPTIONS (path '${TMP}/orc');
--@ differs: Spark takes seconds for microseconds, and gives a time in 1970
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (wall TIMESTAMP) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--! error
CREATE OR REPLACE TEMP VIEW v (wall BIGINT) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= wall BIGINT
--| 1577934245000000
CREATE OR REPLACE TEMP VIEW v (b INT) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= b INT
--| 1
CREATE OR REPLACE TEMP VIEW v (s VARCHAR(3)) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= s STRING
--| x
CREATE OR REPLACE TEMP VIEW v (arr ARRAY<STRUCT<B: STRING, c: DATE>>) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= arr ARRAY
--| [{"B":"x","c":null},null]
CREATE OR REPLACE TEMP VIEW v (arr ARRAY<STRUCT<a: BIGINT>>) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= arr ARRAY
--| [{"a":1},null]
CREATE OR REPLACE TEMP VIEW v (arr STRUCT<a: INT>) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (m MAP<STRING, BIGINT>) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= m MAP
--| {"k":1}
CREATE OR REPLACE TEMP VIEW v (span INTERVAL YEAR) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= span INTERVAL
--| 1-0
CREATE OR REPLACE TEMP VIEW v (absent ARRAY<MAP<STRING, STRUCT<x: INT>>>) USING orc OPTIONS (path '${TMP}/orc');
SELECT * FROM v;
--= absent ARRAY
--| \N
CREATE TABLE padded_orc (c CHAR(3), v VARCHAR(3), y TINYINT) USING orc LOCATION '${TMP}/padded_orc';
INSERT INTO padded_orc VALUES ('a', 'a ', 1);
SELECT concat(c, '|') AS c, concat(v, '|') AS v, y FROM padded_orc WHERE c = 'a';
--= c STRING, v STRING, y TINYINT
--| a  |	a |	1
SELECT concat(c, '|') AS c FROM orc.`${TMP}/padded_orc`;
--= c STRING
--| a  |
INSERT OVERWRITE DIRECTORY '${TMP}/void_orc' USING orc SELECT NULL AS a, array() AS b, 1 AS c;
--! UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE
SELECT * FROM orc.`${TMP}/void_orc`;
--! PATH_NOT_FOUND
INSERT OVERWRITE DIRECTORY '${TMP}/names_orc' USING orc SELECT 1 AS `a.b`, 2 AS `x y`, 3 AS `q``"`, 4 AS `é`;
SELECT * FROM orc.`${TMP}/names_orc` WHERE `a.b` = 1 AND `q``"` = 3;
--! UNRESOLVED_COLUMN
INSERT OVERWRITE DIRECTORY '${TMP}/keys_orc' USING orc SELECT map(named_struct('a', 1), 2) AS m, map(array(1), 1.5) AS n;
SELECT * FROM orc.`${TMP}/keys_orc`;
--= m MAP, n MAP
--| {{"a":1}:2}	{[1]:1.5}
INSERT OVERWRITE DIRECTORY '${TMP}/bc_orc' USING orc SELECT DATE'-0044-03-15' AS d, TIMESTAMP'-0044-03-15 12:00:00' AS t, DATE'+12345-01-01' AS far, -0.0D AS z;
--@ differs: Spark finds no row, though -0.0 equals 0
SELECT * FROM orc.`${TMP}/bc_orc` WHERE z = 0;
--= d DATE, t TIMESTAMP, far DATE, z DOUBLE
--| -0044-03-15	-0044-03-15 12:00:00	+12345-01-01	-0.0

INSERT OVERWRITE DIRECTORY '${TMP}/avro' USING avro SELECT 1 AS i, 2L AS l, 3Y AS y, 1.5F AS f, 2.5D AS d, 1.25 AS dec, 'x' AS s, X'41' AS bin, DATE'2020-01-02' AS day, TIMESTAMP'2020-01-02 03:04:05' AS ts, TIMESTAMP_NTZ'2020-01-02 03:04:05' AS wall, true AS b, array(named_struct('a', 1, 'b', 'x'), NULL) AS arr, map('k', 1) AS m, INTERVAL '1' YEAR AS span;
CREATE OR REPLACE TEMP VIEW v (i BIGINT, y INT, f DOUBLE) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--= i BIGINT, y INT, f DOUBLE
--| 1	3	1.5
CREATE OR REPLACE TEMP VIEW v (i DOUBLE) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--= i DOUBLE
--| 1.0
CREATE OR REPLACE TEMP VIEW v (i DECIMAL(12,2)) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (i SMALLINT) USING avro OPTIONS (path '${TMP}/avro');
--@ differs: Spark refuses this, though no value is lost
SELECT * FROM v;
--= i SMALLINT
--| 1
CREATE OR REPLACE TEMP VIEW v (l INT) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (l DECIMAL(22,1)) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (l DOUBLE) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (d FLOAT) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (dec DECIMAL(20,4)) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--= dec DECIMAL(20,4)
--| 1.2500
CREATE OR REPLACE TEMP VIEW v (dec DOUBLE) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (s BINARY, bin STRING) USING avro OPTIONS (path '${TMP}/avro');
--@ differs: Spark refuses this, though no value is lost
SELECT * FROM v;
--= s BINARY, bin STRING
--| x	A
CREATE OR REPLACE TEMP VIEW v (i STRING) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (s INT) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (day TIMESTAMP_NTZ) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--= day TIMESTAMP_NTZ
--| 2020-01-02 00:00:00
CREATE OR REPLACE TEMP VIEW v (day TIMESTAMP) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (i DATE) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--= i DATE
--| 1970-01-02
CREATE OR REPLACE TEMP VIEW v (ts TIMESTAMP_NTZ) USING avro OPTIONS (path '${TMP}/avro');
--@ differs: Spark refuses this, though no value is lost
SELECT * FROM v;
--= ts TIMESTAMP_NTZ
--| 2020-01-02 03:04:05
CREATE OR REPLACE TEMP VIEW v (wall TIMESTAMP) USING avro OPTIONS (path '${TMP}/avro');
--@ differs: Spark refuses this, though no value is lost
SELECT * FROM v;
--= wall TIMESTAMP
--| 2020-01-02 03:04:05
CREATE OR REPLACE TEMP VIEW v (wall BIGINT) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--= wall BIGINT
--| 1577934245000000
CREATE OR REPLACE TEMP VIEW v (b INT) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (s VARCHAR(3)) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--= s STRING
--| x
CREATE OR REPLACE TEMP VIEW v (arr ARRAY<STRUCT<B: STRING, c: DATE>>) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--= arr ARRAY
--| [{"B":"x","c":null},null]
CREATE OR REPLACE TEMP VIEW v (arr ARRAY<STRUCT<a: BIGINT>>) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--= arr ARRAY
--| [{"a":1},null]
CREATE OR REPLACE TEMP VIEW v (arr STRUCT<a: INT>) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--! FAILED_READ_FILE
CREATE OR REPLACE TEMP VIEW v (m MAP<STRING, BIGINT>) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--= m MAP
--| {"k":1}
CREATE OR REPLACE TEMP VIEW v (span INTERVAL YEAR) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--= span INTERVAL
--| 1-0
CREATE OR REPLACE TEMP VIEW v (absent ARRAY<MAP<STRING, STRUCT<x: INT>>>) USING avro OPTIONS (path '${TMP}/avro');
SELECT * FROM v;
--= absent ARRAY
--| \N
CREATE TABLE padded_avro (c CHAR(3), v VARCHAR(3), y TINYINT) USING avro LOCATION '${TMP}/padded_avro';
INSERT INTO padded_avro VALUES ('a', 'a ', 1);
--@ differs: Spark cannot read the TINYINT column of its own Avro table
SELECT concat(c, '|') AS c, concat(v, '|') AS v, y FROM padded_avro WHERE c = 'a';
--= c STRING, v STRING, y TINYINT
--| a  |	a |	1
SELECT concat(c, '|') AS c FROM avro.`${TMP}/padded_avro`;
--= c STRING
--| a  |
INSERT OVERWRITE DIRECTORY '${TMP}/void_avro' USING avro SELECT NULL AS a, array() AS b, 1 AS c;
SELECT * FROM avro.`${TMP}/void_avro`;
--= a VOID, b ARRAY, c INT
--| \N	[]	1
INSERT OVERWRITE DIRECTORY '${TMP}/names_avro' USING avro SELECT 1 AS `a.b`, 2 AS `x y`, 3 AS `q``"`, 4 AS `é`;
--! INVALID_COLUMN_NAME_AS_PATH
SELECT * FROM avro.`${TMP}/names_avro` WHERE `a.b` = 1 AND `q``"` = 3;
--! PATH_NOT_FOUND
INSERT OVERWRITE DIRECTORY '${TMP}/keys_avro' USING avro SELECT map(named_struct('a', 1), 2) AS m, map(array(1), 1.5) AS n;
--! error
SELECT * FROM avro.`${TMP}/keys_avro`;
--! PATH_NOT_FOUND
INSERT OVERWRITE DIRECTORY '${TMP}/bc_avro' USING avro SELECT DATE'-0044-03-15' AS d, TIMESTAMP'-0044-03-15 12:00:00' AS t, DATE'+12345-01-01' AS far, -0.0D AS z;
SELECT * FROM avro.`${TMP}/bc_avro` WHERE z = 0;
--= d DATE, t TIMESTAMP, far DATE, z DOUBLE
--| -0044-03-15	-0044-03-15 12:00:00	+12345-01-01	-0.0
