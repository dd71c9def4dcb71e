-- The cases of AnswersTest, over the tables of Shop. After each query come its rows, with " | " between them, or
-- "error" and a SQLSTATE. The values are PostgreSQL's, in Axial's types.

-- extract and date_part divide with a fraction, and so does what is computed from them.
SELECT ceil(extract(month FROM DATE '2025-02-01') / 3); -- 1
SELECT date_part('month', DATE '2025-05-01') / 2; -- 2.5
SELECT (extract(day FROM date) - 1) / 4 FROM sales GROUP BY 1 ORDER BY 1; -- 2.25 | 2.5
SELECT max(day_of_month) / 2 FROM (SELECT extract(day FROM date) AS day_of_month FROM sales) days; -- 5.5
SELECT CAST(extract(day FROM max(date)) AS integer) / 2, div(extract(day FROM max(date)), 2), day(max(date)) / 2 FROM sales; -- 5 5 5
SELECT make_date(2025, floor((extract(month FROM DATE '2025-05-09') - 1) / 3) * 3 + 1, 1); -- 2025-04-01
SELECT make_date(2025, ceil(q), 1) FROM (SELECT extract(day FROM max(date)) / 4 + 1 AS q FROM sales) t; -- 2025-04-01
SELECT make_date(2025, extract(month FROM DATE '2025-05-09') / 3, 1); -- error 42804
SELECT {fn month(date)} / 2, count(*) FROM sales GROUP BY month(date); -- 1.5 3
SELECT nullif(3, 0.5) / 2, nullif(3, 1) / 2; -- 1.5 1
SELECT floor(7) / 2, 7 / 2; -- 3.5 3

-- A quotient of exact numbers is rounded once.
SELECT floor(4.35 / 0.05); -- 87.0
SELECT 0.3 / 0.1 = 3; -- true
SELECT floor(revenue / 0.05) FROM sales WHERE revenue > 0 ORDER BY 1; -- 202.0 | 400.0
SELECT avg(x) = 0.1 FROM (VALUES (0.1), (0.1), (0.1)) t (x); -- true
SELECT floor(avg(x) / 0.05), floor(coalesce(max(x) / 1, 0) / 0.05) FROM (VALUES (4.35)) t (x); -- 87.0 87.0
SELECT width_bucket(0.29, 0, 1, 100); -- 30
SELECT round(2.5::float8), round(2.5), round(5 / 2.0), CAST(5 / 2.0 AS integer); -- 2.0 3 3.0 3
SELECT power(1.1, 2) = 1.21, floor(log(10, 1000)); -- true 3.0

-- A double that is undefined or too large is an error.
SELECT 'Infinity'::float8 / 0; -- error 22012
SELECT sqrt('-Infinity'::float8); -- error 22023
SELECT var_pop(x) FROM (VALUES (1e300::float8), (-1e300::float8)) t (x); -- error 22003
SELECT var_pop(x) FROM (VALUES (1::float8), ('Infinity'::float8)) t (x); -- NaN

-- Regular expressions.
SELECT regexp_replace('São Paulo', '[^[:alnum:]]', '', 'g'); -- SãoPaulo
SELECT 'Köln' ~ '^\w+$'; -- true
SELECT regexp_substr('Mrs Smith', 'Mr|Mrs'); -- Mrs

-- Templates.
SELECT to_char(0, 'FM999.99'); -- 0.
SELECT to_char(DATE '2025-03-05', 'IDDD'); -- 066
SELECT to_date('2025-10-3', 'IYYY-IW-ID'), to_date('05/03/25', 'DD/MM/YY'), to_date('2025 64', 'YYYY DDD'); -- 2025-03-05 2025-03-05 2025-03-05
SELECT to_date('2025-02-30', 'YYYY-MM-DD'); -- error 22P02

-- An interval keeps its days apart from its hours.
SELECT extract(hour FROM INTERVAL '36 hours'); -- 36
SELECT INTERVAL '36 hours', INTERVAL '1.5 days', INTERVAL '36 hours' = INTERVAL '1.5 days'; -- 36:00:00 1 day 12:00:00 true
SELECT count(DISTINCT x) FROM (VALUES (INTERVAL '24 hours'), (INTERVAL '1 day')) t (x); -- 1

