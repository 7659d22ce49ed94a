-- The types and the shapes of discovered partitions, beyond the usual ones.

-- A whole number beyond BIGINT is a decimal.
INSERT OVERWRITE DIRECTORY '${TMP}/huge/p=99999999999999999999' USING json SELECT 0 AS n;
INSERT OVERWRITE DIRECTORY '${TMP}/huge/p=1' USING json SELECT 1 AS n;
SELECT p FROM json.`${TMP}/huge` ORDER BY n;
--= p DECIMAL(20,0)
--| 99999999999999999999
--| 1
-- So is one with an exponent.
INSERT OVERWRITE DIRECTORY '${TMP}/power/p=1e3' USING json SELECT 0 AS n;
INSERT OVERWRITE DIRECTORY '${TMP}/power/p=20' USING json SELECT 1 AS n;
SELECT p FROM json.`${TMP}/power` ORDER BY n;
--= p DECIMAL(10,0)
--| 1000
--| 20
-- A fraction beside a long number would lose digits as DOUBLE.
INSERT OVERWRITE DIRECTORY '${TMP}/lossy/p=1.5' USING json SELECT 0 AS n;
INSERT OVERWRITE DIRECTORY '${TMP}/lossy/p=3000000000' USING json SELECT 1 AS n;
SELECT p FROM json.`${TMP}/lossy` ORDER BY n;
--= p STRING
--| 1.5
--| 3000000000
-- Java's spellings of a double count.
INSERT OVERWRITE DIRECTORY '${TMP}/floats/p=1d' USING json SELECT 0 AS n;
INSERT OVERWRITE DIRECTORY '${TMP}/floats/p=NaN' USING json SELECT 1 AS n;
INSERT OVERWRITE DIRECTORY '${TMP}/floats/p=-.5' USING json SELECT 2 AS n;
INSERT OVERWRITE DIRECTORY '${TMP}/floats/p=7' USING json SELECT 3 AS n;
SELECT p FROM json.`${TMP}/floats` ORDER BY n;
--= p DOUBLE
--| 1.0
--| NaN
--| -0.5
--| 7.0
-- A sign and leading zeros do not make a number text.
INSERT OVERWRITE DIRECTORY '${TMP}/signed/p=+5' USING json SELECT 0 AS n;
INSERT OVERWRITE DIRECTORY '${TMP}/signed/p=-007' USING json SELECT 1 AS n;
SELECT p FROM json.`${TMP}/signed` ORDER BY n;
--= p INT
--| 5
--| -7
-- Only NULLs give no type.
INSERT OVERWRITE DIRECTORY '${TMP}/nulls/p=__HIVE_DEFAULT_PARTITION__' USING json SELECT 0 AS n;
SELECT p FROM json.`${TMP}/nulls` ORDER BY n;
--= p VOID
--| \N
-- A date must have all its digits, and exist.
INSERT OVERWRITE DIRECTORY '${TMP}/loose/p=2020-1-1' USING json SELECT 0 AS n;
SELECT p FROM json.`${TMP}/loose` ORDER BY n;
--= p STRING
--| 2020-1-1
INSERT OVERWRITE DIRECTORY '${TMP}/nodate/p=2021-02-29' USING json SELECT 0 AS n;
SELECT p FROM json.`${TMP}/nodate` ORDER BY n;
--= p STRING
--| 2021-02-29
-- A timestamp may have one digit of a second.
INSERT OVERWRITE DIRECTORY '${TMP}/tenth/p=2020-01-01 10%3A00%3A00.5' USING json SELECT 0 AS n;
SELECT p FROM json.`${TMP}/tenth` ORDER BY n;
--= p TIMESTAMP
--| 2020-01-01 10:00:00.5
INSERT OVERWRITE DIRECTORY '${TMP}/milli/p=2020-01-01 10%3A00%3A00.123' USING json SELECT 0 AS n;
SELECT p FROM json.`${TMP}/milli` ORDER BY n;
--= p STRING
--| 2020-01-01 10:00:00.123
-- An escaped digit is text.
INSERT OVERWRITE DIRECTORY '${TMP}/escaped/p=%31' USING json SELECT 0 AS n;
SELECT p FROM json.`${TMP}/escaped` ORDER BY n;
--= p STRING
--| 1
-- Other characters stand as they are.
INSERT OVERWRITE DIRECTORY '${TMP}/accent/p=é %2F%25' USING json SELECT 0 AS n;
SELECT p FROM json.`${TMP}/accent` ORDER BY n;
--= p STRING
--| é /%

