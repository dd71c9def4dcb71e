-- A rollup gives each basic aggregate, and allows for NULLs.
SELECT COUNT(*), COUNT(coupons), SUM(coupons), AVG(items), MIN(coupons), MAX(minutes) FROM visits;
> CubeQuery visits
>   aggregates: COUNT(*), COUNT(coupons), SUM(coupons), AVG(items), MIN(coupons), MAX(minutes)
>   output: COUNT(*), COUNT(coupons), SUM(coupons), AVG(items), MIN(coupons), MAX(minutes)
>   rollup: monthly [month(seen), store.region]
= 10000 | 6666 | 9999 | 2.9994 | 1 | 49

-- It answers by whatever its classes determine: here, the year and the country.
SELECT year(seen), country, SUM(items) FROM visits JOIN store USING (store_id) JOIN region USING (region) GROUP BY 1, 2;
> CubeQuery visits
>   join: store on store_id
>   join: region on store.region
>   group by: year(CAST(seen AS timestamp)), region.country
>   aggregates: SUM(items)
>   output: year(CAST(seen AS timestamp)), region.country, SUM(items)
>   rollup: monthly [month(seen), store.region]
= 2023 | Italy | 7663
= 2023 | Norway | 3831
= 2024 | Italy | 7334
= 2024 | Norway | 3666

-- The members decide, and not the model: Oslo is alone in its region, so its class holds no other store.
SELECT SUM(items) FROM visits JOIN store USING (store_id) WHERE city = 'Oslo';
> CubeQuery visits
>   join: store on store_id
>   filter: store.city = 'Oslo'
>   aggregates: SUM(items)
>   output: SUM(items)
>   rollup: monthly [month(seen), store.region]
= 7497

-- Its bitmaps give distinct counts of an axis, and of expressions of it.
SELECT COUNT(DISTINCT customer), COUNT(DISTINCT customer % 10) FROM visits;
> CubeQuery visits
>   aggregates: COUNT(DISTINCT customer), COUNT(DISTINCT (customer % 10))
>   output: COUNT(DISTINCT customer), COUNT(DISTINCT (customer % 10))
>   rollup: monthly [month(seen), store.region]
= 301 | 10

-- Sums of linear expressions come from the sums of their measures.
SELECT SUM(items + minutes), SUM(2 * items), SUM(COALESCE(coupons, 5)) FROM visits;
> CubeQuery visits
>   aggregates: SUM((items + minutes)), SUM((2 * items)), SUM(CASE WHEN NOT (coupons IS NULL) THEN coupons ELSE 5 END)
>   output: SUM((items + minutes)), SUM((2 * items)), SUM(CASE WHEN NOT (coupons IS NULL) THEN coupons ELSE 5 END)
>   rollup: monthly [month(seen), store.region]
= 274994 | 59988 | 26669

-- A FILTER on attributes takes or leaves whole cells.
SELECT SUM(items) FILTER (WHERE region = 'South') FROM visits JOIN store USING (store_id);
> CubeQuery visits
>   join: store on store_id
>   aggregates: SUM(CASE WHEN store.region = 'South' THEN items ELSE NULL END)
>   output: SUM(CASE WHEN store.region = 'South' THEN items ELSE NULL END)
>   rollup: monthly [month(seen), store.region]
= 14997

-- A range of whole months needs no facts.
SELECT SUM(items) FROM visits WHERE seen >= DATE '2023-03-01' AND seen < DATE '2024-02-01';
> CubeQuery visits
>   filter: seen >= '2023-03-01', seen < '2024-02-01'
>   aggregates: SUM(items)
>   output: SUM(items)
>   rollup: monthly [month(seen), store.region]
= 14154

-- The edges of another range come from the facts.
SELECT SUM(items) FROM visits WHERE seen BETWEEN DATE '2023-02-11' AND DATE '2024-10-20';
> CubeQuery visits
>   filter: seen >= '2023-02-11', seen <= '2024-10-20'
>   aggregates: SUM(items)
>   output: SUM(items)
>   rollup: monthly [month(seen), store.region], with edges from the facts
= 25469

-- Of several rollups that fit, the smallest is read.
SELECT year(made), SUM(minutes) FROM calls GROUP BY 1;
> CubeQuery calls
>   group by: year(CAST(made AS timestamp))
>   aggregates: SUM(minutes)
>   output: year(CAST(made AS timestamp)), SUM(minutes)
>   rollup: monthly [month(made)]
= 2023 | 124935
= 2024 | 120065

