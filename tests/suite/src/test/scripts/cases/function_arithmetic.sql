-- Operators on numbers, at the edges of each type, with ANSI mode on and off.
CREATE TEMPORARY VIEW ints AS SELECT * FROM VALUES
  (1, 17, 5), (2, -17, 5), (3, 17, -5), (4, -2147483648, -1), (5, 2147483647, 2), (6, 7, 0), (7, NULL, 0) AS t(id, a, b);
CREATE TEMPORARY VIEW longs AS SELECT * FROM VALUES
  (1, -17L, 5L), (2, -9223372036854775808L, -1L), (3, 9223372036854775807L, 9223372036854775807L) AS t(id, a, b);
CREATE TEMPORARY VIEW money AS SELECT id, CAST(a AS DECIMAL(15,2)) AS a, CAST(b AS DECIMAL(15,2)) AS b FROM VALUES
  (1, 1.00, 3.00), (2, -2.00, 3.00), (3, 9999999999999.99, -99999.99), (4, 0.01, 2000000.00), (5, 5.00, 0.00), (6, NULL, 0.00) AS t(id, a, b);
CREATE TEMPORARY VIEW wide AS SELECT id, CAST(a AS DECIMAL(38,18)) AS a, CAST(b AS DECIMAL(38,0)) AS b FROM VALUES
  (1, '-7.000000000000000005', '3'), (2, '99999999999999999999.999999999999999999', '-7'),
  (3, '1', '2000000'), (4, '0.5', '99999999999999999999999999999999999999') AS t(id, a, b);

SELECT id, a / b, a div b, a % b, pmod(a, b) FROM ints WHERE id <> 6;
--= id INT, ? DOUBLE, ? BIGINT, ? INT, ? INT
--| 1	3.4	3	2	2
--| 2	-3.4	-3	-2	3
--| 3	-3.4	-3	2	2
--| 4	2.147483648E9	2147483648	0	0
--| 5	1.0737418235E9	1073741823	1	1
--| 7	\N	\N	\N	\N
SELECT a / b FROM ints WHERE id = 6;
--! DIVIDE_BY_ZERO
SELECT a div b FROM ints WHERE id = 6;
--! DIVIDE_BY_ZERO
SELECT a % b FROM ints WHERE id = 6;
--! REMAINDER_BY_ZERO
SELECT pmod(double(a), b) FROM ints WHERE id = 6;
--! REMAINDER_BY_ZERO
SELECT a * b FROM ints WHERE id = 5;
--! ARITHMETIC_OVERFLOW
SELECT -a FROM ints WHERE id = 4;
--! ARITHMETIC_OVERFLOW
SELECT abs(a) FROM longs WHERE id = 2;
--! ARITHMETIC_OVERFLOW
SELECT a div b FROM longs WHERE id = 2;
--! ARITHMETIC_OVERFLOW
SELECT tinyint(a) * tinyint(a) FROM ints WHERE id = 1;
--! BINARY_ARITHMETIC_OVERFLOW
SELECT id, try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_divide(a, b), try_mod(a, b) FROM ints;
--= id INT, ? INT, ? INT, ? INT, ? DOUBLE, ? INT
--| 1	22	12	85	3.4	2
--| 2	-12	-22	-85	-3.4	-2
--| 3	12	22	-85	-3.4	2
--| 4	\N	-2147483647	\N	2.147483648E9	0
--| 5	\N	2147483645	\N	1.0737418235E9	1
--| 6	7	7	0	\N	\N
--| 7	\N	\N	\N	\N	\N
SELECT id, try_add(a, b), try_multiply(a, b), try_mod(a, b) FROM longs;
--= id INT, ? BIGINT, ? BIGINT, ? BIGINT
--| 1	-12	-85	-2
--| 2	\N	\N	0
--| 3	\N	\N	0
SELECT id, a & b, a | b, a ^ b, ~a, shiftleft(a, b), shiftright(a, b), shiftrightunsigned(a, b) FROM ints;
--= id INT, ? INT, ? INT, ? INT, ? INT, ? INT, ? INT, ? INT
--| 1	1	21	20	-18	544	0	0
--| 2	5	-17	-22	16	-544	-1	134217727
--| 3	17	-5	-22	-18	-2013265920	0	0
--| 4	-2147483648	-1	2147483647	2147483647	0	-1	1
--| 5	2	2147483647	2147483645	-2147483648	-4	536870911	536870911
--| 6	0	7	7	-8	7	7	7
--| 7	\N	\N	\N	\N	\N	\N	\N
SELECT id, shiftleft(a, 62), shiftright(a, 65), shiftrightunsigned(a, 1) FROM longs;
--= id INT, ? BIGINT, ? BIGINT, ? BIGINT
--| 1	-4611686018427387904	-9	9223372036854775799
--| 2	0	-4611686018427387904	4611686018427387904
--| 3	-4611686018427387904	4611686018427387903	4611686018427387903

