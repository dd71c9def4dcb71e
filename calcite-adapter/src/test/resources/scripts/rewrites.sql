-- A bridge table reads a rollup: the facts are summed by store before the join repeats them.
SELECT owner, SUM(amount * share), COUNT(*) FROM orders JOIN owners USING (store_id) GROUP BY owner;
> Select
>   output: $1, $2, CAST(CASE WHEN NOT ($3 IS NULL) THEN $3 ELSE 0 END AS bigint)
>   -> Aggregate
>     group by: $3
>     aggregates: SUM((CAST($1 AS decimal(38,0)) * $4)), SUM($2)
>     -> Select
>       output: $2, $3, $5, $6
>       -> Join
>         on: $1 = $4
>         hashed: first input
>         -> CubeQuery orders
>           group by: store_id
>           aggregates: SUM(amount), COUNT(*)
>           output: store_id, SUM(amount), COUNT(*)
>           rollup: by_store [store_id]
>         -> CubeQuery owners
>           output: store_id, owner, share
>           rollup: none, because the query does not aggregate
= Ada | 102418.75 | 6678
= Bo | 61118.25 | 3322

-- So does a closure table.
SELECT ancestor, SUM(amount), AVG(amount) FROM orders JOIN account_tree USING (account) GROUP BY ancestor;
> Select
>   output: $1, CAST($2 AS bigint), ($2 / CASE WHEN NOT ($3 IS NULL) THEN $3 ELSE 0 END)
>   -> Aggregate
>     group by: $3
>     aggregates: SUM($1), SUM($2)
>     -> Select
>       output: $2, $3, $4
>       -> Join
>         on: $1 = $5
>         hashed: first input
>         -> CubeQuery orders
>           group by: account
>           aggregates: SUM(amount), COUNT(amount)
>           output: account, SUM(amount), COUNT(amount)
>           rollup: by_account [account]
>         -> CubeQuery account_tree
>           output: ancestor, account
>           rollup: none, because the query does not aggregate
= 1 | 245000 | 24.5
= 2 | 140021 | 24.50490024501225
= 3 | 70014 | 24.506125306265314
= 4 | 34979 | 24.477956613016094

-- An exchange rate multiplies each month's sum, and not each fact.
SELECT SUM(amount * rate) FROM orders o JOIN rates r ON r.currency = o.currency AND r.month = date_trunc('month', placed);
> Select
>   output: $1
>   -> Aggregate
>     aggregates: SUM((CAST($1 AS decimal(38,0)) * $2))
>     -> Select
>       output: $3, $6
>       -> Join
>         on: $1 = $5, CAST($4 AS timestamp) = $2
>         hashed: second input
>         -> CubeQuery orders
>           group by: currency, start_of_month(CAST(placed AS timestamp))
>           aggregates: SUM(amount)
>           output: currency, start_of_month(CAST(placed AS timestamp)), SUM(amount)
>           rollup: by_currency [month(placed), currency]
>         -> CubeQuery rates
>           output: month, currency, rate
>           rollup: none, because the query does not aggregate
= 171126.30

-- A rate that is valid for a range of days needs sums by day, which a monthly rollup cannot give.
SELECT SUM(amount * rate) FROM orders o
JOIN rates r ON r.currency = o.currency AND placed >= r.month AND placed < r.month + INTERVAL '1' MONTH;
> Select
>   output: $1
>   -> Aggregate
>     aggregates: SUM((CAST($1 AS decimal(38,0)) * $2))
>     -> Select
>       output: $4, $7
>       -> Join
>         on: $1 = $6, $2 >= $5, $3 < plus(CAST($5 AS timestamp), 1 mon)
>         hashed: second input
>         -> CubeQuery orders
>           group by: currency, placed, CAST(placed AS timestamp)
>           aggregates: SUM(amount)
>           output: currency, placed, CAST(placed AS timestamp), SUM(amount)
>           rollup: none, because the closest, by_currency [month(placed), currency], is too coarse on placed
>         -> CubeQuery rates
>           output: month, currency, rate
>           rollup: none, because the query does not aggregate
= 171126.30

-- A dimension that is left joined to its facts reads a rollup. A store without facts still counts as one row.
SELECT city, COUNT(*), COUNT(amount), SUM(amount) FROM store LEFT JOIN orders USING (store_id) GROUP BY city;
> Select
>   output: $1, CAST(CASE WHEN NOT ($2 IS NULL) THEN $2 ELSE 0 END AS bigint), CAST(CASE WHEN NOT ($3 IS NULL) THEN $3 ELSE 0 END AS bigint), CAST($4 AS bigint)
>   -> Aggregate
>     group by: $1
>     aggregates: SUM(CASE WHEN NOT ($2 IS NULL) THEN $2 ELSE 1 END), SUM($3), SUM($4)
>     -> Select
>       output: $2, $4, $5, $6
>       -> Join left
>         on: $1 = $3
>         hashed: second input
>         -> CubeQuery store
>           output: store_id, city
>         -> CubeQuery orders
>           group by: store_id
>           aggregates: COUNT(*), COUNT(amount), SUM(amount)
>           output: store_id, COUNT(*), COUNT(amount), SUM(amount)
>           rollup: by_store [store_id]
= Bari | 3322 | 3322 | 81463
= Cork | 1 | 0 | NULL
= Oslo | 3356 | 3356 | 82046
= Rome | 3322 | 3322 | 81491