-- A finer rollup that is small enough answers a range alone.
SELECT SUM(minutes) FROM calls WHERE made > DATE '2023-02-11';
> CubeQuery calls
>   filter: made > '2023-02-11'
>   aggregates: SUM(minutes)
>   output: SUM(minutes)
>   rollup: daily [made]
= 230714

-- No rollup: the query does not aggregate.
SELECT items FROM visits WHERE seen = DATE '2023-01-01' AND customer = 0;
> CubeQuery visits
>   filter: seen = '2023-01-01', customer = 0
>   output: items
>   rollup: none, because the query does not aggregate
= 0
= 0

-- No rollup: the cube has none.
SELECT COUNT(*) FROM sales;
> CubeQuery sales
>   aggregates: COUNT(*)
>   output: COUNT(*)
>   rollup: none, because the cube has none
= 7

-- No rollup: no member is selected.
SELECT COUNT(*) FROM visits WHERE store_id = 9;
> CubeQuery visits
>   filter: store_id = 9
>   aggregates: COUNT(*)
>   output: COUNT(*)
>   rollup: none, because the filters select nothing
= 0

-- No rollup: a measure is filtered.
SELECT COUNT(*) FROM visits WHERE items > 2;
> CubeQuery visits
>   filter: items > 2
>   aggregates: COUNT(*)
>   output: COUNT(*)
>   rollup: none, because the query filters or groups by items, which is not one of the cube's dimensions
= 5713

-- No rollup: an axis is missing.
SELECT COUNT(*) FROM visits WHERE customer = 7;
> CubeQuery visits
>   filter: customer = 7
>   aggregates: COUNT(*)
>   output: COUNT(*)
>   rollup: none, because the closest, monthly [month(seen), store.region], does not group by customer
= 34

-- No rollup: Rome shares its cells with Bari.
SELECT COUNT(*) FROM visits JOIN store USING (store_id) WHERE city = 'Rome';
> CubeQuery visits
>   join: store on store_id
>   filter: store.city = 'Rome'
>   aggregates: COUNT(*)
>   output: COUNT(*)
>   rollup: none, because the closest, monthly [month(seen), store.region], is too coarse on store_id
= 2500

-- No rollup: the aggregate needs every value.
SELECT MEDIAN(items) FROM visits;
> CubeQuery visits
>   aggregates: percentile_cont(items, 0.5)
>   output: percentile_cont(items, 0.5)
>   rollup: none, because the closest, monthly [month(seen), store.region], cannot give percentile_cont(items, 0.5)
= 3.0

-- No rollup: a sum of a measure that has NULLs is not the sum of the sums.
SELECT SUM(items + coupons) FROM visits;
> CubeQuery visits
>   aggregates: SUM((items + coupons))
>   output: SUM((items + coupons))
>   rollup: none, because the closest, monthly [month(seen), store.region], cannot give SUM((items + coupons))
= 29994

-- No rollup: the measure's range allows an overflow, which the facts must raise.
SELECT SUM(minutes * 100000000) FROM visits;
> CubeQuery visits
>   aggregates: SUM((minutes * 100000000))
>   output: SUM((minutes * 100000000))
>   rollup: none, because the closest, monthly [month(seen), store.region], cannot give SUM((minutes * 100000000))
! 22003

-- No rollup: a factor differs within a cell.
SELECT SUM(items * store_id) FROM visits;
> CubeQuery visits
>   aggregates: SUM((items * store_id))
>   output: SUM((items * store_id))
>   rollup: none, because the closest, monthly [month(seen), store.region], is too coarse for the aggregates of store_id
= 74990

-- No rollup: the facts are tiled by item and the rollup is not, so it has more rows to read.
SELECT COUNT(*) FROM stock WHERE item % 1000 = 999;
> CubeQuery stock
>   filter: (item % 1000) = 999
>   aggregates: COUNT(*)
>   output: COUNT(*)
>   rollup: none, because the closest, by_item [month(taken), item], would read more rows than the facts
= 20

-- EXPLAIN runs no subquery, so it cannot say.
SELECT COUNT(*) FROM visits WHERE store_id IN (SELECT store_id FROM store WHERE region = 'South');
> CubeQuery visits
>   filter: NOT (lookup(store_id) IS NULL)
>   aggregates: COUNT(*)
>   output: COUNT(*)
>   rollup: depends on a subquery or an outer row, so only EXPLAIN ANALYZE can say
>   subquery -> CubeQuery store
>     filter: region = 'South'
>     output: store_id
= 5000
