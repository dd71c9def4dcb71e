package org.axialcube.internal.compute.aggregate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.DictionaryColumn;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Lists;

/** Derives each grouping set from the smallest one already computed that contains it, not from the rows. */
final class GroupingSets {
    /** A set's groups, and how to find each of its keys, by position. */
    record ComputedSet(Groups groups, Map<Integer, GroupBy.Key> keys) {}

    private final ComputedSet finest;
    private final BiFunction<int[], Long, Groups> newGroups;
    private final Map<Integer, DictionaryColumn> distinctValues = new HashMap<>();

    /** {@code newGroups} takes the cardinalities of a key's parts, and the most groups that it may number directly. */
    GroupingSets(Groups groups, List<GroupBy.Key> keys, BiFunction<int[], Long, Groups> newGroups) {
        Map<Integer, GroupBy.Key> byPosition = new HashMap<>();
        keys.forEach(key -> byPosition.put(byPosition.size(), key));
        this.finest = new ComputedSet(groups, byPosition);
        this.newGroups = newGroups;
    }

    List<ComputedSet> derive(List<List<Integer>> sets) {
        if (sets.size() == 1 && sets.get(0).size() == finest.keys().size()) {
            return List.of(finest);
        }
        Map<List<Integer>, ComputedSet> computed = new HashMap<>();
        computed.put(Lists.range(0, finest.keys().size()), finest);
        for (List<Integer> set : sets.stream()
                .sorted(Comparator.comparingInt(each -> -each.size()))
                .toList()) {
            if (!computed.containsKey(set)) {
                ComputedSet parent = computed.values().stream()
                        .filter(candidate -> candidate.keys().keySet().containsAll(set))
                        .min(Comparator.comparingInt(
                                candidate -> candidate.groups().table().size()))
                        .orElseThrow();
                computed.put(set, coarsen(parent, set));
            }
        }
        return Lists.map(sets, set -> requireNonNull(computed.get(set)));
    }

    private ComputedSet coarsen(ComputedSet parent, List<Integer> set) {
        Map<Integer, GroupBy.Key> keys = new HashMap<>();
        List<int[]> recodings = new ArrayList<>();
        int[] cardinalities = new int[set.size()];
        for (int key : set) {
            // In the finest table several keys may share a part, and then two of its codes can have one value.
            DictionaryColumn coding = distinctValues.computeIfAbsent(
                    key,
                    k -> DictionaryColumn.of(
                            requireNonNull(finest.keys().get(k)).values()));
            int[] recoding = parent.equals(finest)
                    ? coding.codes()
                    : IndexSort.identity(coding.values().size());
            cardinalities[recodings.size()] = coding.values().size();
            keys.put(key, new GroupBy.Key(recodings.size(), coding.values()));
            recodings.add(recoding);
        }
        Groups finer = parent.groups();
        Groups groups = newGroups.apply(cardinalities, 2L * finer.table().size());
        int[] from = new int[Batch.ROWS];
        int[] finerCodes = new int[Batch.ROWS];
        long[] codes = new long[Batch.ROWS];
        int end = finer.table().size();
        for (int count = finer.occupied(0, end, from);
                count > 0;
                count = finer.occupied(from[count - 1] + 1, end, from)) {
            groups.table().begin(count);
            for (int part = 0; part < set.size(); part++) {
                finer.table()
                        .codes(requireNonNull(parent.keys().get(set.get(part))).part(), from, count, finerCodes);
                int[] recoding = recodings.get(part);
                for (int i = 0; i < count; i++) {
                    codes[i] = recoding[finerCodes[i]];
                }
                groups.table().set(part, codes);
            }
            groups.merge(finer, from, groups.table().resolve(List.of()), count);
        }
        return new ComputedSet(groups, keys);
    }
}
