-- A join of two cubes is hashed. NULL keys match nothing, and repeated keys multiply.
SELECT f.store_id, units, goal FROM sales f JOIN targets t ON f.store_id = t.store_id;
> Select
>   output: $1, $2, $4
>   -> Join
>     on: $1 = $3
>     hashed: second input
>     -> CubeQuery sales
>       output: store_id, units
>       rollup: none, because the query does not aggregate
>     -> CubeQuery targets
>       output: store_id, goal
>       rollup: none, because the query does not aggregate
= 1 | 1 | 3
= 1 | 3 | 3
= 2 | 0 | 1
= 2 | 0 | 5
= 2 | 3 | 1
= 2 | 3 | 5

-- A left join keeps a row whose matches all fail the rest of the condition.
SELECT t.store_id, goal, units FROM targets t LEFT JOIN sales f ON f.store_id = t.store_id AND units > goal;
> Select
>   output: $1, $2, $4
>   -> Join left
>     on: $1 = $3, $4 > $2
>     hashed: first input
>     -> CubeQuery targets
>       output: store_id, goal
>       rollup: none, because the query does not aggregate
>     -> CubeQuery sales
>       output: store_id, units
>       rollup: none, because the query does not aggregate
= 1 | 3 | NULL
= 2 | 1 | 3
= 2 | 5 | NULL
= 4 | 2 | NULL
= NULL | 4 | NULL

-- A dimension on the preserved side does not fold, so a store without sales stays.
SELECT city, COUNT(sold) FROM store LEFT JOIN sales USING (store_id) GROUP BY city;
> Select
>   output: $1, $2
>   -> Aggregate
>     group by: $1
>     aggregates: COUNT($2)
>     -> Select
>       output: $2, $3
>       -> Join left
>         on: $1 = $4
>         hashed: first input
>         -> CubeQuery store
>           output: store_id, city
>         -> CubeQuery sales
>           output: sold, store_id
>           rollup: none, because the query does not aggregate
= Bari | 1
= Cork | 0
= Oslo | 2
= Rome | 2

-- A WHERE on the optional side stays above the join.
SELECT city FROM store LEFT JOIN sales USING (store_id) WHERE sold IS NULL;
> Select
>   filter: $3 IS NULL
>   output: $2
>   -> Join left
>     on: $1 = $4
>     hashed: first input
>     -> CubeQuery store
>       output: store_id, city
>     -> CubeQuery sales
>       output: sold, store_id
>       rollup: none, because the query does not aggregate
= Cork

-- A right join keeps its right side.
SELECT units, goal FROM sales f RIGHT JOIN targets t ON f.store_id = t.store_id AND units = 1;
> Select
>   output: $4, $2
>   -> Join left
>     on: $1 = $3
>     hashed: second input
>     -> CubeQuery targets
>       output: store_id, goal
>       rollup: none, because the query does not aggregate
>     -> CubeQuery sales
>       filter: units = 1
>       output: store_id, units
>       rollup: none, because the query does not aggregate
= 1 | 3
= NULL | 1
= NULL | 2
= NULL | 4
= NULL | 5

-- A full join keeps both sides.
SELECT city, goal FROM store s FULL JOIN targets t ON s.store_id = t.store_id;
> Select
>   output: $2, $4
>   -> Join full
>     on: $1 = $3
>     hashed: first input
>     -> CubeQuery store
>       output: store_id, city
>     -> CubeQuery targets
>       output: store_id, goal
>       rollup: none, because the query does not aggregate
= Bari | NULL
= Cork | 2
= NULL | 4
= Oslo | 3
= Rome | 1
= Rome | 5

-- A full join with an empty side is the other side.
SELECT country, goal FROM region FULL JOIN (SELECT goal FROM targets WHERE goal > 9) t ON length(country) = goal;
> Join full
>   on: length($1) = $2
>   hashed: second input
>   -> CubeQuery region
>     output: country
>   -> CubeQuery targets
>     filter: goal > 9
>     output: goal
>     rollup: none, because the query does not aggregate
= Italy | NULL
= Norway | NULL

-- A join without an equality tests every pair.
SELECT COUNT(*) FROM sales, targets WHERE units > goal;
> Select
>   output: $1
>   -> Aggregate
>     aggregates: COUNT(*)
>     -> Select
>       -> Join
>         on: $1 > $2
>         hashed: second input
>         -> CubeQuery sales
>           output: units
>           rollup: none, because the query does not aggregate
>         -> CubeQuery targets
>           output: goal
>           rollup: none, because the query does not aggregate
= 9

-- A cross join has no condition. Here one side is counted first.
SELECT COUNT(*) FROM region, targets;
> Select
>   output: CAST(CASE WHEN NOT ($1 IS NULL) THEN $1 ELSE 0 END AS bigint)
>   -> Aggregate
>     aggregates: SUM($1)
>     -> Join
>       hashed: first input
>       -> CubeQuery targets
>         aggregates: COUNT(*)
>         having: COUNT(*) > 0
>         output: COUNT(*)
>         rollup: none, because the cube has none
>       -> CubeQuery region
= 10

-- A join to a dimension by another column than its key does not fold.
SELECT a.city, b.city FROM store a JOIN store b ON a.region = b.region AND a.city < b.city;
> Select
>   output: $1, $3
>   -> Join
>     on: $2 = $4, $1 < $3
>     hashed: second input
>     -> CubeQuery store
>       output: city, region
>     -> CubeQuery store
>       output: city, region
= Bari | Rome

-- Each side's star folds before the sides are joined.
SELECT city, SUM(units * goal) FROM sales f JOIN store s ON s.store_id = f.store_id
JOIN targets t ON t.store_id = f.store_id GROUP BY city;
> Select
>   output: $1, $2
>   -> Aggregate
>     group by: $2
>     aggregates: SUM(($1 * $3))
>     -> Select
>       output: $2, $3, $5
>       -> Join
>         on: $1 = $4
>         hashed: second input
>         -> CubeQuery sales
>           join: store on store_id
>           output: store_id, units, store.city
>           rollup: none, because the query does not aggregate
>         -> CubeQuery targets
>           output: store_id, goal
>           rollup: none, because the query does not aggregate
= Oslo | 12
= Rome | 18

-- A lateral join becomes a hash join, and its limit a row number within each key.
SELECT city, best FROM store s,
LATERAL (SELECT revenue AS best FROM sales WHERE store_id = s.store_id ORDER BY revenue DESC NULLS LAST LIMIT 1) t;
> Select
>   output: $2, $4
>   -> Join
>     on: $1 = $3
>     hashed: second input
>     -> CubeQuery store
>       output: store_id, city
>     -> Select
>       filter: $3 > 0, $3 <= 1
>       output: $1, $2
>       -> Window
>         functions: row_number
>         partition by: $1
>         order by: $2 DESC NULLS LAST
>         -> CubeQuery sales
>           output: store_id, revenue
>           rollup: none, because the query does not aggregate
= Bari | 7.00
= Oslo | 30.50
= Rome | 5.25

-- A left lateral join keeps a row that has no matches.
SELECT city, goal FROM store s LEFT JOIN LATERAL (SELECT goal FROM targets WHERE store_id = s.store_id) t ON true;
> Select
>   output: $2, $4
>   -> Join left
>     on: $1 = $3
>     hashed: first input
>     -> CubeQuery store
>       output: store_id, city
>     -> CubeQuery targets
>       output: store_id, goal
>       rollup: none, because the query does not aggregate
= Bari | NULL
= Cork | 2
= Oslo | 3
= Rome | 1
= Rome | 5
