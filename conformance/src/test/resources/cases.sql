-- Each line must give DuckDB's answer on the traps data. After "=>" comes DuckDB's spelling, where that differs.
-- A query with an ORDER BY outside all parentheses must also give its rows in DuckDB's order.

-- names
SELECT date, size, sales.promo, "BUYER" FROM SALES WHERE Date IS NOT NULL
SELECT year(date) year, month(date) AS month, count(*) count, sum(units) value FROM sales GROUP BY year, month ORDER BY year, month => SELECT year(date), month(date), count(*), sum(units) FROM sales GROUP BY 1, 2 ORDER BY 1, 2
SELECT s.*, h.name FROM public.sales s JOIN shop h USING (shop_id) => SELECT s.*, h.name FROM sales s JOIN shop h USING (shop_id)
SELECT * FROM sales JOIN shop USING (shop_id) => SELECT shop_id, * EXCLUDE (shop_id) FROM sales JOIN shop USING (shop_id)
SELECT shop_id, name, units FROM sales NATURAL JOIN shop
SELECT size % 2 AS size, count(*) FROM sales GROUP BY size
SELECT size % 2 AS parity, count(*) FROM sales GROUP BY parity ORDER BY parity DESC
SELECT buyer, sum(units) AS units FROM sales GROUP BY buyer HAVING sum(units) > 2 ORDER BY sum(units) DESC, buyer
SELECT buyer, sum(units) AS total FROM sales GROUP BY buyer HAVING total > 2 ORDER BY -total, 1
SELECT -size AS size FROM sales ORDER BY size
SELECT size, size FROM sales ORDER BY 2 NULLS FIRST
SELECT buyer FROM sales ORDER BY points DESC NULLS LAST, buyer LIMIT 4 OFFSET 1
SELECT DISTINCT size, promo FROM sales ORDER BY size DESC, promo
SELECT size FROM sales ORDER BY size OFFSET 2 ROWS FETCH FIRST 3 ROWS ONLY
SELECT size FROM sales LIMIT 0
SELECT size FROM (SELECT size FROM sales ORDER BY size LIMIT 5) t WHERE size > 1
SELECT count(*) FROM (SELECT size FROM sales ORDER BY size LIMIT ALL OFFSET 3) t
SELECT 1, 'a', NULL, 2.50, TRUE, 1e3, DATE '2024-02-29', TIMESTAMP '2024-01-01 10:00:00.123456'

-- arithmetic and casts
SELECT units / 3, units % 3, -units, amount / 4, amount * 2, amount + units, weight * units, 7 / 2, -7 / 2, -7 % 2 FROM sales WHERE amount < 100 => SELECT units / 3, units % 3, -units, amount::double / 4, amount * 2, amount + units, weight * units, 3, -3, -1 FROM sales WHERE amount < 100
SELECT sum(amount * amount), sum(amount * points), max(amount * amount) FROM sales => SELECT sum(amount::decimal(38,2) * amount), sum(amount::decimal(38,2) * points), max(amount::decimal(38,2) * amount) FROM sales
SELECT sum(points) - 1, sum(points) * 2, avg(points), avg(amount) FROM sales
SELECT CAST(amount AS integer), amount::decimal(9,1), CAST(weight AS decimal(5,1)), size::text, promo::int FROM sales WHERE amount < 100
SELECT '12'::int + 1, '1.55'::numeric(4,1), '2024-01-31'::date, 'true'::boolean, 2.5::int, -2.5::int, (1 + 2)::bigint * 2
SELECT amount * '1.005', amount + '0.001', coalesce(amount, '0.125'), greatest(amount, '1.005') FROM sales WHERE amount < 100 OR amount IS NULL => SELECT amount::decimal(30,2) * 1.005, amount + 0.001, coalesce(amount, 0.125), greatest(amount, 1.005) FROM sales WHERE amount < 100 OR amount IS NULL
SELECT sum(units)::double precision / count(*), CAST(max(paid_at) AS date), min(date)::timestamp FROM sales
SELECT 2 ^ 3, -2 ^ 2, 2 * 3 ^ 2, 1 + 2 || 'x', 'x' || 2 * 3 || 'y'
SELECT round(amount, 1), round(amount), round(amount, -1), trunc(amount), floor(amount), ceil(amount), abs(amount), sign(amount), round(weight, 1) FROM sales
SELECT sqrt(size), ln(size), log(size), exp(weight), power(size, 2), mod(size, 3) FROM sales
SELECT greatest(size, units), least(size, units, 2), coalesce(amount, units, 0), nullif(size, 1), coalesce(buyer, '-') FROM sales
SELECT count(*) FROM sales WHERE size > 1.5 AND amount <> 10.100 AND weight < 3 AND points >= 0.5
SELECT count(*) FROM sales WHERE size = '1' AND date = '2023-12-31' AND paid_at > '2023-12-31' AND paid_at > date

