# The tables that the scripts query. data.sql fills them.
dimensions:
  region:
    key: region
    columns: {region: varchar, country: varchar}
  store:
    key: store_id
    columns: {store_id: integer, city: varchar, region: references region}
  digit:
    key: d
    columns: {d: integer}
cubes:
  sales:
    time: sold
    dimensions: {sold: date, store_id: references store}
    measures:
      units: integer
      revenue: decimal(8,2)
  targets:
    dimensions: {store_id: references store}
    measures: {goal: integer}
  visits:
    time: seen
    dimensions: {seen: date, store_id: references store, customer: integer}
    measures: {items: integer, minutes: integer, coupons: integer}
    rollup_budget: 0%
    rollups:
      monthly: {by: [month(seen), store.region], distinct: [customer]}
  calls:
    time: made
    dimensions: {made: date}
    measures: {minutes: integer}
    rollup_budget: 0%
    rollups:
      daily: {by: [made]}
      monthly: {by: [month(made)]}
  stock:
    time: taken
    dimensions: {taken: date, item: integer}
    measures: {units: integer}
    rollup_budget: 0%
    tiling:
      directional: [{item: [100, 200, 300]}]
    rollups:
      by_item: {by: [month(taken), item]}
  orders:
    time: placed
    dimensions: {placed: date, store_id: references store, account: integer, currency: varchar}
    measures: {amount: integer}
    rollup_budget: 0%
    rollups:
      by_store: {by: [store_id]}
      by_account: {by: [account]}
      by_currency: {by: [month(placed), currency]}
  owners:
    dimensions: {store_id: references store, owner: varchar}
    measures:
      share: decimal(3,2)
  account_tree:
    dimensions: {ancestor: integer, account: integer}
    measures: {depth: integer}
  rates:
    dimensions: {month: date, currency: varchar}
    measures:
      rate: decimal(6,2)
views:
  contacts: SELECT 'visit' AS kind, seen AS day, minutes FROM visits UNION ALL SELECT 'call', made, minutes FROM calls
  northern: SELECT sold, city, revenue FROM sales JOIN store USING (store_id) WHERE region = 'North'
