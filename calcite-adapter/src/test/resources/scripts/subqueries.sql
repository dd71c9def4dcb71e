-- A subquery that takes nothing from the outer row runs first.
SELECT sold, units FROM sales WHERE units > (SELECT AVG(units) FROM sales);
> CubeQuery sales
>   filter: CAST(units AS double) > subquery()
>   output: sold, units
>   rollup: depends on a subquery or an outer row, so only EXPLAIN ANALYZE can say
>   subquery -> CubeQuery sales
>     aggregates: AVG(units)
>     output: AVG(units)
>     rollup: none, because the cube has none
= 2024-01-02 | 3
= 2024-01-02 | 3
= 2024-02-02 | 5

-- A scalar subquery without rows is NULL.
SELECT (SELECT goal FROM targets WHERE store_id = 3);
> Values
>   row: subquery()
>   subquery -> CubeQuery targets
>     filter: store_id = 3
>     output: goal
>     rollup: none, because the filters select nothing
= NULL

-- A scalar subquery with two rows is an error.
SELECT city, (SELECT goal FROM targets t WHERE t.store_id = s.store_id) FROM store s;
> Select
>   output: $2, single_row(CASE WHEN NOT ($4 IS NULL) THEN $4 ELSE 0 END, $5)
>   -> Join left
>     on: $1 = $3
>     hashed: second input
>     -> CubeQuery store
>       output: store_id, city
>     -> CubeQuery targets
>       group by: store_id
>       aggregates: COUNT(*), MIN(goal)
>       output: store_id, COUNT(*), MIN(goal)
>       rollup: none, because the cube has none
! 21000

-- That error is not raised if the outer query drops the row.
SELECT city, (SELECT goal FROM targets t WHERE t.store_id = s.store_id) FROM store s WHERE city <> 'Rome';
> Select
>   output: $2, single_row(CASE WHEN NOT ($4 IS NULL) THEN $4 ELSE 0 END, $5)
>   -> Join left
>     on: $1 = $3
>     hashed: second input
>     -> CubeQuery store
>       filter: city <> 'Rome'
>       output: store_id, city
>     -> CubeQuery targets
>       group by: store_id
>       aggregates: COUNT(*), MIN(goal)
>       output: store_id, COUNT(*), MIN(goal)
>       rollup: none, because the cube has none
= Bari | NULL
= Cork | 2
= Oslo | 3

-- A subquery that is correlated by an equality runs once, grouped by its key. A key without rows counts 0.
SELECT city, (SELECT COUNT(*) FROM sales f WHERE f.store_id = s.store_id) FROM store s;
> Select
>   output: $2, CASE WHEN NOT ($4 IS NULL) THEN $4 ELSE 0 END
>   -> Join left
>     on: $1 = $3
>     hashed: second input
>     -> CubeQuery store
>       output: store_id, city
>     -> CubeQuery sales
>       group by: store_id
>       aggregates: COUNT(*)
>       output: store_id, COUNT(*)
>       rollup: none, because the cube has none
= Bari | 1
= Cork | 0
= Oslo | 2
= Rome | 2

-- Store 2's division by zero is not raised, because no outer row asks for it.
SELECT city, (SELECT SUM(6 / units) FROM sales f WHERE f.store_id = s.store_id) FROM store s WHERE city = 'Oslo';
> Select
>   output: $2, $4
>   -> Join left
>     on: $1 = $3
>     hashed: first input
>     -> CubeQuery store
>       filter: city = 'Oslo'
>       output: store_id, city
>     -> CubeQuery sales
>       group by: store_id
>       aggregates: SUM((6 / units))
>       output: store_id, SUM((6 / units))
>       rollup: none, because the cube has none
= Oslo | 8

-- For any other correlation, the subquery is joined to the distinct outer values, and grouped by them.
SELECT goal, (SELECT COUNT(*) FROM sales WHERE units > goal) FROM targets;
> Select
>   output: $1, CASE WHEN NOT ($3 IS NULL) THEN $3 ELSE 0 END
>   -> Join left
>     on: $2 IS NOT DISTINCT FROM $1
>     hashed: second input
>     -> CubeQuery targets
>       output: goal
>       rollup: none, because the query does not aggregate
>     -> Select
>       output: $1, $2
>       -> Aggregate
>         group by: $1
>         aggregates: COUNT(*)
>         -> Select
>           output: $2
>           -> Join
>             on: $1 > $2
>             hashed: second input
>             -> CubeQuery sales
>               output: units
>               rollup: none, because the query does not aggregate
>             -> CubeQuery targets
>               group by: goal
>               output: goal
>               rollup: none, because the cube has none
= 1 | 4
= 2 | 3
= 3 | 1
= 4 | 1
= 5 | 0

