package org.axialcube.internal.database.sharing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.database.snapshot.HostReference;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.scan.QueryRunner;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.storage.dimension.Dimension;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Vector;

/**
 * Finds where the terms of a share leave out more than their author may expect, and counts what they leave out.
 *
 * @param host the host's snapshot that is shared
 * @param shared the shared database's state, in which the terms have been applied
 */
record ShareWarnings(Snapshot host, Snapshot shared, Execution execution) {
    /** Returns a message for each cube that a term reaches along several paths, and for each join that loses rows. */
    List<String> of(List<Sharing.Term> terms) {
        Set<String> warnings = new LinkedHashSet<>();
        for (Sharing.Term term : terms) {
            for (TableSpec table : SharedModel.offered(host.model())) {
                boolean direct = term.about(table).isPresent();
                if (!direct && table instanceof CubeSpec) {
                    List<ReferencePath> paths = paths(new ReferencePath(host.model(), table, List.of()), term);
                    if (paths.size() > 1) {
                        warnings.add(severalPaths(table, term, paths));
                    }
                }
                for (int column = 0; column < table.columns().size(); column++) {
                    boolean followed = !direct && canNarrow(table, column);
                    if (table.column(column).references() != null && !followed && isAboutDimension(term)) {
                        unsharedKeys(table, column).ifPresent(warnings::add);
                    }
                }
            }
        }
        return List.copyOf(warnings);
    }

    /** A cube is shared by the members of its axes, so a term does not follow a reference that is a detail. */
    private static boolean canNarrow(TableSpec table, int column) {
        return table instanceof DimensionSpec || table.column(column).isAxis();
    }

    private boolean isAboutDimension(Sharing.Term term) {
        return term.queries().stream().anyMatch(query -> host.model().table(query.table()) instanceof DimensionSpec);
    }

    /** Returns the paths along which {@link ShareScope} applies a term. Each ends at the first dimension that the term is about. */
    private static List<ReferencePath> paths(ReferencePath start, Sharing.Term term) {
        return term.about(start.target()).isPresent()
                ? List.of(start)
                : start.extensions().stream()
                        .filter(longer ->
                                canNarrow(longer.origin(), longer.columns().get(0)))
                        .flatMap(longer -> paths(longer, term).stream())
                        .toList();
    }

    private String severalPaths(TableSpec cube, Sharing.Term term, List<ReferencePath> paths) {
        Map<List<Boolean>, Long> facts = countByOutcome(cube, term, paths);
        StringBuilder message = new StringBuilder(String.format(
                Locale.ROOT,
                "%s applies to %s along %d paths, and chooses a fact only if it holds on all of them: %,d of the host's %,d.",
                term.text(),
                cube.name(),
                paths.size(),
                total(facts, holds -> !holds.contains(false)),
                total(facts, holds -> true)));
        for (int path : Lists.range(0, paths.size())) {
            message.append(String.format(
                    Locale.ROOT,
                    "%n  %s leaves out %,d, including %,d that no other path leaves out.",
                    sql(paths.get(path).names()),
                    total(facts, holds -> !holds.get(path)),
                    total(facts, holds -> !holds.get(path) && Collections.frequency(holds, false) == 1)));
        }
        ReferencePath first = paths.get(0);
        return message.append(System.lineSeparator())
                .append("To follow one path only, share again with the path before the column's name, as in ")
                .append(firstColumn(first.select(term.about(first.target()).orElseThrow())))
                .append('.')
                .toString();
    }

    /** Counts a cube's facts, in one scan, by whether the term holds for them on each of the paths. */
    private Map<List<Boolean>, Long> countByOutcome(TableSpec cube, Sharing.Term term, List<ReferencePath> paths) {
        List<CubeQuery.Join> joins = new ArrayList<>();
        List<Expr> keys = Lists.map(
                paths,
                path -> Logic.isTrue(
                        Logic.and(path.join(term.about(path.target()).orElseThrow(), joins))));
        Batches groups = count(CubeQuery.of(cube).withJoins(joins), keys, host);
        Map<List<Boolean>, Long> facts = new HashMap<>();
        for (Batch batch = groups.next(); batch != null; batch = groups.next()) {
            List<Vector> columns = batch.columns();
            for (int row : Lists.range(0, batch.size())) {
                facts.put(
                        Lists.generate(
                                keys.size(), key -> (Boolean) columns.get(key).value(row)),
                        (Long) columns.get(keys.size()).value(row));
            }
        }
        return facts;
    }

    private static long total(Map<List<Boolean>, Long> facts, Predicate<List<Boolean>> wanted) {
        return facts.entrySet().stream()
                .filter(group -> wanted.test(group.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    /**
     * A term that is about a table's own column does not follow that table's references, and no term follows a detail. So if
     * it narrows a dimension, some of the table's shared rows may refer to rows that are not shared.
     */
    private Optional<String> unsharedKeys(TableSpec table, int column) {
        Column reference = table.column(column);
        Dimension whole = host.dimension(requireNonNull(reference.references()));
        Dimension part = shared.dimension(HostReference.MIRROR + whole.name());
        if (part.size() == whole.size()) {
            return Optional.empty();
        }
        Expr.Field key = new Expr.Field(column, reference.type());
        Batches groups =
                count(CubeQuery.of(shared.model().table(HostReference.MIRROR + table.name())), List.of(key), shared);
        long rows = 0;
        for (Batch batch = groups.next(); batch != null; batch = groups.next()) {
            for (int row = 0; row < batch.size(); row++) {
                if (whole.find(batch.column(0), row) >= 0 && part.find(batch.column(0), row) < 0) {
                    rows += (Long) batch.column(1).value(row);
                }
            }
        }
        return rows == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "In %,d of the shared rows of %s, %s refers to a row of %s that is not shared, so a join leaves them out."
                                + " To keep those rows, share them too, or choose the facts through a role, which leaves %4$s whole.",
                        rows,
                        table.name(),
                        reference.name(),
                        whole.name()));
    }

    private Batches count(CubeQuery rows, List<Expr> keys, Snapshot state) {
        return new QueryRunner(rows.groupedBy(Grouping.of(keys, List.of(Aggregate.COUNT_ROWS))), state, execution)
                .rows()
                .peek(batch -> batch.columns().forEach(Vector::raiseFailure));
    }

    /** Spells the first column that a query's filters read as a term would name it, starting from the query's table. */
    private String firstColumn(CubeQuery query) {
        List<Expr.Field> fields = new ArrayList<>();
        query.filters().forEach(filter -> filter.forEachField(fields::add));
        Expr.Field field = fields.stream()
                .filter(read -> read.column() != Expr.Field.MATCHED)
                .findFirst()
                .orElseGet(() -> query.joins().get(0).key());
        return sql(names(query, field).toList());
    }

    private Stream<String> names(CubeQuery query, Expr.Field field) {
        Stream<String> path = field.source() == 0
                ? Stream.of(query.table())
                : names(query, query.joins().get(field.source() - 1).key());
        TableSpec table = host.model().table(query.tableOf(field.source()));
        return Stream.concat(path, Stream.of(table.column(field.column()).name()));
    }

    private static String sql(List<String> names) {
        return names.stream()
                .map(name -> name.matches("[\\p{L}_][\\p{L}\\d_]*") ? name : ValueText.inQuotes(name))
                .collect(Collectors.joining("."));
    }
}
