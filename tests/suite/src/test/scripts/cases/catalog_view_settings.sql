-- A view means what it meant under the settings that it was made with, whoever reads it.
SET spark.sql.legacy.negativeIndexInArrayInsert = true;
SET spark.sql.decimalOperations.allowPrecisionLoss = false;
SET spark.sql.timestampType = TIMESTAMP_NTZ;
SET spark.sql.legacy.interval.enabled = true;
SET spark.sql.function.concatBinaryAsString = true;
SET spark.sql.function.eltOutputAsString = true;
SET spark.sql.legacy.codingErrorAction = true;
SET spark.sql.legacy.javaCharsets = true;
CREATE VIEW legacy AS SELECT
  array_insert(array(id), -1, 7L) AS inserted,
  string(CAST(id + 1 AS DECIMAL(38, 10)) / CAST(3 AS DECIMAL(38, 10))) AS third,
  typeof(to_timestamp('2020-01-01')) AS parsed,
  typeof(DATE '2020-01-02' - DATE '2020-01-01') AS between_dates,
  typeof(concat(X'41', X'42')) AS joined,
  typeof(elt(1, X'41')) AS picked,
  hex(encode(repeat('é', int(id) + 1), 'US-ASCII')) AS replaced,
  hex(encode(repeat('é', int(id) + 1), 'windows-1252')) AS western
FROM range(1);
RESET spark.sql.legacy.negativeIndexInArrayInsert;
RESET spark.sql.decimalOperations.allowPrecisionLoss;
RESET spark.sql.timestampType;
RESET spark.sql.legacy.interval.enabled;
RESET spark.sql.function.concatBinaryAsString;
RESET spark.sql.function.eltOutputAsString;
RESET spark.sql.legacy.codingErrorAction;
RESET spark.sql.legacy.javaCharsets;
SELECT *, array_insert(array(1), -1, 7) AS own FROM legacy;
--= inserted ARRAY, third STRING, parsed STRING, between_dates STRING, joined STRING, picked STRING, replaced STRING, western STRING, own ARRAY
--| [7,0]	0.333333333333333333	timestamp_ntz	interval	string	string	3F	E9	[1,7]
-- Each of two views, one inside the other, keeps its own.
CREATE VIEW usual AS SELECT inserted, array_insert(inserted, -1, 8L) AS again FROM legacy;
SET spark.sql.legacy.negativeIndexInArrayInsert = true;
SELECT *, array_insert(array(1), -1, 7) AS own FROM usual;
--= inserted ARRAY, again ARRAY, own ARRAY
--| [7,0]	[7,0,8]	[7,1]
RESET spark.sql.legacy.negativeIndexInArrayInsert;
SET spark.sql.ansi.enabled = false;
SET spark.sql.legacy.sizeOfNull = false;
CREATE VIEW sized AS SELECT size(if(id = 0, NULL, array(1))) AS n FROM range(1);
RESET spark.sql.legacy.sizeOfNull;
SELECT * FROM sized;
--= n INT
--| \N
RESET spark.sql.ansi.enabled;
-- These are looked at only when rows are computed, and so are the reader's.
SET spark.sql.mapKeyDedupPolicy = LAST_WIN;
SET spark.sql.legacy.timeParserPolicy = LEGACY;
CREATE VIEW doubled AS SELECT map(id, 'a', 0, 'b') AS m FROM range(1);
CREATE VIEW sloppy AS SELECT to_date(concat('2020-1-', id + 1), 'yyyy-MM-dd') AS d FROM range(1);
RESET spark.sql.mapKeyDedupPolicy;
RESET spark.sql.legacy.timeParserPolicy;
SELECT * FROM doubled;
--! DUPLICATED_MAP_KEY
SELECT * FROM sloppy;
--! CANNOT_PARSE_TIMESTAMP