-- Names differ only in case; a name may start with an underscore.
INSERT OVERWRITE DIRECTORY '${TMP}/cased/P=1/_q=a' USING json SELECT 1 AS n;
INSERT OVERWRITE DIRECTORY '${TMP}/cased/p=2/_q=b' USING json SELECT 2 AS n;
SELECT n, p, _q FROM json.`${TMP}/cased` ORDER BY n;
--= n BIGINT, p INT, _q STRING
--| 1	1	a
--| 2	2	b
-- Plain folders below a partition belong to it.
INSERT OVERWRITE DIRECTORY '${TMP}/deep/p=1/x/y' USING json SELECT 1 AS n;
INSERT OVERWRITE DIRECTORY '${TMP}/deep/p=2' USING json SELECT 2 AS n;
SELECT * FROM json.`${TMP}/deep` ORDER BY n;
--= n BIGINT, p INT
--| 1	1
--| 2	2
-- What a glob matches is a root, so it gives no column.
SELECT * FROM json.`${TMP}/signed/*` ORDER BY n;
--= n BIGINT
--| 0
--| 1
SELECT * FROM json.`${TMP}/{deep/p=2,signed/p=+5}` ORDER BY n;
--= n BIGINT
--| 0
--| 2
-- Roots that each have partitions do not make one table.
CREATE TEMP VIEW forest USING json OPTIONS (path '${TMP}/cased/*');
--! CONFLICTING_DIRECTORY_STRUCTURES
-- One name at two levels.
INSERT OVERWRITE DIRECTORY '${TMP}/twice/p=1/p=2' USING json SELECT 1 AS n;
SELECT * FROM json.`${TMP}/twice`;
--! COLUMN_ALREADY_EXISTS
-- A folder without a value.
INSERT OVERWRITE DIRECTORY '${TMP}/blank/p=' USING json SELECT 1 AS n;
CREATE TEMP VIEW blank USING json OPTIONS (path '${TMP}/blank');
--! EMPTY_PARTITION_COLUMN_VALUE
-- A declared partition column moves last.
CREATE TEMP VIEW moved (p BIGINT, n INT) USING json OPTIONS (path '${TMP}/deep');
SELECT * FROM moved ORDER BY n;
--= n INT, p BIGINT
--| 1	1
--| 2	2
-- Timestamps in folder names are in the session's zone, or in that of the option.
SET TIME ZONE 'Asia/Tokyo';
SELECT unix_millis(p) AS ms FROM json.`${TMP}/tenth`;
--= ms BIGINT
--| 1577840400500
SELECT unix_millis(p) AS ms FROM json.`${TMP}/tenth` WITH (timeZone = '-01:00');
--= ms BIGINT
--| 1577876400500

-- The hidden columns.
INSERT OVERWRITE DIRECTORY '${TMP}/a b%' USING parquet SELECT * FROM VALUES 5, 6, 7 AS t(n) ORDER BY n LIMIT 3;
SELECT n, _metadata.row_index, _metadata.file_block_start FROM parquet.`${TMP}/a b%` WHERE n > 5;
--= n INT, row_index BIGINT, file_block_start BIGINT
--| 6	1	0
--| 7	2	0
SELECT DISTINCT regexp_extract(input_file_name(), '^(file:/+).*/(a[^/]*)/', 2) AS folder, substr(input_file_name(), 1, 8) AS url,
  _metadata.file_path LIKE concat('file:/_%/', _metadata.file_name) AS agree FROM parquet.`${TMP}/a b%`;
--= folder STRING, url STRING, agree BOOLEAN
--| a%20b%25	file:///	true
-- A column of the file hides the one of the same name.
INSERT OVERWRITE DIRECTORY '${TMP}/own' USING parquet SELECT named_struct('x', 1) AS _metadata;
SELECT _metadata FROM parquet.`${TMP}/own`;
--= _metadata STRUCT
--| {"x":1}
-- Only files can be queried by path.
SELECT * FROM jdbc.`${TMP}/own`;
--! UNSUPPORTED_DATASOURCE_FOR_DIRECT_QUERY
SELECT * FROM papyrus.`${TMP}/own`;
--! TABLE_OR_VIEW_NOT_FOUND
CREATE TEMP VIEW pathless USING json;
--! UNABLE_TO_INFER_SCHEMA
