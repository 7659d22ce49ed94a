-- Session variables and EXECUTE IMMEDIATE.
CREATE TABLE sales (id INT, amount DECIMAL(6,2), day DATE) USING parquet PARTITIONED BY (day);
INSERT INTO sales VALUES (1, 10.50, DATE '2024-01-01'), (2, 20.00, DATE '2024-01-02'), (3, NULL, DATE '2024-01-02');
DECLARE since DATE DEFAULT '2024-01-02';
DECLARE VARIABLE low, high = 5;
DECLARE since INT;
--! VARIABLE_ALREADY_EXISTS
DECLARE nothing;
--! INVALID_SQL_SYNTAX
DECLARE a, A INT;
--! DUPLICATE_VARIABLE_NAME_INSIDE_DECLARE
DECLARE other.a INT;
--! UNRESOLVED_VARIABLE
DECLARE tiny TINYINT = 300;
--! CAST_OVERFLOW
SELECT tiny;
--! UNRESOLVED_COLUMN
SELECT since, LOW, session.high, system.session.low + 1 AS next;
--= since DATE, LOW INT, high INT, next INT
--| 2024-01-02	5	5	6
SELECT id FROM sales WHERE day >= since;
--= id INT
--| 2
--| 3
SELECT id FROM sales ORDER BY low, id DESC LIMIT high - 3;
--= id INT
--| 3
--| 2
SELECT low, count(*) AS n FROM sales GROUP BY low;
--= low INT, n BIGINT
--| 5	3

-- Every column and alias comes before a variable.
DECLARE id = 100;
SELECT amount FROM sales WHERE amount > 0 ORDER BY id DESC;
--= amount DECIMAL(6,2)
--| 20.00
--| 10.50
SELECT id, session.id AS own, (SELECT id) AS outer_id FROM sales;
--= id INT, own INT, outer_id INT
--| 1	100	1
--| 2	100	2
--| 3	100	3
SELECT day FROM sales GROUP BY day HAVING max(id) = 1;
--= day DATE
--| 2024-01-01
SELECT 1 AS low, low + 1 AS lateral_low, transform(array(7), high -> high + session.low) AS sums;
--= low INT, lateral_low INT, sums ARRAY
--| 1	2	[12]
DROP TEMPORARY VARIABLE id;
DROP TEMPORARY VARIABLE id;
--! VARIABLE_NOT_FOUND
DROP TEMPORARY VARIABLE IF EXISTS id;

-- Values are cast to the variable's type. A later one sees an earlier one, unless that is a bare name.
SET VAR low = 1.9, high = low * 2;
SELECT low, high;
--= low INT, high INT
--| 1	3
SET VAR low = '2.9', high = 'many';
--! CAST_INVALID_INPUT
SET VAR low = high, high = low;
SELECT low, high;
--= low INT, high INT
--| 3	1
SET VAR high = DEFAULT, since = (SELECT min(day) FROM sales);
SELECT high, since;
--= high INT, since DATE
--| 5	2024-01-01
SET VAR (low, high) = (SELECT min(id), sum(amount) FROM sales);
SELECT low, high;
--= low INT, high INT
--| 1	30
SET VAR (low, high) = (SELECT id, id FROM sales);
--! ROW_SUBQUERY_TOO_MANY_ROWS
SET VAR (low, high) = (SELECT 1);
--! ASSIGNMENT_ARITY_MISMATCH
SET VAR (high) = (SELECT id FROM sales WHERE false);
SELECT low, high;
--= low INT, high INT
--| 1	\N
SET VAR low = 1, LOW = 2;
--! DUPLICATE_ASSIGNMENTS
SET VAR missing = 1;
--! UNRESOLVED_VARIABLE
SET low = 3;
--! UNSUPPORTED_FEATURE
DECLARE point = named_struct('x', 1, 'tags', array('a', NULL), 'by', map('k', X'01'));
SELECT point.x, session.point.tags[0] AS tag, hex(point.by['k']) AS code;
--= x INT, tag STRING, code STRING
--| 1	a	01
DECLARE code VARCHAR(2) = 'abc';
--! EXCEED_LIMIT_LENGTH
DECLARE code CHAR(3) = 'a';
SELECT code || '!' AS padded;
--= padded STRING
--| a  !
SET VAR code = 'long';
--! EXCEED_LIMIT_LENGTH
DECLARE dice = rand();
SELECT count(DISTINCT dice) AS n FROM range(5);
--= n BIGINT
--| 1

