package org.axialcube.examples;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A made-up chain of shops, whose sales are the same on every run. */
final class SampleChain {
    static final String MODEL = """
            dimensions:
              store:
                key: store_id
                columns: {store_id: integer, city: varchar, region: varchar}
                hierarchy: [region, city]
              product:
                key: product_id
                columns: {product_id: integer, category: varchar, department: varchar}
                hierarchy: [department, category]
            cubes:
              sales:
                time: sale_date
                dimensions:
                  sale_date: date
                  store_id: references store
                  product_id: references product
                  channel: varchar
                measures:
                  units: integer
                  revenue: decimal(12,2)
            """;

    static final int STORES = 48;

    private static final int PRODUCTS = 2400;
    private static final int SALES_PER_STORE_AND_DAY = 60;
    private static final List<String> REGIONS = List.of("North", "South", "East", "West");
    private static final List<String> CITIES =
            List.of("Oslo", "Rome", "Warsaw", "Dublin", "Bergen", "Seville", "Vienna", "Porto");
    private static final List<String> DEPARTMENTS = List.of("Bakery", "Dairy", "Drinks", "Produce");
    private static final List<String> CATEGORIES = List.of(
            "Bread",
            "Milk",
            "Coffee",
            "Fruit",
            "Cakes",
            "Cheese",
            "Juice",
            "Vegetables",
            "Pastries",
            "Yoghurt",
            "Tea",
            "Herbs");
    private static final List<String> CHANNELS = List.of("till", "till", "till", "web", "app");

    private SampleChain() {}

    static List<List<?>> stores() {
        return IntStream.rangeClosed(1, STORES)
                .<List<?>>mapToObj(id -> List.of(id, pick(CITIES, id), pick(REGIONS, id)))
                .toList();
    }

    static List<List<?>> products() {
        return IntStream.rangeClosed(1, PRODUCTS)
                .<List<?>>mapToObj(id -> List.of(id, pick(CATEGORIES, id), pick(DEPARTMENTS, id)))
                .toList();
    }

    /** The sales of stores 1 to {@code stores} over some days, made as they are read. */
    static Iterable<List<?>> sales(LocalDate first, int days, int stores) {
        int perDay = stores * SALES_PER_STORE_AND_DAY;
        return () -> {
            SplittableRandom random = new SplittableRandom(first.toEpochDay());
            return IntStream.range(0, days * perDay)
                    .<List<?>>mapToObj(line -> sale(first.plusDays(line / perDay), 1 + line % stores, random))
                    .iterator();
        };
    }

    private static List<?> sale(LocalDate day, int store, SplittableRandom random) {
        int product = 1 + (int) (Math.pow(random.nextDouble(), 2) * PRODUCTS);
        int units = 1 + random.nextInt(3 + store % REGIONS.size());
        long cents = 99 + 35L * (product % CATEGORIES.size()) + product % 200;
        return List.of(
                day,
                store,
                product,
                pick(CHANNELS, random.nextInt(CHANNELS.size())),
                units,
                BigDecimal.valueOf(units * cents, 2));
    }

    private static String pick(List<String> choices, int number) {
        return choices.get(number % choices.size());
    }
}