-- a failure counts only if its row is used
SELECT CASE WHEN units <> 0 THEN 100 / units END FROM sales
SELECT sum(100 / units) FROM sales WHERE units <> 0
SELECT 100 / (size - 1), count(*) FROM sales WHERE size <> 1 GROUP BY 1
SELECT 100 / (floor_m2 - 10), count(*) FROM sales JOIN shop USING (shop_id) GROUP BY 1
SELECT count(*) FROM sales JOIN shop USING (shop_id) WHERE 100 / (floor_m2 - 10) > 0 => SELECT count(*) FROM sales JOIN shop USING (shop_id) WHERE 100 / nullif(floor_m2 - 10, 0) > 0

-- logic
SELECT promo AND size > 1, promo OR size > 1, NOT promo, promo IS TRUE, promo IS NOT FALSE, promo IS UNKNOWN, size IS DISTINCT FROM units FROM sales
SELECT size IN (1, NULL), size NOT IN (1, 2), size BETWEEN 2 AND 3, size NOT BETWEEN 2 AND units, buyer IN ('a', 'A') FROM sales
SELECT CASE size WHEN 1 THEN 'one' WHEN 2 THEN 'two' END, CASE WHEN promo THEN 1 WHEN size > 2 THEN 2.5 ELSE amount END FROM sales
SELECT count(*) FROM sales WHERE (size, buyer) IN ((1, 'a'), (3, 'c'))
SELECT count(*) FROM sales JOIN shop USING (shop_id) WHERE region = 'EU' OR size = 2 OR amount > 50
SELECT count(*), sum(units) FROM sales WHERE 1 = 0
SELECT count(*) FROM sales WHERE size = NULL OR NULL

-- text
SELECT upper(name), lower(name), length(name), reverse(name), left(name, 2), right(name, -1), substring(name FROM 2 FOR 2), substr(name, 3) FROM shop
SELECT trim(' a '), trim(LEADING 'x' FROM 'xax'), rtrim('abb', 'b'), lpad(name, 6, '*'), rpad(name, 3, '.'), replace(name, 'l', 'L'), repeat(region, 2) FROM shop
SELECT position('l' IN name), split_part(name, '-', 2), concat(name, NULL, region), concat_ws('/', name, region), name || region, md5(name), translate(name, 'öl', 'o') FROM shop
SELECT name LIKE 'K%', name ILIKE 'kÖ_N', name NOT LIKE '%e%s%', name LIKE '%!-%' ESCAPE '!', starts_with(name, 'P') FROM shop
SELECT name ~ '^[A-Z]', name !~* 'LN$', regexp_replace(name, '([aeo])', '<\1>', 'g') FROM shop => SELECT regexp_matches(name, '^[A-Z]'), NOT regexp_matches(name, 'LN$', 'i'), regexp_replace(name, '([aeo])', '<\1>', 'g') FROM shop
SELECT x FROM (VALUES ('😀'), ('ﬁ'), ('z'), ('a '), ('a'), ('')) t(x) ORDER BY x
SELECT min(name), max(name) FROM shop WHERE name > 'K'

