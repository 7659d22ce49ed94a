-- Arrays: NULL arrays, NULL elements, empty arrays, nested elements and positions out of range.
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES
  (1, array(3, 1, 2, 1), array(1, 5), 1),
  (2, array(2, NULL, 7), array(NULL, 9), -2),
  (3, array(), array(NULL), 6),
  (4, NULL, array(1), -6),
  (5, array(4), NULL, NULL) AS v(id, xs, ys, n);
SELECT id, size(xs) AS a1, array_size(xs) AS b1, get(xs, n) AS c1, try_element_at(xs, n) AS d1, array_contains(xs, n) AS e1, array_position(xs, n) AS f1, array_min(xs) AS g1, array_max(xs) AS h1 FROM t;
--= id INT, a1 INT, b1 INT, c1 INT, d1 INT, e1 BOOLEAN, f1 BIGINT, g1 INT, h1 INT
--| 1	4	4	1	3	true	2	1	3
--| 2	3	3	\N	\N	\N	0	2	7
--| 3	0	0	\N	\N	false	0	\N	\N
--| 4	\N	\N	\N	\N	\N	\N	\N	\N
--| 5	1	1	\N	\N	\N	\N	4	4
SELECT id, array_append(xs, n) AS a1, array_prepend(xs, 1L) AS b1, array_insert(xs, n, 0) AS c1, array_insert(ys, -1, n) AS d1, array_remove(xs, n) AS e1, array_compact(xs) AS f1, reverse(xs) AS g1, slice(xs, n, 2) AS h1, slice(xs, 2, 0) AS i1 FROM t;
--= id INT, a1 ARRAY, b1 ARRAY, c1 ARRAY, d1 ARRAY, e1 ARRAY, f1 ARRAY, g1 ARRAY, h1 ARRAY, i1 ARRAY
--| 1	[3,1,2,1,1]	[1,3,1,2,1]	[0,3,1,2,1]	[1,5,1]	[3,2]	[3,1,2,1]	[1,2,1,3]	[3,1]	[]
--| 2	[2,null,7,-2]	[1,2,null,7]	[2,null,0,7]	[null,9,-2]	[2,null,7]	[2,7]	[7,null,2]	[null,7]	[]
--| 3	[6]	[1]	[null,null,null,null,null,0]	[null,6]	[]	[]	[]	[]	[]
--| 4	\N	\N	\N	[1,-6]	\N	\N	\N	\N	\N
--| 5	[4,null]	[1,4]	\N	\N	\N	[4]	[4]	\N	[]
SELECT id, array_distinct(xs) AS a1, array_union(xs, ys) AS b1, array_intersect(xs, ys) AS c1, array_except(xs, ys) AS d1, arrays_overlap(xs, ys) AS e1, arrays_overlap(ys, array(n)) AS f1 FROM t;
--= id INT, a1 ARRAY, b1 ARRAY, c1 ARRAY, d1 ARRAY, e1 BOOLEAN, f1 BOOLEAN
--| 1	[3,1,2]	[3,1,2,5]	[1]	[3,2]	true	true
--| 2	[2,null,7]	[2,null,7,9]	[null]	[2,7]	\N	\N
--| 3	[]	[null]	[]	[]	false	\N
--| 4	\N	\N	\N	\N	\N	false
--| 5	[4]	\N	\N	\N	\N	\N
SELECT id, concat(xs, ys, array(0L)) AS a1, xs || ys AS b1, flatten(array(xs, ys)) AS c1, arrays_zip(xs, ys) AS d1, array_repeat(xs, n) AS e1, array_join(xs, '-') AS f1, array_join(xs, CAST(n AS STRING), '?') AS g1 FROM t;
--= id INT, a1 ARRAY, b1 ARRAY, c1 ARRAY, d1 ARRAY, e1 ARRAY, f1 STRING, g1 STRING
--| 1	[3,1,2,1,1,5,0]	[3,1,2,1,1,5]	[3,1,2,1,1,5]	[{"xs":3,"ys":1},{"xs":1,"ys":5},{"xs":2,"ys":null},{"xs":1,"ys":null}]	[[3,1,2,1]]	3-1-2-1	3111211
--| 2	[2,null,7,null,9,0]	[2,null,7,null,9]	[2,null,7,null,9]	[{"xs":2,"ys":null},{"xs":null,"ys":9},{"xs":7,"ys":null}]	[]	2-7	2-2?-27
--| 3	[null,0]	[null]	[null]	[{"xs":null,"ys":null}]	[[],[],[],[],[],[]]		
--| 4	\N	\N	\N	\N	[]	\N	\N
--| 5	\N	\N	\N	\N	\N	4	\N
SELECT id, sort_array(xs) AS a1, sort_array(xs, false) AS b1, array_sort(xs) AS c1, sort_array(shuffle(xs)) AS d1, sequence(0, n) AS e1, sequence(n, 9, 4) AS f1, sequence(n, n, 0) AS g1 FROM t;
--= id INT, a1 ARRAY, b1 ARRAY, c1 ARRAY, d1 ARRAY, e1 ARRAY, f1 ARRAY, g1 ARRAY
--| 1	[1,1,2,3]	[3,2,1,1]	[1,1,2,3]	[1,1,2,3]	[0,1]	[1,5,9]	[1]
--| 2	[null,2,7]	[7,2,null]	[2,7,null]	[null,2,7]	[0,-1,-2]	[-2,2,6]	[-2]
--| 3	[]	[]	[]	[]	[0,1,2,3,4,5,6]	[6]	[6]
--| 4	\N	\N	\N	\N	[0,-1,-2,-3,-4,-5,-6]	[-6,-2,2,6]	[-6]
--| 5	[4]	[4]	[4]	[4]	\N	\N	\N
SELECT id, sort_array(array(xs, ys, array(2, 0))) AS a1, array_min(array(ys, array(0))) AS b1, array_max(array(struct(n), struct(0 AS n))) AS c1, array_distinct(array(ys, xs, ys)) AS d1, array_contains(array(ys), array(NULL, 9)) AS e1 FROM t;
--= id INT, a1 ARRAY, b1 ARRAY, c1 STRUCT, d1 ARRAY, e1 BOOLEAN
--| 1	[[1,5],[2,0],[3,1,2,1]]	[0]	{"n":1}	[[1,5],[3,1,2,1]]	false
--| 2	[[null,9],[2,null,7],[2,0]]	[null,9]	{"n":0}	[[null,9],[2,null,7]]	true
--| 3	[[],[null],[2,0]]	[null]	{"n":6}	[[null],[]]	false
--| 4	[null,[1],[2,0]]	[0]	{"n":0}	[[1],null]	false
--| 5	[null,[2,0],[4]]	[0]	{"n":0}	[null,[4]]	\N
SELECT id, array_contains(xs, (SELECT 1)) AS a1, array_remove(xs, (SELECT 1)) AS b1, slice((SELECT array(1, 2, 3)), n, 1) AS c1 FROM t;
--= id INT, a1 BOOLEAN, b1 ARRAY, c1 ARRAY
--| 1	true	[3,2]	[1]
--| 2	\N	[2,null,7]	[2]
--| 3	false	[]	[]
--| 4	\N	\N	[]
--| 5	false	[4]	\N
SELECT array_distinct(ds) AS a, sort_array(ds) AS b, array_max(ds) AS c, array_position(ds, 0D) AS d, array_remove(ds, double('NaN')) AS e FROM VALUES (array(double('NaN'), -0.0D, 1D, 0D, double('NaN'))) AS v(ds);
--= a ARRAY, b ARRAY, c DOUBLE, d BIGINT, e ARRAY
--| [NaN,0.0,1.0]	[-0.0,0.0,1.0,NaN,NaN]	NaN	2	[-0.0,1.0,0.0]
-- Long arrays take another way than short ones.
SELECT id, array_distinct(long) AS a1, array_except(long, ys) AS b1, array_intersect(long, ys) AS c1 FROM (SELECT id, ys, flatten(array_repeat(xs, 100)) AS long FROM t);
--= id INT, a1 ARRAY, b1 ARRAY, c1 ARRAY
--| 1	[3,1,2]	[3,2]	[1]
--| 2	[2,null,7]	[2,7]	[null]
--| 3	[]	[]	[]
--| 4	\N	\N	\N
--| 5	[4]	\N	\N
SELECT arrays_zip((rows || rows).x, s.ys) AS zipped FROM VALUES (array(named_struct('x', 1)), named_struct('ys', array(2))) AS v(rows, s);
--= zipped ARRAY
--| [{"x":1,"ys":2},{"x":1,"ys":null}]
SELECT array() AS a, array(NULL) AS b, array_distinct(array(X'01', X'01', X'')) AS c, concat(array(), array()) AS d, array_repeat(NULL, 2) AS e, arrays_zip() AS f;
--= a ARRAY, b ARRAY, c ARRAY, d ARRAY, e ARRAY, f ARRAY
--| []	[null]	[,]	[]	[null,null]	[]
SELECT id, xs[n] AS a1, element_at(xs, n) AS b1 FROM t WHERE id IN (1, 4, 5);
--= id INT, a1 INT, b1 INT
--| 1	1	3
--| 4	\N	\N
--| 5	\N	\N
SELECT id, xs[n] AS a1 FROM t;
--! INVALID_ARRAY_INDEX
SELECT id, element_at(xs, n) AS a1 FROM t;
--! INVALID_ARRAY_INDEX_IN_ELEMENT_AT
SELECT id, try_element_at(xs, n - 1) AS a1 FROM t;
--! INVALID_INDEX_OF_ZERO
SELECT id, array_insert(xs, n - 1, 0) AS a1 FROM t;
--! INVALID_INDEX_OF_ZERO
SELECT id, slice(xs, n - 1, 1) AS a1 FROM t;
--! INVALID_PARAMETER_VALUE
SELECT id, slice(xs, 1, n) AS a1 FROM t;
--! INVALID_PARAMETER_VALUE
SELECT id, sequence(1, 5, n) AS a1 FROM t;
--! error
SELECT id, sequence(n, 10000000000) AS a1 FROM t;
--! COLLECTION_SIZE_LIMIT_EXCEEDED
SELECT id, array_contains(xs, 1.5) AS a1 FROM t;
--= id INT, a1 BOOLEAN
--| 1	false
--| 2	\N
--| 3	false
--| 4	\N
--| 5	false
SELECT id, array_union(xs, array('1')) AS a1 FROM t;
--! DATATYPE_MISMATCH
SELECT id, element_at(xs, 1L) AS a1 FROM t;
--! DATATYPE_MISMATCH
SELECT id, sort_array(array(map(1, 2))) AS a1 FROM t;
--! DATATYPE_MISMATCH
SET spark.sql.ansi.enabled = false;
SELECT id, size(xs) AS a1, array_size(xs) AS b1, xs[n] AS c1, element_at(xs, n) AS d1 FROM t;
--= id INT, a1 INT, b1 INT, c1 INT, d1 INT
--| 1	4	4	1	3
--| 2	3	3	\N	\N
--| 3	0	0	\N	\N
--| 4	-1	\N	\N	\N
--| 5	1	1	\N	\N
SET spark.sql.legacy.negativeIndexInArrayInsert = true;
SELECT id, array_insert(xs, n, 0) AS inserted FROM t;
--= id INT, inserted ARRAY
--| 1	[0,3,1,2,1]
--| 2	[2,0,null,7]
--| 3	[null,null,null,null,null,0]
--| 4	\N
--| 5	\N
