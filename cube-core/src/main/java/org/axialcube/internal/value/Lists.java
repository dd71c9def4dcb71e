package org.axialcube.internal.value;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;

/**
 * The commonest operations on short lists. A small query does about a hundred of them, mostly before the JIT has
 * compiled anything, and a stream costs several times as much to set up as these take to run.
 */
public final class Lists {
    private Lists() {}

    public static <T, R> List<R> map(Collection<T> items, Function<? super T, ? extends R> mapping) {
        List<R> mapped = new ArrayList<>(items.size());
        for (T item : items) {
            mapped.add(mapping.apply(item));
        }
        return List.copyOf(mapped);
    }

    /** The results for 0 to {@code count - 1}. */
    public static <R> List<R> generate(int count, IntFunction<? extends R> item) {
        List<R> items = new ArrayList<>(count);
        for (int index = 0; index < count; index++) {
            items.add(item.apply(index));
        }
        return List.copyOf(items);
    }

    public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
        List<T> both = new ArrayList<>(first);
        both.addAll(second);
        return List.copyOf(both);
    }

    public static <T> List<T> pick(List<T> items, List<Integer> positions) {
        return map(positions, items::get);
    }

    /** Cuts a list into at most so many stretches of about equal weight. None is empty. */
    public static <T> List<List<T>> divide(List<T> items, ToLongFunction<T> weight, int parts) {
        double total = (double) items.stream().mapToLong(weight).sum();
        List<List<T>> stretches = generate(parts, part -> new ArrayList<>());
        long before = 0;
        for (T item : items) {
            stretches.get(Math.min(parts - 1, (int) (before / total * parts))).add(item);
            before += weight.applyAsLong(item);
        }
        return stretches.stream().filter(stretch -> !stretch.isEmpty()).toList();
    }

    /** The numbers from {@code from} up to, but not including, {@code to}. */
    public static List<Integer> range(int from, int to) {
        return generate(to - from, index -> from + index);
    }
}
