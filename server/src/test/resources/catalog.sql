-- On connecting.
SELECT current_schema(), session_user, current_database(), pg_catalog.current_setting('transaction_isolation'), version() LIKE 'PostgreSQL 15%'
=> public|axial|shop|read committed|t

SELECT setting FROM pg_catalog.pg_settings WHERE name = 'standard_conforming_strings'
=> on

SELECT datname, datallowconn FROM (SELECT db.oid AS id, db.* FROM pg_catalog.pg_database db WHERE NOT datistemplate) d
=> shop|t

SELECT n.nspname, n.nspname = ANY (current_schemas(true)), d.description FROM pg_catalog.pg_namespace n
LEFT OUTER JOIN pg_catalog.pg_description d ON d.objoid = n.oid AND d.objsubid = 0 AND d.classoid = 'pg_namespace'::regclass
ORDER BY nspname
=> information_schema|f|null
pg_catalog|t|null
public|t|null

SELECT string_agg(word, ',') FROM pg_catalog.pg_get_keywords() WHERE word LIKE 'l%' AND word <> ALL ('{left,like}'::text[])
=> lateral,limit

-- Types, as older drivers look them up.
SELECT typinput = 'pg_catalog.array_in'::regproc AS is_array, typname, path.place FROM pg_catalog.pg_type
LEFT JOIN (SELECT ns.oid AS id, r.place FROM pg_namespace AS ns
  JOIN (SELECT s.place, (current_schemas(true))[s.place] AS nspname
        FROM generate_series(1, array_upper(current_schemas(true), 1)) AS s(place)) AS r USING (nspname)) AS path
ON path.id = typnamespace WHERE pg_type.oid = 1007
=> t|_int4|1

SELECT t.typname, c.relkind, format_type(nullif(t.typbasetype, 0), t.typtypmod) FROM pg_catalog.pg_type t
LEFT OUTER JOIN pg_catalog.pg_type et ON et.oid = t.typelem LEFT OUTER JOIN pg_catalog.pg_class c ON c.oid = t.typrelid
WHERE t.oid = 'numeric'::regtype AND (c.relkind IS NULL OR c.relkind = 'c') AND (et.typcategory IS NULL OR et.typcategory <> 'C')
=> numeric|null|null

SELECT typname FROM pg_type t WHERE t.oid IN (SELECT DISTINCT enumtypid FROM pg_enum)
=>

-- Tables.
SELECT c.relname, pg_catalog.pg_get_expr(c.relpartbound, c.oid), pg_catalog.pg_get_partkeydef(c.oid), NULLIF("stat"."n_live_tup", 0)
FROM "pg_catalog"."pg_class" AS "c" JOIN pg_namespace n ON n.oid = c.relnamespace
LEFT JOIN "pg_stat_user_tables" AS "stat" ON n.nspname = stat.schemaname AND c.relname = stat.relname
WHERE n.nspname !~ '^pg_' AND n.nspname <> 'information_schema' AND c.relkind = ANY (ARRAY['r'::"char", 'v'::"char"]) ORDER BY 1
=> Web Sales|null|null|null
numbers|null|null|20000
sales|null|null|7
store|null|null|5

WITH rights AS (
  SELECT NULL AS role, t.schemaname AS schema, t.name AS table,
    pg_catalog.has_any_column_privilege(current_user, '"' || t.schemaname || '"."' || t.name || '"', 'select') AS select,
    pg_catalog.has_table_privilege(current_user, '"' || t.schemaname || '"."' || t.name || '"', 'insert') AS insert
  FROM (SELECT schemaname, tablename AS name FROM pg_catalog.pg_tables UNION SELECT schemaname, viewname FROM pg_catalog.pg_views
        UNION SELECT schemaname, matviewname FROM pg_catalog.pg_matviews) t
  WHERE t.schemaname !~ '^pg_' AND t.name < 'o' AND t.schemaname <> 'information_schema' AND pg_catalog.has_schema_privilege(current_user, t.schemaname, 'usage'))
SELECT t.* FROM rights t ORDER BY 3
=> null|public|Web Sales|t|f
null|public|numbers|t|f

SELECT table_name, table_type FROM information_schema.tables WHERE table_schema = current_schema AND table_name ILIKE '%sales' ORDER BY 1
=> Web Sales|VIEW
sales|BASE TABLE

SELECT 'public."Web Sales"'::regclass, CAST('store'::regclass AS text), to_regclass('nope'), pg_get_viewdef('"Web Sales"'::regclass)
=> "Web Sales"|store|null|SELECT day, revenue FROM sales WHERE channel = 'web'

