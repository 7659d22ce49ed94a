-- Corners of grouping, subqueries, generators and views.
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'a'), (NULL, 30, 'b'), (2, NULL, NULL) AS t(k, v, s);

-- Over no rows, only a lone empty grouping set gives a total.
SELECT k, count(*) AS n FROM t WHERE v < 0 GROUP BY ROLLUP (k);
--= k INT, n BIGINT
SELECT count(*) AS n, grouping_id() AS id FROM t WHERE v < 0 GROUP BY GROUPING SETS (());
--= n BIGINT, id BIGINT
--| 0	0
-- A key that is in no set.
SELECT k, s, count(*) AS n, grouping_id() AS id FROM t GROUP BY k, s GROUPING SETS ((s), ());
--= k INT, s STRING, n BIGINT, id BIGINT
--| \N	\N	1	2
--| \N	\N	4	3
--| \N	a	2	2
--| \N	b	1	2
-- The order of a map's entries does not split a group.
SELECT m, count(*) AS n FROM VALUES (array(map(2, 'b', 1, 'a'))), (array(map(1, 'a', 2, 'b'))), (NULL) AS t(m) GROUP BY m;
--= m ARRAY, n BIGINT
--| [{1:"a",2:"b"}]	2
--| \N	1
SELECT count(*) AS n FROM VALUES (struct(map(2, map(4, 0, 3, 0), 1, NULL))), (struct(map(1, NULL, 2, map(3, 0, 4, 0)))) AS t(m), range(1) GROUP BY struct(m);
--= n BIGINT
--| 2
-- HAVING casts its condition.
SELECT s FROM t GROUP BY s HAVING count(v) - 1;
--= s STRING
--| \N
--| a
-- A name that makes no sense as an alias is the column.
SELECT 'x' AS p FROM VALUES (named_struct('a', 2)), (named_struct('a', 1)) AS t(p) GROUP BY p HAVING p.a > 1 ORDER BY p.a;
--= p STRING
--| x
SELECT v, 0 AS v FROM t ORDER BY v;
--= v INT, v INT
--| \N	0
--| 10	0
--| 20	0
--| 30	0
SELECT p.a, a + 1 AS next FROM VALUES (named_struct('a', 2)) AS t(p);
--= a INT, next INT
--| 2	3
-- A subquery as a grouping key.
SELECT k IN (SELECT 2) AS hit, count(*) AS n FROM t GROUP BY k   IN (SELECT   2);
--= hit BOOLEAN, n BIGINT
--| false	2
--| true	2

-- IN and NOT IN on a subquery are never NULL for a column.
SELECT k, k IN (SELECT 1) AS yes, k NOT IN (SELECT 1) AS no, NULL IN (SELECT 1) AS unknown FROM t;
--= k INT, yes BOOLEAN, no BOOLEAN, unknown BOOLEAN
--| 1	true	false	\N
--| 2	false	true	\N
--| 2	false	true	\N
--| \N	false	false	\N
-- Several columns, correlated.
SELECT k, v FROM t WHERE (k, v) IN (SELECT k, v FROM t u WHERE u.s = t.s AND v > 10);
--= k INT, v INT
--| 2	20
SELECT k, v FROM t WHERE (k, v) NOT IN (SELECT k, v FROM t u WHERE u.s = t.s AND v > 10);
--= k INT, v INT
--| 1	10
--| 2	\N

-- A recursive table may read itself twice.
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT a.n + b.n FROM r a JOIN r b ON a.n = b.n WHERE a.n < 8) SELECT * FROM r;
--= n INT
--| 1
--| 2
--| 4
--| 8
WITH c AS (SELECT k, K FROM t) SELECT k FROM c WHERE k = 1;
--= k INT
--| 1