-- A temporary view follows a variable, cached or not. A stored one cannot read any.
CREATE TEMPORARY VIEW recent AS SELECT id FROM sales WHERE day > since;
SELECT * FROM recent;
--= id INT
--| 2
--| 3
CACHE TABLE recent;
SET VAR since = '2023-01-01';
SELECT * FROM recent;
--= id INT
--| 1
--| 2
--| 3
UNCACHE TABLE recent;
CREATE VIEW stored AS SELECT low;
--! INVALID_TEMP_OBJ_REFERENCE
CREATE VIEW stored AS SELECT * FROM recent;
--! INVALID_TEMP_OBJ_REFERENCE
INSERT INTO sales VALUES (low + 3, low, since);
DECLARE target = 'sales';
SELECT * FROM IDENTIFIER(target) WHERE day = since;
--= id INT, amount DECIMAL(6,2), day DATE
--| 4	1.00	2023-01-01

DECLARE question = 'SELECT count(*) AS n FROM ' || target || ' WHERE id BETWEEN ? AND ?';
EXECUTE IMMEDIATE question USING low, 1 + 1;
--= n BIGINT
--| 2
EXECUTE IMMEDIATE question USING low;
--! UNBOUND_SQL_PARAMETER
EXECUTE IMMEDIATE question INTO high USING 2, 9;
EXECUTE IMMEDIATE 'SELECT :high AS h, :text AS t, :high + 1 AS i' USING 'it''s' AS text, high;
--= h INT, t STRING, i INT
--| 3	it's	4
EXECUTE IMMEDIATE 'SELECT :a' USING 1;
--! ALL_PARAMETERS_MUST_BE_NAMED
EXECUTE IMMEDIATE 'SELECT :a' USING 1 AS a, 2 AS a;
--! EXEC_IMMEDIATE_DUPLICATE_ARGUMENT_ALIASES
EXECUTE IMMEDIATE 'SELECT ?' USING (SELECT 1);
--! UNSUPPORTED_EXPR_FOR_PARAMETER
EXECUTE IMMEDIATE 'INSERT INTO IDENTIFIER(?) VALUES (?, 0, since)' USING target, 5;
EXECUTE IMMEDIATE 'SHOW PARTITIONS sales';
--= partition STRING
--| day=2023-01-01
--| day=2024-01-01
--| day=2024-01-02
EXECUTE IMMEDIATE 'REFRESH TABLE sales' INTO low;
--! INVALID_STATEMENT_FOR_EXECUTE_INTO
EXECUTE IMMEDIATE 'EXECUTE IMMEDIATE \'SELECT count(*) AS n FROM sales\'';
--= n BIGINT
--| 5
EXECUTE IMMEDIATE 'DECLARE given = ?' USING 7;
SET VAR given = 8;
SET VAR given = DEFAULT;
SELECT given;
--= given INT
--| 7
EXECUTE IMMEDIATE low;
--! INVALID_EXPR_TYPE_FOR_QUERY_EXECUTE_IMMEDIATE
EXECUTE IMMEDIATE CAST(NULL AS STRING);
--! NULL_QUERY_STRING_EXECUTE_IMMEDIATE
EXECUTE IMMEDIATE 'SELEC 1';
--! PARSE_SYNTAX_ERROR

-- Without ANSI mode a default is cast leniently, and an assignment is not.
SET spark.sql.ansi.enabled = false;
DECLARE lenient INT = 'x';
SELECT lenient;
--= lenient INT
--| \N
SET VAR lenient = 'x';
--! CAST_INVALID_INPUT