-- A view that is a union of two cubes reads a rollup of each.
SELECT kind, year(day), SUM(minutes) FROM contacts GROUP BY 1, 2;
> Select
>   output: $1, $2, CAST($3 AS bigint)
>   -> Aggregate
>     group by: $1, $2
>     aggregates: SUM($3)
>     -> UnionAll
>       -> CubeQuery visits
>         group by: 'visit', year(CAST(seen AS timestamp))
>         aggregates: SUM(minutes)
>         output: 'visit', year(CAST(seen AS timestamp)), SUM(minutes)
>         rollup: monthly [month(seen), store.region]
>       -> CubeQuery calls
>         group by: 'call', year(CAST(made AS timestamp))
>         aggregates: SUM(minutes)
>         output: 'call', year(CAST(made AS timestamp)), SUM(minutes)
>         rollup: monthly [month(made)]
= call | 2023 | 124935
= call | 2024 | 120065
= visit | 2023 | 124935
= visit | 2024 | 120065

-- A branch that a filter rules out is dropped.
SELECT SUM(minutes) FROM contacts WHERE kind = 'call';
> CubeQuery calls
>   aggregates: SUM(minutes)
>   output: SUM(minutes)
>   rollup: monthly [month(made)]
= 245000

-- Both cubes of a join are summed first.
SELECT SUM(amount * items) FROM orders JOIN visits USING (store_id);
> Select
>   output: CAST($1 AS bigint)
>   -> Aggregate
>     aggregates: SUM((CAST($2 AS decimal(38,0)) * CAST($1 AS decimal(38,0))))
>     -> Select
>       output: $2, $4
>       -> Join
>         on: $1 = $3
>         hashed: first input
>         -> CubeQuery orders
>           group by: store_id
>           aggregates: SUM(amount)
>           output: store_id, SUM(amount)
>           rollup: by_store [store_id]
>         -> CubeQuery visits
>           group by: store_id
>           aggregates: SUM(items)
>           output: store_id, SUM(items)
>           rollup: none, because the closest, monthly [month(seen), store.region], is too coarse on store_id
= 1837009417

-- A distinct count of a measure groups twice.
SELECT store_id, COUNT(DISTINCT amount) FROM orders GROUP BY store_id;
> Select
>   output: $1, $2
>   -> Aggregate
>     group by: $1
>     aggregates: COUNT($2)
>     -> CubeQuery orders
>       group by: store_id, amount
>       output: store_id, amount
>       rollup: none, because the query filters or groups by amount, which is not one of the cube's dimensions
= 1 | 50
= 2 | 50
= 3 | 50

-- An equality that all the branches of an OR share is the join's key, and each side gets the filter that the rest implies.
SELECT units, goal FROM sales f, targets t
WHERE (f.store_id = t.store_id AND units = 1 AND goal = 3) OR (f.store_id = t.store_id AND units = 0 AND goal = 5);
> Select
>   output: $2, $4
>   -> Join
>     on: $1 = $3, (($2 = 1 AND $4 = 3) OR ($2 = 0 AND $4 = 5))
>     hashed: second input
>     -> CubeQuery sales
>       filter: units IN (1, 0)
>       output: store_id, units
>       rollup: none, because the query does not aggregate
>     -> CubeQuery targets
>       filter: goal IN (3, 5)
>       output: store_id, goal
>       rollup: none, because the query does not aggregate
= 0 | 5
= 1 | 3

-- An equality that is spelled out to match NULLs is hashed.
SELECT units, goal FROM sales f JOIN targets t ON f.store_id = t.store_id OR (f.store_id IS NULL AND t.store_id IS NULL)
WHERE goal = 4;
> Select
>   output: $2, $4
>   -> Join
>     on: $1 IS NOT DISTINCT FROM $3
>     hashed: second input
>     -> CubeQuery sales
>       output: store_id, units
>       rollup: none, because the query does not aggregate
>     -> CubeQuery targets
>       filter: goal = 4
>       output: store_id, goal
>       rollup: none, because the query does not aggregate
= 2 | 4

-- A filter on a key applies to both sides.
SELECT units, goal FROM sales f JOIN targets t ON f.store_id = t.store_id WHERE t.store_id = 1;
> Select
>   output: $2, $4
>   -> Join
>     on: $1 = $3
>     hashed: second input
>     -> CubeQuery sales
>       filter: store_id = 1
>       output: store_id, units
>       rollup: none, because the query does not aggregate
>     -> CubeQuery targets
>       filter: store_id = 1
>       output: store_id, goal
>       rollup: none, because the query does not aggregate
= 1 | 3
= 3 | 3

