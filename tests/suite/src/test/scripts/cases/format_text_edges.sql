-- Odd CSV, JSON and XML, which must read as in Spark.

INSERT OVERWRITE DIRECTORY '${TMP}/stray' USING text SELECT 'a,b,c\n1,"x"y,z\n2,x"y,"p"q"r"\n  \n3,"a" ,b\n4,"open';
SELECT * FROM csv.`${TMP}/stray` WITH (header = 'true');
--= a STRING, b STRING, c STRING
--| 1	"x"y	z
--| 2	x"y	"p"q"r"
--| 3	a	b
--| 4	open	\N
SELECT * FROM csv.`${TMP}/stray` WITH (header = 'true', unescapedQuoteHandling = 'STOP_AT_CLOSING_QUOTE');
--= a STRING, b STRING, c STRING
--| 1	x"y,z	\N
--| 2	x"y	p"q"r
--| 3	a	b
--| 4	open	\N
SELECT * FROM csv.`${TMP}/stray` WITH (header = 'true', quote = '');
--= a STRING, b STRING, c STRING
--| 1	"x"y	z
--| 2	x"y	"p"q"r"
--| 3	"a" 	b
--| 4	"open	\N
INSERT OVERWRITE DIRECTORY '${TMP}/crlf' USING text SELECT 'a,b\r\n1,"x\r\ny"\r\n2,z\r';
SELECT * FROM csv.`${TMP}/crlf` WITH (header = 'true', multiLine = 'true');
--= a STRING, b STRING
--| 1	x\ny
--| 2	z

-- Inference widens, and passes over a header that is repeated.
INSERT OVERWRITE DIRECTORY '${TMP}/mixed' USING text SELECT 'a,b,c,d\n2020-01-01,1,true,1\na,b,c,d\n2020-01-01 10:00:00,2020-01-01,1,99999999999999999999';
SELECT * FROM csv.`${TMP}/mixed` WITH (header = 'true', inferSchema = 'true');
--= a TIMESTAMP, b STRING, c STRING, d DECIMAL(20,0)
--| 2020-01-01 00:00:00	1	true	1
--| 2020-01-01 10:00:00	2020-01-01	1	99999999999999999999
--| \N	b	c	\N

-- The number of fields matters only when every column is read.
INSERT OVERWRITE DIRECTORY '${TMP}/ragged' USING text SELECT '1,2,3\n4\n5,6,7,8';
SELECT * FROM csv.`${TMP}/ragged` WITH (mode = 'DROPMALFORMED');
--= _c0 STRING, _c1 STRING, _c2 STRING
--| 1	2	3
SELECT _c0 FROM csv.`${TMP}/ragged` WITH (mode = 'DROPMALFORMED');
--= _c0 STRING
--| 1
--| 4
--| 5
SELECT _c0 FROM csv.`${TMP}/ragged` WITH (mode = 'DROPMALFORMED', multiLine = 'true');
--= _c0 STRING
--| 1

-- A single declared column is never cut at a separator that nobody stated.
INSERT OVERWRITE DIRECTORY '${TMP}/lists' USING csv SELECT * FROM VALUES ('a;b'), ('c;d');
CREATE TEMP VIEW lists (s STRING) USING csv OPTIONS (path '${TMP}/lists');
SELECT * FROM lists;
--= s STRING
--| a;b
--| c;d

INSERT OVERWRITE DIRECTORY '${TMP}/roots' USING text SELECT '{"a":{"x" : 1.50},"b":1.0E2}\n{"a":"s","b":"t"}\n[{"a":1},{"a":2}]\n[1]\n\nnull\n[]';
SELECT * FROM json.`${TMP}/roots`;
--= _corrupt_record STRING, a STRING, b STRING
--| [1]	\N	\N
--| \N	1	\N
--| \N	2	\N
--| \N	s	t
--| \N	{"x" : 1.50}	1.0E2
--| null	\N	\N
SELECT count(*) AS n FROM json.`${TMP}/roots` WITH (mode = 'DROPMALFORMED');
--= n BIGINT
--| 4
INSERT OVERWRITE DIRECTORY '${TMP}/cut' USING text SELECT '[{"a":1},\n{"a":';
CREATE TEMP VIEW cut (a INT, _corrupt_record STRING) USING json OPTIONS (path '${TMP}/cut', multiLine 'true');
SELECT * FROM cut;
--= a INT, _corrupt_record STRING
--| \N	[{"a":1},\n{"a":\n

INSERT OVERWRITE DIRECTORY '${TMP}/rows' USING text SELECT '<a><r id="1"><r>in</r><v>1</v></r><r/><r>t</r><x><r id="2"><v>a</v><v>b</v></r></x></a>';
SELECT * FROM xml.`${TMP}/rows` WITH (rowTag = 'r');
--= _VALUE STRING, _id BIGINT, r STRING, v ARRAY
--| \N	1	in	["1"]
--| \N	2	\N	["a","b"]
--| \N	\N	\N	\N
--| t	\N	\N	\N