-- dates
SELECT extract(year FROM date), extract(quarter FROM date), extract(week FROM date), extract(dow FROM date), extract(isodow FROM date), extract(doy FROM date), date_part('isoyear', date), extract(epoch FROM paid_at), extract(hour FROM paid_at) FROM sales
SELECT date_trunc('quarter', date)::date, date_trunc('year', paid_at)::date, date_trunc('hour', paid_at), last_day(date), monthname(date), dayname(date) FROM sales
SELECT date + 1, 1 + date, date - 31, date - DATE '2024-01-01', date + INTERVAL '1 month', date - INTERVAL '1' YEAR, paid_at + INTERVAL 90 MINUTE, date + size * INTERVAL '1 day' FROM sales
SELECT extract(epoch FROM paid_at - date::timestamp), date_diff('month', date, DATE '2025-01-01'), make_date(2024, 2, 29) FROM sales
SELECT to_char(paid_at, 'YYYY-MM-DD HH24:MI:SS Mon Dy'), to_date('31/01/2024', 'DD/MM/YYYY') FROM sales => SELECT strftime(paid_at, '%Y-%m-%d %H:%M:%S %b %a'), DATE '2024-01-31' FROM sales
SELECT count(*) FROM sales WHERE date < current_date - INTERVAL '1 day' AND paid_at < now() => SELECT count(paid_at) FROM sales

-- aggregates
SELECT count(DISTINCT size), count(DISTINCT amount), sum(DISTINCT units), avg(DISTINCT size), count(DISTINCT region), count(DISTINCT size + units) FROM sales LEFT JOIN shop USING (shop_id)
SELECT promo, count(DISTINCT buyer) FILTER (WHERE size < 3), sum(amount) FILTER (WHERE units > 0), min(date) FILTER (WHERE false) FROM sales GROUP BY promo
SELECT bool_and(promo), bool_or(promo), stddev(weight), var_pop(size), corr(size, weight), covar_samp(units, weight), regr_slope(weight, size) FROM sales
SELECT promo, median(weight), percentile_cont(0.3) WITHIN GROUP (ORDER BY size), percentile_disc(0.5) WITHIN GROUP (ORDER BY date) FROM sales GROUP BY promo
SELECT mode() WITHIN GROUP (ORDER BY size), percentile_cont(0.25) WITHIN GROUP (ORDER BY weight DESC) FROM sales
SELECT size, string_agg(buyer, ',' ORDER BY points DESC, buyer), string_agg(DISTINCT buyer, '' ORDER BY buyer) FROM sales GROUP BY size
SELECT units, weight, count(*) FROM sales GROUP BY units, weight
SELECT region, size, buyer, grouping(region), grouping(size, buyer), count(*), count(DISTINCT date) FROM sales JOIN shop USING (shop_id) GROUP BY GROUPING SETS ((region, size), (buyer), ())
SELECT size, promo, sum(units) FROM sales GROUP BY size, ROLLUP (promo) HAVING grouping(promo) = 1 OR promo ORDER BY 1, 2
SELECT size, count(*) FROM sales GROUP BY GROUPING SETS ((size), (size), (), ())
SELECT year(date), month(date), amount, count(*) FROM sales GROUP BY ROLLUP (year(date), month(date), amount)
SELECT * FROM (SELECT size, count(*) n FROM sales GROUP BY ROLLUP (size)) t WHERE size IS NULL
SELECT max(n), count(*) FROM (SELECT buyer, count(*) n FROM sales GROUP BY buyer) t
SELECT count(*) FROM sales HAVING count(*) > 100
SELECT 1 FROM sales GROUP BY ()
SELECT region, count(*), count(DISTINCT lower(name)), sum(floor_m2) FROM shop GROUP BY region

-- joins
SELECT h.name, s.units FROM sales s RIGHT JOIN shop h ON s.shop_id = h.shop_id
SELECT shop_id, name, units FROM sales FULL JOIN shop USING (shop_id)
SELECT name, h.shop_id, count(*) FROM sales s LEFT JOIN shop h ON s.shop_id = h.shop_id AND h.region = 'EU' AND s.size = 1 GROUP BY 1, 2
SELECT s.shop_id FROM sales s LEFT JOIN shop h ON s.shop_id = h.shop_id WHERE h.shop_id IS NULL
SELECT one, label, count(*) FROM sales LEFT JOIN (SELECT shop_id, 1 AS one, coalesce(region, '?') AS label FROM shop WHERE floor_m2 > 5) h USING (shop_id) GROUP BY 1, 2
SELECT a.name, b.name, sum(units) FROM sales s, shop a, shop b WHERE a.shop_id = s.shop_id AND b.shop_id = s.size GROUP BY 1, 2
SELECT name, count(*) FROM sales s JOIN shop h ON s.units = h.shop_id GROUP BY 1
SELECT a.name, b.name FROM shop a JOIN shop b ON a.floor_m2 < b.floor_m2 AND a.region = b.region
SELECT count(*) FROM shop CROSS JOIN sales CROSS JOIN shop b
SELECT a.buyer, count(b.buyer) FROM sales a LEFT JOIN sales b ON a.size = b.size AND a.buyer < b.buyer JOIN shop h ON h.shop_id = a.shop_id GROUP BY 1
SELECT name, n FROM shop LEFT JOIN (SELECT shop_id, count(*) n FROM sales GROUP BY 1) t USING (shop_id)
SELECT name, units FROM shop h, LATERAL (SELECT units FROM sales s WHERE s.shop_id = h.shop_id ORDER BY units DESC LIMIT 2) t
SELECT name, units FROM shop h LEFT JOIN LATERAL (SELECT units FROM sales s WHERE s.shop_id = h.shop_id AND units > 5) t ON TRUE

