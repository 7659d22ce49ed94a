-- Aggregates and window functions.
CREATE TEMPORARY VIEW readings AS SELECT * FROM VALUES
  (1, 'a', 10, 1.25), (2, 'a', 20, 2.50), (3, 'a', 20, NULL), (4, 'a', 45, 9.99),
  (5, 'b', 7, 0.01), (6, 'c', NULL, NULL) AS t(id, g, n, m);
CREATE TEMPORARY VIEW huge AS SELECT * FROM VALUES
  (9223372036854775807L, CAST('99999999999999999999.5' AS DECIMAL(38,18))), (1L, 1) AS t(n, m);

SELECT g, count(*), count(n, m), count(DISTINCT n, g), count_if(n > 10), approx_count_distinct(n), sum(n), sum(DISTINCT n), sum(m), avg(n), avg(m), mean(m * m * m * m) FROM readings GROUP BY g;
--= g STRING, ? BIGINT, ? BIGINT, ? BIGINT, ? BIGINT, ? BIGINT, ? BIGINT, ? BIGINT, ? DECIMAL(13,2), ? DOUBLE, ? DECIMAL(7,6), ? DECIMAL(19,12)
--| a	4	3	3	3	3	95	75	13.74	23.75	4.580000	3333.854622086667
--| b	1	1	1	0	1	7	7	0.01	7.0	0.010000	0.000000010000
--| c	1	0	0	0	0	\N	\N	\N	\N	\N	\N
SELECT approx_count_distinct(id % 1000), approx_count_distinct(string(id)), approx_count_distinct(id, 0.01), approx_count_distinct(NULL) FROM range(20000);
--= ? BIGINT, ? BIGINT, ? BIGINT, ? BIGINT
--| 1026	18604	19867	0
SELECT sum(n) FROM huge;
--! ARITHMETIC_OVERFLOW
SELECT try_sum(n), try_sum(m), try_avg(n), try_avg(m), try_avg(m - m + 0.5) AS half FROM huge;
--= ? BIGINT, ? DECIMAL(38,18), ? DOUBLE, ? DECIMAL(38,22), half DECIMAL(38,20)
--| \N	\N	4.6116860184273879E18	\N	0.50000000000000000000
SELECT avg(m), try_avg(m) FROM VALUES (CAST(0.000000000000000001 AS DECIMAL(38,18))), (12345678901.123456789012345678) AS t(m);
--= ? DECIMAL(38,22), ? DECIMAL(38,22)
--| 6172839450.5617283945061728395000	6172839450.5617283945061728395000
SELECT sum(i), avg(i), median(i), percentile_approx(i, 0.5) FROM VALUES (INTERVAL '1' MONTH), (INTERVAL '4' MONTH), (NULL) AS t(i);
--= ? INTERVAL, ? INTERVAL, ? INTERVAL, ? INTERVAL
--| 0-5	0-3	0-2	0-1
SELECT g, min(n), max(m), min_by(id, m), max_by(m, id), max_by(id, m, 2), min(array(m, n)), max(struct(m)) FROM readings GROUP BY g;
--= g STRING, ? INT, ? DECIMAL(3,2), ? INT, ? DECIMAL(3,2), ? ARRAY, ? ARRAY, ? STRUCT
--| a	10	9.99	1	9.99	[4,2]	[null,20.00]	{"m":9.99}
--| b	7	0.01	5	0.01	[5]	[0.01,7.00]	{"m":0.01}
--| c	\N	\N	\N	\N	\N	[null,null]	{"m":null}
SELECT g, bool_and(n > 7), any(n > 20), bit_and(n), bit_or(n), bit_xor(n), mode(n, true) AS lowest, mode() WITHIN GROUP (ORDER BY id DESC) AS highest FROM readings GROUP BY g;
--= g STRING, ? BOOLEAN, ? BOOLEAN, ? INT, ? INT, ? INT, lowest INT, highest INT
--| a	true	true	0	63	39	20	4
--| b	false	false	7	7	7	7	5
--| c	\N	\N	\N	\N	\N	\N	6
SELECT g, sort_array(collect_list(n)) AS list, sort_array(collect_set(n)) AS distinct_list, size(collect_list(m) RESPECT NULLS) AS all_rows, sort_array(collect_union(array(n, 7))) AS elements FROM readings GROUP BY g;
--= g STRING, list ARRAY, distinct_list ARRAY, all_rows INT, elements ARRAY
--| a	[10,20,20,45]	[10,20,45]	4	[7,10,20,45]
--| b	[7]	[7]	1	[7]
--| c	[]	[]	1	[7]
SELECT g, listagg(n, '-') WITHIN GROUP (ORDER BY id DESC) AS down, listagg(DISTINCT n, '-') WITHIN GROUP (ORDER BY n) AS once, hex(listagg(binary(g), X'00') WITHIN GROUP (ORDER BY id)) AS bytes FROM readings GROUP BY g;
--= g STRING, down STRING, once STRING, bytes STRING
--| a	45-20-20-10	10-20-45	61006100610061
--| b	7	7	62
--| c	\N	\N	63
SELECT listagg(DISTINCT n) WITHIN GROUP (ORDER BY id) FROM readings;
--! INVALID_WITHIN_GROUP_EXPRESSION
SELECT g, stddev(n), stddev_pop(n), variance(n), var_pop(n), skewness(n), kurtosis(n), corr(n, m), covar_pop(n, m), covar_samp(n, m) FROM readings GROUP BY g;
--= g STRING, ? DOUBLE, ? DOUBLE, ? DOUBLE, ? DOUBLE, ? DOUBLE, ? DOUBLE, ? DOUBLE, ? DOUBLE, ? DOUBLE
--| a	14.930394055974096	12.93010054098575	222.91666666666663	167.18749999999997	0.7968799844282949	-0.8530002620316179	0.9890061057072478	56.18333333333334	84.275
--| b	\N	0.0	\N	0.0	\N	\N	\N	0.0	\N
--| c	\N	\N	\N	\N	\N	\N	\N	\N	\N
SELECT g, regr_count(n, m), regr_avgx(n, m), regr_avgy(n, m), regr_slope(n, m), regr_intercept(n, m), regr_r2(n, m), regr_sxx(n, m), regr_sxy(n, m), regr_syy(n, m) FROM readings GROUP BY g;
--= g STRING, ? BIGINT, ? DECIMAL(7,6), ? DOUBLE, ? DOUBLE, ? DOUBLE, ? DOUBLE, ? DOUBLE, ? DOUBLE, ? DOUBLE
--| a	3	4.580000	25.0	3.7720943348089	7.7238079465752385	0.9781330771262158	44.6834	168.55	650.0
--| b	1	0.010000	7.0	\N	\N	\N	0.0	0.0	0.0
--| c	0	\N	\N	\N	\N	\N	\N	\N	\N
SELECT round(skewness(n + 1e9), 6) AS skewness, round(kurtosis(n + 1e9), 6) AS kurtosis FROM readings;
--= skewness DOUBLE, kurtosis DOUBLE
--| 0.95122	-0.429457
SELECT g, median(n), percentile(m, array(0.1, 0.33, 0.9)), percentile(n, 0.5, id), percentile_approx(m, array(0, 0.5, 1)), histogram_numeric(n, 2) FROM readings GROUP BY g;
--= g STRING, ? DOUBLE, ? ARRAY, ? DOUBLE, ? ARRAY, ? ARRAY
--| a	20.0	[1.5,2.075,8.492]	20.0	[1.25,2.50,9.99]	[{"x":16,"y":3.0},{"x":45,"y":1.0}]
--| b	7.0	[0.01,0.01,0.01]	7.0	[0.01,0.01,0.01]	[{"x":7,"y":1.0}]
--| c	\N	\N	\N	\N	\N
SELECT g, percentile_cont(0.3) WITHIN GROUP (ORDER BY n DESC) AS cont, percentile_disc(0.25) WITHIN GROUP (ORDER BY n) AS up, percentile_disc(0.25) WITHIN GROUP (ORDER BY n DESC) AS down FROM readings GROUP BY g;
--= g STRING, cont DOUBLE, up DOUBLE, down DOUBLE
--| a	22.500000000000004	10.0	45.0
--| b	7.0	7.0	7.0
--| c	\N	\N	\N
-- Maps are equal in any order, as the two zeros are, and a FILTER guards its aggregate's argument.
SELECT count(DISTINCT m) AS maps, count(DISTINCT array(m)) AS nested, collect_set(d) AS zeros
FROM VALUES (map(1, 2, 3, 4), double('-0.0'), 0), (map(3, 4, 1, 2), 0D, 10), (NULL, NULL, 2) AS t(m, d, x);
--= maps BIGINT, nested BIGINT, zeros ARRAY
--| 1	2	[0.0]
SELECT sum(1 / id) FILTER (WHERE id > 0) AS inverses FROM range(3);
--= inverses DOUBLE
--| 1.5
SELECT listagg(DISTINCT string(n), ' ') WITHIN GROUP (ORDER BY n) AS numbers FROM readings;
--= numbers STRING
--| 7 10 20 45
SELECT percentile(n, 1.5) FROM readings;
--! DATATYPE_MISMATCH
SELECT percentile(n, 0.5, -id) FROM readings;
--! NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION
SELECT percentile_cont(0.5) FROM readings;
--! INVALID_WITHIN_GROUP_EXPRESSION
SELECT sum(timestamp(id)) AS seconds, avg(timestamp(id)) AS mean FROM readings;
--= seconds DOUBLE, mean DOUBLE
--| 21.0	3.5
SELECT sum(n > 1) FROM readings;
--! DATATYPE_MISMATCH
SELECT count(*), sum(n), avg(m), max(n), collect_list(n), listagg(g), mode(n), median(n), skewness(n) FROM readings WHERE id > 9;
--= ? BIGINT, ? BIGINT, ? DECIMAL(7,6), ? INT, ? ARRAY, ? STRING, ? INT, ? DOUBLE, ? DOUBLE
--| 0	\N	\N	\N	[]	\N	\N	\N	\N