-- Decimals keep Spark's precision and scale, and round half up.
SELECT id, a + b, a * b, a * (1 - b) * (1 + b), a / b, a % b, pmod(a, b), a div b FROM money WHERE id <> 5;
--= id INT, ? DECIMAL(16,2), ? DECIMAL(31,4), ? DECIMAL(38,6), ? DECIMAL(33,18), ? DECIMAL(15,2), ? DECIMAL(15,2), ? BIGINT
--| 1	4.00	3.0000	-8.000000	0.333333333333333333	1.00	1.00	0
--| 2	1.00	-6.0000	16.000000	-0.666666666666666667	-2.00	1.00	0
--| 3	9999999900000.00	-999999899999999000.0001	-99999979990000900000020.009999	-100000010.000000900000090000	0.09	0.09	-100000010
--| 4	2000000.01	20000.0000	-39999999999.990000	0.000000005000000000	0.01	0.01	0
--| 6	\N	\N	\N	\N	\N	\N	\N
SELECT a / b FROM money WHERE id = 5;
--! DIVIDE_BY_ZERO
SELECT a % b FROM money WHERE id = 5;
--! REMAINDER_BY_ZERO
SELECT id, a + 1, a + 1Y, a + CAST(1 AS INT), a * id, a / 3, a + 1F, a + NULL, a + '1' FROM money WHERE id = 1;
--= id INT, ? DECIMAL(16,2), ? DECIMAL(16,2), ? DECIMAL(16,2), ? DECIMAL(26,2), ? DECIMAL(19,6), ? DOUBLE, ? DECIMAL(16,2), ? DOUBLE
--| 1	2.00	2.00	2.00	1.00	0.333333	2.0	\N	2.0
SELECT id, a + a / 2 - a, a * 1.5, a / b, a % b FROM wide WHERE id <> 2;
--= id INT, ? DECIMAL(38,16), ? DECIMAL(38,16), ? DECIMAL(38,18), ? DECIMAL(38,18)
--| 1	-3.5000000000000000	-10.5000000000000000	-2.333333333333333335	-1.000000000000000005
--| 3	0.5000000000000000	1.5000000000000000	0.000000500000000000	1.000000000000000000
--| 4	0.2500000000000000	0.7500000000000000	0.000000000000000000	0.500000000000000000
SELECT id, try_add(a, b), try_multiply(a, a), try_multiply(b, b), try_divide(b, a), try_subtract(-9e37BD, b) FROM wide;
--= id INT, ? DECIMAL(38,6), ? DECIMAL(38,6), ? DECIMAL(38,0), ? DECIMAL(38,6), ? DECIMAL(38,0)
--| 1	-4.000000	49.000000	9	-0.428571	-90000000000000000000000000000000000003
--| 2	99999999999999999993.000000	\N	49	0.000000	-89999999999999999999999999999999999993
--| 3	2000001.000000	1.000000	4000000000000	2000000.000000	-90000000000000000000000000000002000000
--| 4	\N	0.250000	\N	\N	\N
SELECT b + b FROM wide WHERE id = 4;
--! NUMERIC_VALUE_OUT_OF_RANGE
SELECT b div 0.01 FROM wide WHERE id = 4;
--! NUMERIC_VALUE_OUT_OF_RANGE
SELECT sum(a * (1 - b)), sum(a * (1 - b) * (1 + b)), avg(a * a) FROM money;
--= ? DECIMAL(38,4), ? DECIMAL(38,6), ? DECIMAL(35,8)
--| 1000009899999979007.0001	-99999979990040900000006.999999	19999999999999960000000006.00004000

-- Comparison.
SELECT a, b, a = b, a < b, a <=> b, greatest(a, b), least(a, b) FROM VALUES
  (double('NaN'), double('NaN')), (double('Infinity'), double('NaN')), (NULL, 1D), (NULL, NULL) AS t(a, b);