-- subqueries
SELECT sum(units) FROM sales WHERE shop_id IN (SELECT shop_id FROM shop WHERE region = 'EU')
SELECT shop_id NOT IN (SELECT shop_id FROM shop), size IN (SELECT floor_m2 / 5 FROM shop), size IN (SELECT 1 FROM shop WHERE false) FROM sales
SELECT count(*) FROM sales s WHERE EXISTS (SELECT 1 FROM shop h WHERE h.shop_id = s.shop_id AND region = 'EU')
SELECT name FROM shop h WHERE NOT EXISTS (SELECT * FROM sales s WHERE s.shop_id = h.shop_id AND s.units < h.floor_m2)
SELECT name, (SELECT count(*) FROM sales s WHERE s.shop_id = h.shop_id), (SELECT max(amount) FROM sales s WHERE s.size = h.shop_id + 1) FROM shop h
SELECT (SELECT name FROM shop h WHERE h.shop_id = s.shop_id), units - (SELECT avg(units) FROM sales) FROM sales s
SELECT size, (SELECT count(*) FROM shop WHERE shop_id < size) FROM sales GROUP BY size
SELECT size, sum(units) FROM sales s GROUP BY size HAVING sum(units) > (SELECT min(floor_m2) FROM shop h WHERE h.shop_id > s.size)
SELECT h.name, s.units FROM sales s JOIN shop h ON h.shop_id = s.shop_id WHERE s.units = (SELECT max(units) FROM sales t WHERE t.shop_id = h.shop_id AND t.size = s.size)
SELECT h.name, (SELECT count(*) FROM sales t WHERE t.shop_id = h.shop_id AND t.size >= s.size) FROM sales s JOIN shop h ON h.shop_id = s.shop_id
SELECT name FROM shop h WHERE EXISTS (SELECT 1 FROM sales s WHERE s.size = 1 AND EXISTS (SELECT 1 FROM sales t WHERE t.buyer = s.buyer AND t.shop_id = h.shop_id))
SELECT size > ANY (SELECT shop_id FROM shop), size <= ALL (SELECT floor_m2 FROM shop), size <> ALL (SELECT shop_id FROM shop), size = ANY (SELECT shop_id FROM shop) FROM sales
SELECT count(*) FROM sales WHERE (shop_id, size) IN (SELECT shop_id, shop_id FROM shop)
SELECT name, s.units FROM shop h JOIN sales s ON s.shop_id = h.shop_id AND s.size IN (SELECT size FROM sales t WHERE t.shop_id = h.shop_id + 1)
SELECT sum((SELECT floor_m2 FROM shop h WHERE h.shop_id = s.shop_id)) FROM sales s
SELECT name FROM shop h ORDER BY (SELECT sum(units) FROM sales s WHERE s.shop_id = h.shop_id), name

