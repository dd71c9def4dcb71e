-- The cases of PostgresFunctionsTest. Each line is an expression over the columns that FunctionArguments generates, or a
-- whole query. {a;b} stands for each of its choices in turn, and the same choice is made wherever it is repeated. What
-- follows => is how PostgreSQL says the same thing. What follows IF selects the rows, and is there only to keep clear of
-- a difference that docs/sql.md lists.

-- Arithmetic
{s;i;b;m;q;x} {+;-;*;/} {s;j;b;p;y;k}
{s;i;b;m;q} % {s;j;b;p;k}
z {+;-;*;/} {x;z;k}
{-;+}{s;i;b;m;x;z}
{k;r;m} ^ l
x ^ {k;r}
{floor;ceil;round;trunc}(m / {0.05;0.1;p;k;5e-2;1e2})
{round;trunc}({m;i} / {p;0.4;8.0}, {1;2})
m / {0.05;0.1} = floor(m / {0.05;0.1})
CAST({m;q} / {2;0.1;p} AS bigint)
CAST(m / {8;0.16} AS decimal(20,2))
floor(m / {1;4;0.5} / {0.05;0.01})
nullif(k, {r;l}) / 2
(m / 0.1) {+;-;*;/} {p;k;y}

-- Comparisons and logic
{i;m;x;b} {=;<>;!=;<;<=;>;>=} {k;p;y;q}
z {=;<;>=} {z;x}
t {=;<>;<;>=} u
{d;ts} {=;<;>=} {e;tu;'2010-01-01'}
v {=;<;AND;OR} w
NOT v
(k, n) {=;<>;<;<=;>;>=} (l, g)
k {BETWEEN;NOT BETWEEN;BETWEEN SYMMETRIC} l AND n
{k;r} {IN;NOT IN} ({l, n, 1;1, 2, 0.5;1, NULL})
c IN ('a', h, '')
{k;t;v;d;x} IS {NULL;NOT NULL}
v IS {TRUE;NOT TRUE;FALSE;NOT FALSE}
{k;r;x} IS {DISTINCT;NOT DISTINCT} FROM l
SELECT k {= ANY;> ANY;<> ALL;>= ALL;IN;NOT IN} (SELECT l FROM args WHERE id < {0;5;99}) FROM args ORDER BY id
SELECT EXISTS (SELECT 1 FROM args o WHERE o.k = a.n AND o.v) FROM args a ORDER BY id

-- Conditionals
CASE WHEN v THEN {k;m;x;NULL;CAST(NULL AS integer)} WHEN w THEN {b;1} ELSE {p;CAST(NULL AS smallint);NULL} END
CASE k WHEN 1 THEN t WHEN l THEN NULL ELSE 'other' END
(-CASE k WHEN 2 THEN NULL ELSE CAST(NULL AS {integer;float8;decimal(5,2)}) END) IS NULL
coalesce(CASE WHEN v THEN NULL ELSE CAST(NULL AS date) END + 1, d)
coalesce(CAST(NULL AS {decimal(5,2);float8;bigint}), k) / 2
coalesce(d + CAST(NULL AS interval), tu)
{coalesce;greatest;least;nullif}({k, l;m, k;x, m;t, u;d, ts;v, w;z, x})
{greatest;least}(k, NULL, r, n)
ifnull(k, m) => coalesce(k, m)
if(v, k, m) => CASE WHEN v THEN k ELSE m END

-- Casts
CAST({s;i;b;m;q;x;z;numeral} AS {smallint;integer;bigint;float8})
CAST({i;b;m;q;numeral;fraction} AS {decimal(6,1);decimal(20,4);decimal(9)})
CAST(x AS decimal(20,2))
{numeral;fraction}::float8
{i;m;q}::numeric
{s;i;b;m;q;x;z;d;ts;v}::text
t::{varchar(3);varchar}
{truth;k}::boolean
v::integer
{d;ts;zoned}::{date;timestamp}
ts::timestamp({0;2;5}) IF ts >= '2000-01-01'
CAST(zoned AS {timestamptz;timestamp with time zone}) => CAST(zoned AS timestamptz) AT TIME ZONE 'UTC'
zoned::timestamptz {=;<} {'2010-06-01 01:00+02';'2010-06-01 01:00 UTC';'2010-06-01 01:00:00-3'}
{TIMESTAMPTZ;TIMESTAMP WITH TIME ZONE} '2025-03-05 01:00+02' < ts