-- Generators beside aggregates and windows.
SELECT explode(array(1, 2)) AS e, count(*) OVER () AS w, count(*) AS n FROM t;
--= e INT, w BIGINT, n BIGINT
--| 1	1	4
--| 2	1	4
SELECT explode(array(1, 2)) AS e, count(*) OVER () AS w FROM t WHERE k = 1;
--= e INT, w BIGINT
--| 1	2
--| 2	2
SELECT explode(collect_set(s)) AS e FROM t GROUP BY ALL HAVING e = 'a';
--= e STRING
--| a
SELECT stack(2, k + 5L, count(v)) AS e FROM t WHERE k = 1 GROUP BY ALL;
--= e BIGINT
--| 1
--| 6
SELECT * FROM UNNEST(array(1, 2), array('x'), CAST(NULL AS ARRAY<INT>)) WITH ORDINALITY;
--= col0 INT, col1 STRING, col2 INT, ordinality BIGINT
--| 1	x	\N	1
--| 2	\N	\N	2
SELECT k, e FROM t, LATERAL UNNEST(array(k, v)) AS u(e) WHERE s = 'a';
--= k INT, e INT
--| 1	1
--| 1	10
--| 2	2
--| 2	20

-- Time windows.
CREATE TEMPORARY VIEW clicks AS SELECT who, timestamp(at) AS at FROM VALUES ('a', '2024-01-01 00:00:30'), ('a', '2024-01-01 00:04:00'), ('a', '2024-01-01 00:09:00'), ('a', '2024-01-01 00:20:00'), ('b', '2024-01-01 00:06:00'), ('b', NULL) AS t(who, at);
SELECT window.start, window.end, count(*) AS n FROM clicks GROUP BY window(at, '10 minutes', '5 minutes', '1 minute');
--= start TIMESTAMP, end TIMESTAMP, n BIGINT
--| 2023-12-31 23:51:00	2024-01-01 00:01:00	1
--| 2023-12-31 23:56:00	2024-01-01 00:06:00	2
--| 2024-01-01 00:01:00	2024-01-01 00:11:00	3
--| 2024-01-01 00:06:00	2024-01-01 00:16:00	2
--| 2024-01-01 00:11:00	2024-01-01 00:21:00	1
--| 2024-01-01 00:16:00	2024-01-01 00:26:00	1
SELECT window_time(window) AS last, n FROM (SELECT window, count(*) AS n FROM clicks GROUP BY window(at, '10 minutes'));
--= last TIMESTAMP, n BIGINT
--| 2024-01-01 00:09:59.999999	4
--| 2024-01-01 00:29:59.999999	1
SELECT who, session_window.start, session_window.end, count(*) AS n FROM clicks GROUP BY who, session_window(at, '5 minutes');
--= who STRING, start TIMESTAMP, end TIMESTAMP, n BIGINT
--| a	2024-01-01 00:00:30	2024-01-01 00:14:00	3
--| a	2024-01-01 00:20:00	2024-01-01 00:25:00	1
--| b	2024-01-01 00:06:00	2024-01-01 00:11:00	1

-- A view keeps the zone and the ANSI mode under which it was made.
SET TIME ZONE 'Asia/Tokyo';
SET spark.sql.ansi.enabled = false;
CREATE VIEW kept AS SELECT hour(timestamp_seconds(id)) AS h, 1 DIV id AS q FROM range(2) WHERE hour(timestamp_seconds(id)) = 9;
SET TIME ZONE 'UTC';
SET spark.sql.ansi.enabled = true;
SELECT h, q, hour(timestamp_seconds(h)) AS here FROM kept;
--= h INT, q BIGINT, here INT
--| 9	1	0
--| 9	\N	0

-- A setting makes TIMESTAMP a wall-clock time.
SET spark.sql.timestampType = TIMESTAMP_NTZ;
SELECT typeof(CAST('2024-01-01' AS TIMESTAMP)) AS a, typeof(TIMESTAMP '2024-01-01') AS b, typeof(TIMESTAMP '2024-01-01 00:00:00Z') AS c, 1 AS timestamp;
--= a STRING, b STRING, c STRING, timestamp INT
--| timestamp_ntz	timestamp_ntz	timestamp	1

-- A subquery that can raise an error must not leave the join as a product of 40 billion rows.
SELECT count(*) AS n FROM range(200000) a, range(200000) b WHERE a.id = b.id AND a.id % 7 < (SELECT CASE WHEN count(*) > 1 THEN raise_error('twice') ELSE 3 END FROM range(10) c WHERE c.id = b.id);
--= n BIGINT
--| 85716
