-- aggregates: whole; rollup: (monthly|auto)
SELECT count(*), count(units), sum(units), sum(revenue), avg(revenue), avg(units), min(revenue), max(points), sum(points), sum(weight) FROM @sales
-- join: store.*rollup: (monthly|auto)
SELECT region, year(day), trunc(day, 'month'), count(DISTINCT channel), sum(revenue) FROM @sales JOIN @store USING (store_id) GROUP BY ALL
-- aggregates: partial
SELECT promo, count(*), sum(revenue), avg(revenue), sum(revenue - units), sum(units), sum(points), min(`paid.at`), max(channel) FROM @sales GROUP BY 1
-- aggregates: partial
SELECT count(*), sum(revenue), sum(weight), sum(CASE WHEN promo THEN revenue END) FROM @sales WHERE units <> 1
-- aggregates: partial
SELECT count(*), sum(n), sum(total) FROM (SELECT points, count(*) AS n, sum(revenue) AS total FROM @sales GROUP BY 1)
-- filter: .*, [1-9]\d* skipped
SELECT * FROM @sales WHERE store_id IN (7, 63, NULL) AND day BETWEEN '2024-02-28' AND DATE '2024-03-01' AND NOT (channel <=> 'web' OR revenue > 5000000.005)
-- filter: .*chunks: 0 read
SELECT count(*), sum(revenue), max(day) FROM @sales WHERE store_id = 1000
-- filter: .*STARTS_WITH
SELECT store_id FROM @store WHERE city LIKE 'Köln 1%' OR city LIKE '%5' AND region LIKE '%1%'
-- filter: .*paid.at
SELECT channel, count(*) FROM @sales WHERE `paid.at` < TIMESTAMP_NTZ '1970-01-01 00:00:00' AND channel >= '' AND weight > 20.1 AND units * 2 + 1 > points - 100000000 GROUP BY 1
-- join: store; join: region
SELECT manager, city, sum(revenue) FROM @region r JOIN @store s ON r.region = s.region JOIN @sales f ON f.store_id = s.store_id AND f.channel <> s.city GROUP BY ALL
-- join: store; join: region
SELECT manager, s.region, r.region, s.store_id IS NULL, count(*) FROM @sales f LEFT JOIN @store s ON f.store_id = s.store_id LEFT JOIN @region r ON r.region = s.region GROUP BY ALL
-- join: store
SELECT city, count(*) FROM @store s RIGHT JOIN @sales f ON f.store_id = s.store_id AND s.region = 'r1' GROUP BY 1
-- Join
SELECT city, count(*), count(units) FROM @store s LEFT JOIN (SELECT * FROM @sales WHERE points < 20000000) f ON f.store_id = s.store_id GROUP BY 1
-- Join
SELECT city, count(*) FROM @sales JOIN @store ON units = @store.store_id GROUP BY 1
-- Join
SELECT city, total FROM (SELECT store_id, sum(units) AS total FROM @sales GROUP BY 1) JOIN @store USING (store_id)
-- dynamicpruning
SELECT city, percentile(units, 0.5) FROM @sales JOIN plain_store USING (store_id) WHERE city = 'Köln 3' GROUP BY 1
-- Expand.*aggregates:
SELECT region, channel, grouping_id(), sum(revenue) FROM @sales JOIN @store USING (store_id) WHERE day < '2024-01-02' GROUP BY CUBE (region, channel)
-- Axial
SELECT count(DISTINCT store_id), sum(DISTINCT units), sum(units) FILTER (WHERE promo) FROM @sales WHERE channel COLLATE UTF8_LCASE = 'WEB' AND units / 2 > 1
-- Axial
SELECT count(DISTINCT units), sum(DISTINCT units) FROM @sales
-- Axial
SELECT count(*) FROM (SELECT * FROM @sales WHERE promo LIMIT 7)
-- rollup: (monthly|auto)
SELECT date_trunc('quarter', day), upper(region), count(*), avg(revenue), min(units) FROM @sales JOIN @store USING (store_id) GROUP BY ALL
-- aggregates:
SELECT date_format(day, 'E'), count(DISTINCT channel), max(lower(channel)), count(weight), avg(weight), avg(units) FROM @sales WHERE units > 0 GROUP BY 1
-- aggregates:
SELECT sum(revenue) FILTER (WHERE channel <> 'web'), count(*) FILTER (WHERE promo), avg(units) FILTER (WHERE units > 9), max(day) FILTER (WHERE promo) FROM @sales
-- aggregates:
SELECT count(*) FILTER (WHERE promo), sum(units), count(DISTINCT 1) FROM @sales WHERE units > 99
-- Expand.*aggregates:
SELECT year(day), promo, grouping(promo), count(promo), sum(store_id), avg(revenue) FROM @sales GROUP BY ROLLUP (year(day), promo) HAVING promo IS NULL
-- filter: [^;]*units.*aggregates:
SELECT channel, sum(revenue), count(*) FROM @sales WHERE dayofweek(day) = 1 AND units > 1 GROUP BY 1
-- Join.*aggregates:
SELECT city, sum(revenue), count(*) FROM @sales f LEFT JOIN plain_store s ON f.store_id < s.store_id AND s.region = 'r1' GROUP BY 1
-- aggregates:
SELECT channel, count(*) FROM @sales WHERE store_id IN (SELECT store_id FROM plain_store WHERE region = 'r1') GROUP BY 1
-- ^(?!.*aggregates:)
SELECT city, count(*), count(units) FROM plain_store s LEFT JOIN @sales f ON f.store_id = s.store_id + 30 GROUP BY 1
-- ^(?!.*aggregates:)
SELECT length(concat(day, store_id, channel)), count(*) FROM @sales GROUP BY 1
-- ^(?!.*aggregates:)
SELECT channel, sum(store_id * 100000000) FROM @sales WHERE length(CAST(store_id AS string)) = 1 GROUP BY 1
-- aggregates:
SELECT promo, CAST(avg(points * 1000) AS float) FROM @sales GROUP BY 1
-- rollup: (monthly|auto)
SELECT CAST(avg(points) AS float) FROM @sales
-- Axial
SELECT promo, try_sum(points * 1000) FROM @sales GROUP BY 1
-- aggregates:
SELECT count(*) FILTER (WHERE upper(channel) = 'WEB'), sum(coalesce(revenue, 0)) FILTER (WHERE dayofweek(day) = 2) FROM @sales
-- Axial
SELECT units > 40000, count(*) FILTER (WHERE promo OR channel = NULL) FROM @sales WHERE (promo OR units = 0.5) IS NULL OR boolean(units) GROUP BY 1
-- aggregates:
SELECT /*+ MERGE(s) */ sum(CASE WHEN f.store_id = 3 THEN 9000000000000000000 ELSE points END) FROM @sales f JOIN plain_store s USING (store_id) WHERE city <> 'Köln 3'
-- Axial
SELECT sum(revenue * 1.00000001 * 1.00000001 * 1.00000001) FROM @sales WHERE store_id = 7
-- Axial
SELECT try_sum(DISTINCT CASE WHEN promo THEN 9000000000000000000 ELSE 9000000000000000001 END) FROM @sales WHERE store_id = 7
-- ^(?!.*aggregates:)
SELECT sum(revenue * revenue * 999999999999999999BD) FROM @sales WHERE upper(channel) = 'NONE'