-- set operations and WITH
SELECT size FROM sales UNION SELECT floor_m2 FROM shop UNION ALL SELECT 1.5 UNION ALL SELECT NULL ORDER BY 1
SELECT size FROM sales INTERSECT SELECT shop_id FROM shop
SELECT size FROM sales EXCEPT SELECT shop_id FROM shop
SELECT size FROM sales INTERSECT ALL SELECT shop_id FROM sales
SELECT size, promo FROM sales EXCEPT ALL SELECT shop_id, promo FROM sales
SELECT 'a', date FROM sales WHERE size = 2 UNION ALL SELECT 'long', paid_at FROM sales WHERE size = 2000
(SELECT size FROM sales ORDER BY size LIMIT 2) UNION ALL (SELECT size FROM sales ORDER BY size DESC LIMIT 2)
WITH t AS (SELECT buyer, sum(units) n FROM sales GROUP BY 1), u(top) AS (SELECT max(n) FROM t) SELECT buyer, n * 100 / top FROM t, u
WITH RECURSIVE days(d) AS (SELECT DATE '2024-02-27' UNION ALL SELECT d + 1 FROM days WHERE d < DATE '2024-03-02') SELECT d, count(units) FROM days LEFT JOIN sales ON date = d GROUP BY d ORDER BY d
WITH RECURSIVE t(n) AS (SELECT 1 UNION SELECT n * 2 % 7 FROM t) SELECT sum(n) FROM t
SELECT * FROM (VALUES (1, 'a', 1.5), (2, 'bcd', 10.25), (NULL, NULL, 3)) t(x, y, z)
SELECT x + 1, d, upper(s) FROM (VALUES (1.1, '2024-01-02', 'a'), ('1.5', DATE '2024-01-01', lower('Bc')), (NULL, NULL, 'def')) t(x, d, s) => VALUES (2.1, DATE '2024-01-02', 'A'), (2.5, DATE '2024-01-01', 'BC'), (NULL, NULL, 'DEF')
SELECT nullif('1.05', amount) + 1 FROM sales => SELECT nullif(1.05, amount) + 1 FROM sales
SELECT x + 1, d FROM (VALUES (1 + 1, DATE '2024-01-01'), (3000000000, NULL)) t(x, d)

-- windows
SELECT shop_id, row_number() OVER (ORDER BY name), rank() OVER w, dense_rank() OVER w, percent_rank() OVER w, cume_dist() OVER w, ntile(3) OVER (ORDER BY shop_id) FROM shop WINDOW w AS (ORDER BY region)
SELECT shop_id, lag(name) OVER w, lead(floor_m2, 2, -1) OVER w, first_value(name) OVER w, last_value(name) OVER w, nth_value(name, 2) OVER w FROM shop WINDOW w AS (ORDER BY shop_id DESC)
SELECT size, sum(units) OVER (ORDER BY size), count(*) OVER (), avg(amount) OVER (PARTITION BY promo), max(buyer) OVER (PARTITION BY size ORDER BY date DESC NULLS LAST) FROM sales
SELECT shop_id, sum(floor_m2) OVER (ORDER BY shop_id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING), min(name) OVER (ORDER BY shop_id ROWS BETWEEN 2 FOLLOWING AND UNBOUNDED FOLLOWING), count(region) OVER (ORDER BY shop_id ROWS 2 PRECEDING) FROM shop
SELECT date, size, sum(units) OVER (ORDER BY size RANGE BETWEEN 1 PRECEDING AND CURRENT ROW), count(*) OVER (ORDER BY size DESC RANGE BETWEEN CURRENT ROW AND 2 FOLLOWING) FROM sales
SELECT date, count(*) OVER (ORDER BY date RANGE BETWEEN INTERVAL '30 days' PRECEDING AND CURRENT ROW) FROM sales
SELECT buyer, sum(units), sum(units) * 1.0 / sum(sum(units)) OVER (), rank() OVER (ORDER BY sum(units) DESC) FROM sales GROUP BY buyer => SELECT buyer, sum(units), sum(units)::double / sum(sum(units)) OVER (), rank() OVER (ORDER BY sum(units) DESC) FROM sales GROUP BY buyer
SELECT shop_id, count(*) FILTER (WHERE region = 'EU') OVER (ORDER BY shop_id) FROM shop
SELECT shop_id, last_value(floor_m2) IGNORE NULLS OVER (ORDER BY shop_id) FROM shop => SELECT shop_id, last_value(floor_m2 IGNORE NULLS) OVER (ORDER BY shop_id) FROM shop
SELECT * FROM (SELECT name, row_number() OVER (PARTITION BY region ORDER BY name) n FROM shop) t WHERE n = 1
SELECT name FROM shop QUALIFY row_number() OVER (PARTITION BY region ORDER BY name) = 1
SELECT DISTINCT promo, sum(units) OVER (PARTITION BY promo) FROM sales ORDER BY 1

