-- Arithmetic on decimals runs in 64 bits where statistics show that it fits. The answers must not tell.
CREATE TABLE sales (price DECIMAL(15,2), rate DECIMAL(15,2), n INT, part DECIMAL(4,1)) USING parquet PARTITIONED BY (part);
INSERT INTO sales VALUES (104949.50, 0.10, 3, 1), (-0.01, -0.99, 2147483647, 1), (NULL, 0.05, 1, 1), (9.99, NULL, NULL, 1);
SELECT price * (1 - rate) AS net, price * (1 - rate) * (1 + rate) AS gross, price * n AS total, price * rate - price * part AS mixed FROM sales;
--= net DECIMAL(32,4), gross DECIMAL(38,6), total DECIMAL(26,2), mixed DECIMAL(32,4)
--| -0.0199	-0.000199	-21474836.47	0.0199
--| 94454.5500	103900.005000	314848.50	-94454.5500
--| \N	\N	\N	\N
--| \N	\N	\N	\N
SELECT sum(price * (1 - rate) * (1 + rate)) AS total, avg(price * rate) AS mean, sum(DISTINCT price * rate) AS once FROM sales;
--= total DECIMAL(38,6), mean DECIMAL(35,8), once DECIMAL(38,4)
--| 103900.004801	5247.47995000	10494.9599
SELECT price, sum(cost * rate) OVER (ORDER BY price) AS running FROM (SELECT price, price AS cost, rate FROM sales);
--= price DECIMAL(15,2), running DECIMAL(38,4)
--| -0.01	0.0099
--| 104949.50	10494.9599
--| 9.99	0.0099
--| \N	\N
CACHE TABLE sales;
SELECT sum(price * (1 - rate) * (1 + rate)) AS total FROM sales;
--= total DECIMAL(38,6)
--| 103900.004801

-- One file of large values, and only its least value shows it.
INSERT INTO sales VALUES (-9999999999999.99, -9999999999999.99, -2147483648, 2), (1, 1, 1, 2);
SELECT sum(price * rate) AS total, sum(price * n) AS by_count FROM sales;
--= total DECIMAL(38,4), by_count DECIMAL(36,2)
--| 99999999999999800000010495.9600	21474836479999957365176.55
UNCACHE TABLE sales;
SELECT sum(price * rate) AS total, sum(price * n) AS by_count FROM sales;
--= total DECIMAL(38,4), by_count DECIMAL(36,2)
--| 99999999999999800000010495.9600	21474836479999957365176.55
SELECT sum(price * rate) AS total FROM sales WHERE part = 1;
--= total DECIMAL(38,4)
--| 10494.9599
SELECT a.price * b.price AS product FROM sales a JOIN sales b ON a.part = 1 AND b.part = 2 AND a.n = 3;
--= product DECIMAL(31,4)
--| -1049494999999998950.5050
--| 104949.5000
WITH s AS (SELECT price, part FROM sales) SELECT sum(price * price) AS total FROM (SELECT price FROM s WHERE part = 1 UNION ALL SELECT price FROM s WHERE part = 2);
--= total DECIMAL(38,4)
--| 99999999999999811014397651.0503

-- Just within 18 digits, and just beyond.
CREATE TABLE edge USING parquet AS SELECT CAST(9999999.99 AS DECIMAL(18,2)) AS a, CAST(99999999.99 AS DECIMAL(18,2)) AS b, CAST(0.999999999 AS DECIMAL(18,9)) AS c;
SELECT a * a AS within, a * b AS beyond, a * a + a * a AS carried, -a * a - a * a AS negative, c * c AS fraction, c * c * c AS finer, c * c + 1 AS above FROM edge;
--= within DECIMAL(37,4), beyond DECIMAL(37,4), carried DECIMAL(38,4), negative DECIMAL(38,4), fraction DECIMAL(37,18), finer DECIMAL(38,9), above DECIMAL(38,18)
--| 99999999800000.0001	999999998900000.0001	199999999600000.0002	-199999999600000.0002	0.999999998000000001	0.999999997	1.999999998000000001

-- ORC has statistics too. The second file is large only by its least value, and the third has only NULLs.
CREATE TABLE sales_orc (price DECIMAL(15,2), rate DECIMAL(15,2)) USING orc;
INSERT INTO sales_orc VALUES (104949.50, 0.10), (-0.01, -0.99);
SELECT sum(price * (1 - rate) * (1 + rate)) AS total FROM sales_orc;
--= total DECIMAL(38,6)
--| 103900.004801
INSERT INTO sales_orc VALUES (-9999999999999.99, -9999999999999.99), (1, 1);
SELECT sum(price * rate) AS total FROM sales_orc;
--= total DECIMAL(38,4)
--| 99999999999999800000010495.9600
INSERT INTO sales_orc VALUES (NULL, NULL);
SELECT sum(price * rate) AS total FROM sales_orc;
--= total DECIMAL(38,4)
--| 99999999999999800000010495.9600