-- Numbers
{abs;sign;round;trunc;floor;ceil;ceiling}({s;i;m;q;x;z})
{sign;round;trunc;floor;ceil;abs}({k;r}) / 2
{round;trunc}({m;q;s}, {k;2;-1}) IF abs(s::integer) < 30000
round({k;m;x} / {2;2.0;2e0})
{mod;div}({i;b;m;q}, {k;p})
div(i, n) / 2
{power;pow}({k;r;x}, {l;r;0.5})
power(z, {k;z}) IF abs(z) NOT BETWEEN 1e-9 AND 1e-1 AND abs(z) NOT BETWEEN 1e100 AND 1e308
power({1.1;r}, 2) = {1.1;r} * {1.1;r}
{sqrt;cbrt;ln;log;log10}({i;m;x;z})
exp({k;r;z}) IF z <> -1e300
round(sqrt({k * k * 0.25;CAST(k * k * 0.25 AS float8)}))
log({n;r}, {i;m})
floor(log({2;3;5;10;0.1}, power(CAST({2;3;5;10;0.1} AS numeric), n)))
log2(m) => log(2, m)
floor(log2(power(2, n * 5 - 1))) => n * 5 - 1
pi() * k
{degrees;radians;sin;cos;tan;asin;acos;atan}({k;r;x;z})
atan2({x;k;z}, {y;l})
width_bucket({r;m;k;x}, {0, 1;1, 0;l, n;-0.5, 0.7}, {100;n;k})
width_bucket(z, 0, 2.5, n)

-- Text
{lower;upper;initcap;length;char_length;character_length;octet_length;reverse;ascii;md5;trim;btrim;ltrim;rtrim}(t)
t || {u;k;m;x;d;ts;v}
{substring;substr}(t, {k;k, l;n, n})
substring(t {FROM k;FROM k FOR l;FOR n})
{left;right;repeat;lpad;rpad}(t, k)
{lpad;rpad}(t, n * 2, c)
{btrim;ltrim;rtrim;strpos;starts_with}(t, c)
trim({LEADING;TRAILING;BOTH} c FROM t)
position(c IN t)
{replace;translate}(t, c, h)
split_part(t, c, k)
concat(t, {u;k;m;x;d;ts;NULL}, c)
concat_ws(c, t, {u;k;NULL}, h)
ends_with(t, c) => right(t, length(c)) = c
contains(t, c) => strpos(t, c) > 0
chr({k;n * 9;n * 9000}) IF n * 9000 NOT BETWEEN 55296 AND 57343 AND k <> 0
current_schema()

-- Patterns
t {LIKE;NOT LIKE;ILIKE;NOT ILIKE;~~;~~*;!~~;!~~*} wildcards
t LIKE wildcards || 'a' ESCAPE {'b';''}
{t;u} {~;~*;!~;!~*} re
regexp_like(t, re{;, 'i';, 'ic'})
regexp_substr({t;u}, re)
regexp_replace({t;u}, re, '<\&>'{;, 'g';, 'gi'})
regexp_replace(t, '{(Mr|Mrs)(.*);(\w+)\W+(\w+);^(.*?)(\d+)(.*)$;(.*?)(\d+);(\w)(.*?)b;(a|ab)(b?);(a)|(b);(?i)(m|É)(?:r)?}', '\2\\\1\3', 'g')
regexp_replace(t, '{\w+?;.*?a;a.*?b;\s*?\w+;\A.;.\Z;[]a];[a-];\x61;[[:blank:]];[[:cntrl:]];[[:xdigit:]];[[:word:]];}', '<\&>', 'g')
substring(t FROM '{\w+;(\d+);(Mr|Mrs).*;(r)?s;ö(.)}')

