-- DuckDB runs this join as a nested loop, which does not finish at scale 1. It is given an equivalent one.
-- null-safe-or
SELECT p_mfgr, sum(l_quantity) FROM lineitem LEFT JOIN part ON p_partkey IS NOT DISTINCT FROM l_partkey GROUP BY 1;
