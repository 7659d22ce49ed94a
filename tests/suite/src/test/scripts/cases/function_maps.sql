-- Maps, structs, lambdas and generators.
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES
  (1, map('a', 1, 'b', NULL), array(3, 1, 2), 'a'),
  (2, map('c', 3), array(2, NULL), 'z'),
  (3, map(), array(), 'a'),
  (4, NULL, NULL, NULL) AS v(id, m, xs, k);
SELECT id, m[k] AS a1, element_at(m, k) AS b1, map_contains_key(m, k) AS c1, size(m) AS d1, map_keys(m) AS e1, map_values(m) AS f1, map_entries(m) AS g1, map_from_entries(map_entries(m)) AS h1, map_concat(m, map('x', 1.5)) AS i1 FROM t;
--= id INT, a1 INT, b1 INT, c1 BOOLEAN, d1 INT, e1 ARRAY, f1 ARRAY, g1 ARRAY, h1 MAP, i1 MAP
--| 1	1	1	true	2	["a","b"]	[1,null]	[{"key":"a","value":1},{"key":"b","value":null}]	{"a":1,"b":null}	{"a":1.0,"b":null,"x":1.5}
--| 2	\N	\N	false	1	["c"]	[3]	[{"key":"c","value":3}]	{"c":3}	{"c":3.0,"x":1.5}
--| 3	\N	\N	false	0	[]	[]	[]	{}	{"x":1.5}
--| 4	\N	\N	\N	\N	\N	\N	\N	\N	\N
SELECT id, map(id, k, -id, NULL) AS a1, map(-0.0D * id, 1) AS b1, map_from_arrays(array(id), array(xs)) AS c1, map_from_entries(array(struct(id, k), NULL)) AS d1, str_to_map(k || ':1:2,x') AS e1, named_struct('k', k, 'a' || 'b', xs) AS f1, map(xs, 1)[array(2, NULL)] AS g1 FROM t WHERE id < 4;
--= id INT, a1 MAP, b1 MAP, c1 MAP, d1 MAP, e1 MAP, f1 STRUCT, g1 INT
--| 1	{-1:null,1:"a"}	{0.0:1}	{1:[3,1,2]}	\N	{"a":"1:2","x":null}	{"k":"a","ab":[3,1,2]}	\N
--| 2	{-2:null,2:"z"}	{0.0:1}	{2:[2,null]}	\N	{"x":null,"z":"1:2"}	{"k":"z","ab":[2,null]}	1
--| 3	{-3:null,3:"a"}	{0.0:1}	{3:[]}	\N	{"a":"1:2","x":null}	{"k":"a","ab":[]}	\N
SELECT id, transform(xs, x -> x * id) AS a1, transform(xs, (x, i) -> i) AS b1, transform(xs, 0) AS c1, filter(xs, (x, i) -> x > i + 1) AS d1, exists(xs, x -> x > 2) AS e1, forall(xs, x -> x > 1) AS f1, zip_with(xs, array(k), (x, y) -> concat(x, y)) AS g1 FROM t;
--= id INT, a1 ARRAY, b1 ARRAY, c1 ARRAY, d1 ARRAY, e1 BOOLEAN, f1 BOOLEAN, g1 ARRAY
--| 1	[3,1,2]	[0,1,2]	[0,0,0]	[3]	true	false	["3a",null,null]
--| 2	[4,null]	[0,1]	[0,0]	[2]	\N	\N	["2z",null]
--| 3	[]	[]	[]	[]	false	true	[null]
--| 4	\N	\N	\N	\N	\N	\N	\N
SELECT id, aggregate(xs, 0, (sum, x) -> sum + x) AS a1, reduce(xs, (0 AS sum, 0 AS n), (s, x) -> (s.sum + nvl(x, 0), s.n + 1), s -> s.sum + s.n) AS b1, aggregate(xs, array(0), (acc, x) -> array(x) || acc) AS c1, transform(xs, x -> transform(xs, y -> x - y)) AS d1, transform(xs, x -> array_remove(xs, x)) AS e1 FROM t;
--= id INT, a1 INT, b1 INT, c1 ARRAY, d1 ARRAY, e1 ARRAY
--| 1	6	9	[2,1,3,0]	[[0,2,1],[-2,0,-1],[-1,1,0]]	[[1,2],[3,2],[3,1]]
--| 2	\N	4	[null,2,0]	[[0,null],[null,null]]	[[null],null]
--| 3	0	0	[0]	[]	[]
--| 4	\N	\N	\N	\N	\N
SELECT id, array_sort(array_compact(xs), (l, r) -> r - l) AS a1, array_sort(array(4, 3, 2, 1, id), (l, r) -> l % 2 - r % 2) AS b1, exists(array(1, 0), x -> id / x > 0) AS c1 FROM t;
--= id INT, a1 ARRAY, b1 ARRAY, c1 BOOLEAN
--| 1	[3,2,1]	[4,2,3,1,1]	true
--| 2	[2]	[4,2,2,3,1]	true
--| 3	[]	[4,2,3,1,3]	true
--| 4	\N	[4,2,4,3,1]	true
SELECT id, map_filter(m, (key, value) -> value > 1) AS a1, transform_keys(m, (key, value) -> upper(key)) AS b1, transform_values(m, (key, value) -> nvl(value, id)) AS c1, map_zip_with(m, map('c', 'x'), (key, l, r) -> struct(l, r)) AS d1 FROM t;
--= id INT, a1 MAP, b1 MAP, c1 MAP, d1 MAP
--| 1	{}	{"A":1,"B":null}	{"a":1,"b":1}	{"a":{"l":1,"r":null},"b":{"l":null,"r":null},"c":{"l":null,"r":"x"}}
--| 2	{"c":3}	{"C":3}	{"c":3}	{"c":{"l":3,"r":"x"}}
--| 3	{}	{}	{}	{"c":{"l":null,"r":"x"}}
--| 4	\N	\N	\N	\N
SELECT id, explode(xs) FROM t;
--= id INT, col INT
--| 1	1
--| 1	2
--| 1	3
--| 2	2
--| 2	\N
SELECT id, posexplode_outer(xs) FROM t;
--= id INT, pos INT, col INT
--| 1	0	3
--| 1	1	1
--| 1	2	2
--| 2	0	2
--| 2	1	\N
--| 3	\N	\N
--| 4	\N	\N
SELECT id, posexplode(m) FROM t;
--= id INT, pos INT, key STRING, value INT
--| 1	0	a	1
--| 1	1	b	\N
--| 2	0	c	3
SELECT id, inline(array(struct(id AS i, k), NULL)) FROM t WHERE id = 1;
--= id INT, i INT, k STRING
--| 1	1	a
--| 1	\N	\N
SELECT stack(2, id, k, NULL) FROM t WHERE id = 1;
--= col0 INT, col1 STRING
--| 1	a
--| \N	\N
SELECT id, map(k, 1) AS a1 FROM t;
--! NULL_MAP_KEY
SELECT id, map('a', 1, k, 2) AS a1 FROM t WHERE id = 1;
--! DUPLICATED_MAP_KEY
SELECT id, transform_keys(m, (key, value) -> 0) AS a1 FROM t;
--! DUPLICATED_MAP_KEY
SELECT id, str_to_map('a:1,' || k) AS a1 FROM t;
--! DUPLICATED_MAP_KEY
SELECT id, map_from_arrays(xs, array(1)) AS a1 FROM t WHERE id = 1;
--! error
SELECT array_sort(array(1, NULL), (l, r) -> l - r) AS a1 FROM range(1) WHERE rand() < 2;
--! error
SELECT id, map(m, 1) AS a1 FROM t;
--! DATATYPE_MISMATCH
SELECT id, map(k) AS a1 FROM t;
--! WRONG_NUM_ARGS
SELECT id, aggregate(xs, 0, (sum, x) -> sum + 1L) AS a1 FROM t;
--! DATATYPE_MISMATCH
SELECT id, filter(xs, x -> x) AS a1 FROM t;
--! DATATYPE_MISMATCH
SELECT id, map_filter(m, key -> true) AS a1 FROM t;
--! INVALID_LAMBDA_FUNCTION_CALL
SELECT stack(2, id, k) FROM t;
--! DATATYPE_MISMATCH
SET spark.sql.mapKeyDedupPolicy = LAST_WIN;
SELECT id, map('a', 1, k, 2) AS a1, map_concat(m, map('a', 9)) AS b1, transform_keys(m, (key, value) -> 0) AS c1 FROM t WHERE id < 4;
--= id INT, a1 MAP, b1 MAP, c1 MAP
--| 1	{"a":2}	{"a":9,"b":null}	{0:null}
--| 2	{"a":1,"z":2}	{"a":9,"c":3}	{0:3}
--| 3	{"a":2}	{"a":9}	{}