-- Dates
{d;ts} {+;-} {span::interval;INTERVAL '1 month';k * INTERVAL '1 year';INTERVAL '36 hours';INTERVAL '2' day}
d {+;-} {k;s}
{d;ts} - {e;tu}
extract({millennium;century;decade;year;isoyear;quarter;month;week;day;dow;isodow;doy;epoch} FROM {d;ts})
extract({hour;minute;second;milliseconds;microseconds} FROM ts)
date_part('{year;quarter;month;week;dow;hour;second;milliseconds;epoch}', {d;ts})
{extract(month FROM d);date_part('month', d);(extract(doy FROM d) - 1);(k + date_part('day', ts));abs(-extract(day FROM d))} / {3;n}
{ceil;round;floor}({extract(month FROM d);date_part('month', d)} / {2;3})
CAST({extract(month FROM d);date_part('month', d)} / 2 AS integer)
{coalesce;greatest;nullif;mod}(extract(month FROM d), n) / 2
100 / extract(month FROM d)
CAST(extract(month FROM d) AS {integer;bigint}) / 3
SELECT {sum;min;max;avg}(extract(month FROM d)) / 7 FROM args GROUP BY g ORDER BY g
SELECT o / 4 FROM (SELECT DISTINCT extract(month FROM d) AS o FROM args UNION ALL SELECT k FROM args) a ORDER BY o
SELECT o / 4 FROM (VALUES (extract(month FROM DATE '2025-05-01')), (2), (extract(day FROM DATE '2025-05-01') / 2)) a (o) ORDER BY o
SELECT lag(date_part('day', d), 1, 1) OVER (ORDER BY id) / 2 FROM args ORDER BY id
SELECT (SELECT max(extract(day FROM d)) FROM args) / 2 IN (SELECT r * 31 FROM args WHERE r > 0)
date_trunc('{millennium;century;decade;year;quarter;month;week;day;hour;minute;second;milliseconds;microseconds}', ts)
date_trunc('month', d) => date_trunc('month', d::timestamp)
date({ts;zoned})
{year;quarter;month;week;day;hour;minute}(ts) => extract({year;quarter;month;week;day;hour;minute} FROM ts)
second(ts) => floor(extract(second FROM ts))
dayofweek(d) => extract(dow FROM d)
dayofyear(d) => extract(doy FROM d)
{month;day}name(d) => initcap(to_char(d, 'FM{month;day}'))
last_day(d) => (date_trunc('month', d::timestamp) + INTERVAL '1 month -1 day')::date
{date_diff;datediff}('day', ts, tu) => tu::date - ts::date
date_diff('month', d, e) => 12 * (extract(year FROM e) - extract(year FROM d)) + extract(month FROM e) - extract(month FROM d)
make_date(2000 + k, l + 2, n * 3)
make_timestamp(2024, n, 29, g + 1, k * 7, {r * 60;0})
SELECT {now();current_timestamp;localtimestamp;current_date} BETWEEN DATE '2025-01-01' AND DATE '2200-01-01'

-- Intervals
{span::interval;-span::interval;ts - tu;k * INTERVAL '5 months'}
{span::interval;(ts - tu)} {+;-;=;<;>=} other_span::interval
span::interval {* k;* r;* 0.5;/ 8;/ 0.5;/ -10}
extract(epoch FROM span::interval / {k;r})::float8
extract({day;hour;minute;second;milliseconds;epoch;month;year} FROM {span::interval;ts - tu;s * INTERVAL '1 month'})
extract({quarter;decade;century} FROM abs(s) * INTERVAL '1 month')
date_part('hour', span::interval) / 8
SELECT extract(epoch FROM {min;max}(span::interval)) FROM args GROUP BY g ORDER BY g
SELECT count(DISTINCT CASE WHEN v THEN n * INTERVAL '12 hours' ELSE n * INTERVAL '1 day' END) FROM args
SELECT count(*) FROM args GROUP BY span::interval ORDER BY span::interval
n * INTERVAL '12 hours' IN (INTERVAL '1 day', INTERVAL '36 hours')

-- Formatting
to_char({ts;d}, date_template)
to_char(ts, '{YYYYMMDDHH24MISS;IYYYIDDD;YYYY-MM-DD"T"HH24:MI:SS.US;"a\"b" \"YY}')
to_char({s;i;m;r;q;0;m / 8;r / 4}, number_template) IF number_template ~ '\d'
to_char(x, number_template) => to_char(x::text::numeric, number_template) IF number_template ~ '\d'
to_date(to_char(d, '{YYYY-MM-DD;DD/MM/YY;YYYYMMDD;FMDD FMMonth YYYY;Day, DD Month YYYY;Dy Mon DDth YYYY;YYYY-DDD;IYYY-IW-ID;IYYY-IDDD;IYYY-IW;J;YYYY-MM;YYYY-WW;YYYY-MM-W;YYYY-Q;YYY MM;Y-MM;YYMMDD}'), '{YYYY-MM-DD;DD/MM/YY;YYYYMMDD;FMDD FMMonth YYYY;Day, DD Month YYYY;Dy Mon DDth YYYY;YYYY-DDD;IYYY-IW-ID;IYYY-IDDD;IYYY-IW;J;YYYY-MM;YYYY-WW;YYYY-MM-W;YYYY-Q;YYY MM;Y-MM;YYMMDD}')
to_date(to_char(ts, '{YYYY/MM/DD;YYYY  MM  DD;YYYY-FMMM-FMDD;YYYY-MM;YYYY-MM-DD HH24:MI;YYYY-DD-MM; YYYY - MM - DD}'), 'YYYY-MM-DD')
to_timestamp(to_char(ts, 'YYYY-MM-DD {HH24:MI:SS;HH12:MI AM;HH:MI;HH24:MI:SS.MS;HH24MISS.US;SSSS;"at" HH24;FMHH24:FMMI}'), 'YYYY-MM-DD {HH24:MI:SS;HH12:MI AM;HH:MI;HH24:MI:SS.MS;HH24MISS.US;SSSS;"at" HH24;FMHH24:FMMI}')::timestamp
to_timestamp('2025-03-05 ' || g || ':00:07.' || n, 'YYYY-MM-DD {HH24;HH12}:MI:SS.{MS;US}')::timestamp
to_timestamp({i;m;k * 0.001})::timestamp

