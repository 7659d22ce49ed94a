-- Functions of text and bytes, on ASCII and beyond it.
CREATE TEMPORARY VIEW texts AS SELECT * FROM VALUES
  ('Hello World'), (' é😀ß x '), ('a,b,,ab'), ('İΣ ΑΣ'), (''), (NULL) AS t(s);
CREATE TEMPORARY VIEW places AS SELECT int(id) AS n, 'a.é.c' AS s, X'616263' AS b FROM range(-7, 8) WHERE abs(id) IN (0, 1, 2, 7);

SELECT s, length(s), octet_length(s), bit_length(s), upper(s), lower(s), initcap(s), reverse(s), ascii(s), soundex(s) FROM texts;
--= s STRING, ? INT, ? INT, ? INT, ? STRING, ? STRING, ? STRING, ? STRING, ? INT, ? STRING
--| 	0	0	0					0	
--|  é😀ß x 	7	12	96	 É😀SS X 	 é😀ß x 	 É😀ß X 	 x ß😀é 	32	 é😀ß x 
--| Hello World	11	11	88	HELLO WORLD	hello world	Hello World	dlroW olleH	72	H464
--| \N	\N	\N	\N	\N	\N	\N	\N	\N	\N
--| a,b,,ab	7	7	56	A,B,,AB	a,b,,ab	A,b,,ab	ba,,b,a	97	A110
--| İΣ ΑΣ	5	9	72	İΣ ΑΣ	i̇ς ας	İς Ας	ΣΑ Σİ	304	İΣ ΑΣ
SELECT s, trim(s), ltrim(s), rtrim(s), trim(BOTH 'Hd ' FROM s), btrim(s, 'ab'), replace(s, ',', '--'), translate(s, 'lé,', 'LE'), quote(s) FROM texts;
--= s STRING, ? STRING, ? STRING, ? STRING, ? STRING, ? STRING, ? STRING, ? STRING, ? STRING
--| 								''
--|  é😀ß x 	é😀ß x	é😀ß x 	 é😀ß x	é😀ß x	 é😀ß x 	 é😀ß x 	 E😀ß x 	' é😀ß x '
--| Hello World	Hello World	Hello World	Hello World	ello Worl	Hello World	Hello World	HeLLo WorLd	'Hello World'
--| \N	\N	\N	\N	\N	\N	\N	\N	\N
--| a,b,,ab	a,b,,ab	a,b,,ab	a,b,,ab	a,b,,ab	,b,,	a--b----ab	abab	'a,b,,ab'
--| İΣ ΑΣ	İΣ ΑΣ	İΣ ΑΣ	İΣ ΑΣ	İΣ ΑΣ	İΣ ΑΣ	İΣ ΑΣ	İΣ ΑΣ	'İΣ ΑΣ'
SELECT s, s || 1, concat_ws('-', s, NULL, array('x', NULL, '')), concat_ws(s, array('a', 'b')), mask(s), mask(s, NULL, 'q', 'd', '*'), sentences(s) FROM texts;
--= s STRING, ? STRING, ? STRING, ? STRING, ? STRING, ? STRING, ? ARRAY
--| 	1	-x-	ab			[]
--|  é😀ß x 	 é😀ß x 1	 é😀ß x -x-	a é😀ß x b	 x😀x x 	*q*q*q*	[["é","ß","x"]]
--| Hello World	Hello World1	Hello World-x-	aHello Worldb	Xxxxx Xxxxx	Hqqqq*Wqqqq	[["Hello","World"]]
--| \N	\N	x-	\N	\N	\N	\N
--| a,b,,ab	a,b,,ab1	a,b,,ab-x-	aa,b,,abb	x,x,,xx	q*q**qq	[["a","b","ab"]]
--| İΣ ΑΣ	İΣ ΑΣ1	İΣ ΑΣ-x-	aİΣ ΑΣb	XX XX	İΣ*ΑΣ	[["İΣ","ΑΣ"]]
SELECT s, contains(s, 'ß'), startswith(s, ''), endswith(s, 'ab'), instr(s, 'x'), locate('o', s, 6), find_in_set('', s), levenshtein(s, 'é😀'), levenshtein(s, 'Hello', 5), jaro_winkler_similarity(s, 'Hallo') FROM texts;
--= s STRING, ? BOOLEAN, ? BOOLEAN, ? BOOLEAN, ? INT, ? INT, ? INT, ? INT, ? INT, ? DOUBLE
--| 	false	true	false	0	0	1	2	5	0.0
--|  é😀ß x 	true	true	false	6	0	0	5	-1	0.0
--| Hello World	false	true	false	0	8	0	11	-1	0.749090909090909
--| \N	\N	\N	\N	\N	\N	\N	\N	\N	\N
--| a,b,,ab	false	true	true	0	0	3	7	-1	0.44761904761904764
--| İΣ ΑΣ	false	true	false	0	0	0	5	5	0.0
SELECT n, substring(s, n), substring(s, n, 3), substring(s, 2, n), left(s, n), right(s, n), overlay(s PLACING 'XY' FROM n), substring_index(s, '.', n) FROM places;
--= n INT, ? STRING, ? STRING, ? STRING, ? STRING, ? STRING, ? STRING, ? STRING
--| -1	c	c				XYa.é.c	c
--| -2	.c	.c				XYa.é.c	é.c
--| -7	a.é.c	a				XYa.é.c	a.é.c
--| 0	a.é.c	a.é				XY.é.c	
--| 1	a.é.c	a.é	.	a	c	XYé.c	a
--| 2	.é.c	.é.	.é	a.	.c	aXY.c	a.é
--| 7			.é.c	a.é.c	a.é.c	a.é.cXY	a.é.c
SELECT n, lpad(s, n, 'xy'), rpad(s, n), rpad(s, n, ''), repeat('ab', n), locate('.', s, n), instr(s, '.', n), ascii(chr(n + 321)) AS code FROM places;
--= n INT, ? STRING, ? STRING, ? STRING, ? STRING, ? INT, ? INT, code INT
--| -1					0	4	64
--| -2					0	4	63
--| -7					0	0	58
--| 0					0	0	65
--| 1	a	a	a	ab	2	2	66
--| 2	a.	a.	a.	abab	2	2	67
--| 7	xya.é.c	a.é.c  	a.é.c	ababababababab	0	0	72
SELECT n, hex(substring(b, n, 2)) AS part, hex(lpad(b, n)) AS padded, hex(overlay(b PLACING X'00' FROM n)) AS overlaid, hex(b || b) AS twice FROM places;
--= n INT, part STRING, padded STRING, overlaid STRING, twice STRING
--| -1	63		00616263	616263616263
--| -2	6263		0063	616263616263
--| -7			00616263	616263616263
--| 0	6162		00616263	616263616263
--| 1	6162	61	006263	616263616263
--| 2	6263	6162	610063	616263616263
--| 7		00000000616263	61626300	616263616263
SELECT n, split_part(s, '.', n), split_part(s, '', n) FROM places WHERE n <> 0;
--= n INT, ? STRING, ? STRING
--| -1	c	a.é.c
--| -2	é	
--| -7		
--| 1	a	a.é.c
--| 2	é	
--| 7		
SELECT split_part(s, '.', n) FROM places;
--! INVALID_INDEX_OF_ZERO
SELECT elt(n, 'a', 'b') FROM places WHERE n IN (1, 2);
--= ? STRING
--| a
--| b
SELECT elt(n, 'a', 'b') FROM places;
--! INVALID_ARRAY_INDEX
SELECT luhn_check('8112189876'), luhn_check('8112189875'), luhn_check(''), concat(), space(2) || '|' AS spaces;
--= ? BOOLEAN, ? BOOLEAN, ? BOOLEAN, ? STRING, spaces STRING
--| true	false	false		  |