-- columns that joins share
SELECT shop_id, count(*), max(shop_id + 1) FROM sales JOIN shop USING (shop_id) JOIN shop again USING (shop_id) WHERE shop_id > 1 GROUP BY shop_id HAVING shop_id < 7 ORDER BY shop_id DESC
SELECT shop_id, a.n, b.n, c.name FROM (SELECT shop_id, count(*) n FROM sales WHERE size = 1 GROUP BY 1) a FULL JOIN (SELECT shop_id, count(*) n FROM sales WHERE size > 1 GROUP BY 1) b USING (shop_id) FULL JOIN shop c USING (shop_id)
SELECT shop_id, s.shop_id, sum(units) OVER w FROM sales s RIGHT JOIN shop USING (shop_id) WINDOW w AS (PARTITION BY shop_id)
SELECT name AS shop_id FROM sales LEFT JOIN shop USING (shop_id) ORDER BY shop_id
SELECT * FROM (SELECT * FROM sales JOIN shop USING (shop_id)) t WHERE shop_id = 2 => SELECT shop_id, * EXCLUDE (shop_id) FROM sales JOIN shop USING (shop_id) WHERE shop_id = 2

-- subqueries that refer to a grouped row
SELECT units, size, (SELECT count(*) FROM shop WHERE shop_id <= s.size AND floor_m2 > s.units) FROM sales s GROUP BY units, size
SELECT size, count(*), (SELECT count(*) FROM shop WHERE shop_id IN (SELECT shop_id FROM shop z WHERE z.shop_id <= s.size)) FROM sales s GROUP BY size
SELECT size, count(*) FROM sales s GROUP BY size HAVING EXISTS (SELECT 1 FROM shop WHERE shop_id IN (SELECT shop_id FROM shop z WHERE z.shop_id = s.size))
SELECT s.size, h.floor_m2, count(*), count(*), (SELECT count(*) FROM shop WHERE shop_id <= s.size AND shop_id * 50 < h.floor_m2) FROM sales s JOIN shop h ON h.shop_id = s.shop_id GROUP BY ROLLUP (h.floor_m2, s.size) HAVING count(*) > 0
SELECT n, (SELECT count(*) FROM shop WHERE shop_id < t.n AND shop_id > t.k) FROM (SELECT size, count(*) FROM sales GROUP BY size) t(k, n)
WITH t(a, b) AS (SELECT size, shop_id FROM sales) SELECT b, a, (SELECT count(*) FROM shop WHERE shop_id < t.a AND floor_m2 > 9 * t.b) FROM t GROUP BY b, a
SELECT n, k, (SELECT count(*) FROM shop WHERE shop_id < t.n AND shop_id > t.k - 3) FROM (SELECT size, shop_id FROM sales) t(k, n) GROUP BY n, k

-- a subquery that runs once for all keys still answers as if it ran for each
SELECT name FROM shop h WHERE EXISTS (SELECT 1 FROM sales s WHERE s.shop_id = h.shop_id HAVING count(*) < 2)
SELECT name, (SELECT count(*) FROM sales s WHERE s.shop_id = h.shop_id HAVING count(*) < 2) FROM shop h
SELECT name, (SELECT 100 / count(*) FROM sales s WHERE s.shop_id = h.shop_id) FROM shop h WHERE shop_id < 6
SELECT name, (SELECT sum(100 / units) FROM sales s WHERE s.shop_id = h.shop_id) FROM shop h WHERE shop_id <> 3 => SELECT name, (SELECT sum(100 / nullif(units, 0)) FROM sales s WHERE s.shop_id = h.shop_id) FROM shop h WHERE shop_id <> 3

-- named windows
SELECT shop_id, count(*) OVER (w ROWS 2 PRECEDING), sum(shop_id) OVER (p ORDER BY name ROWS 1 PRECEDING), max(name) OVER around FROM shop WINDOW w AS (ORDER BY shop_id), p AS (PARTITION BY region), around AS (w ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) ORDER BY rank() OVER w => SELECT shop_id, count(*) OVER (ORDER BY shop_id ROWS 2 PRECEDING), sum(shop_id) OVER (PARTITION BY region ORDER BY name ROWS 1 PRECEDING), max(name) OVER (ORDER BY shop_id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) FROM shop ORDER BY 1
SELECT size, sum(sum(units)) OVER w FROM sales GROUP BY size WINDOW w AS (ORDER BY sum(weight))
SELECT DISTINCT promo, sum(units) OVER (PARTITION BY promo) AS total FROM sales ORDER BY total DESC, 1 LIMIT 2