-- A NULL that has a type keeps it.
SELECT (-CASE count(*) WHEN 2 THEN NULL ELSE CAST(NULL AS INTEGER) END) IS NULL; -- true
SELECT coalesce(CASE WHEN units > 1 THEN NULL ELSE CAST(NULL AS date) END + 1, date) FROM sales WHERE units = 1; -- 2024-03-10

-- A cast to timestamptz applies an offset, wherever the text comes from.
SELECT CAST(date || ' 01:00+02' AS timestamptz) FROM sales WHERE units = 1; -- 2024-03-09 23:00:00
SELECT t = '2025-01-01 10:00+02', t IN ('2025-01-01 09:00+01'), coalesce(nullif(t, t), '2025-01-01 10:00+2') FROM (SELECT x::timestamptz AS t FROM (VALUES ('2025-01-01 08:00 UTC')) v (x)) z; -- true true 2025-01-01 08:00:00
SELECT x::timestamp with time zone, x::timestamp FROM (VALUES ('2025-03-05 01:00-03:30')) t (x); -- 2025-03-05 04:30:00 2025-03-05 01:00:00

-- LIMIT and OFFSET are expressions of constants.
SELECT units FROM sales ORDER BY 1 LIMIT 2::bigint; -- 0 | 1
SELECT units FROM sales ORDER BY 1 OFFSET 3 - 2 LIMIT CAST('1' AS integer) + 4; -- 1 | 2
SELECT units FROM sales ORDER BY 1 LIMIT NULL::integer OFFSET '2'; -- 2
SELECT count(*) FROM (SELECT units FROM sales UNION ALL SELECT 5 FETCH FIRST (1 + 1) ROWS ONLY) t; -- 2
SELECT * FROM ((SELECT units FROM sales ORDER BY 1 DESC LIMIT 2) ORDER BY 1 LIMIT 1) t; -- 1
SELECT units FROM sales LIMIT -1; -- error 22023

-- LIKE as an operator.
SELECT city ~~ 'O%', city ~~* 'o%', city !~~ '%e', city !~~* 'R%' FROM store ORDER BY city; -- true true true true | false false false false
SELECT count(*) FROM store WHERE city OPERATOR(pg_catalog.~~) 'R%'; -- 1

-- DISTINCT ON keeps the first row of each key, in the query's order.
SELECT DISTINCT ON (store_id) store_id, units FROM sales ORDER BY store_id, units DESC; -- 1 2 | 2 0
SELECT DISTINCT ON (1) date AS day, units FROM sales ORDER BY day DESC, revenue NULLS FIRST; -- 2024-03-11 0 | 2024-03-10 1
SELECT DISTINCT ON (date) units FROM sales ORDER BY date, revenue LIMIT 5 OFFSET 1; -- 2
SELECT count(*) FROM (SELECT DISTINCT ON (units % 2, supplier_id) * FROM sales) t; -- 2
SELECT DISTINCT ON (store_id) store_id, date, sum(units) FROM sales GROUP BY 1, 2 ORDER BY 1, sum(units) DESC; -- 1 2024-03-11 2 | 2 2024-03-11 0
SELECT DISTINCT ON (rank() OVER (ORDER BY date)) units FROM sales ORDER BY rank() OVER (ORDER BY date), units; -- 1 | 0
SELECT city, (SELECT DISTINCT ON (store_id) units FROM sales WHERE store_id = s.store_id ORDER BY store_id, date) FROM store s ORDER BY 1; -- Oslo 1 | Rome 0
SELECT DISTINCT ON (store_id) store_id FROM sales UNION ALL SELECT DISTINCT ON (date) 7 FROM sales ORDER BY 1; -- 1 | 2 | 7 | 7

