-- A star with its filters, grouping, order and limit is one cube query.
SELECT city, SUM(revenue * units) AS total FROM store s, sales f
WHERE s.store_id = f.store_id AND units >= 0 GROUP BY city HAVING COUNT(*) > 1 ORDER BY total DESC LIMIT 5;
> CubeQuery sales
>   join: store on store_id
>   filter: units >= 0
>   group by: store.city
>   aggregates: SUM((revenue * units)), COUNT(*)
>   having: COUNT(*) > 1
>   output: store.city, SUM((revenue * units))
>   order by: SUM((revenue * units)) DESC
>   limit: 5
>   rollup: none, because the cube has none
= Oslo | 101.50
= Rome | 0.00

-- A snowflake folds, in whatever order its tables are written.
SELECT country, COUNT(*) FROM region JOIN store USING (region) JOIN sales USING (store_id) GROUP BY country;
> CubeQuery sales
>   join: store on store_id
>   join: region on store.region
>   group by: region.country
>   aggregates: COUNT(*)
>   output: region.country, COUNT(*)
>   rollup: none, because the cube has none
= Italy | 3
= Norway | 2

-- A view folds with the query that uses it.
SELECT city, SUM(revenue) FROM northern WHERE sold > DATE '2024-01-01' GROUP BY city;
> CubeQuery sales
>   join: store on store_id
>   filter: sold > '2024-01-01', store.region = 'North'
>   group by: store.city
>   aggregates: SUM(revenue)
>   output: store.city, SUM(revenue)
>   rollup: none, because the cube has none
= Oslo | 30.50

-- A left join folds, and keeps facts whose key is unknown or NULL.
SELECT city, COUNT(*) FROM sales LEFT JOIN store USING (store_id) GROUP BY city;
> CubeQuery sales
>   left join: store on store_id
>   group by: store.city
>   aggregates: COUNT(*)
>   output: store.city, COUNT(*)
>   rollup: none, because the cube has none
= Bari | 1
= NULL | 2
= Oslo | 2
= Rome | 2

-- A further condition of a left join makes columns NULL, and drops no fact.
SELECT city, COUNT(*) FROM sales f LEFT JOIN store s ON s.store_id = f.store_id AND region = 'South' GROUP BY city;
> CubeQuery sales
>   left join: store on store_id
>   group by: CASE WHEN (joined(store) AND store.region = 'South') THEN store.city ELSE NULL END
>   aggregates: COUNT(*)
>   output: CASE WHEN (joined(store) AND store.region = 'South') THEN store.city ELSE NULL END, COUNT(*)
>   rollup: none, because the cube has none
= Bari | 1
= NULL | 4
= Rome | 2

-- A right join is a left join with its sides exchanged.
SELECT region, SUM(units) FROM store RIGHT JOIN sales ON store.store_id = sales.store_id GROUP BY region;
> CubeQuery sales
>   left join: store on store_id
>   group by: store.region
>   aggregates: SUM(units)
>   output: store.region, SUM(units)
>   rollup: none, because the cube has none
= NULL | 7
= North | 4
= South | 3

-- A condition on a grouping key goes before the grouping, and one on an aggregate after it.
SELECT * FROM (SELECT store_id, SUM(units) AS n FROM sales GROUP BY store_id) t WHERE store_id < 3 AND n > 3;
> CubeQuery sales
>   filter: store_id < 3
>   group by: store_id
>   aggregates: SUM(units)
>   having: SUM(units) > 3
>   output: store_id, SUM(units)
>   rollup: none, because the cube has none
= 1 | 4

-- A condition on a key that some grouping set lacks stays after the grouping, or the total would change.
SELECT * FROM (SELECT store_id, COUNT(*) AS n FROM sales GROUP BY ROLLUP (store_id)) t WHERE store_id IS NULL;
> CubeQuery sales
>   grouping sets: (store_id), ()
>   aggregates: COUNT(*)
>   having: store_id IS NULL
>   output: store_id, COUNT(*)
>   rollup: none, because the cube has none
= NULL | 1
= NULL | 7

-- GROUPING tells a total from a NULL key.
SELECT region, city, GROUPING(region, city), COUNT(*) FROM store GROUP BY ROLLUP (region, city);
> CubeQuery store
>   grouping sets: (region, city), (region), ()
>   aggregates: COUNT(*)
>   output: region, city, grouping[0, 1](grouping_set), COUNT(*)
= NULL | Cork | 0 | 1
= NULL | NULL | 1 | 1
= NULL | NULL | 3 | 4
= North | NULL | 1 | 1
= North | Oslo | 0 | 1
= South | Bari | 0 | 1
= South | NULL | 1 | 2
= South | Rome | 0 | 1

