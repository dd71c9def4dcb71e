package org.axialcube.internal.database.sharing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.query.scan.MatchingRows;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.dimension.Dimension;
import org.axialcube.internal.value.BitSets;
import org.axialcube.internal.value.DictionaryColumn;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;

/** Works out which members of a host are shared: the union of the boxes that the conditions choose in each cube. */
final class ShareScope {
    private final Snapshot host;
    private final Execution execution;

    /** For each condition, its terms, all of which must hold. */
    private final List<List<BoundTerm>> conditions;

    /** One term of a condition, as a query of each table that it is about. */
    private final class BoundTerm {
        private final Map<String, CubeQuery> queries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        private final Map<String, Optional<BitSet>> rows = new HashMap<>();

        BoundTerm(List<CubeQuery> asked) {
            asked.forEach(query -> queries.put(query.table(), query.withOutputs(List.of())));
        }

        /**
         * Returns the rows of a dimension that the term chooses, directly or through a snowflake, or nothing if it is
         * not about that dimension.
         */
        Optional<BitSet> rows(Dimension dimension) {
            String name = dimension.name();
            if (rows.putIfAbsent(name, Optional.empty()) == null) {
                CubeQuery query = queries.get(name);
                rows.put(
                        name,
                        query == null
                                ? throughReferences(dimension)
                                : Optional.of(new MatchingRows(query, host, execution).inDimension()));
            }
            return requireNonNull(rows.get(name));
        }

        private Optional<BitSet> throughReferences(Dimension dimension) {
            return Lists.range(0, dimension.spec().columns().size()).stream()
                    .flatMap(column ->
                            referring(dimension.spec().column(column), () -> dimension.column(column)).stream())
                    .reduce(ShareScope::both);
        }

        /** Returns which of a column's keys refer to chosen rows, or nothing if the term does not reach it. */
        private Optional<BitSet> referring(Column column, Supplier<DictionaryColumn> keys) {
            if (column.references() == null) {
                return Optional.empty();
            }
            Dimension dimension = host.dimension(column.references());
            return rows(dimension).map(chosen -> {
                int[] found = dimension.rowsOf(keys.get());
                return BitSets.where(found.length, key -> found[key] >= 0 && chosen.get(found[key]));
            });
        }

        void narrow(Cube cube, List<BitSet> box) {
            CubeQuery query = queries.get(cube.name());
            if (query != null) {
                MatchingRows.members(query, host, execution)
                        .forEach((axis, members) -> box.get(axis).and(members));
                return;
            }
            for (int axis = 0; axis < box.size(); axis++) {
                Vector keys = cube.axis(axis).keys();
                referring(cube.axisColumn(axis), () -> DictionaryColumn.ofDistinct(keys))
                        .ifPresent(box.get(axis)::and);
            }
        }
    }

    ShareScope(Snapshot host, List<List<Sharing.Term>> conditions, Execution execution) {
        this.host = host;
        this.execution = execution;
        this.conditions = Lists.map(conditions, terms -> Lists.map(terms, term -> new BoundTerm(term.queries())));
    }

    /** Returns a dimension's rows that no condition admits. */
    BitSet unshared(Dimension dimension) {
        BitSet left = all(dimension.size());
        for (List<BoundTerm> condition : conditions) {
            left.andNot(condition.stream()
                    .flatMap(term -> term.rows(dimension).stream())
                    .reduce(all(dimension.size()), ShareScope::both));
        }
        return left;
    }

    /** Returns disjoint boxes that together hold a cube's shared cells. A box has a set of members for each axis. */
    List<List<BitSet>> boxes(Cube cube) {
        List<List<BitSet>> joined = new ArrayList<>();
        for (List<BoundTerm> condition : conditions) {
            List<BitSet> box = Lists.map(cube.array().axes(), axis -> all(axis.size()));
            condition.forEach(term -> term.narrow(cube, box));
            if (!joinTo(joined, box)) {
                joined.add(box);
            }
        }
        List<List<BitSet>> disjoint = new ArrayList<>();
        for (int box = 0; box < joined.size(); box++) {
            List<List<BitSet>> pieces = List.of(joined.get(box));
            for (List<BitSet> earlier : joined.subList(0, box)) {
                pieces = pieces.stream()
                        .flatMap(piece -> outside(piece, earlier).stream())
                        .toList();
            }
            disjoint.addAll(pieces);
        }
        return disjoint;
    }

    /** Widens the first of some boxes that differs from another on at most one axis, so that it holds both. */
    private static boolean joinTo(List<List<BitSet>> boxes, List<BitSet> box) {
        for (List<BitSet> other : boxes) {
            BitSet differing = BitSets.where(box.size(), axis -> !box.get(axis).equals(other.get(axis)));
            if (differing.cardinality() <= 1) {
                differing.stream().forEach(axis -> other.get(axis).or(box.get(axis)));
                return true;
            }
        }
        return false;
    }

    /** Peels from a box, one axis at a time, the slabs that lie outside another. */
    private static List<List<BitSet>> outside(List<BitSet> box, List<BitSet> other) {
        List<List<BitSet>> slabs = new ArrayList<>();
        List<BitSet> core = new ArrayList<>(box);
        for (int axis = 0; axis < box.size(); axis++) {
            List<BitSet> slab = new ArrayList<>(core);
            slab.set(axis, (BitSet) box.get(axis).clone());
            slab.get(axis).andNot(other.get(axis));
            slabs.add(slab);
            core.set(axis, both(box.get(axis), other.get(axis)));
        }
        return slabs.stream()
                .filter(slab -> slab.stream().noneMatch(BitSet::isEmpty))
                .toList();
    }

    private static BitSet all(int count) {
        BitSet all = new BitSet();
        all.set(0, count);
        return all;
    }

    private static BitSet both(BitSet one, BitSet other) {
        BitSet both = (BitSet) one.clone();
        both.and(other);
        return both;
    }
}
