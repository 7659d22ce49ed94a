-- LIMIT in a correlated subquery counts for each outer row.
CREATE TABLE boat USING parquet AS SELECT id AS tons, int(id % 3) AS port FROM range(9);
--@ differs: unless two bare columns are compared, Spark applies the LIMIT once for all outer rows
SELECT a.id, top.tons FROM range(3) a, LATERAL (SELECT tons FROM boat WHERE port = int(a.id) ORDER BY tons DESC LIMIT 1) top;
--= id BIGINT, tons BIGINT
--| 0	6
--| 1	7
--| 2	8
--@ differs: the same without an order
SELECT a.id, (SELECT count(*) FROM (SELECT 1 FROM boat WHERE port = int(a.id) + 1 LIMIT 2)) AS n FROM range(3) a;
--= id BIGINT, n BIGINT
--| 0	2
--| 1	2
--| 2	0
--@ differs: the same with an offset
SELECT a.id, (SELECT tons * 10 FROM boat WHERE port = int(a.id) ORDER BY tons LIMIT 1 OFFSET 1) AS second FROM range(4) a;
--= id BIGINT, second BIGINT
--| 0	30
--| 1	40
--| 2	50
--| 3	\N
--@ differs: the same under IN
SELECT tons FROM boat a WHERE tons IN (SELECT tons FROM boat b WHERE b.port = int(a.tons % 3) ORDER BY tons DESC LIMIT 2);
--= tons BIGINT
--| 3
--| 4
--| 5
--| 6
--| 7
--| 8
--@ differs: the same under EXISTS
SELECT a.id FROM range(5) a WHERE EXISTS (SELECT 1 FROM (SELECT tons FROM boat WHERE port = int(a.id) ORDER BY tons LIMIT 2) WHERE tons > 3);
--= id BIGINT
--| 1
--| 2
SELECT a.id, top.tons FROM range(3) a LEFT JOIN LATERAL (SELECT tons FROM boat WHERE tons < a.id ORDER BY tons DESC LIMIT 1) top;
--= id BIGINT, tons BIGINT
--| 0	\N
--| 1	0
--| 2	1
