-- Rules of Spark's that standard SQL does not have, or has otherwise.
CREATE TEMP VIEW e AS VALUES (1, 10), (2, 20), (3, 30), (4, NULL) AS t(id, dept);
CREATE TEMP VIEW d AS VALUES (10), (20), (NULL) AS t(dept);

-- An IN that is unknown counts as false, after each NOT has been moved down to it.
SELECT id FROM e WHERE NOT (dept NOT IN (SELECT dept FROM d));
--= id INT
--| 1
--| 2
SELECT id FROM e WHERE NOT (id = 1 OR dept IN (SELECT dept FROM d));
--= id INT
SELECT id FROM e WHERE (dept IN (SELECT dept FROM d)) = false;
--= id INT
SELECT id, NOT (id > 1 AND dept IN (SELECT dept FROM d)) AS v FROM e;
--= id INT, v BOOLEAN
--| 1	true
--| 2	false
--| 3	false
--| 4	false
SELECT CAST(NULL AS INT) IN (SELECT 1) AS v;
--= v BOOLEAN
--| \N
SELECT 1 IN ();
--! INVALID_SQL_SYNTAX

SELECT * FROM (SELECT 1 AS a, 2 AS a, 3 AS b) NATURAL JOIN (SELECT 1 AS a, 2 AS a, 3 AS b);
--= a INT, a INT, b INT, a INT, a INT
--| 1	1	3	2	2
-- Set operations match fields by position, and keep the first query's qualifiers.
SELECT array(named_struct('x', 1)) AS s UNION ALL SELECT array(named_struct('y', 2));
--= s ARRAY
--| [{"x":1}]
--| [{"x":2}]
SELECT named_struct('x', 1) AS s UNION ALL SELECT named_struct('y', 2L);
--! INCOMPATIBLE_COLUMN_TYPE
SELECT id FROM e EXCEPT SELECT 1 ORDER BY e.id DESC;
--= id INT
--| 4
--| 3
--| 2
SELECT id FROM e UNION ALL SELECT 0 ORDER BY e.id DESC;
--= id INT
--| 4
--| 3
--| 2
--| 1
--| 0

-- In QUALIFY, only the alias of a window function hides a column.
SELECT id, rank() OVER (ORDER BY id DESC) AS dept FROM e QUALIFY dept = 1;
--= id INT, dept INT
--| 4	1
SELECT id, -id AS dept FROM e QUALIFY rank() OVER (ORDER BY id) > 0 AND dept = 10;
--= id INT, dept INT
--| 1	-1

-- A key is recognized in another grouping of its operands, and a time window inside an expression.
SELECT id + 1 + dept AS a FROM e GROUP BY id + (1 + dept);
--= a INT
--| 12
--| 23
--| 34
--| \N
SELECT to_date(window(timestamp_seconds(id * 40000), '1 day').start) AS day, count(*) AS n FROM e GROUP BY 1;
--= day DATE, n BIGINT
--| 1970-01-01	2
--| 1970-01-02	2
SELECT id FROM e HAVING id > 1;
--! MISSING_GROUP_BY
SELECT count(e.*) FROM e;
--! INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT
SELECT sum(rand()) FROM e;
--! AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION
SELECT median(id) OVER (ORDER BY id) FROM e;
--! INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC

-- Aggregates see a sorted subquery in its order, also where there are rows for many threads.
SELECT id % 3 AS k, hash(collect_list(id)) AS list, first(id) AS head, last(nullif(id % 2, 0) * id, true) AS tail, md5(listagg(id)) AS text
FROM (SELECT id FROM range(0, 300000, 1, 1) ORDER BY id DESC) GROUP BY 1;
--= k BIGINT, list INT, head BIGINT, tail BIGINT, text STRING
--| 0	-243952313	299997	3	11c577119a6f93860854acbadb57fd48
--| 1	-35551714	299998	1	8a481af6b25fd4d91443f11742bc9e1e
--| 2	35629636	299999	5	4e4e85b2f824ae2c9fe6b0a9d35b1796

SELECT uuid(1) AS u, shuffle(array(1, 2, 3, 4, 5), -7) AS s FROM range(0, 2, 1, 1);
--= u STRING, s ARRAY
--| 0444e71b-05d7-470d-9c99-c709e047a393	[3,1,2,4,5]
--| 1ced31d7-59ef-4bbc-aaf6-d506ef49e4d2	[5,2,1,3,4]

-- The days of a RANGE frame are those of the session's clock.
SET TIME ZONE 'America/New_York';
SELECT t,
  count(*) OVER (ORDER BY t RANGE INTERVAL 1 DAY PRECEDING) AS back,
  count(*) OVER (ORDER BY t DESC RANGE BETWEEN INTERVAL 24 HOURS PRECEDING AND INTERVAL 1 HOUR PRECEDING) AS ahead,
  count(*) OVER (ORDER BY t RANGE INTERVAL 1 MONTH PRECEDING) AS month
