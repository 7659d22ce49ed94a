-- Every kind of join, over keys that repeat, are missing or are NULL.
CREATE TABLE boat (boat_id INT, name STRING, port_id INT, tons INT) USING parquet;
INSERT INTO boat VALUES (1, 'Alca', 10, 40), (2, 'Brísa', 10, 75), (3, 'Cormo', 20, 12), (4, 'Drift', NULL, 55), (5, 'Eider', 99, NULL);
CREATE TABLE port (city STRING, port_id BIGINT, max_tons INT) USING parquet;
INSERT INTO port VALUES ('Vigo', 10, 60), ('Bodø', 20, 100), ('Split', 30, 20), ('Nowhere', NULL, NULL);

SELECT name, city FROM boat b JOIN port p ON b.port_id = p.port_id;
--= name STRING, city STRING
--| Alca	Vigo
--| Brísa	Vigo
--| Cormo	Bodø
SELECT name, city FROM boat b LEFT JOIN port p ON b.port_id = p.port_id AND b.tons <= p.max_tons;
--= name STRING, city STRING
--| Alca	Vigo
--| Brísa	\N
--| Cormo	Bodø
--| Drift	\N
--| Eider	\N
SELECT name, city FROM boat b RIGHT OUTER JOIN port p ON b.port_id = p.port_id;
--= name STRING, city STRING
--| Alca	Vigo
--| Brísa	Vigo
--| Cormo	Bodø
--| \N	Nowhere
--| \N	Split
SELECT name, city FROM boat b FULL JOIN port p ON b.port_id = p.port_id AND tons > 20;
--= name STRING, city STRING
--| Alca	Vigo
--| Brísa	Vigo
--| Cormo	\N
--| Drift	\N
--| Eider	\N
--| \N	Bodø
--| \N	Nowhere
--| \N	Split
SELECT name, city FROM boat CROSS JOIN port WHERE tons BETWEEN max_tons - 20 AND max_tons;
--= name STRING, city STRING
--| Alca	Vigo
--| Cormo	Split
--| Drift	Vigo
SELECT count(*) AS pairs FROM boat JOIN port;
--= pairs BIGINT
--| 20
SELECT * FROM boat b LEFT SEMI JOIN port p ON b.port_id = p.port_id;
--= boat_id INT, name STRING, port_id INT, tons INT
--| 1	Alca	10	40
--| 2	Brísa	10	75
--| 3	Cormo	20	12
SELECT name FROM boat b LEFT ANTI JOIN port p ON b.port_id = p.port_id;
--= name STRING
--| Drift
--| Eider
SELECT city FROM port ANTI JOIN boat USING (port_id);
--= city STRING
--| Nowhere
--| Split
-- USING and NATURAL put the shared column first.
SELECT * FROM boat JOIN port USING (port_id);
--= port_id INT, boat_id INT, name STRING, tons INT, city STRING, max_tons INT
--| 10	1	Alca	40	Vigo	60
--| 10	2	Brísa	75	Vigo	60
--| 20	3	Cormo	12	Bodø	100
SELECT port_id, boat.port_id AS left_key, port.port_id AS right_key FROM boat FULL JOIN port USING (port_id);
--= port_id BIGINT, left_key INT, right_key BIGINT
--| 10	10	10
--| 10	10	10
--| 20	20	20
--| 30	\N	30
--| 99	99	\N
--| \N	\N	\N
--| \N	\N	\N
SELECT * FROM port NATURAL LEFT JOIN boat;
--= port_id BIGINT, city STRING, max_tons INT, boat_id INT, name STRING, tons INT
--| 10	Vigo	60	1	Alca	40
--| 10	Vigo	60	2	Brísa	75
--| 20	Bodø	100	3	Cormo	12
--| 30	Split	20	\N	\N	\N
--| \N	Nowhere	\N	\N	\N	\N
SELECT p.*, name FROM boat b RIGHT JOIN port p USING (port_id);
--= port_id BIGINT, city STRING, max_tons INT, name STRING
--| 10	Vigo	60	Alca
--| 10	Vigo	60	Brísa
--| 20	Bodø	100	Cormo
--| 30	Split	20	\N
--| \N	Nowhere	\N	\N
SELECT name, city FROM boat b JOIN port p ON b.port_id <=> p.port_id;
--= name STRING, city STRING
--| Alca	Vigo
--| Brísa	Vigo
--| Cormo	Bodø
--| Drift	Nowhere
SELECT name, city FROM boat b LEFT JOIN port p ON b.port_id = p.port_id OR b.tons > p.max_tons + 50;
--= name STRING, city STRING
--| Alca	Vigo
--| Brísa	Split
--| Brísa	Vigo
--| Cormo	Bodø
--| Drift	\N
--| Eider	\N
SELECT a.name AS lighter, b.name AS heavier, city FROM port p LEFT JOIN (boat a JOIN boat b ON a.port_id = b.port_id AND a.tons < b.tons) ON p.port_id = a.port_id;
--= lighter STRING, heavier STRING, city STRING
--| Alca	Brísa	Vigo
--| \N	\N	Bodø
--| \N	\N	Nowhere
--| \N	\N	Split
SELECT name, half FROM boat, LATERAL (SELECT tons / 2 AS half) WHERE half > 10;
--= name STRING, half DOUBLE
--| Alca	20.0
--| Brísa	37.5
--| Drift	27.5
--@ differs: where the correlated key needs a cast, Spark applies the LIMIT to the whole table and loses Cormo
SELECT city, top.name FROM port p LEFT JOIN LATERAL (SELECT name FROM boat b WHERE b.port_id = p.port_id ORDER BY tons DESC LIMIT 1) top;
--= city STRING, name STRING
--| Bodø	Cormo
--| Nowhere	\N
--| Split	\N
--| Vigo	Brísa
SELECT city, n, load FROM port p JOIN LATERAL (SELECT count(*) AS n, sum(tons) AS load FROM boat b WHERE b.port_id = p.port_id) s;
--= city STRING, n BIGINT, load BIGINT
--| Bodø	1	12
--| Nowhere	0	\N
--| Split	0	\N
--| Vigo	2	115
-- Hints change no answers.
SELECT /*+ BROADCAST(p), REPARTITION(3) */ name, city FROM boat b JOIN port p ON b.port_id = p.port_id;
--= name STRING, city STRING
--| Alca	Vigo
--| Brísa	Vigo
--| Cormo	Bodø
SELECT /*+ MERGE(b) NO_SUCH_HINT(1) */ count(*) AS n FROM boat b JOIN port p USING (port_id);
--= n BIGINT
--| 3
-- Fails: a semi join exposes only its left side.
SELECT city FROM boat b LEFT SEMI JOIN port p ON b.port_id = p.port_id;
--! UNRESOLVED_COLUMN
-- Fails: only one side has the column.
SELECT * FROM boat JOIN port USING (city);
--! UNRESOLVED_USING_COLUMN_FOR_JOIN