-- Aggregates
SELECT {count;sum;avg;min;max}({;DISTINCT }{s;i;b;m;q;x}) FROM args GROUP BY g ORDER BY g
SELECT {count;min;max}({t;d;ts;z}) FILTER (WHERE v) FROM args GROUP BY g ORDER BY g
SELECT {sum;avg;stddev;var_pop}(z) FROM args WHERE abs(z) <> 1e300 GROUP BY id / 2 ORDER BY id / 2
SELECT {round(avg(k));round(avg(m), 2);floor(avg(r) * 1);CAST(avg(k) AS integer);round(avg(k::float8));sum(k) / count(*);sum(b) / count(*)} FROM args GROUP BY g ORDER BY g
SELECT any_value(g) FROM args GROUP BY g ORDER BY g => SELECT g FROM args GROUP BY g ORDER BY g
SELECT {bool_and;every;bool_or}(v) FROM args GROUP BY id / 2 ORDER BY id / 2
SELECT string_agg(t, {',';c} ORDER BY {id;k DESC, id;k NULLS FIRST, id DESC}) FROM args GROUP BY g ORDER BY g
SELECT grouping(v, w) * 1000 + count(*) FROM args GROUP BY {CUBE (v, w);ROLLUP (v, w);GROUPING SETS (v, w, ())} ORDER BY 1
SELECT {stddev;stddev_samp;stddev_pop;variance;var_samp;var_pop}({k;m * 1.00000000;x}) FROM args GROUP BY id / 3, id % 40 = 0 ORDER BY min(id)
SELECT {covar_samp;covar_pop;corr;regr_slope;regr_intercept;regr_r2}({x;m;n}, {y;q}) FROM args GROUP BY g ORDER BY g
SELECT {corr;regr_slope;regr_r2}(k / 8, l / 8) FROM args GROUP BY id / 3 ORDER BY id / 3
SELECT {percentile_cont;percentile_disc}({0;0.25;0.5;0.9;1}) WITHIN GROUP (ORDER BY {k;m;x DESC}) FROM args GROUP BY g ORDER BY g
SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY {t;d}) FROM args GROUP BY g ORDER BY g
SELECT mode() WITHIN GROUP (ORDER BY {k;c;v DESC}) FROM args GROUP BY g ORDER BY g
SELECT median(m) FROM args GROUP BY g ORDER BY g => SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY m) FROM args GROUP BY g ORDER BY g
SELECT quantile_{cont;disc}(m, 0.75) FROM args GROUP BY g ORDER BY g => SELECT percentile_{cont;disc}(0.75) WITHIN GROUP (ORDER BY m) FROM args GROUP BY g ORDER BY g

