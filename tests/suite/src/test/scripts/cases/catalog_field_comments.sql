-- Comments on the fields inside a column.
CREATE TABLE t (
  s STRUCT<a: STRUCT<x: INT COMMENT 'inner', y: INT> COMMENT 'outer', b: INT COMMENT 'it\'s last'> COMMENT 'column',
  m MAP<STRUCT<k: INT>, ARRAY<STRUCT<v: INT COMMENT 'value'>>>) USING parquet;
ALTER TABLE t ADD COLUMNS (more STRUCT<n: INT COMMENT 'added'>);
ALTER TABLE t ALTER COLUMN s COMMENT 'changed';
SHOW CREATE TABLE t;
--= createtab_stmt STRING
--| CREATE TABLE spark_catalog.catalog_field_comments.t (\n  s STRUCT<a: STRUCT<x: INT COMMENT 'inner', y: INT> COMMENT 'outer', b: INT COMMENT 'it\\'s last'> COMMENT 'changed',\n  m MAP<STRUCT<k: INT>, ARRAY<STRUCT<v: INT COMMENT 'value'>>>,\n  more STRUCT<n: INT COMMENT 'added'>)\nUSING parquet\n
CREATE TABLE twin LIKE t;
SHOW CREATE TABLE twin;
--= createtab_stmt STRING
--| CREATE TABLE spark_catalog.catalog_field_comments.twin (\n  s STRUCT<a: STRUCT<x: INT COMMENT 'inner', y: INT> COMMENT 'outer', b: INT COMMENT 'it\\'s last'> COMMENT 'changed',\n  m MAP<STRUCT<k: INT>, ARRAY<STRUCT<v: INT COMMENT 'value'>>>,\n  more STRUCT<n: INT COMMENT 'added'>)\nUSING parquet\n
