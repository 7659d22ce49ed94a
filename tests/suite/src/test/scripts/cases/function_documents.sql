-- Functions on JSON, CSV and XML in strings.

-- A field that does not fit is NULL alone; an element that does not fit spoils its array or map.
SELECT from_json('{"a":{"x":"s","y":2},"b":[1,"x",3],"c":{"k":"x","l":2},"d":[{"x":"s","y":1}],"e":[1],"z":5}', 'a struct<x int,y int>, b array<int>, c map<string,int>, d array<struct<x int,y int>>, e int, z int') AS v;
--= v STRUCT
--| {"a":{"x":null,"y":2},"b":null,"c":null,"d":[{"x":null,"y":1}],"e":null,"z":5}
SELECT from_json('{"a": { "x" : 1.50 },"b":1e3,"d":"1.5","e":"","f":"12","g":12,"h":1.0,"i":"+INF"}', 'a string, b string, d decimal(4,2), e int, f date, g timestamp, h int, i double, _corrupt_record string') AS v;
--= v STRUCT
--| {"a":"{"x":1.5}","b":"1000.0","d":1.50,"e":null,"f":1970-01-13,"g":1970-01-01 00:00:12,"h":null,"i":Infinity,"_corrupt_record":"{"a": { "x" : 1.50 },"b":1e3,"d":"1.5","e":"","f":"12","g":12,"h":1.0,"i":"+INF"}"}
SELECT from_json(j, 'a int') AS v FROM VALUES ('{"a":1,"b":'), ('{"a":1} x'), (''), ('null'), ('[{"a":1}]'), ('{"A":1}'), ('{"a":1,"a":2}'), (NULL) AS t(j);
--= v STRUCT
--| \N
--| \N
--| {"a":1}
--| {"a":2}
--| {"a":null}
--| {"a":null}
--| {"a":null}
--| {"a":null}
SELECT from_json('{"a":1}', 'array<struct<a:int>>') AS lone, from_json('{"a":1,"b":null}', 'map<string,int>');
--= lone ARRAY, entries MAP
--| [{"a":1}]	{"a":1,"b":null}
SELECT from_json('{"d":"31/01/2024","t":"2024-01-31T10:00:00Z","n":"2024-01-31T10:00:00Z","i":"INTERVAL \'1\' DAY"}', 'd date, t timestamp, n timestamp_ntz, i interval day', map('dateFormat', 'dd/MM/yyyy')) AS v;
--= v STRUCT
--| {"d":2024-01-31,"t":2024-01-31 10:00:00,"n":null,"i":1 00:00:00.000000000}
SELECT from_json('{"a":"x"}', 'a int', map('mode', 'FAILFAST')) AS v;
--! MALFORMED_RECORD_IN_PARSING
SELECT from_json('{}', 'a int', map('mode', 'DROPMALFORMED')) AS v;
--! PARSE_MODE_UNSUPPORTED
SELECT from_json('{}', 'map<int,int>') AS v;
--! DATATYPE_MISMATCH
SELECT from_json('{}', 1) AS v;
--! INVALID_SCHEMA
SELECT from_json('{}', 'a int', map('mode', 1)) AS v;
--! INVALID_OPTIONS
SELECT to_json(named_struct('a', 1e-10BD, 'b', INTERVAL 1 YEAR, 'c', make_interval(1, 2), 'd', map(DATE'2020-01-01', 1), 'e', map(array(1), 1), 'g', TIMESTAMP_NTZ'2020-01-01 00:00:00', 'h', 1.1F, 'i', NULL, 'j', '🐢"', 'k', X'00FF')) AS v;
--= v STRING
--| {"a":1E-10,"b":"INTERVAL '1' YEAR","c":"1 years 2 months","d":{"18262":1},"e":{"[1]":1},"g":"2020-01-01T00:00:00.000","h":1.1,"j":"🐢\\"","k":"AP8="}
SELECT to_json(named_struct('b', array(1, 2), 'a', CAST(NULL AS INT)), map('pretty', 'true', 'ignoreNullFields', 'false')) AS pretty, to_json(map('b', 1, 'a', 2), map('sortKeys', 'true')) AS sorted;
--= pretty STRING, sorted STRING
--| {\n  "b" : [ 1, 2 ],\n  "a" : null\n}	{"a":2,"b":1}
SELECT schema_of_json('[{"a":1},{"a":1.5,"b c":null}]') AS a, schema_of_json('1') AS b, schema_of_json('{"a":{}}') AS c, schema_of_json('[]') AS d, schema_of_json('{"a":1.50}', map('prefersDecimal', 'true')) AS e;
--= a STRING, b STRING, c STRING, d STRING, e STRING
--| ARRAY<STRUCT<a: DOUBLE, `b c`: STRING>>	BIGINT	STRUCT<>	ARRAY<STRING>	STRUCT<a: DECIMAL(3,2)>

SELECT p, get_json_object('{"a":[{"b":1.50,"c":[1,2]},{"b":"x","c":[3]},{"b":null}],"g":[[1,2],[3]],"s":["x"],"n":null,"t w":{"u": true}}', p) AS v
FROM VALUES ('$.a[*].b'), ('$.a[1].b'), ('$.a[*].c[*]'), ('$.g[*][*]'), ('$.g[*][0]'), ('$.g[1][*]'), ('$.s[*]'), ('$.s[5]'), ('$.n'), ('$[\'t w\']'), ('$.*'), ('$..a'), ('$.a.b'), ('a') AS t(p);
--= p STRING, v STRING
--| $.*	\N
--| $..a	\N
--| $.a.b	\N
--| $.a[*].b	[1.5,"x"]
--| $.a[*].c[*]	[[1,2],[3]]
--| $.a[1].b	x
--| $.g[*][*]	[1,2,3]
--| $.g[*][0]	[1,3]
--| $.g[1][*]	[3]
--| $.n	\N
--| $.s[*]	"x"
--| $.s[5]	\N
--| $['t w']	{"u":true}
--| a	\N
SELECT get_json_object('{"a":1,', '$.a') AS cut, get_json_object("{'a':'x'}", '$.a') AS single, get_json_object('"x"', '$') AS root;
--= cut STRING, single STRING, root STRING
--| \N	x	x
SELECT json_tuple(j, 'a', 'b', CAST(NULL AS STRING), 'a') FROM VALUES ('{"a":1.50,"b":{"x": 1}}'), ('{"a":1,'), ('[1]'), (NULL) AS t(j);
--= c0 STRING, c1 STRING, c2 STRING, c3 STRING
--| 1.5	{"x":1}	\N	1.5
--| \N	\N	\N	\N
--| \N	\N	\N	\N
--| \N	\N	\N	\N
SELECT json_array_length(j) AS n, json_object_keys(j) AS k FROM VALUES ('[1,[2,3]]'), ('[1,'), ('{"a":1,"b":{"c":2}}'), ('') AS t(j);
--= n INT, k ARRAY
--| 2	\N
--| \N	["a","b"]
--| \N	\N
--| \N	\N

SELECT from_csv('2020-1-2,2020-01-02T03:04:05+01:00,"1,234.5", 1,+1,TRUE,1', 'a date, c timestamp_ntz, d decimal(9,2), e int, f int, h boolean, y interval year') AS v;
--= v STRUCT
--| {"a":2020-01-02,"c":null,"d":1234.50,"e":null,"f":1,"h":true,"y":1-0}
SELECT from_csv(c, 'a string, b int, _corrupt_record string') AS v FROM VALUES ('a\nb,1'), ('x'), ('x,y'), ('x,1,2'), (NULL) AS t(c);
--= v STRUCT
--| \N
--| {"a":"a\nb","b":1,"_corrupt_record":null}
--| {"a":"x","b":1,"_corrupt_record":"x,1,2"}
--| {"a":"x","b":null,"_corrupt_record":"x"}
--| {"a":"x","b":null,"_corrupt_record":"x,y"}
SELECT from_csv('x', 'a int', map('mode', 'FAILFAST')) AS v;
--! MALFORMED_RECORD_IN_PARSING
SELECT from_csv('1', 'a array<int>') AS v;
--! UNSUPPORTED_DATATYPE
SELECT to_csv(named_struct('a', '#x', 'c', INTERVAL 1 DAY, 'd', 1e-10BD, 'e', 'a\\b', 'f', 'a\\,b', 'g', '  ', 'h', array(1, NULL), 'i', map(1, 'a', 2, NULL), 'j', named_struct('x', 1, 'y', NULL), 'k', 'a"')) AS v;
--= v STRING
--| "#x",INTERVAL '1' DAY,1E-10,a\\b,"a\\\\,b","","[1,]","{1 -> a, 2 ->}","{1,}","a\\""
SELECT to_csv(named_struct('a', CAST(NULL AS STRING), 'b', array(NULL, '')), map('nullValue', 'N;A', 'sep', ';')) AS v;
--= v STRING
--| "N;A";"[ N;A, ]"
SELECT schema_of_csv('2020-01-02,2020,2020-01,1e3,10.,1d, 1,0x10,"",99999999999,true') AS v;
--= v STRING
--| STRUCT<_c0: DATE, _c1: INT, _c2: TIMESTAMP, _c3: DOUBLE, _c4: DECIMAL(2,0), _c5: DOUBLE, _c6: DOUBLE, _c7: STRING, _c8: STRING, _c9: BIGINT, _c10: BOOLEAN>

SELECT from_xml('<r k="7"><h u="1"><x>1</x></h><j>1</j><b/><N> 1 </N><e>1</e><m/><t>a</t><t>b</t><p u="kg">5</p></r>', '_k int, h map<string,int>, j struct<x int>, b map<string,int>, n int, e boolean, m date, t array<string>, p struct<_VALUE int, _u string>') AS v;
--= v STRUCT
--| {"_k":7,"h":{"_u":1,"x":1},"j":{"x":null},"b":null,"n":1,"e":true,"m":null,"t":["a","b"],"p":{"_VALUE":5,"_u":"kg"}}
SELECT from_xml(x, 'a int, _corrupt_record string') AS v FROM VALUES ('<r><a>1</a><b>'), ('<r><a>x</a></r>'), ('x'), (NULL) AS t(x);
--= v STRUCT
--| \N
--| {"a":null,"_corrupt_record":"<r><a>1</a><b>"}
--| {"a":null,"_corrupt_record":"<r><a>x</a></r>"}
--| {"a":null,"_corrupt_record":"x"}
SELECT from_xml('<r>t<a>1</a>u<b>2</b></r>', 'a int, _VALUE array<string>, xs_any string') AS v;
--= v STRUCT
--| {"a":1,"_VALUE":["t","u"],"xs_any":"2"}
SELECT to_xml(named_struct('_a', NULL, '_b', 'x"<\n', 'c', '', 'd', array(), 'e', array(1, NULL), 'f', map('k', 1, '_z', 2), 'h', named_struct('x', NULL), 'i', 'a>b]]>', 'j', named_struct('_VALUE', 't', 'y', 1), 'l', array(array(1), array()))) AS v;
--= v STRING
--| <ROW b="x&quot;&lt;&#xa;">\n    <c></c>\n    <e>1</e>\n    <f z="2">\n        <k>1</k>\n    </f>\n    <h/>\n    <i>a>b]]&gt;</i>\n    <j>t\n        <y>1</y>\n    </j>\n    <l>\n        <item>1</item>\n    </l>\n    <l/>\n</ROW>
SELECT to_xml(named_struct('g', 1), map('indent', '', 'rowTag', 'x')) AS v;
--= v STRING
--| <x><g>1</g></x>\n
SELECT schema_of_xml('<r a="1"> t <x>1</x> u <y/><z k="1"/><w k="1">2</w><w>3</w><d>2020-01-01</d><f>1d</f><h>TRUE</h><i>1e3</i><m><a>1</a></m><m>x</m><q>NaN</q></r>') AS v;
--= v STRING
--| STRUCT<_VALUE: ARRAY<STRING>, _a: BIGINT, d: DATE, f: STRING, h: BOOLEAN, i: DOUBLE, m: ARRAY<STRING>, q: STRING, w: ARRAY<STRUCT<_VALUE: BIGINT, _k: BIGINT>>, x: BIGINT, y: STRING, z: STRUCT<_k: BIGINT>>
SELECT xpath(x, 'a/b/text()') AS texts, xpath(x, 'a/b') AS nodes, xpath_string(x, 'a/c/@k') AS s, xpath_boolean(x, 'a/b = 2') AS b, xpath_int(x, 'sum(a/b)') AS i, xpath_double(x, 'a/c') AS d
FROM VALUES ('<a><b>1</b><b>2</b><c k="x"/></a>'), (''), (NULL) AS t(x);
--= texts ARRAY, nodes ARRAY, s STRING, b BOOLEAN, i INT, d DOUBLE
--| ["1","2"]	[null,null]	x	true	3	NaN
--| \N	\N	\N	\N	\N	\N
--| \N	\N	\N	\N	\N	\N
SELECT xpath_string('<!DOCTYPE a [<!ENTITY e SYSTEM "file://${DATA}/formats/text/poem.txt">]><a>x&e;</a>', 'a') AS v;
--= v STRING
--| x
SELECT xpath('<a', 'a') AS v;
--! error

SET spark.sql.timestampType = TIMESTAMP_NTZ;
SELECT schema_of_csv('2020-01-02 03:04:05,2020-01-02T03:04:05Z') AS c, schema_of_json('["2020-01-02 03:04:05"]', map('inferTimestamp', 'true')) AS j, schema_of_xml('<r><a>2020-01-02 03:04:05</a></r>') AS x;
--= c STRING, j STRING, x STRING
--| STRUCT<_c0: TIMESTAMP_NTZ, _c1: TIMESTAMP>	ARRAY<TIMESTAMP_NTZ>	STRUCT<a: TIMESTAMP_NTZ>
SELECT from_json('{"t":"2020-01-02T03:04:05Z"}', 't timestamp') AS v;
--= v STRUCT
--| {"t":null}
