-- Year-month, day-time and calendar intervals: arithmetic, fields and casts.
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES
  (1, INTERVAL '1-2' YEAR TO MONTH, INTERVAL '1 02:03:04.5' DAY TO SECOND, 3),
  (2, INTERVAL '-0-5' YEAR TO MONTH, INTERVAL '-0 00:00:00.000005' DAY TO SECOND, -2),
  (3, NULL, NULL, NULL) AS v(id, ym, dt, n);
SELECT id, ym + INTERVAL 1 YEAR AS a1, ym - ym AS b1, -ym AS c1, +ym AS d1, abs(ym) AS e1, sign(ym) AS f1, ym * n AS g1, 1.5 * ym AS h1, ym * 0.5D AS i1, ym / n AS j1, ym / 2.0 AS k1, ym / '2' AS l1, ym div INTERVAL 2 MONTHS AS m1 FROM t;
--= id INT, a1 INTERVAL, b1 INTERVAL, c1 INTERVAL, d1 INTERVAL, e1 INTERVAL, f1 DOUBLE, g1 INTERVAL, h1 INTERVAL, i1 INTERVAL, j1 INTERVAL, k1 INTERVAL, l1 INTERVAL, m1 BIGINT
--| 1	2-2	0-0	-1-2	1-2	1-2	1.0	3-6	1-9	0-7	0-5	0-7	0-7	7
--| 2	0-7	0-0	0-5	-0-5	0-5	-1.0	0-10	-0-8	-0-3	0-3	-0-3	-0-3	-2
--| 3	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N
SELECT id, dt + INTERVAL 1 HOUR AS a1, INTERVAL 1 DAY - dt AS b1, -dt AS c1, abs(dt) AS d1, signum(dt) AS e1, dt * n AS f1, dt * 0.5D AS g1, dt / n AS h1, dt / 2.0 AS i1, dt div INTERVAL 1 MINUTE AS j1, dt + NULL AS k1 FROM t;
--= id INT, a1 INTERVAL, b1 INTERVAL, c1 INTERVAL, d1 INTERVAL, e1 DOUBLE, f1 INTERVAL, g1 INTERVAL, h1 INTERVAL, i1 INTERVAL, j1 BIGINT, k1 INTERVAL
--| 1	1 03:03:04.500000000	-0 02:03:04.500000000	-1 02:03:04.500000000	1 02:03:04.500000000	1.0	3 06:09:13.500000000	0 13:01:32.250000000	0 08:41:01.500000000	0 13:01:32.250000000	1563	\N
--| 2	0 00:59:59.999995000	1 00:00:00.000005000	0 00:00:00.000005000	0 00:00:00.000005000	-1.0	0 00:00:00.000010000	-0 00:00:00.000003000	0 00:00:00.000003000	-0 00:00:00.000003000	0	\N
--| 3	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N
SELECT id, make_interval(n, n, n, n, n, n, n / 2) AS a1, make_interval(0, n, 0, n) / 2 AS b1, make_interval(n) * 1.5 AS c1, -make_interval(1, 0, n) AS d1, make_interval(n) - make_interval(0, 0, 0, 1) AS e1, make_ym_interval(n) AS f1, make_dt_interval(n, 1, 1, 1.5) AS g1 FROM t;
--= id INT, a1 INTERVAL, b1 INTERVAL, c1 INTERVAL, d1 INTERVAL, e1 INTERVAL, f1 INTERVAL, g1 INTERVAL
--| 1	3 years 3 months 24 days 3 hours 3 minutes 1.5 seconds	1 months 1 days 12 hours	4 years 6 months	-1 years -21 days	3 years -1 days	3-0	3 01:01:01.500000000
--| 2	-2 years -2 months -16 days -2 hours -2 minutes -1 seconds	-1 months -1 days	-3 years	-1 years 14 days	-2 years -1 days	-2-0	-1 22:58:58.500000000
--| 3	\N	\N	\N	\N	\N	\N	\N
SELECT id, extract(YEAR FROM ym) AS a1, extract(MONTH FROM ym) AS b1, extract(DAY FROM dt) AS c1, extract(HOUR FROM dt) AS d1, extract(MINUTE FROM dt) AS e1, extract(SECOND FROM dt) AS f1, extract(DAY FROM make_interval(0, 0, n, 0, 50)) AS g1 FROM t;
--= id INT, a1 INT, b1 TINYINT, c1 INT, d1 TINYINT, e1 TINYINT, f1 DECIMAL(8,6), g1 INT
--| 1	1	2	1	2	3	4.500000	23
--| 2	0	-5	0	0	0	-0.000005	-12
--| 3	\N	\N	\N	\N	\N	\N	\N
SELECT id, CAST(ym AS INT) AS a1, CAST(ym AS INTERVAL YEAR) AS b1, CAST(dt AS BIGINT) AS c1, CAST(dt AS DECIMAL(10, 1)) AS d1, CAST(dt AS INTERVAL HOUR) AS e1, CAST(n AS INTERVAL YEAR) AS f1, CAST(n * 1.5 AS INTERVAL MINUTE) AS g1, CAST(n * 1.5 AS INTERVAL SECOND) AS h1, CAST(CAST(dt AS STRING) AS INTERVAL DAY TO SECOND) AS i1 FROM t;
--= id INT, a1 INT, b1 INTERVAL, c1 BIGINT, d1 DECIMAL(10,1), e1 INTERVAL, f1 INTERVAL, g1 INTERVAL, h1 INTERVAL, i1 INTERVAL
--| 1	14	1-0	93784	93784.5	1 02:00:00.000000000	3-0	0 00:04:00.000000000	0 00:00:04.500000000	1 02:03:04.500000000
--| 2	-5	0-0	0	0.0	0 00:00:00.000000000	-2-0	-0 00:03:00.000000000	-0 00:00:03.000000000	-0 00:00:00.000005000
--| 3	\N	\N	\N	\N	\N	\N	\N	\N	\N
SELECT id, try_add(ym, INTERVAL 2147483647 MONTHS) AS a1, try_multiply(dt, 1E30) AS b1, try_divide(ym, 0) AS c1, try_subtract(dt, dt) AS d1, try_make_interval(2147483647, n) AS e1, try_cast(dt AS TINYINT) AS f1 FROM t;
--= id INT, a1 INTERVAL, b1 INTERVAL, c1 INTERVAL, d1 INTERVAL, e1 INTERVAL, f1 TINYINT
--| 1	\N	\N	\N	0 00:00:00.000000000	\N	\N
--| 2	178956970-2	\N	\N	0 00:00:00.000000000	\N	0
--| 3	\N	\N	\N	\N	\N	\N
SELECT id, ym + INTERVAL 2147483647 MONTHS AS a1 FROM t;
--! INTERVAL_ARITHMETIC_OVERFLOW
SELECT id, dt / 0 AS a1 FROM t;
--! INTERVAL_DIVIDED_BY_ZERO
SELECT id, dt div INTERVAL 0 DAYS AS a1 FROM t;
--! DIVIDE_BY_ZERO
SELECT id, make_interval(2147483647, n) AS a1 FROM t;
--! ARITHMETIC_OVERFLOW
SELECT id, make_dt_interval(2147483647, n) AS a1 FROM t;
--! INTERVAL_ARITHMETIC_OVERFLOW
SELECT id, CAST(dt AS TINYINT) AS a1 FROM t;
--! CAST_OVERFLOW
SELECT id, CAST(CAST(n AS STRING) AS INTERVAL YEAR TO MONTH) AS a1 FROM t;
--! INVALID_INTERVAL_FORMAT
SELECT id, extract(DAY FROM ym) AS a1 FROM t;
--! INVALID_EXTRACT_FIELD
SELECT id, ym + dt AS a1 FROM t;
--! DATATYPE_MISMATCH
SELECT id, n / ym AS a1 FROM t;
--! DATATYPE_MISMATCH
SET spark.sql.ansi.enabled = false;
SELECT id, make_interval(n) / 0 AS a1, make_interval(2147483647, n) AS b1, dt div INTERVAL 0 DAYS AS c1, make_interval(0, 2147483647) * n AS d1 FROM t;
--= id INT, a1 INTERVAL, b1 INTERVAL, c1 BIGINT, d1 INTERVAL
--| 1	\N	\N	\N	178956970 years 7 months
--| 2	\N	\N	\N	-178956970 years -8 months
--| 3	\N	\N	\N	\N
SELECT id, dt / 0 AS a1 FROM t;
--! INTERVAL_DIVIDED_BY_ZERO
SELECT id, CAST(dt AS TINYINT) AS a1 FROM t;
--! CAST_OVERFLOW
-- Spark names these columns after what the operator does.
SELECT `date_add(d, 1)` AS a1, `date_sub(d, 1)` AS b1, `date_add(d, extractansiintervaldays(INTERVAL '1' DAY))` AS c1, `d + INTERVAL '1' MONTH` AS d1, `to_date(d) - INTERVAL '01' HOUR` AS e1, `(INTERVAL '1' DAY * 2)` AS f1
FROM (SELECT 1 + d, d - 1, d + INTERVAL 1 DAY, INTERVAL 1 MONTH + d, to_date(d) - INTERVAL 1 HOUR, 2 * INTERVAL 1 DAY FROM VALUES (DATE'2024-01-31') AS v(d));
--= a1 DATE, b1 DATE, c1 DATE, d1 DATE, e1 TIMESTAMP, f1 INTERVAL
--| 2024-02-01	2024-01-30	2024-02-01	2024-02-29	2024-01-30 23:00:00	2 00:00:00.000000000
SELECT INTERVAL 1 YEAR 2 DAYS AS mixed;
--! error
SET spark.sql.legacy.interval.enabled = true;
SELECT INTERVAL 1 YEAR 2 DAYS AS mixed, INTERVAL '1 day 25 hours' AS units, INTERVAL '25:00' HOUR TO MINUTE AS range, d - DATE'2022-03-01' AS dates, d - TIMESTAMP'2024-01-01 00:00:01' AS times, d + INTERVAL 1 DAY AS moved FROM VALUES (DATE'2024-01-31') AS v(d);
--= mixed INTERVAL, units INTERVAL, range INTERVAL, dates INTERVAL, times INTERVAL, moved DATE
--| 1 years 2 days	1 days 25 hours	1 days 1 hours	1 years 10 months 30 days	719 hours 59 minutes 59 seconds	2024-02-01