SELECT format_number(1234.5, 0), format_number(1235.55D, 1), format_number(1, -1), format_number(0.5F, '#.00%'), format_string('%05d %s %.1f %s', 42, 1.50, 2.25D, NULL);
--= ? STRING, ? STRING, ? STRING, ? STRING, ? STRING
--| 1,234	1,235.5	\N	50.00%	00042 1.50 2.3 null
SELECT format_string('%0$s', 'a');
--! INVALID_PARAMETER_VALUE
SELECT x, to_char(x, 'S9,990.99') || '|' AS signed, to_char(x, '$099.9PR') || '|' AS brackets, to_char(x, '999.MI') || '|' AS whole FROM VALUES (0.00), (-1.50), (1234.56) AS t(x);
--= x DECIMAL(6,2), signed STRING, brackets STRING, whole STRING
--| -1.50	    -1.50|	<$001.5>|	###- |
--| 0.00	     +.00|	$000.0  |	  0  |
--| 1234.56	+1,234.56|	$###.#  |	###  |
SELECT s, try_to_number(s, 'S9,999.99'), try_to_number(s, '000'), try_to_number(s, '$9.9PR') FROM VALUES ('-1,234.5'), ('1234'), ('012'), ('<$1.5>'), (' ') AS t(s);
--= s STRING, ? DECIMAL(6,2), ? DECIMAL(3,0), ? DECIMAL(2,1)
--|  	\N	\N	\N
--| -1,234.5	-1234.50	\N	\N
--| 012	12.00	12	\N
--| 1234	\N	\N	\N
--| <$1.5>	\N	\N	-1.5
SELECT to_number('a', '9');
--! INVALID_FORMAT
SELECT to_number('1', '9$');
--! INVALID_FORMAT
SELECT to_char(DATE '2024-02-29', 'd MMM') AS day, to_char(X'61', 'base64') AS bytes;
--= day STRING, bytes STRING
--| 29 Feb	YQ==

