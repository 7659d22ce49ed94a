-- Hashes, ciphers, bits and URLs.
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES
  (1, 'Sluice', 5, 'https://me@example.org:8080/a%20b?x=1&y=%20#top'),
  (2, 'a much longer text than thirty-two bytes, with é and 😀', -70000, 'mailto:me@example.org'),
  (3, '', 0, 'not a url'),
  (4, NULL, NULL, NULL) AS v(id, s, n, url);
SELECT id, hash(s, n) AS a1, hash(array(n, NULL), struct(s)) AS b1, xxhash64(s) AS c1, xxhash64(n, n > 0, n * 1L) AS d1, xxhash64(n / -2, float(n), n * 1.5, CAST(n AS DECIMAL(30, 2))) AS e1, xxhash64(array(struct(s, date_from_unix_date(n)))) AS f1 FROM t;
--= id INT, a1 INT, b1 INT, c1 BIGINT, d1 BIGINT, e1 BIGINT, f1 BIGINT
--| 1	-1746385239	611848865	-3448641173105652737	-535578251622021734	-4466797808702977675	3826030520726060395
--| 2	-1768862077	-590721175	3103649251415441094	2913040056513862294	-5597424263908651899	3627184462086842999
--| 3	1143746540	-686831661	-7444071767201028348	7073877212671409653	4133025005354605738	5333022629466737987
--| 4	42	42	42	42	42	42
SELECT id, md5(s) AS a1, sha(s) AS b1, crc32(s) AS c1, sha2(s, 256) AS d1, sha2(s, 224) AS e1, sha2(s, n) AS f1, hex(hmac('key', s)) AS g1, hex(hmac('key', s, 'sha1')) AS h1 FROM t;
--= id INT, a1 STRING, b1 STRING, c1 BIGINT, d1 STRING, e1 STRING, f1 STRING, g1 STRING, h1 STRING
--| 1	7e8f4e5287c4bced54ea42192122aedb	2ace7481a2dbc004c18192b24bbcdc37346f1734	267734020	2860f86bbbbcd902e3adbc8a73ebdc3b9efb1eceee4b736c414d5d6a3de41548	39464b6ecd5b48ad0889ae5dad689baa12d184cca3e46c3c286bcc03	\N	44D2B868DD410B53D5E723A4B4B19750755DA2AC868394197CF3875222F4E68A	E6A37B80B91BDF6EC3B5578F05D354D726661F92
--| 2	5881a41701f49fdb09b61460c99ac119	39f33552509a671ed63bdbdab135e543a62d0a93	84160485	b45eda958ab5e18aebfc30ed791dfd69292a8af6a7e3814d6bd7cee1fbe64959	6a9f3eb141c356e986e1bcc8ba330d6914ca89e1d125847097825c97	\N	1D6D81AFC7810AAD8950F45737F9968B0F6115A26F9B0D49F8E657428B6F7498	521B46792318869F4D95F635490FE4E7C24CCD95
--| 3	d41d8cd98f00b204e9800998ecf8427e	da39a3ee5e6b4b0d3255bfef95601890afd80709	0	e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855	d14a028c2a3a2bc9476102bb288234c415a2b01f828ea62ac5b3e42f	e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855	5D5D139563C95B5967B9BD9A8C9B233A9DEDB45072794CD232DC1B74832607D0	F42BB0EEB018EBBD4597AE7213711EC60760843F
--| 4	\N	\N	\N	\N	\N	\N	\N	\N
SELECT id, hex(aes_encrypt(s, '0123456789abcdef', 'ECB')) AS a1, hex(aes_encrypt(s, '0123456789abcdef', 'GCM', 'NONE', X'000102030405060708090A0B', 'more')) AS b1, string(aes_decrypt(aes_encrypt(s, '0123456789abcdef', 'CBC'), '0123456789abcdef', 'CBC')) AS c1, try_aes_decrypt(s, '0123456789abcdef') AS d1 FROM t;
--= id INT, a1 STRING, b1 STRING, c1 STRING, d1 BINARY
--| 1	315231ECF59BB28E3D427B9FAE17383C	000102030405060708090A0BAE53B1747D1118EABCA14CA27D37D1814C8073D30FA7	Sluice	\N
--| 2	88D8AFEAF52B400B9C06F0B65CE452BF7A39D49A074A89103AB8565545409ADA49993282498CE8D3E8508A34469B6AE541E284CC22D7E81FD4D410616574D819	000102030405060708090A0B9C1FA9687D1C1B5A8748607FB2BBC44878A3778E6FD2246B030183819BD286182978BF8C899AFDB44607D0F70A057DE2CA4268405051B3E99A2962ACB0E48CE0F6D07B475B094E5D1C89	a much longer text than thirty-two bytes, with é and 😀	\N
--| 3	377222E061A924C591CD9C27EA163ED4	000102030405060708090A0B586DCD591D97254412E5FC6A7BBDEE2B		\N
--| 4	\N	\N	\N	\N
SELECT id, bit_count(n) AS a1, bit_count(n > 0) AS b1, bit_get(n, 2) AS c1, getbit(n, 31) AS d1, bitmap_bucket_number(n) AS e1, bitmap_bit_position(n) AS f1, bitmap_count(binary(s)) AS g1 FROM t;
--= id INT, a1 INT, b1 INT, c1 TINYINT, d1 TINYINT, e1 BIGINT, f1 BIGINT, g1 BIGINT
--| 1	2	1	1	0	1	4	25
--| 2	55	0	0	1	-2	4464	207
--| 3	0	0	0	0	0	0	0
--| 4	\N	\N	\N	\N	\N	\N	\N
SELECT bitmap_count(bitmap_construct_agg(bitmap_bit_position(n))) AS a, left(hex(bitmap_or_agg(binary(s))), 16) AS b, left(hex(bitmap_and_agg(binary(nullif(s, '')))), 16) AS c FROM t;
--= a BIGINT, b STRING, c STRING
--| 3	736C7D7D636D206C	4120656163600000
SELECT id, try_parse_url(url, 'HOST') AS a1, try_parse_url(url, 'PATH') AS b1, try_parse_url(url, 'FILE') AS c1, try_parse_url(url, 'AUTHORITY') AS d1, try_parse_url(url, 'PROTOCOL') AS e1, try_parse_url(url, 'QUERY', 'y') AS f1, try_parse_url(url, 'REF', 'y') AS g1 FROM t;
--= id INT, a1 STRING, b1 STRING, c1 STRING, d1 STRING, e1 STRING, f1 STRING, g1 STRING
--| 1	example.org	/a%20b	/a%20b?x=1&y=%20	me@example.org:8080	https	%20	\N
--| 2	\N	\N	\N	\N	mailto	\N	\N
--| 3	\N	\N	\N	\N	\N	\N	\N
--| 4	\N	\N	\N	\N	\N	\N	\N
SELECT id, url_encode(s) AS a1, url_decode(url_encode(s)) AS b1, try_url_decode(s || '%f') AS c1 FROM t;
--= id INT, a1 STRING, b1 STRING, c1 STRING
--| 1	Sluice	Sluice	\N
--| 2	a+much+longer+text+than+thirty-two+bytes%2C+with+%C3%A9+and+%F0%9F%98%80	a much longer text than thirty-two bytes, with é and 😀	\N
--| 3			\N
--| 4	\N	\N	\N
SELECT id, parse_url(url, 'HOST') AS a1 FROM t;
--! INVALID_URL
SELECT id, url_decode(s || '%f') AS a1 FROM t;
--! CANNOT_DECODE_URL
SELECT id, bit_get(n, 32) AS a1 FROM t;
--! INVALID_PARAMETER_VALUE
SELECT id, aes_encrypt(s, 'short') AS a1 FROM t;
--! INVALID_PARAMETER_VALUE
SELECT id, aes_encrypt(s, '0123456789abcdef', 'CTR') AS a1 FROM t;
--! UNSUPPORTED_FEATURE
SELECT id, hmac('key', s, 'none') AS a1 FROM t;
--! INVALID_PARAMETER_VALUE
SELECT id, hash(map(1, s)) AS a1 FROM t;
--! DATATYPE_MISMATCH
SELECT hash(make_interval(0, id, 0, id, id)) AS murmur, xxhash64(make_interval(0, id, 0, id, id)) AS xx FROM range(2);
--= murmur INT, xx BIGINT
--| 1954791903	-2727093262435419702
--| 870220279	4733284391824456221
SELECT parse_url(url, 'QUERY', '(') AS bad_key FROM t WHERE id = 1;
--! error
