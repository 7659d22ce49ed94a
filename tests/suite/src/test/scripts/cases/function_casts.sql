-- Casts in each mode. The values come from rows, so that nothing is folded beforehand.
CREATE TEMPORARY VIEW texts AS SELECT * FROM VALUES
  ('1'), (' -12 '), ('+5'), ('007'), ('1.5'), ('.5'), ('1e2'), ('0x1F'), ('1_000'), ('2147483648'), ('999.995'),
  ('NaN'), ('-inf'), ('2.5d'), ('true'), (' Y'), (''), (NULL) AS t(s);
CREATE TEMPORARY VIEW doubles AS SELECT double(s) AS x FROM VALUES
  ('1.005'), ('-2.5'), ('127.9'), ('999.996'), ('2147483647.9'), ('1e300'), ('1e-10'), ('NaN'), ('-Infinity'), (NULL) AS t(s);
CREATE TEMPORARY VIEW decimals AS SELECT CAST(s AS DECIMAL(38,18)) AS x FROM VALUES
  ('0'), ('-0.995'), ('0.000000001'), ('9007199254740993.3'), ('99999999999999999999.999999999999999999') AS t(s);

SELECT s, try_cast(s AS INT) AS i, try_cast(s AS DOUBLE) AS d, try_cast(s AS DECIMAL(5,2)) AS m, try_cast(s AS BOOLEAN) AS b FROM texts;
--= s STRING, i INT, d DOUBLE, m DECIMAL(5,2), b BOOLEAN
--| 	\N	\N	\N	\N
--|  -12 	-12	-12.0	-12.00	\N
--|  Y	\N	\N	\N	true
--| +5	5	5.0	5.00	\N
--| -inf	\N	-Infinity	\N	\N
--| .5	\N	0.5	0.50	\N
--| 007	7	7.0	7.00	\N
--| 0x1F	\N	\N	\N	\N
--| 1	1	1.0	1.00	true
--| 1.5	\N	1.5	1.50	\N
--| 1_000	\N	\N	\N	\N
--| 1e2	\N	100.0	100.00	\N
--| 2.5d	\N	2.5	\N	\N
--| 2147483648	\N	2.147483648E9	\N	\N
--| 999.995	\N	999.995	\N	\N
--| NaN	\N	NaN	\N	\N
--| \N	\N	\N	\N	\N
--| true	\N	\N	\N	true
SELECT try_cast(x AS STRING) AS s, try_cast(x AS TINYINT) AS t, try_cast(x AS INT) AS i, try_cast(x AS FLOAT) AS f, try_cast(x AS DECIMAL(5,2)) AS m, try_cast(x AS BOOLEAN) AS b FROM doubles;
--= s STRING, t TINYINT, i INT, f FLOAT, m DECIMAL(5,2), b BOOLEAN
--| -2.5	-2	-2	-2.5	-2.50	true
--| -Infinity	\N	\N	-Infinity	\N	true
--| 1.005	1	1	1.005	1.01	true
--| 1.0E-10	0	0	1.0E-10	0.00	true
--| 1.0E300	\N	\N	Infinity	\N	true
--| 127.9	127	127	127.9	127.90	true
--| 2.1474836479E9	\N	2147483647	2.14748365E9	\N	true
--| 999.996	\N	999	999.996	\N	true
--| NaN	\N	\N	NaN	\N	true
--| \N	\N	\N	\N	\N	\N
SELECT string(x) AS s, try_cast(x AS BIGINT) AS l, double(x) AS d, float(x) AS f, try_cast(x AS DECIMAL(2,2)) AS m FROM decimals;
--= s STRING, l BIGINT, d DOUBLE, f FLOAT, m DECIMAL(2,2)
--| -0.995000000000000000	0	-0.995	-0.995	\N
--| 0.000000000000000000	0	0.0	0.0	0.00
--| 0.000000001000000000	0	1.0E-9	1.0E-9	0.00
--| 9007199254740993.300000000000000000	9007199254740993	9.007199254740994E15	9.0071993E15	\N
--| 99999999999999999999.999999999999999999	\N	1.0E20	1.0E20	\N
SELECT int(s) FROM texts WHERE s = '1.5';
--! CAST_INVALID_INPUT
SELECT int(x) FROM doubles WHERE x = 1e300;
--! CAST_OVERFLOW
SELECT tinyint(id) FROM range(200);
--! CAST_OVERFLOW
SELECT CAST(x AS DECIMAL(5,2)) FROM doubles WHERE x = 999.996D;
--! NUMERIC_VALUE_OUT_OF_RANGE
SELECT decimal('1e40');
--! NUMERIC_OUT_OF_SUPPORTED_RANGE
SELECT binary(1);
--! DATATYPE_MISMATCH
SELECT CAST(array(1) AS INT);
--! DATATYPE_MISMATCH