-- Columns.
SELECT "c"."column_name", CASE WHEN "c"."udt_schema" IN ('public', 'pg_catalog') THEN FORMAT('%s', "c"."udt_name") END,
  "pk"."column_name" IS NOT NULL AS "pk?", "is_nullable", "numeric_precision",
  COL_DESCRIPTION(CAST(CAST(FORMAT('%I.%I', CAST("c"."table_schema" AS TEXT), CAST("c"."table_name" AS TEXT)) AS REGCLASS) AS OID), "c"."ordinal_position")
FROM "information_schema"."columns" AS "c" LEFT JOIN (
  SELECT tc.table_name, kc.column_name FROM information_schema.table_constraints tc
  JOIN information_schema.key_column_usage kc ON tc.constraint_name = kc.constraint_name WHERE tc.constraint_type = 'PRIMARY KEY') AS "pk"
ON c.table_name = pk.table_name AND c.column_name = pk.column_name
WHERE c.table_schema !~ '^information_schema|pg_' AND c.table_name IN ('store', 'Web Sales')
UNION ALL SELECT attname, 'x', FALSE, NULL, NULL, NULL FROM pg_attribute JOIN pg_class c ON c.oid = attrelid WHERE relkind = 'm'
ORDER BY "column_name"
=> city|varchar|f|YES|null|null
day|date|f|YES|null|null
region|varchar|f|YES|null|null
revenue|numeric|f|YES|18|null
store_id|int4|t|NO|32|null

SELECT a.attname, a.atttypid::regtype, pg_catalog.pg_get_expr(ad.adbin, ad.adrelid, true) def_value, dep.objid
FROM pg_catalog.pg_attribute a LEFT OUTER JOIN pg_catalog.pg_attrdef ad ON (a.attrelid = ad.adrelid AND a.attnum = ad.adnum)
LEFT OUTER JOIN pg_depend dep ON dep.refobjid = a.attrelid AND dep.deptype = 'i'
WHERE NOT a.attisdropped AND a.attrelid = 'sales'::regclass AND attnum BETWEEN 3 AND 4 ORDER BY a.attnum
=> channel|character varying|'till'|null
units|smallint|null|null

-- Keys.
SELECT c.conrelid::regclass, own.attname, c.confrelid::regclass AS target, other.attname FROM pg_constraint c
JOIN pg_attribute own ON c.conrelid = own.attrelid JOIN pg_attribute other ON c.confrelid = other.attrelid
WHERE c.contype = 'f'::char AND own.attnum = ANY(c.conkey) AND other.attnum = ANY(c.confkey)
=> sales|store_id|store|store_id

SELECT conname, CASE WHEN c.contype = 'f' THEN "substring"(pg_get_constraintdef(c.oid), 9) ELSE NULL END copy FROM pg_constraint c ORDER BY 1
=> sales_store_id_fkey|KEY (store_id) REFERENCES store(store_id)
store_pkey|null

SELECT k.table_name, k.column_name, u.table_name, u.column_name FROM information_schema.referential_constraints r
JOIN information_schema.key_column_usage k USING (constraint_name) JOIN information_schema.constraint_column_usage u USING (constraint_name)
=> sales|store_id|store|store_id

SELECT conname, array_agg(a.attname ORDER BY k.place) FROM pg_constraint c
CROSS JOIN LATERAL unnest(c.conkey) WITH ORDINALITY AS k(attnum, place)
JOIN pg_attribute a ON a.attrelid = c.conrelid AND a.attnum = k.attnum GROUP BY 1 ORDER BY 1
=> sales_store_id_fkey|{store_id}
store_pkey|{store_id}

SELECT unnest(indkey), indkey[0], generate_subscripts(indkey, 1), pg_stat_get_numscans(indexrelid), ARRAY(SELECT city FROM store WHERE store_id > 3 ORDER BY 1) FROM pg_index
=> 1|1|0|0|{"","=1+1, O'Hare"}

-- Questions of the data.
SELECT CAST(DATE_TRUNC('year', "public"."sales"."day") AS date) AS "day", COUNT(*) AS "count" FROM "public"."sales"
LEFT JOIN "public"."store" AS "store__via__store_id" ON "public"."sales"."store_id" = "store__via__store_id"."store_id"
WHERE "public"."sales"."paid_at" >= timestamp with time zone '2025-01-01 01:00:00.000+02:00' AND "public"."sales"."day" < CAST((NOW() + INTERVAL '1 day') AS timestamptz)
GROUP BY CAST(DATE_TRUNC('year', "public"."sales"."day") AS date) ORDER BY CAST(DATE_TRUNC('year', "public"."sales"."day") AS date) ASC
=> 2024-01-01|1
2025-01-01|3

SELECT TRUE AS "_" FROM "public"."sales" WHERE 1 <> 1 LIMIT 0
=>

SELECT count(*), max(n), format('%4s|%L', min(n), NULL) FROM generate_series(1, 20000) AS s(n)
=> 20000|20000|   1|NULL
