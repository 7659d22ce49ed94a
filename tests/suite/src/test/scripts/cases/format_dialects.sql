-- A table keeps the dialect that it was written in, or that its files had.

CREATE TABLE odd (s STRING) USING csv;
INSERT INTO odd VALUES ('a;b'), ('c;d'), ('two\nlines;'), ('"";\\'), (NULL);
--@ differs: Spark cuts a row at a line break, and writes nothing for a lone NULL
SELECT * FROM odd ORDER BY s;
--= s STRING
--| \N
--| "";\\
--| a;b
--| c;d
--| two\nlines;

INSERT OVERWRITE DIRECTORY '${TMP}/saved' USING text SELECT '1;"say ""hi"""\n2;b';
CREATE TABLE saved USING csv LOCATION '${TMP}/saved';
INSERT INTO saved VALUES ('3', 'x,y;"z"');
--@ differs: added rows follow the separator and the escape that were detected
SELECT * FROM text.`${TMP}/saved` ORDER BY value;
--= value STRING
--| 1;"say ""hi"""
--| 2;b
--| 3;"x,y;""z"""
--@ differs: the dialect was detected
SELECT * FROM saved ORDER BY 1;
--= _c0 STRING, _c1 STRING
--| 1	say "hi"
--| 2	b
--| 3	x,y;"z"

--@ differs: Spark has no source auto
CREATE TABLE shop USING auto LOCATION '${DATA}/formats/as_saved/shop_german_excel.csv';
--@ differs: a table is read in the spelling of its files
SELECT sum(price) AS total, max(sold) AS last, min(postcode) AS postcode FROM shop;
--= total DOUBLE, last DATE, postcode STRING
--| 17.5	2024-12-31	01067
--@ differs: Spark has no source auto
CREATE TEMP VIEW prices (price DECIMAL(6,2), id BIGINT) USING auto OPTIONS (path '${DATA}/formats/as_saved/shop_german_excel.csv');
--@ differs: declared columns are found by name, and read in the spelling of the file
SELECT * FROM prices ORDER BY id;
--= price DECIMAL(6,2), id BIGINT
--| 4.50	1
--| 12.25	2
--| 0.75	3
