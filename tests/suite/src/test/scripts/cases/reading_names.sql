-- What a name means inside and outside a view.

CREATE TABLE t USING parquet AS SELECT 'table' AS what;
CREATE VIEW lasting AS SELECT * FROM t;
CREATE TEMP VIEW early AS SELECT * FROM t;
CREATE TEMP VIEW t AS SELECT 'temporary' AS what;
CREATE TEMP VIEW late AS SELECT * FROM t;
-- A view sees only the temporary views that it saw when it was made.
SELECT lasting.what, early.what, late.what, t.what FROM lasting, early, late, t;
--= what STRING, what STRING, what STRING, what STRING
--| table	table	temporary	temporary
CREATE OR REPLACE TEMP VIEW t AS SELECT 'replaced' AS what;
SELECT * FROM late;
--= what STRING
--| replaced
DROP VIEW t;
-- And it keeps the database that was current.
CREATE DATABASE reading_names_other;
USE reading_names_other;
CREATE TABLE t USING parquet AS SELECT 'other' AS what;
SELECT l.what, e.what, t.what FROM reading_names.lasting l, early e, t;
--= what STRING, what STRING, what STRING
--| table	table	other
-- Columns may be qualified by as much of the full name as one likes, in any case.
SELECT SPARK_CATALOG.reading_names.T.what, reading_names.t.what FROM spark_catalog.Reading_Names.t;
--= what STRING, what STRING
--| table	table
SELECT * FROM spark_catalog.a.b.c;
--! REQUIRES_SINGLE_PART_NAMESPACE
SELECT * FROM elsewhere.reading_names.t;
--! REQUIRES_SINGLE_PART_NAMESPACE
SELECT * FROM absent.t;
--! TABLE_OR_VIEW_NOT_FOUND
USE reading_names;
DROP DATABASE reading_names_other CASCADE;
-- A table under a star may grow.
ALTER TABLE t ADD COLUMN more INT;
SELECT * FROM lasting;
--= what STRING
--| table
-- A cached view is qualified like any other.
CACHE TABLE lasting;
SELECT lasting.what, reading_names.lasting.what FROM lasting;
--= what STRING, what STRING
--| table	table
UNCACHE TABLE lasting;
