-- Small queries that a naive plan makes very slow. The last comment before each is its name.

-- The join's key is in every branch of an OR.
-- key-in-or
SELECT sum(l_quantity) FROM lineitem, part WHERE (p_partkey = l_partkey AND p_size = 1 AND l_quantity < 5) OR (p_partkey = l_partkey AND p_size = 2 AND l_quantity > 45);

-- A join in which NULLs match.
-- null-safe-join
SELECT p_mfgr, sum(l_quantity) FROM lineitem LEFT JOIN part ON p_partkey IS NOT DISTINCT FROM l_partkey GROUP BY 1;

-- The same join, as BI tools write it.
-- null-safe-or
SELECT p_mfgr, sum(l_quantity) FROM lineitem LEFT JOIN part ON (l_partkey = p_partkey OR l_partkey IS NULL AND p_partkey IS NULL) GROUP BY 1;

-- A correlated subquery with an inequality.
-- unequal-exists
SELECT count(*) FROM lineitem a WHERE l_suppkey = 1 AND EXISTS (SELECT 1 FROM lineitem b WHERE b.l_orderkey = a.l_orderkey AND b.l_suppkey <> a.l_suppkey);

-- The dimension is on the left of a left join.
-- members-without-facts
SELECT p_brand, count(l_partkey) FROM part LEFT JOIN lineitem ON l_partkey = p_partkey GROUP BY 1;

-- A window frame that ends at the last row.
-- frame-to-end
SELECT max(s) FROM (SELECT sum(p_size) OVER (ORDER BY p_partkey ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) AS s FROM part) t;