-- Windows
SELECT {rank();dense_rank();percent_rank();cume_dist()} OVER (PARTITION BY v ORDER BY {k;t DESC;x NULLS FIRST}) FROM args ORDER BY id
SELECT {row_number();ntile(7);ntile(99);lag(t);lead(m, 2);lag(k, l);lead(k, 1, n);first_value(d);last_value(x);nth_value(k, 3);nth_value(k, n)} OVER (PARTITION BY v ORDER BY id) FROM args ORDER BY id
SELECT {sum(m);avg(k);count(t);min(t);max(x);stddev(k);bool_or(v);string_agg(c, '-');first_value(k);last_value(k);nth_value(k, 2)} OVER (ORDER BY id ROWS BETWEEN {2 PRECEDING AND 1 FOLLOWING;3 PRECEDING AND 1 PRECEDING;CURRENT ROW AND UNBOUNDED FOLLOWING}) FROM args ORDER BY id
SELECT sum(n) OVER (ORDER BY {k;r DESC;x} RANGE BETWEEN {1 PRECEDING AND 2 FOLLOWING;UNBOUNDED PRECEDING AND CURRENT ROW}) FROM args ORDER BY id
SELECT count(*) OVER (ORDER BY {d;ts DESC} RANGE INTERVAL {'1 year';'9000 hours'} PRECEDING) FROM args ORDER BY id
SELECT lag(k) IGNORE NULLS OVER (ORDER BY id) FROM args ORDER BY id => SELECT (SELECT k FROM args o WHERE o.id < a.id AND k IS NOT NULL ORDER BY id DESC LIMIT 1) FROM args a ORDER BY id
SELECT {arg_max;max_by}({t;m;d}, {k;c;x}) FROM args GROUP BY g ORDER BY g => SELECT (array_agg({t;m;d} ORDER BY {k;c;x} DESC, {t;m;d}) FILTER (WHERE {t;m;d} IS NOT NULL AND {k;c;x} IS NOT NULL))[1] FROM args GROUP BY g ORDER BY g
SELECT {arg_min;min_by}(t, k) OVER (ORDER BY id ROWS 3 PRECEDING) FROM args ORDER BY id => SELECT (SELECT t FROM args o WHERE o.id BETWEEN a.id - 3 AND a.id AND t IS NOT NULL AND k IS NOT NULL ORDER BY k, t LIMIT 1) FROM args a ORDER BY id

-- Casts that may fail, bins, and templates of text and numbers
TRY_CAST({i;b;m} AS smallint) => CASE WHEN round({i;b;m}) BETWEEN -32768 AND 32767 THEN {i;b;m}::smallint END
TRY_CAST(truth AS boolean) => CASE WHEN truth NOT IN ('maybe', '') THEN truth::boolean END
date_bin({'15 minutes';INTERVAL '7 days';INTERVAL '36 hours';span::interval}, ts, {tu;TIMESTAMP '2001-01-01'})
date_bin('1 week', d, e) => date_bin('1 week', d::timestamp, e::timestamp)
format({'%s and %L';'%2$s %1$L %s';'%8s|%-8L|';'100%% %s'}, {t;m;x;v;d;ts}, u)
format({'%I';'%-6I.'}, t)
format({'%*s|';'%-*s|';'%2$*1$s|'}, k, c)
format(t, k)
to_number(to_char(m, number_template), number_template) IF number_template ~ '[09]'
to_number({numeral;fraction;m::text}, {'999999999999';'S9999.99';'9,999.9';'99D999MI';'L999';'SG0000';'99 99';'FM9999PR'})
to_number(t, {'999999999999';'S9999.99';'99 99'}) IF octet_length(t) = length(t)
to_number({'$';'';'<';' '} || to_char(abs(m), 'FM999,990.00') || {'-';'+';'>';'%'}, {'L999,999.99S';'999G999D99MI';'999,999.99PR';'999,999.99%'})

-- Series
SELECT {term;place} FROM args, generate_series({k, l;k, 20, n;l, k, -2;i::bigint, i::bigint + 3}) WITH ORDINALITY AS series (term, place) ORDER BY id, place
SELECT term FROM args, generate_series({ts;d::timestamp}, {ts;d::timestamp} + INTERVAL '100 days', {'1 month';INTERVAL '36 hours';n * INTERVAL '1 week'}) term ORDER BY id, term
SELECT term FROM generate_series({1, 3000;3, 1;1, NULL;2147483645, 2147483647;9223372036854775800, 9223372036854775807, 5}) term UNION ALL SELECT 1 ORDER BY 1

-- Ages
age({ts;d}, {tu;e})::text
age(d)::text
extract({year;month;day;hour;second;epoch} FROM age(ts, tu))
age(d, e) {<;>=} INTERVAL {'10 years';'400 days'}
tu + age(ts, tu)
ts - age(ts, tu)
({-age(ts, tu);age(d, e) * n;age(d, e) - age(ts, tu);age(d, e) + span::interval})::text
SELECT age(ts, tu)::text FROM args ORDER BY age(ts, tu), id
SELECT term FROM generate_series(TIMESTAMP '2024-01-30', TIMESTAMP '2025-01-01', age(DATE '2024-02-03', DATE '2024-01-01')) term
