-- UNION treats NULLs as equal.
SELECT store_id FROM sales UNION SELECT store_id FROM targets;
> Select
>   output: $1
>   -> Aggregate
>     group by: $1
>     -> UnionAll
>       -> CubeQuery sales
>         output: store_id
>         rollup: none, because the query does not aggregate
>       -> CubeQuery targets
>         output: store_id
>         rollup: none, because the query does not aggregate
= 1
= 2
= 3
= 4
= 9
= NULL

-- INTERSECT does too.
SELECT store_id FROM sales INTERSECT SELECT store_id FROM targets;
> Select
>   filter: $2 = 3
>   output: $1
>   -> Aggregate
>     group by: $1
>     aggregates: SUM($2)
>     -> UnionAll
>       -> CubeQuery sales
>         group by: store_id
>         output: store_id, 1
>         rollup: none, because the cube has none
>       -> CubeQuery targets
>         group by: store_id
>         output: store_id, 2
>         rollup: none, because the cube has none
= 1
= 2
= NULL

-- EXCEPT drops every copy.
SELECT store_id FROM sales EXCEPT SELECT store_id FROM targets;
> Select
>   filter: $2 = 1
>   output: $1
>   -> Aggregate
>     group by: $1
>     aggregates: SUM($2)
>     -> UnionAll
>       -> CubeQuery sales
>         group by: store_id
>         output: store_id, 1
>         rollup: none, because the cube has none
>       -> CubeQuery targets
>         group by: store_id
>         output: store_id, 2
>         rollup: none, because the cube has none
= 3
= 9

-- INTERSECT ALL keeps the smaller number of copies.
SELECT store_id FROM sales INTERSECT ALL SELECT store_id FROM targets;
> Select
>   filter: $3 = 3
>   output: $1
>   -> Aggregate
>     group by: $1, $2
>     aggregates: SUM($3)
>     -> UnionAll
>       -> Select
>         output: $1, $2, 1
>         -> Window
>           functions: row_number
>           partition by: $1
>           -> CubeQuery sales
>             output: store_id
>             rollup: none, because the query does not aggregate
>       -> Select
>         output: $1, $2, 2
>         -> Window
>           functions: row_number
>           partition by: $1
>           -> CubeQuery targets
>             output: store_id
>             rollup: none, because the query does not aggregate
= 1
= 2
= 2
= NULL

-- EXCEPT ALL subtracts the numbers of copies.
SELECT store_id FROM sales EXCEPT ALL SELECT store_id FROM targets;
> Select
>   filter: $3 = 1
>   output: $1
>   -> Aggregate
>     group by: $1, $2
>     aggregates: SUM($3)
>     -> UnionAll
>       -> Select
>         output: $1, $2, 1
>         -> Window
>           functions: row_number
>           partition by: $1
>           -> CubeQuery sales
>             output: store_id
>             rollup: none, because the query does not aggregate
>       -> Select
>         output: $1, $2, 2
>         -> Window
>           functions: row_number
>           partition by: $1
>           -> CubeQuery targets
>             output: store_id
>             rollup: none, because the query does not aggregate
= 1
= 3
= 9

-- The branches of a union take a common type.
SELECT revenue FROM sales WHERE store_id = 3 UNION ALL SELECT goal FROM targets WHERE store_id = 4;
> UnionAll
>   -> CubeQuery sales
>     filter: store_id = 3
>     output: CAST(revenue AS decimal(12,2))
>     rollup: none, because the query does not aggregate
>   -> CubeQuery targets
>     filter: store_id = 4
>     output: CAST(goal AS decimal(12,2))
>     rollup: none, because the query does not aggregate
= 2.00
= 7.00

-- NULLs sort as the greatest values.
SELECT units FROM sales ORDER BY units DESC LIMIT 3;
> CubeQuery sales
>   output: units
>   order by: units DESC
>   limit: 3
>   rollup: none, because the query does not aggregate
= NULL
= 5
= 3

-- An offset may pass the last row.
SELECT units FROM sales ORDER BY units LIMIT 3 OFFSET 7;
> CubeQuery sales
>   output: units
>   order by: units
>   offset: 7
>   limit: 3
>   rollup: none, because the query does not aggregate

-- A sort key need not be an output.
SELECT x FROM (VALUES ('a', 2), ('b', NULL), ('c', 1)) t (x, y) ORDER BY y NULLS FIRST;
> Select
>   output: $1
>   order by: $2 NULLS FIRST
>   -> Values
>     count: 3
= b
= c
= a

-- A recursion ends when its step finds no rows.
WITH RECURSIVE t (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t WHERE n < 4) SELECT SUM(n) FROM t;
> Select
>   output: $1
>   -> Aggregate
>     aggregates: SUM($1)
>     -> Recursive t
>       -> Values
>         row: 1
>       -> Select
>         filter: $1 < 4
>         output: ($1 + 1)
>         -> LatestRows t
= 10

-- With UNION, a cycle ends when it finds no new rows.
WITH RECURSIVE t (n) AS (SELECT 0 UNION SELECT (n + 2) % 6 FROM t) SELECT n FROM t;
> Recursive t
>   -> Values
>     row: 0
>   -> Select
>     output: (($1 + 2) % 6)
>     -> LatestRows t
= 0
= 2
= 4

-- A step whose values would be rounded to the seed's type is refused.
WITH RECURSIVE t (n) AS (SELECT 1 UNION ALL SELECT n + 0.5 FROM t WHERE n < 2) SELECT n FROM t;
! 42804

-- An integer that overflows is an error.
SELECT x + 1 FROM (VALUES (1), (2147483647)) t (x);
> Select
>   output: ($1 + 1)
>   -> Values
>     count: 2
! 22003