--= a DOUBLE, b DOUBLE, ? BOOLEAN, ? BOOLEAN, ? BOOLEAN, ? DOUBLE, ? DOUBLE
--| Infinity	NaN	false	true	false	NaN	Infinity
--| NaN	NaN	true	false	true	NaN	NaN
--| \N	1.0	\N	\N	false	1.0	1.0
--| \N	\N	\N	\N	true	\N	\N
SELECT a, b, a = b, a < b, a IN (b), greatest(a, b), struct(a) > struct(b) FROM VALUES
  (array(1, NULL), array(1, NULL)), (array(1, NULL), array(1, 0)), (array(NULL), array()), (NULL, array(1)) AS t(a, b);
--= a ARRAY, b ARRAY, ? BOOLEAN, ? BOOLEAN, ? BOOLEAN, ? ARRAY, ? BOOLEAN
--| [1,null]	[1,0]	false	true	false	[1,0]	false
--| [1,null]	[1,null]	true	false	true	[1,null]	false
--| [null]	[]	false	false	false	[null]	true
--| \N	[1]	\N	\N	\N	[1]	false
SELECT id, s FROM VALUES (1, struct(1, 2)), (2, struct(1, NULL)), (3, struct(NULL, 3)), (4, NULL) AS t(id, s) ORDER BY s;
--= id INT, s STRUCT
--| 4	\N
--| 3	{"col1":null,"col2":3}
--| 2	{"col1":1,"col2":null}
--| 1	{"col1":1,"col2":2}
SELECT id, a = 17L, a < 17.5, a > 3000000000, a IN (17, NULL), a BETWEEN -17.0 AND '17' FROM ints;
--= id INT, ? BOOLEAN, ? BOOLEAN, ? BOOLEAN, ? BOOLEAN, ? BOOLEAN
--| 1	true	true	false	true	true
--| 2	false	true	false	\N	true
--| 3	true	true	false	true	true
--| 4	false	true	false	\N	false
--| 5	false	false	false	\N	false
--| 6	false	true	false	\N	true
--| 7	\N	\N	\N	\N	\N
SELECT 16777217 = 16777216F, 1.1 = 1.1F, '1.50' = 1.5, struct(1 AS a) = struct(1 AS b);
--= ? BOOLEAN, ? BOOLEAN, ? BOOLEAN, ? BOOLEAN
--| false	false	true	true
SELECT true = 1;
--! DATATYPE_MISMATCH
SELECT map(1, 1) = map(1, 1);
--! DATATYPE_MISMATCH
SELECT '1' + '1';
--! DATATYPE_MISMATCH
SELECT 7D div 2;
--! DATATYPE_MISMATCH

-- A branch that no row takes raises nothing.
SELECT id, CASE WHEN b = 0 THEN -1 ELSE a % b END, if(id > 0, id, 1 / 0), coalesce(id, int('x')), nullif(b, 0), nvl2(a, 'y', 'n') FROM ints;
--= id INT, ? INT, ? DOUBLE, ? INT, ? INT, ? STRING
--| 1	2	1.0	1	5	y
--| 2	-2	2.0	2	5	y
--| 3	2	3.0	3	-5	y
--| 4	0	4.0	4	-1	y
--| 5	1	5.0	5	2	y
--| 6	-1	6.0	6	\N	y
--| 7	-1	7.0	7	\N	n
SELECT id, decode(a, 17, 'up', -17, 'down', NULL, 'none', 'other'), zeroifnull(a), nullifzero(b), nanvl(a, 0), isnan(a) FROM ints;
--= id INT, ? STRING, ? INT, ? INT, ? DOUBLE, ? BOOLEAN
--| 1	up	17	5	17.0	false
--| 2	down	-17	5	-17.0	false
--| 3	up	17	-5	17.0	false
--| 4	other	-2147483648	-1	-2.147483648E9	false
--| 5	other	2147483647	2	2.147483647E9	false
--| 6	other	7	\N	7.0	false
--| 7	none	0	\N	\N	false
SELECT id, b <> 0 AND a / b > 1 AS guarded, b = 0 OR a % b = 2 AS excused FROM ints;
--= id INT, guarded BOOLEAN, excused BOOLEAN
--| 1	true	true
--| 2	false	false
--| 3	false	true
--| 4	true	false
--| 5	true	false
--| 6	false	true
--| 7	false	true
SELECT id FROM ints WHERE b <> 0 AND a / b > 1 OR NOT (b = 0 OR a % b <> 2);
--= id INT
--| 1
--| 3
--| 4
--| 5
SELECT id, nullif(nullif(nullif(nullif(nullif(nullif(nullif(nullif(nullif(nullif(nullif(nullif(b, 0), 0), 0), 0), 0), 0), 0), 0), 0), 0), 0), 0) AS deep FROM ints;
--= id INT, deep INT
--| 1	5
--| 2	5
--| 3	-5
--| 4	-1
--| 5	2
--| 6	\N
--| 7	\N
SELECT id, a + id / b AS total, substr(string(a), id % b) AS part FROM ints WHERE id <> 6;
--= id INT, total DOUBLE, part STRING
--| 1	17.2	17
--| 2	-16.6	17
--| 3	16.4	
--| 4	-2.147483652E9	-2147483648
--| 5	2.1474836495E9	2147483647
--| 7	\N	\N
SELECT id, (id div b) % a AS rest FROM ints WHERE id <> 6;
--= id INT, rest BIGINT
--| 1	0
--| 2	0
--| 3	0
--| 4	-4
--| 5	2
--| 7	\N
SELECT (1 % 0) IS NULL;
--! REMAINDER_BY_ZERO
SELECT CAST(1 AS INT) + 1.5 AS whole_type, 1 + 1.5 AS own_digits;
--= whole_type DECIMAL(12,1), own_digits DECIMAL(3,1)
--| 2.5	2.5