-- EXISTS is a semi join, and repeats no row.
SELECT city FROM store s WHERE EXISTS (SELECT 1 FROM targets t WHERE t.store_id = s.store_id);
> Select
>   output: $2
>   -> Join semi
>     on: $1 = $3
>     hashed: first input
>     -> CubeQuery store
>       output: store_id, city
>     -> CubeQuery targets
>       output: store_id
>       rollup: none, because the query does not aggregate
= Cork
= Oslo
= Rome

-- NOT EXISTS on an axis is a lookup, and keeps a row whose key is NULL.
SELECT store_id FROM sales f WHERE NOT EXISTS (SELECT 1 FROM targets t WHERE t.store_id = f.store_id);
> CubeQuery sales
>   filter: NOT (NOT (lookup(store_id) IS NULL))
>   output: store_id
>   rollup: depends on a subquery or an outer row, so only EXPLAIN ANALYZE can say
>   subquery -> CubeQuery targets
>     group by: store_id
>     output: store_id
>     rollup: none, because the cube has none
= 3
= 9
= NULL

-- IN is unknown, and not false, if the subquery has a NULL.
SELECT city, store_id IN (SELECT store_id FROM targets) FROM store;
> CubeQuery store
>   output: city, store_id = ANY subquery()
>   subquery -> CubeQuery targets
>     group by: store_id
>     output: store_id
>     rollup: none, because the cube has none
= Bari | NULL
= Cork | true
= Oslo | true
= Rome | true

-- So NOT IN then selects nothing.
SELECT COUNT(*) FROM store WHERE store_id NOT IN (SELECT store_id FROM targets);
> CubeQuery store
>   filter: NOT (store_id = ANY subquery())
>   aggregates: COUNT(*)
>   output: COUNT(*)
>   subquery -> CubeQuery targets
>     group by: store_id
>     output: store_id
>     rollup: none, because the cube has none
= 0

-- ANY compares with the extremes, and ALL is true of no rows.
SELECT goal, goal > ANY (SELECT units FROM sales WHERE units > 2), goal > ALL (SELECT units FROM sales WHERE units > 9)
FROM targets;
> CubeQuery targets
>   output: goal, goal > ANY subquery(), NOT (goal <= ANY subquery())
>   rollup: none, because the query does not aggregate
>   subquery -> CubeQuery sales
>     filter: units > 2
>     group by: units
>     output: units
>     rollup: none, because the cube has none
>   subquery -> CubeQuery sales
>     filter: units > 9
>     group by: units
>     output: units
>     rollup: none, because the cube has none
= 1 | false | true
= 2 | false | true
= 3 | false | true
= 4 | true | true
= 5 | true | true

-- IN compares whole rows.
SELECT sold FROM sales WHERE (store_id, units) IN (SELECT store_id, goal FROM targets);
> Select
>   output: $1
>   -> Join semi
>     on: $2 = $4, $3 = $5
>     hashed: second input
>     -> CubeQuery sales
>       output: sold, store_id, units
>       rollup: none, because the query does not aggregate
>     -> CubeQuery targets
>       output: store_id, goal
>       rollup: none, because the query does not aggregate
= 2024-01-02

-- A value from two queries out is joined in to the query between.
SELECT country FROM region r WHERE EXISTS (SELECT 1 FROM targets t WHERE goal > 4
AND EXISTS (SELECT 1 FROM store s WHERE s.store_id = t.store_id AND s.region = r.region));
> Select
>   output: $2
>   -> Join semi
>     on: $3 IS NOT DISTINCT FROM $1
>     hashed: first input
>     -> CubeQuery region
>       output: region, country
>     -> Select
>       output: $1
>       -> Join semi
>         on: $2 = $3, $1 = $4
>         hashed: first input
>         -> Join
>           hashed: second input
>           -> CubeQuery region
>             output: region
>           -> CubeQuery targets
>             filter: goal > 4
>             output: store_id
>             rollup: none, because the query does not aggregate
>         -> CubeQuery store
>           output: store_id, region
= Italy