-- A filter does not move below a limit.
SELECT * FROM (SELECT sold, revenue FROM sales ORDER BY revenue LIMIT 3) t WHERE revenue > 1;
> Select
>   filter: $2 > 1.00
>   output: $1, $2
>   -> CubeQuery sales
>     output: sold, revenue
>     order by: revenue
>     limit: 3
>     rollup: none, because the query does not aggregate
= 2024-01-05 | 5.25
= 2024-02-03 | 2.00

-- A grouping does not move below a limit.
SELECT SUM(revenue) FROM (SELECT revenue FROM sales ORDER BY revenue LIMIT 3) t;
> Select
>   output: $1
>   -> Aggregate
>     aggregates: SUM($1)
>     -> CubeQuery sales
>       output: revenue
>       order by: revenue
>       limit: 3
>       rollup: none, because the query does not aggregate
= 8.25

-- A second grouping runs above the cube query.
SELECT MAX(n) FROM (SELECT SUM(units) AS n FROM sales GROUP BY store_id) t;
> Select
>   output: $1
>   -> Aggregate
>     aggregates: MAX($1)
>     -> CubeQuery sales
>       group by: store_id
>       aggregates: SUM(units)
>       output: SUM(units)
>       rollup: none, because the cube has none
= 5

-- DISTINCT is a grouping.
SELECT DISTINCT units FROM sales;
> CubeQuery sales
>   group by: units
>   output: units
>   rollup: none, because the cube has none
= 0
= 1
= 2
= 3
= 5
= NULL

-- FILTER and DISTINCT aggregates fold.
SELECT COUNT(DISTINCT store_id), SUM(DISTINCT units), COUNT(*) FILTER (WHERE revenue > 6) FROM sales;
> CubeQuery sales
>   aggregates: COUNT(DISTINCT store_id), SUM(DISTINCT units), COUNT(CASE WHEN revenue > 6.00 THEN true ELSE NULL END)
>   output: COUNT(DISTINCT store_id), SUM(DISTINCT units), COUNT(CASE WHEN revenue > 6.00 THEN true ELSE NULL END)
>   rollup: none, because the cube has none
= 4 | 11 | 3

-- A filter goes into each branch of a union.
SELECT * FROM (SELECT store_id, units FROM sales UNION ALL SELECT store_id, goal FROM targets) t WHERE store_id = 1;
> UnionAll
>   -> CubeQuery sales
>     filter: store_id = 1
>     output: store_id, units
>     rollup: none, because the query does not aggregate
>   -> CubeQuery targets
>     filter: store_id = 1
>     output: store_id, goal
>     rollup: none, because the query does not aggregate
= 1 | 1
= 1 | 3
= 1 | 3

-- With no rows there is still a grand total.
SELECT COUNT(*), SUM(units), MIN(sold) FROM sales WHERE units > 99 GROUP BY ROLLUP (store_id);
> CubeQuery sales
>   filter: units > 99
>   grouping sets: (store_id), ()
>   aggregates: COUNT(*), SUM(units), MIN(sold)
>   output: COUNT(*), SUM(units), MIN(sold)
>   rollup: none, because the cube has none
= 0 | NULL | NULL

-- A column that nobody reads is not computed, so it raises no error.
SELECT COUNT(sold) FROM (SELECT sold, 1 / units AS ratio FROM sales) t;
> CubeQuery sales
>   aggregates: COUNT(sold)
>   output: COUNT(sold)
>   rollup: none, because the cube has none
= 7

-- A row that one filter rejects raises no error in another.
SELECT COUNT(*) FROM sales WHERE 6 / units = 2 AND units <> 0;
> CubeQuery sales
>   filter: (6 / units) = 2, units <> 0
>   aggregates: COUNT(*)
>   output: COUNT(*)
>   rollup: none, because the cube has none
= 2

-- A row that no filter rejects does raise it.
SELECT COUNT(*) FROM sales WHERE 6 / units = 2;
> CubeQuery sales
>   filter: (6 / units) = 2
>   aggregates: COUNT(*)
>   output: COUNT(*)
>   rollup: none, because the cube has none
! 22012

-- Store 9's division by zero is computed with its axis, but the join drops its sale.
SELECT SUM(units + 56 / (9 - store_id)) FROM sales JOIN store USING (store_id) WHERE store_id < 3 OR units = 5;
> CubeQuery sales
>   join: store on store_id
>   filter: (store_id < 3 OR units = 5)
>   aggregates: SUM((units + (56 / (9 - store_id))))
>   output: SUM((units + (56 / (9 - store_id))))
>   rollup: none, because the cube has none
= 37