SET spark.sql.decimalOperations.allowPrecisionLoss = false;
SELECT a * 10, a / 10, a + a, a * a, a / a FROM wide WHERE id = 1;
--= ? DECIMAL(38,18), ? DECIMAL(38,19), ? DECIMAL(38,18), ? DECIMAL(38,36), ? DECIMAL(38,18)
--| -70.000000000000000050	-0.7000000000000000005	-14.000000000000000010	49.000000000000000070000000000000000025	1.000000000000000000
SET spark.sql.decimalOperations.allowPrecisionLoss = true;

SET spark.sql.ansi.enabled = false;
SELECT id, a + b, a * b, -a, abs(a), a / b, a div b, a % b, pmod(a, b) FROM ints;
--= id INT, ? INT, ? INT, ? INT, ? INT, ? DOUBLE, ? BIGINT, ? INT, ? INT
--| 1	22	85	-17	17	3.4	3	2	2
--| 2	-12	-85	17	17	-3.4	-3	-2	3
--| 3	12	-85	-17	17	-3.4	-3	2	2
--| 4	2147483647	-2147483648	-2147483648	-2147483648	2.147483648E9	2147483648	0	0
--| 5	-2147483647	-2	-2147483647	2147483647	1.0737418235E9	1073741823	1	1
--| 6	7	0	-7	7	\N	\N	\N	\N
--| 7	\N	\N	\N	\N	\N	\N	\N	\N
SELECT id, a + b, a * b, a div b FROM longs;
--= id INT, ? BIGINT, ? BIGINT, ? BIGINT
--| 1	-12	-85	-3
--| 2	9223372036854775807	-9223372036854775808	-9223372036854775808
--| 3	-2	1	1
SELECT id, b + b, a * b, b / a, a / 0 FROM wide;
--= id INT, ? DECIMAL(38,0), ? DECIMAL(38,6), ? DECIMAL(38,6), ? DECIMAL(38,18)
--| 1	6	-21.000000	-0.428571	\N
--| 2	-14	-700000000000000000000.000000	0.000000	\N
--| 3	4000000	2000000.000000	2000000.000000	\N
--| 4	\N	\N	\N	\N
SELECT '1' + '1', '1.5' = 1, true = 1 AS flag, 1.5F + 1, 'x' * 2, 1 IN ('01');
--= ? DOUBLE, ? BOOLEAN, flag BOOLEAN, ? FLOAT, ? DOUBLE, ? BOOLEAN
--| 2.0	true	true	2.5	\N	false

-- After a NULL, the list of IN is not computed.
SELECT n, n IN (1, 6 div d) AS listed FROM VALUES (3, 2), (NULL, 0), (4, 2) AS t(n, d);
--= n INT, listed BOOLEAN
--| 3	true
--| 4	false
--| \N	\N
