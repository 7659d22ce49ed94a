-- The life of tables, in terms that hold on any storage. It also runs on HDFS and S3.

CREATE TABLE trips USING parquet PARTITIONED BY (port) CLUSTERED BY (id) INTO 2 BUCKETS
  AS SELECT id, element_at(array('Oban', 'a b/c:d=e%', 'Tórshavn', NULL), int(id % 4) + 1) AS port FROM range(40);
INSERT INTO trips VALUES (100, 'Oban'), (101, 'Mallaig');
SELECT port, count(*) AS n, sum(id) AS total FROM trips GROUP BY port;
--= port STRING, n BIGINT, total BIGINT
--| Mallaig	1	101
--| Oban	11	280
--| Tórshavn	10	200
--| \N	10	210
--| a b/c:d=e%	10	190
INSERT OVERWRITE trips PARTITION (port = 'Oban') VALUES (7);
ALTER TABLE trips PARTITION (port = 'Mallaig') RENAME TO PARTITION (port = 'Ullapool');
ALTER TABLE trips DROP PARTITION (port = 'Tórshavn');
SELECT port, count(*) AS n, sum(id) AS total FROM trips GROUP BY port;
--= port STRING, n BIGINT, total BIGINT
--| Oban	1	7
--| Ullapool	1	101
--| \N	10	210
--| a b/c:d=e%	10	190
CREATE TABLE ferries USING parquet AS SELECT * FROM trips;
DROP TABLE trips;
ALTER TABLE ferries RENAME TO crossings;
SELECT port FROM crossings WHERE id = 101;
--= port STRING
--| Ullapool
TRUNCATE TABLE crossings;
SELECT count(*) AS n FROM crossings;
--= n BIGINT
--| 0
DROP TABLE crossings;

-- Other formats, more files than a page of a listing, and a glob.
CREATE TABLE outside USING orc OPTIONS (maxRecordsPerFile 1) LOCATION '${TMP}/with space/orc' AS SELECT /*+ COALESCE(1) */ id FROM range(12);
DROP TABLE outside;
SELECT count(*) AS n, sum(id) AS total FROM orc.`${TMP}/with space/o*`;
--= n BIGINT, total BIGINT
--| 12	66
INSERT OVERWRITE DIRECTORY '${TMP}/csv' USING csv OPTIONS (header true, compression 'gzip') SELECT id, 'x' AS s FROM range(3);
SELECT * FROM csv.`${TMP}/csv` WITH (header = 'true');
--= id STRING, s STRING
--| 0	x
--| 1	x
--| 2	x
INSERT OVERWRITE DIRECTORY '${TMP}/csv' USING avro SELECT 'replaced' AS s;
SELECT * FROM avro.`${TMP}/csv`;
--= s STRING
--| replaced
SELECT hex(substr(content, 1, 3)) AS magic FROM binaryFile.`${TMP}/csv`;
--= magic STRING
--| 4F626A
SELECT * FROM parquet.`${TMP}/absent`;
--! PATH_NOT_FOUND
