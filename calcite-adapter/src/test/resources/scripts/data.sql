INSERT INTO region VALUES ('North', 'Norway'), ('South', 'Italy');

-- Cork has no region and no sales.
INSERT INTO store VALUES (1, 'Oslo', 'North'), (2, 'Rome', 'South'), (3, 'Bari', 'South'), (4, 'Cork', NULL);

-- One sale names a store that has no row, and one names none.
INSERT INTO sales VALUES
  (DATE '2024-01-01', 1, 1, 10.00),
  (DATE '2024-01-02', 1, 3, 30.50),
  (DATE '2024-01-02', 2, 3, NULL),
  (DATE '2024-01-05', 2, 0, 5.25),
  (DATE '2024-02-01', 3, NULL, 7.00),
  (DATE '2024-02-02', 9, 5, 1.00),
  (DATE '2024-02-03', NULL, 2, 2.00);

INSERT INTO targets VALUES (1, 3), (2, 5), (2, 1), (4, 2), (NULL, 4);

INSERT INTO digit VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);

-- 10,000 visits in 2023 and 2024, enough for a rollup to pay. Of their measures, only coupons has NULLs.
INSERT INTO visits
SELECT DATE '2023-01-01' + n % 731, 1 + n % 4, n % 301, n % 7, n % 50, NULLIF(n % 3, 0)
FROM (SELECT a.d + 10 * b.d + 100 * c.d + 1000 * e.d AS n FROM digit a, digit b, digit c, digit e) numbers;

INSERT INTO calls SELECT seen, minutes FROM visits;

-- Each of 20,000 items is counted once: half of them on 1 January, and half on 1 February.
INSERT INTO stock
SELECT DATE '2023-01-01' + 31 * (n % 2), n, 1
FROM (SELECT a.d + 10 * b.d + 100 * c.d + 1000 * e.d + 10000 * f.d AS n
      FROM digit a, digit b, digit c, digit e, digit f WHERE f.d < 2) numbers;

-- 10,000 orders in January and February 2023. Cork has none.
INSERT INTO orders
SELECT DATE '2023-01-01' + (seen - DATE '2023-01-01') % 59, 1 + customer % 3, 1 + items % 4,
       CASE WHEN coupons = 1 THEN 'NOK' ELSE 'EUR' END, minutes
FROM visits;

-- A bridge table: Rome has two owners, and Ada has two stores.
INSERT INTO owners VALUES (1, 'Ada', 1.00), (2, 'Ada', 0.25), (2, 'Bo', 0.75), (4, 'Cy', 1.00);

-- A closure table: account 1 is above 2 and 4, and 2 is above 3.
INSERT INTO account_tree VALUES (1, 1, 0), (2, 2, 0), (3, 3, 0), (4, 4, 0), (1, 2, 1), (1, 4, 1), (2, 3, 1), (1, 3, 2);

INSERT INTO rates VALUES
  (DATE '2023-01-01', 'EUR', 1.00), (DATE '2023-01-01', 'NOK', 0.10),
  (DATE '2023-02-01', 'EUR', 1.00), (DATE '2023-02-01', 'NOK', 0.09);