SELECT id, row_number() OVER w AS number, rank() OVER v AS rank, dense_rank() OVER v AS dense, percent_rank() OVER v AS percent, cume_dist() OVER v AS share, ntile(4) OVER w AS tile
FROM readings WINDOW w AS (ORDER BY id), v AS (ORDER BY n);
--= id INT, number INT, rank INT, dense INT, percent DOUBLE, share DOUBLE, tile INT
--| 1	1	3	3	0.4	0.5	1
--| 2	2	4	4	0.6	0.8333333333333334	1
--| 3	3	4	4	0.6	0.8333333333333334	2
--| 4	4	6	5	1.0	1.0	2
--| 5	5	2	2	0.2	0.3333333333333333	3
--| 6	6	1	1	0.0	0.16666666666666666	4
SELECT id, lag(m) OVER w AS before, lag(m, 1, 0) IGNORE NULLS OVER w AS known, lead(n, 2, -1) OVER w AS later, nth_value(m, 3) IGNORE NULLS OVER w AS third, last(m) OVER w AS last, last(m, true) OVER w AS latest, counter_diff(n) OVER w AS growth
FROM readings WINDOW w AS (ORDER BY id);
--= id INT, before DECIMAL(3,2), known DECIMAL(3,2), later INT, third DECIMAL(3,2), last DECIMAL(3,2), latest DECIMAL(3,2), growth INT
--| 1	\N	0.00	20	\N	1.25	1.25	\N
--| 2	1.25	1.25	45	\N	2.50	2.50	10
--| 3	2.50	2.50	7	\N	\N	2.50	0
--| 4	\N	2.50	\N	9.99	9.99	9.99	25
--| 5	9.99	9.99	-1	9.99	0.01	0.01	\N
--| 6	0.01	0.01	-1	9.99	\N	0.01	\N
SELECT id, sum(m) OVER w AS total, avg(m) OVER w AS mean, median(n) OVER (PARTITION BY g) AS middle, collect_list(m) OVER w AS seen
FROM readings WINDOW w AS (ORDER BY id ROWS 1 PRECEDING);
--= id INT, total DECIMAL(13,2), mean DECIMAL(7,6), middle DOUBLE, seen ARRAY
--| 1	1.25	1.250000	20.0	[1.25]
--| 2	3.75	1.875000	20.0	[1.25,2.50]
--| 3	2.50	2.500000	20.0	[2.50]
--| 4	9.99	9.990000	20.0	[9.99]
--| 5	10.00	5.000000	7.0	[9.99,0.01]
--| 6	0.01	0.010000	\N	[0.01]
SELECT ntile(0) OVER (ORDER BY id) FROM readings;
--! DATATYPE_MISMATCH
SELECT counter_diff(-n) OVER (ORDER BY id) FROM readings;
--! COUNTER_DIFF_NEGATIVE_COUNTER_VALUE

SET spark.sql.ansi.enabled = false;
SELECT sum(n), sum(m), avg(n) FROM huge;
--= ? BIGINT, ? DECIMAL(38,18), ? DOUBLE
--| -9223372036854775808	\N	4.6116860184273879E18