-- A left join whose NULLs a filter rejects is an inner join.
SELECT goal, units FROM targets LEFT JOIN sales USING (store_id) WHERE units > 1;
> Select
>   output: $2, $4
>   -> Join
>     on: $1 = $3
>     hashed: second input
>     -> CubeQuery targets
>       output: store_id, goal
>       rollup: none, because the query does not aggregate
>     -> CubeQuery sales
>       filter: units > 1
>       output: store_id, units
>       rollup: none, because the query does not aggregate
= 1 | 3
= 3 | 3
= 5 | 3

-- A full join becomes a left join in the same way.
SELECT goal, units FROM targets t FULL JOIN sales f ON f.store_id = t.store_id WHERE units > 3;
> Select
>   output: $4, $2
>   -> Join left
>     on: $1 = $3
>     hashed: first input
>     -> CubeQuery sales
>       filter: units > 3
>       output: store_id, units
>       rollup: none, because the query does not aggregate
>     -> CubeQuery targets
>       output: store_id, goal
>       rollup: none, because the query does not aggregate
= NULL | 5

-- A filter on a window's partitions goes below it, and any other stays above.
SELECT * FROM (SELECT store_id, units, SUM(units) OVER (PARTITION BY store_id) FROM sales) t WHERE store_id = 1 AND units = 1;
> Select
>   filter: $2 = 1
>   output: $1, $2, $3
>   -> Window
>     functions: sum
>     partition by: $1
>     -> CubeQuery sales
>       filter: store_id = 1
>       output: store_id, units
>       rollup: none, because the query does not aggregate
= 1 | 1 | 4

-- A correlated subquery becomes a grouping, which reads a rollup.
SELECT city, (SELECT SUM(amount) FROM orders o WHERE o.store_id = s.store_id) FROM store s;
> Select
>   output: $2, $4
>   -> Join left
>     on: $1 = $3
>     hashed: second input
>     -> CubeQuery store
>       output: store_id, city
>     -> CubeQuery orders
>       group by: store_id
>       aggregates: SUM(amount)
>       output: store_id, SUM(amount)
>       rollup: by_store [store_id]
= Bari | 81463
= Cork | NULL
= Oslo | 82046
= Rome | 81491

-- An EXISTS under an OR is a mark join.
SELECT city FROM store s WHERE city = 'Bari' OR EXISTS (SELECT 1 FROM targets t WHERE t.store_id = s.store_id AND goal > 4);
> Select
>   filter: ($3 OR $2 = 'Bari')
>   output: $2
>   -> Join mark
>     on: $1 = $3
>     hashed: second input
>     -> CubeQuery store
>       output: store_id, city
>     -> CubeQuery targets
>       filter: goal > 4
>       output: store_id
>       rollup: none, because the query does not aggregate
= Bari
= Rome

-- A subquery with one row for each store is looked up as a dimension would be.
SELECT best, SUM(amount) FROM orders JOIN (SELECT store_id, MAX(goal) AS best FROM targets GROUP BY 1) t USING (store_id)
GROUP BY best;
> CubeQuery orders
>   filter: NOT (lookup(store_id) IS NULL)
>   group by: lookup(store_id).$3
>   aggregates: SUM(amount)
>   output: lookup(store_id).$3, SUM(amount)
>   rollup: depends on a subquery or an outer row, so only EXPLAIN ANALYZE can say
>   subquery -> CubeQuery targets
>     group by: store_id
>     aggregates: MAX(goal)
>     output: store_id, store_id, MAX(goal), grouping_set
>     rollup: none, because the cube has none
= 3 | 82046
= 5 | 81491

-- A WITH query that is used twice is computed once.
WITH totals AS (SELECT account, SUM(amount) AS total FROM orders GROUP BY account)
SELECT a.account, a.total - b.total FROM totals a JOIN totals b ON a.account = b.account + 1;
> Select
>   output: $1, ($2 - $4)
>   -> Join
>     on: $1 = ($3 + 1)
>     hashed: second input
>     -> Select
>       output: $1, $2
>       -> Shared 1
>         -> CubeQuery orders
>           group by: account
>           aggregates: SUM(amount)
>           output: account, SUM(amount), grouping_set
>           rollup: by_account [account]
>     -> Select
>       output: $1, $2
>       -> Shared 1, as above
= 2 | 7
= 3 | 7
= 4 | -35035

-- Outer rows that a limit picks among ties might differ if they were computed twice, so this subquery runs for each.
SELECT units, (SELECT COUNT(*) FROM targets WHERE goal < units)
FROM (SELECT units FROM sales WHERE units = 3 ORDER BY units LIMIT 1) t;
> Select
>   output: $1, subquery($1)
>   order by: $2
>   -> CubeQuery sales
>     filter: units = 3
>     output: units, units
>     order by: units
>     limit: 1
>     rollup: none, because the query does not aggregate
>   subquery -> CubeQuery targets
>     filter: goal < ?
>     aggregates: COUNT(*)
>     output: COUNT(*)
>     rollup: depends on a subquery or an outer row, so only EXPLAIN ANALYZE can say
= 3 | 2