FROM VALUES (TIMESTAMP'2024-11-02 12:00:00'), (TIMESTAMP'2024-11-03 12:00:00'), (TIMESTAMP'2024-12-02 12:00:00'),
  (TIMESTAMP'2024-03-09 12:00:00'), (TIMESTAMP'2024-03-10 12:30:00'), (NULL) AS v(t);
--= t TIMESTAMP, back BIGINT, ahead BIGINT, month BIGINT
--| 2024-03-09 12:00:00	1	0	1
--| 2024-03-10 12:30:00	1	0	2
--| 2024-11-02 12:00:00	1	1	1
--| 2024-11-03 12:00:00	2	0	2
--| 2024-12-02 12:00:00	1	0	3
--| \N	1	1	1

-- The labels of columns that have no alias.
DESCRIBE QUERY SELECT (1, 'a'), (id, dept AS n), struct(id, 1), current_date > NULL, to_char(DATE'2024-01-01', 'y'),
  (SELECT max(dept) FROM d WHERE d.dept > e.id), EXISTS (SELECT 1 FROM d WHERE d.dept = e.dept) FROM e;
--= col_name STRING, data_type STRING, comment STRING
--| (current_date() > NULL)	boolean	\N
--| date_format(DATE '2024-01-01', y)	string	\N
--| exists(dept)	boolean	\N
--| named_struct(col1, 1, col2, a)	struct<col1:int,col2:string>	\N
--| named_struct(id, id, n, dept AS n)	struct<id:int,n:int>	\N
--| scalarsubquery(id)	int	\N
--| struct(id, 1)	struct<id:int,col2:int>	\N
DESCRIBE QUERY SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY id), percentile_disc(0.5) WITHIN GROUP (ORDER BY id DESC),
  mode() WITHIN GROUP (ORDER BY id), listagg(id) WITHIN GROUP (ORDER BY id) FROM e;
--= col_name STRING, data_type STRING, comment STRING
--| listagg(id, NULL) WITHIN GROUP (ORDER BY id ASC NULLS FIRST)	string	\N
--| mode() WITHIN GROUP (ORDER BY id DESC)	int	\N
--| percentile_cont(0.5) WITHIN GROUP (ORDER BY id)	double	\N
--| percentile_disc(0.5) WITHIN GROUP (ORDER BY id DESC)	double	\N
DESCRIBE QUERY SELECT lag(id) OVER w, lead(id, 2, 0) OVER w, nth_value(id, 2) OVER w, sum(id) OVER (ORDER BY id ROWS 1 PRECEDING),
  sum(id) OVER (ORDER BY bigint(id) RANGE 1 PRECEDING) FROM e WINDOW w AS (ORDER BY id);
--= col_name STRING, data_type STRING, comment STRING
--| lag(id, 1, NULL) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING)	int	\N
--| lead(id, 2, 0) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN 2 FOLLOWING AND 2 FOLLOWING)	int	\N
--| nth_value(id, 2) OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)	int	\N
--| sum(id) OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN (- 1) FOLLOWING AND CURRENT ROW)	bigint	\N
--| sum(id) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN 1 PRECEDING AND CURRENT ROW)	bigint	\N

-- A change of sign rounds a decimal to 34 digits.
SELECT -x AS minus, abs(x) AS size FROM VALUES (12345678901234567890.123456789012345678), (-12345678901234567890.123456789012345678), (1.5), (NULL) AS t(x);
--= minus DECIMAL(38,18), size DECIMAL(38,18)
--| -1.500000000000000000	1.500000000000000000
--| -12345678901234567890.123456789012350000	12345678901234567890.123456789012345678
--| 12345678901234567890.123456789012350000	12345678901234567890.123456789012350000
--| \N	\N
SELECT -x AS minus FROM VALUES (99999999999999999999999999999999999999) AS t(x);
--! NUMERIC_VALUE_OUT_OF_RANGE
SELECT add_months(DATE'2021-11-07', n) AS far FROM VALUES (-43209876), (3) AS t(n);
--= far DATE
--| -3598802-11-07
--| 2022-02-07
SET spark.sql.ansi.enabled = false;
SELECT n / 7F AS q FROM VALUES (2147483647) AS t(n);
--= q DOUBLE
--| 3.0678337814285713E8
SELECT map_from_arrays(k, array_insert(array(1), n, 1)) AS m FROM VALUES (CAST(NULL AS ARRAY<INT>), 0) AS t(k, n);
--= m MAP
--| \N
