-- A tour of Sluice over the made-up data of a bike share. From the project's folder:
--   ./sluice sql -f examples/tour.sql      (bin/sluice in the archive)
-- If a server runs there, add --url jdbc:sluice://127.0.0.1:8765.
-- The lines that start with --= and --| are the answers; the tests hold Sluice to them.

-- A file is queried by its path. Parquet and JSON bring their own columns.
SELECT * FROM parquet.`examples/weather.parquet` ORDER BY celsius DESC, day LIMIT 3;
--= day DATE, celsius DECIMAL(3,1), rain BOOLEAN
--| 2025-06-19	26.7	false
--| 2025-06-27	26.5	false
--| 2025-06-23	26.4	false
SELECT name, docks.electric, features FROM json.`examples/stations.json` WHERE district = 'Centre' ORDER BY name;
--= name STRING, electric BIGINT, features ARRAY
--| Central Station	10	["covered","charging","repairs"]
--| Market Square	8	["charging"]

-- A temporary view names a file, with its types and options.
CREATE OR REPLACE TEMPORARY VIEW trips
  (id INT, started TIMESTAMP, from_station INT, to_station INT, minutes INT, rider STRING, fare DECIMAL(5,2))
  USING csv OPTIONS (path 'examples/trips.csv', header 'true');

-- One query joins all three formats.
SELECT s.district, count(*) AS trips, count_if(w.rain) AS in_rain, sum(t.fare) AS takings
FROM trips t
  JOIN json.`examples/stations.json` s ON s.id = t.from_station
  JOIN parquet.`examples/weather.parquet` w ON w.day = to_date(t.started)
GROUP BY ALL
ORDER BY takings DESC;
--= district STRING, trips BIGINT, in_rain BIGINT, takings DECIMAL(15,2)
--| Centre	109	22	283.50
--| Docks	33	9	95.80
--| Hill	40	8	89.40
--| Riverside	18	7	47.70

-- A table is a folder in Spark's layout: here a sub-folder for each month, and four buckets in each.
CREATE DATABASE IF NOT EXISTS tour;
DROP TABLE IF EXISTS tour.rides;
CREATE TABLE tour.rides USING parquet
  PARTITIONED BY (month) CLUSTERED BY (from_station) SORTED BY (started) INTO 4 BUCKETS
  AS SELECT *, month(started) AS month FROM trips;
SHOW PARTITIONS tour.rides;
--= partition STRING
--| month=4
--| month=5
--| month=6

-- This reads one bucket of one partition.
SELECT count(*) AS trips, max(minutes) AS longest FROM tour.rides WHERE month = 5 AND from_station = 3;
--= trips BIGINT, longest INT
--| 13	43

-- A write is all or nothing. This one adds a month, and the next replaces one.
INSERT INTO tour.rides VALUES (201, TIMESTAMP '2025-07-01 08:15:00', 5, 4, 12, 'member', 1.20, 7);
INSERT OVERWRITE tour.rides PARTITION (month = 4)
  SELECT * FROM trips WHERE month(started) = 4 AND to_station IS NOT NULL AND minutes >= 10;
SELECT month, count(*) AS trips, sum(sum(fare)) OVER (ORDER BY month) AS takings_so_far
FROM tour.rides
GROUP BY month
ORDER BY month;
--= month INT, trips BIGINT, takings_so_far DECIMAL(25,2)
--| 4	59	146.40
--| 5	65	319.50
--| 6	67	499.50
--| 7	1	500.70