-- other spellings
SELECT buyer || '-' || size || 'x', count(*) FROM sales GROUP BY buyer || '-' || size
SELECT date FROM sales UNION SELECT '2020-01-01' => SELECT date FROM sales UNION SELECT DATE '2020-01-01'
SELECT count, sum FROM (SELECT size, count(*), sum(units) FROM sales GROUP BY size) t ORDER BY count DESC, sum => SELECT count(*), sum(units) FROM sales GROUP BY size ORDER BY 1 DESC, 2
SELECT date FROM sales WHERE date IS NOT NULL AND (year(date), month(date)) >= (2024, 2) AND (size, units) < (3, 9)
WITH t AS MATERIALIZED (SELECT size FROM sales LIMIT NULL) SELECT size FROM t ORDER BY size FETCH FIRST ROW ONLY
SELECT {fn lower(name)} FROM {oj sales LEFT JOIN shop USING (shop_id)} WHERE date >= {d '2024-01-31'} => SELECT lower(name) FROM sales LEFT JOIN shop USING (shop_id) WHERE date >= DATE '2024-01-31'
SELECT date + (size || ' days')::interval, substring('ab12c' FROM '[0-9]+'), substring('ab12c' FROM 'b(.)'), 'abc'::char FROM sales => SELECT date + (size || ' days')::interval, '12', '1', 'a' FROM sales
SELECT substring(CASE WHEN size IS DISTINCT FROM 2 THEN 'abcd' END, 2, 2), trim(CASE WHEN size IS NOT DISTINCT FROM 2 THEN ' a ' END) FROM sales
SELECT 'a' || CASE WHEN name || 'x' ~ '^[A-M]' THEN name || '-' || region ELSE CASE WHEN shop_id ^ 2 > 4 THEN '' || shop_id END END FROM shop => SELECT 'a' || CASE WHEN regexp_matches(name || 'x', '^[A-M]') THEN name || '-' || region ELSE CASE WHEN shop_id ^ 2 > 4 THEN '' || shop_id END END FROM shop
SELECT 1 AS select, 2 WHERE 1 IS DISTINCT FROM 2 UNION ALL SELECT shop_id, (SELECT 3 WHERE shop_id > 1) FROM shop

-- arg_max, TRY_CAST, series and bins
SELECT arg_max(buyer, weight), arg_min(date, weight), max_by(amount, weight), min_by(buyer, paid_at), arg_max(weight, buyer) FROM sales WHERE shop_id <> 4 AND buyer <> 'd' OR weight = 8
SELECT promo, arg_max(paid_at, weight), arg_min(units, weight) FILTER (WHERE size = 1) FROM sales WHERE weight <> 2.5 GROUP BY ROLLUP (promo)
SELECT TRY_CAST(buyer AS integer), TRY_CAST(size || '' AS smallint), TRY_CAST(points AS integer), TRY_CAST(amount AS decimal(4,1)), TRY_CAST(date || buyer AS date) FROM sales
SELECT n, count(size), sum(units) FROM generate_series(0, 5) AS s(n) LEFT JOIN sales ON size = n GROUP BY n ORDER BY n
SELECT day::date, sum(amount) FROM generate_series(DATE '2024-02-27', DATE '2024-03-03', INTERVAL '1 day') AS s(day) LEFT JOIN sales ON date = day::date GROUP BY 1 ORDER BY 1
SELECT shop_id, n FROM shop, generate_series(shop_id, 1, -2) AS s(n)
SELECT count(*), sum(n), median(n), quantile_disc(n, 0.9), mode(least(n, 7)) FROM generate_series(1, 100000) AS s(n)
SELECT date_bin(INTERVAL '6 hours', paid_at, TIMESTAMP '2001-01-01 01:00:00') FROM sales => SELECT time_bucket(INTERVAL '6 hours', paid_at, TIMESTAMP '2001-01-01 01:00:00') FROM sales
SELECT median(DISTINCT size), median(amount) FILTER (WHERE amount < 100), quantile_disc(buyer, 0.5) FROM sales => SELECT median(DISTINCT size), median(amount::double) FILTER (WHERE amount < 100), quantile_disc(buyer, 0.5) FROM sales