SELECT s, hex(s), base64(s), to_base32(s), string(unbase64(base64(s))) = s AS back, string(from_base32(to_base32(s))) = s AS back32, hex(encode(s, 'utf-16')) AS wide FROM texts;
--= s STRING, ? STRING, ? STRING, ? STRING, back BOOLEAN, back32 BOOLEAN, wide STRING
--| 				true	true	
--|  é😀ß x 	20C3A9F09F9880C39F207820	IMOp8J+YgMOfIHgg	EDB2T4E7TCAMHHZAPAQA====	true	true	FEFF002000E9D83DDE0000DF002000780020
--| Hello World	48656C6C6F20576F726C64	SGVsbG8gV29ybGQ=	JBSWY3DPEBLW64TMMQ======	true	true	FEFF00480065006C006C006F00200057006F0072006C0064
--| \N	\N	\N	\N	\N	\N	\N
--| a,b,,ab	612C622C2C6162	YSxiLCxhYg==	MEWGELBMMFRA====	true	true	FEFF0061002C0062002C002C00610062
--| İΣ ΑΣ	C4B0CEA320CE91CEA3	xLDOoyDOkc6j	YSYM5IZAZ2I45IY=	true	true	FEFF013003A30020039103A3
SELECT length(base64(repeat('a', 60))) AS in_lines, hex(unhex('F')) AS odd, unhex('g') AS bad, string(to_binary('YQ', 'base64')) AS bare, try_to_binary('Y', 'base64') AS short;
--= in_lines INT, odd STRING, bad BINARY, bare STRING, short BINARY
--| 82	0F	\N	a	\N
SELECT to_binary('g');
--! CONVERSION_INVALID_INPUT
SELECT encode('é', 'us-ascii');
--! MALFORMED_CHARACTER_CODING
SELECT encode('a', 'windows-1252');
--! INVALID_PARAMETER_VALUE
SELECT decode(X'ff', 'utf-8');
--! MALFORMED_CHARACTER_CODING
SELECT is_valid_utf8(b), make_valid_utf8(b), try_validate_utf8(b) FROM VALUES (X'61'), (X'61ff') AS t(b);
--= ? BOOLEAN, ? STRING, ? STRING
--| false	a�	\N
--| true	a	a
SELECT validate_utf8(X'ff');
--! INVALID_UTF8_STRING

SELECT typeof(1.50), typeof(array(NULL)), current_catalog(), current_database(), assert_true(1 < 2);
--= ? STRING, ? STRING, ? STRING, ? STRING, ? VOID
--| decimal(3,2)	array<void>	spark_catalog	function_strings	\N
SELECT assert_true(id < 1, 'too large') FROM range(2);
--! USER_RAISED_EXCEPTION
SELECT CASE WHEN id > 5 THEN raise_error('never') ELSE id END AS id FROM range(2);
--= id BIGINT
--| 0
--| 1
SELECT raise_error('always') + 1;
--! USER_RAISED_EXCEPTION

SET spark.sql.function.concatBinaryAsString = true;
SET spark.sql.legacy.javaCharsets = true;
SET spark.sql.legacy.codingErrorAction = true;
SELECT concat(X'61', X'62') AS text, hex(encode('€😀', 'windows-1252')) AS bytes, decode(X'61ff', 'us-ascii') AS replaced;
--= text STRING, bytes STRING, replaced STRING
--| ab	803F	a�
SET spark.sql.ansi.enabled = false;
SELECT n, elt(n, 'a', 'b') FROM places;
--= n INT, ? STRING
--| -1	\N
--| -2	\N
--| -7	\N
--| 0	\N
--| 1	a
--| 2	b
--| 7	\N