-- GROUP BY ALL takes the items that are neither aggregates nor constants.
SELECT region, 'x', extract(day FROM date), sum(units) FROM sales JOIN store USING (store_id) GROUP BY ALL ORDER BY 1, 3; -- North x 10 1 | North x 11 2 | South x 11 0
SELECT 1, count(*) FROM sales WHERE units > 5 GROUP BY ALL; -- 1 0
SELECT *, count(*) FROM (SELECT store_id FROM sales) t GROUP BY ALL HAVING count(*) > 1; -- 1 2
SELECT store_id, rank() OVER (ORDER BY sum(units)) FROM sales GROUP BY ALL ORDER BY 1; -- 1 2 | 2 1

-- GROUPING takes an alias.
SELECT units % 2 AS odd, grouping(odd), count(*) FROM sales GROUP BY ROLLUP (odd) ORDER BY grouping(odd), odd; -- 0 0 2 | 1 0 1 | null 1 3
SELECT store_id AS shop FROM sales GROUP BY CUBE (shop) HAVING grouping(shop) = 1; -- null

-- Grouping by a dimension's key groups by its other columns.
SELECT s.city, sum(units) FROM sales f JOIN store s ON f.store_id = s.store_id GROUP BY s.store_id ORDER BY s.region; -- Oslo 3 | Rome 0
SELECT store_id, upper(city), count(*) FROM sales LEFT JOIN store USING (store_id) GROUP BY 1 HAVING region = 'North'; -- 1 OSLO 2
SELECT * FROM store GROUP BY store_id ORDER BY 1; -- 1 Oslo North | 2 Rome South
SELECT store_id, city FROM store WHERE store_id = 1 GROUP BY store_id, ROLLUP (city) ORDER BY 2; -- 1 Oslo | 1 null
SELECT city FROM store GROUP BY ROLLUP (store_id); -- error 42803
SELECT b.city FROM sales f JOIN store a USING (store_id) JOIN store b ON b.store_id = f.supplier_id GROUP BY a.store_id; -- error 42803
SELECT city FROM sales f LEFT JOIN store s ON f.store_id = s.store_id AND units > 1 GROUP BY f.store_id; -- error 42803
SELECT store_id, count(*) city FROM store GROUP BY store_id HAVING city = 1 ORDER BY 1; -- 1 1 | 2 1
SELECT city, upper(city) FROM store GROUP BY (store_id, upper(city)) ORDER BY 1; -- Oslo OSLO | Rome ROME
SELECT (SELECT count(*) FROM store o WHERE o.city <= s.city) FROM store s GROUP BY store_id ORDER BY 1; -- 1 | 2
SELECT s.city FROM sales f LEFT JOIN LATERAL (SELECT f.store_id k WHERE units = 1) t ON t.k = f.store_id LEFT JOIN store s ON s.store_id = t.k GROUP BY f.store_id; -- error 42803

-- Aliases and clauses in their less usual forms.
SELECT count(*) desc, sum(units) 'total', 1 ilike FROM sales; -- 3 3 1
SELECT city FROM store QUALIFY left(city, 1) = 'O' AND row_number() OVER w = 1 WINDOW w AS (ORDER BY city); -- Oslo
SELECT (SELECT max(city) FROM store), count(*) FROM sales WHERE false GROUP BY ALL {limit 1}; -- Rome 0
SELECT count(*) FROM (SELECT DISTINCT ON ((store_id, supplier_id)) units FROM sales) t; -- 3
SELECT grouping(g) g FROM sales GROUP BY date; -- error 42703

-- A comma binds more loosely than JOIN.
SELECT count(*), count(a.city) FROM store a, store b RIGHT JOIN sales f ON false; -- 6 6