SELECT CAST(a AS ARRAY<BIGINT>) AS wider, CAST(a AS ARRAY<STRING>) AS texts, string(a) AS text FROM VALUES (array(1, NULL)), (NULL) AS t(a);
--= wider ARRAY, texts ARRAY, text STRING
--| [1,null]	["1",null]	[1, null]
--| \N	\N	\N
SELECT try_cast(a AS ARRAY<INT>) AS numbers FROM VALUES (array('1', 'x')) AS t(a);
--= numbers ARRAY
--| [1,null]
SELECT CAST(r AS STRUCT<p: STRING, q: MAP<STRING, DOUBLE>>) AS renamed FROM VALUES (1, struct(1.50, map(1, '2'))) AS t(id, r);
--= renamed STRUCT
--| {"p":"1.50","q":{"1":2.0}}

CREATE TABLE stored (t TINYINT, m DECIMAL(3,1), c CHAR(3), v VARCHAR(3)) USING parquet;
INSERT INTO stored SELECT id + 0.9, id + 0.25D, id, concat(id, '    ') FROM range(2);
SELECT t, m, concat('[', c, ']') AS c, concat('[', v, ']') AS v FROM stored;
--= t TINYINT, m DECIMAL(3,1), c STRING, v STRING
--| 0	0.3	[0  ]	[0  ]
--| 1	1.3	[1  ]	[1  ]
INSERT INTO stored SELECT id + 127, 0, '', '' FROM range(2);
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO stored SELECT 0, id + 99, '', '' FROM range(2);
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO stored SELECT 0, 0, '', concat(id, 'abc') FROM range(2);
--! EXCEED_LIMIT_LENGTH

SET spark.sql.ansi.enabled = false;
SELECT s, int(s) AS i, double(s) AS d, CAST(s AS DECIMAL(5,2)) AS m, boolean(s) AS b FROM texts;
--= s STRING, i INT, d DOUBLE, m DECIMAL(5,2), b BOOLEAN
--| 	\N	\N	\N	\N
--|  -12 	-12	-12.0	-12.00	\N
--|  Y	\N	\N	\N	true
--| +5	5	5.0	5.00	\N
--| -inf	\N	-Infinity	\N	\N
--| .5	0	0.5	0.50	\N
--| 007	7	7.0	7.00	\N
--| 0x1F	\N	\N	\N	\N
--| 1	1	1.0	1.00	true
--| 1.5	1	1.5	1.50	\N
--| 1_000	\N	\N	\N	\N
--| 1e2	\N	100.0	100.00	\N
--| 2.5d	\N	2.5	\N	\N
--| 2147483648	\N	2.147483648E9	\N	\N
--| 999.995	999	999.995	\N	\N
--| NaN	\N	NaN	\N	\N
--| \N	\N	\N	\N	\N
--| true	\N	\N	\N	true
SELECT string(x) AS s, tinyint(x) AS t, int(x) AS i, bigint(x) AS l, CAST(x AS DECIMAL(5,2)) AS m FROM doubles;
--= s STRING, t TINYINT, i INT, l BIGINT, m DECIMAL(5,2)
--| -2.5	-2	-2	-2	-2.50
--| -Infinity	0	-2147483648	-9223372036854775808	\N
--| 1.005	1	1	1	1.01
--| 1.0E-10	0	0	0	0.00
--| 1.0E300	-1	2147483647	9223372036854775807	\N
--| 127.9	127	127	127	127.90
--| 2.1474836479E9	-1	2147483647	2147483647	\N
--| 999.996	-25	999	999	\N
--| NaN	0	0	0	\N
--| \N	\N	\N	\N	\N
SELECT string(x) AS s, int(x) AS i, bigint(x) AS l FROM decimals;
--= s STRING, i INT, l BIGINT
--| -0.995000000000000000	0	0
--| 0E-18	0	0
--| 1.000000000E-9	0	0
--| 9007199254740993.300000000000000000	1	9007199254740993
--| 99999999999999999999.999999999999999999	1661992959	7766279631452241919
SELECT tinyint(id) AS t, hex(binary(smallint(id))) AS bytes FROM range(127, 130);
--= t TINYINT, bytes STRING
--| -127	0081
--| -128	0080
--| 127	007F
