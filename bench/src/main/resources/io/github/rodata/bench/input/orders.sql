CREATE TABLE orders(id INT PRIMARY KEY, customer INT, total DECIMAL(9, 2));
INSERT INTO orders SELECT x, MOD(x, 7), x * 1.25 FROM SYSTEM_RANGE(1, 200);
SELECT customer, SUM(total) FROM orders GROUP BY customer ORDER BY 2 DESC;
