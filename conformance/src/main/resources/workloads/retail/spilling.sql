-- Queries that must hold about as many rows as there are facts. Every value is exact, and none depends on how ties
-- are broken, so that a checksum can stand for the answer.
-- grouping
SELECT store_id, product_id, customer_id, COUNT(*), SUM(revenue) FROM sales GROUP BY 1, 2, 3;
-- sort
SELECT revenue, channel, customer_id, sale_date, store_id, product_id FROM sales ORDER BY 1 DESC, 2, 3, 4, 5, 6;
-- window-of-many-partitions
SELECT customer_id, sale_date, revenue, RANK() OVER w, SUM(revenue) OVER w FROM sales WINDOW w AS (PARTITION BY customer_id ORDER BY sale_date);
-- window-of-one-partition
SELECT revenue, sale_date, store_id, RANK() OVER w, SUM(cost) OVER w FROM sales WINDOW w AS (ORDER BY revenue, sale_date, store_id);
-- distinct-text
SELECT COUNT(DISTINCT channel || '/' || store_id || '/' || product_id || '/' || CAST(sale_date AS VARCHAR)) FROM sales;
-- self-join
SELECT a.sale_date, a.channel, b.customer_id, a.revenue - b.cost FROM sales a JOIN sales b ON a.sale_date = b.sale_date AND a.store_id = b.store_id AND a.product_id = b.product_id;
