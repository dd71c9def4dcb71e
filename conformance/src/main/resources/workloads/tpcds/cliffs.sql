-- Small queries that a naive plan makes very slow. The last comment before each is its name.

-- A filter above a grouping tests one of its keys.
-- filter-on-group-key
SELECT * FROM (SELECT d_year, count(*) FROM web_sales JOIN date_dim ON d_date_sk = ws_sold_date_sk JOIN web_returns ON wr_order_number = ws_order_number GROUP BY 1) t WHERE d_year = 2000;

-- A filter that no row can pass.
-- impossible-branch
SELECT * FROM (SELECT 's' k, ss_customer_sk, sum(ss_net_paid) FROM store_sales GROUP BY 2) t WHERE k = 'w';

-- A join and a sum above a UNION ALL of two cubes.
-- join-above-union
SELECT d_year, sum(p) FROM (SELECT ws_sold_date_sk d, ws_ext_sales_price p FROM web_sales UNION ALL SELECT cs_sold_date_sk, cs_ext_sales_price FROM catalog_sales) t JOIN date_dim ON d = d_date_sk GROUP BY 1;

-- A left join under a condition that rejects its NULLs.
-- rejected-nulls
SELECT count(*) FROM store_sales LEFT JOIN store_returns ON sr_item_sk = ss_item_sk AND sr_ticket_number = ss_ticket_number WHERE sr_reason_sk = 28;
