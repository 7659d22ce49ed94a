-- LIKE, and regular expressions with Java's meaning.
CREATE TEMPORARY VIEW texts AS SELECT * FROM VALUES
  ('100%'), ('a_b'), ('a\\b'), ('12-ab 3'), ('x\ny\n'), ('É😀aa'), (''), (NULL) AS t(s);

SELECT s, s LIKE '%\\%' AS percent, s LIKE 'a\\_b' AS underscore, s LIKE 'a\\\\b' AS backslash, s LIKE 'a\\b' ESCAPE '/' AS plain, s LIKE 'x_y%' AS line, s ILIKE 'é_A%' AS folded FROM texts;
--= s STRING, percent BOOLEAN, underscore BOOLEAN, backslash BOOLEAN, plain BOOLEAN, line BOOLEAN, folded BOOLEAN
--| 	false	false	false	false	false	false
--| 100%	true	false	false	false	false	false
--| 12-ab 3	false	false	false	false	false	false
--| \N	\N	\N	\N	\N	\N	\N
--| a\\b	false	false	true	true	false	false
--| a_b	false	true	false	false	false	false
--| x\ny\n	false	false	false	false	true	false
--| É😀aa	false	false	false	false	false	true
SELECT p, 'a_b' LIKE p AS matches, 'a_b' LIKE p ESCAPE '_' AS odd FROM VALUES ('a__b'), ('%b'), (NULL) AS t(p);
--= p STRING, matches BOOLEAN, odd BOOLEAN
--| %b	true	true
--| \N	\N	\N
--| a__b	false	true
SELECT s LIKE 'a\\b' FROM texts;
--! INVALID_FORMAT
SELECT 'a' LIKE s FROM VALUES ('a\\') AS t(s);
--! INVALID_FORMAT
SELECT s, s RLIKE 'y$' AS at_end, s RLIKE 'x.y' AS dot, s RLIKE '(?i)A(?=_)' AS ahead, s RLIKE '(.)\\1' AS doubled, s RLIKE '^\\d+\\W' AS digits FROM texts;
--= s STRING, at_end BOOLEAN, dot BOOLEAN, ahead BOOLEAN, doubled BOOLEAN, digits BOOLEAN
--| 	false	false	false	false	false
--| 100%	false	false	false	true	true
--| 12-ab 3	false	false	false	false	true
--| \N	\N	\N	\N	\N	\N
--| a\\b	false	false	false	false	false
--| a_b	false	false	true	false	false
--| x\ny\n	true	false	false	false	false
--| É😀aa	false	false	false	true	false
SELECT s, regexp_extract(s, '(\\d+)-(x)?') AS first, regexp_extract(s, '(\\d+)-(x)?', 2) AS absent, regexp_extract_all(s, '(\\d)') AS every, regexp_substr(s, 'a+') AS run, regexp_instr(s, 'a') AS place, regexp_count(s, '\\d') AS digits, regexp_count(s, 'b*') AS empties FROM texts WHERE s NOT LIKE 'É%';
--= s STRING, first STRING, absent STRING, every ARRAY, run STRING, place INT, digits INT, empties INT
--| 			[]	\N	0	0	1
--| 100%			["1","0","0"]	\N	0	3	5
--| 12-ab 3	12		["1","2","3"]	a	4	3	8
--| a\\b			[]	a	1	0	4
--| a_b			[]	a	1	0	4
--| x\ny\n			[]	\N	0	0	5
SELECT s, regexp_replace(s, '\\s+', '_') AS blanks, regexp_replace(s, '(\\d)', '<$1>', 2) AS later, regexp_replace(s, '^.', '') AS rest FROM texts;
--= s STRING, blanks STRING, later STRING, rest STRING
--| 			
--| 100%	100%	1<0><0>%	00%
--| 12-ab 3	12-ab_3	1<2>-ab <3>	2-ab 3
--| \N	\N	\N	\N
--| a\\b	a\\b	a\\b	\\b
--| a_b	a_b	a_b	_b
--| x\ny\n	x_y_	x\ny\n	\ny\n
--| É😀aa	É😀aa	É😀aa	😀aa
SELECT regexp_replace('baaac', 'a*', '-') AS empties, regexp_instr('😀a', 'a') AS wide;
--= empties STRING, wide INT
--| -b--c-	2
SELECT s, split(s, '[-, ]') AS parts, split(s, '', 3) AS characters, split(s, '0', 2) AS limited, split(s, '(?=b)') AS before FROM texts WHERE s NOT LIKE 'x%';
--= s STRING, parts ARRAY, characters ARRAY, limited ARRAY, before ARRAY
--| 	[""]	[""]	[""]	[""]
--| 100%	["100%"]	["1","0","0%"]	["1","0%"]	["100%"]
--| 12-ab 3	["12","ab","3"]	["1","2","-ab 3"]	["12-ab 3"]	["12-a","b 3"]
--| a\\b	["a\\b"]	["a","\\","b"]	["a\\b"]	["a\\","b"]
--| a_b	["a_b"]	["a","_","b"]	["a_b"]	["a_","b"]
--| É😀aa	["É😀aa"]	["É","😀","aa"]	["É😀aa"]	["É😀aa"]
SELECT split(s, '\\.') AS at_dots, split(s, '.') AS anywhere FROM VALUES ('a.b.'), ('') AS t(s);
--= at_dots ARRAY, anywhere ARRAY
--| [""]	[""]
--| ["a","b",""]	["","","","",""]
SELECT regexp_extract(s, 'a') FROM texts;
--! INVALID_PARAMETER_VALUE
SELECT regexp_extract(s, '(') FROM texts;
--! INVALID_PARAMETER_VALUE
SELECT regexp_replace(s, 'a', '$2') FROM texts;
--! INVALID_REGEXP_REPLACE
SELECT regexp_replace(s, 'a', 'b', 0) FROM texts;
--! DATATYPE_MISMATCH