-- A series is a table like any other.
SELECT * FROM generate_series(1, 3) ORDER BY generate_series DESC; -- 3 | 2 | 1
SELECT * FROM generate_series(10, 1, -4) WITH ORDINALITY; -- 10 1 | 6 2 | 2 3
SELECT DISTINCT n % 2 FROM generate_series(1, 5) n ORDER BY 1; -- 0 | 1
SELECT count(*), count(DISTINCT place), max(place) FROM generate_series(1, 50000) WITH ORDINALITY s (n, place) WHERE place > 1; -- 49999 49999 50000
SELECT n FROM generate_series(1, 9223372036854775807) n LIMIT 2 OFFSET 1; -- 2 | 3
SELECT count(*) FROM generate_series(1, 3) a, generate_series(1, 3) b, generate_series(a, b) c; -- 10
SELECT n, m FROM generate_series(0, 2) n LEFT JOIN LATERAL generate_series(1, n) m ON true ORDER BY 1, 2; -- 0 null | 1 1 | 2 1 | 2 2
SELECT (SELECT sum(m) FROM generate_series(1, n) m), EXISTS (SELECT 1 FROM generate_series(3, n)) FROM generate_series(2, 3) n ORDER BY n; -- 3 false | 6 true
SELECT count(*) FROM generate_series((SELECT min(date) FROM sales), (SELECT max(date) FROM sales), '12 hours'); -- 3
SELECT count(*) FROM generate_series(TIMESTAMP '9999-10-31', TIMESTAMP '9999-12-31', '1 month'); -- 3
SELECT 2 IN (SELECT * FROM generate_series(1, 3)), 4 IN (SELECT generate_series(1, 3)); -- true false
SELECT (SELECT n FROM generate_series(1, 2) n); -- error 21000
SELECT * FROM generate_series(1, 3, 0); -- error 22023
SELECT * FROM generate_series(1, 1 / 0); -- error 22012
SELECT * FROM generate_series(1, 2.5); -- error 42804
SELECT * FROM generate_series(DATE '2025-01-01', DATE '2025-01-03'); -- error 42804
SELECT EXISTS (SELECT 1 FROM generate_series(2, 1)), EXISTS (SELECT 1 FROM generate_series(1, 9223372036854775807)); -- false true
SELECT generate_series(1, 3), 1; -- error 0A000
SELECT generate_series(1, units) FROM sales; -- error 0A000
SELECT * FROM unnest(1); -- error 0A000

-- TRY_CAST hides only the failure of the cast.
SELECT TRY_CAST('x' AS integer), TRY_CAST(' 12 ' AS integer), TRY_CAST('2025-02-30' AS date), TRY_CAST('soon' AS interval), TRY_CAST(NULL AS integer); -- null 12 null null null
SELECT TRY_CAST(units / 0 AS smallint) FROM sales; -- error 22012
SELECT TRY_CAST(date AS integer) FROM sales; -- error 42804

-- arg_max takes the least value of a tie, and ignores a NULL on either side.
SELECT arg_max(v, k), arg_min(v, k), max_by(DISTINCT v, k) FROM (VALUES ('b', 2), ('a', 2), (NULL, 3), ('c', NULL), ('d', 1)) t (v, k); -- a d a
SELECT arg_max(units, revenue) FROM sales WHERE false; -- null

-- A percentile's fraction may differ from group to group.
SELECT percentile_cont(f) WITHIN GROUP (ORDER BY n) FROM generate_series(0, 4) n, (VALUES (0.25), (0.75)) t (f) GROUP BY f ORDER BY f; -- 1.0 | 3.0
SELECT median(n) OVER (ORDER BY n) FROM generate_series(1, 3) n ORDER BY n; -- 1.0 | 1.5 | 2.0

-- Templates that cannot be followed.
SELECT format('%s %s', 1); -- error 22023
SELECT format('%d', 1); -- error 22023
SELECT format('%999999999s', 1); -- error 54000
SELECT to_number('12', 'RN'); -- error 0A000
SELECT date_bin('1 month', date, date) FROM sales; -- error 0A000

-- An age has months as well as days.
SELECT age(DATE '2001-04-10', DATE '1957-06-13'), age(DATE '2024-01-31', DATE '2024-03-01'); -- 43 years 9 mons 27 days -1 mons -1 days
SELECT extract(year FROM age(DATE '2025-03-01', DATE '2007-03-02')), age(DATE '2025-03-02', DATE '2007-03-02') >= INTERVAL '18 years'; -- 17 true
