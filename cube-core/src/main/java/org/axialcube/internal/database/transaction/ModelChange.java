package org.axialcube.internal.database.transaction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.ModelWriter;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.dimension.Dimension;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;

/** The difference between a database and a model. It writes the tables' new roots, and rewrites no row. */
public final class ModelChange {
    private final Snapshot before;
    private final Model after;
    private final List<String> steps = new ArrayList<>();
    private final List<String> losses = new ArrayList<>();

    private ModelChange(Snapshot before, Model after) {
        this.before = before;
        this.after = after;
    }

    /** Compares the two, and refuses a change that the stored rows could not follow. */
    static ModelChange between(Snapshot before, Model after) {
        ModelChange change = new ModelChange(before, after);
        for (Table table : before.tables()) {
            if (change.counterpart(table.spec(), after).isEmpty()) {
                change.drop("drop " + describe(table.spec()), table);
            }
        }
        for (TableSpec spec : after.tables()) {
            change.counterpart(spec, before.model())
                    .ifPresentOrElse(
                            old -> change.compare(before.table(old.name()), spec),
                            () -> change.steps.add("create " + describe(spec)));
        }
        change.compareViews(before.model().views(), after.views());
        if (before.model().snapshotsToKeep() != after.snapshotsToKeep()) {
            change.steps.add("keep " + after.snapshotsToKeep() + " snapshots");
        }
        return change;
    }

    /** Returns each difference, in words. */
    public List<String> steps() {
        return steps;
    }

    public boolean losesData() {
        return !losses.isEmpty();
    }

    void checkDrops(boolean allowed) {
        if (!allowed && losesData()) {
            throw ErrorCode.BAD_MODEL.of("The model would lose data: " + String.join("; ", losses)
                    + ". If that is meant, use `axial apply --allow-drop`."
                    + (losses.stream().anyMatch(loss -> loss.startsWith("drop column"))
                            ? " To rename a column, declare it as NEW: TYPE renamed from OLD."
                            : ""));
        }
    }

    List<BlockRef> writeRoots(PackWriter out) {
        List<BlockRef> roots = new ArrayList<>();
        for (TableSpec spec : after.tables()) {
            Table old = counterpart(spec, before.model())
                    .map(found -> before.table(found.name()))
                    .orElse(null);
            if (old != null && declarations(old.spec()).equals(declarations(spec))) {
                roots.add(old.root().ref());
            } else if (old != null && old.rowCount() > 0) {
                roots.add(old.alter(spec, out));
            } else {
                roots.add(
                        spec instanceof CubeSpec cube
                                ? Cube.create(cube, out)
                                : Dimension.create((DimensionSpec) spec, out));
            }
        }
        return roots;
    }

    /** Returns the columns as a stored model has them. */
    private static List<String> declarations(TableSpec spec) {
        return Lists.map(spec.columns(), column -> column.name() + " " + column.role() + " " + column.declaration());
    }

    private Optional<TableSpec> counterpart(TableSpec spec, Model other) {
        return other.find(spec.name()).filter(found -> (found instanceof CubeSpec) == (spec instanceof CubeSpec));
    }

    private void compare(Table table, TableSpec spec) {
        TableSpec old = table.spec();
        int known = steps.size();
        for (Column column : spec.columns()) {
            String former = column.formerName();
            if (former != null
                    && table.rowCount() > 0
                    && (old.indexOf(former) >= 0) == (old.indexOf(column.name()) >= 0)) {
                throw ErrorCode.BAD_MODEL.of("Cannot rename " + spec.name() + "." + former + " to " + column.name()
                        + (old.indexOf(former) < 0 ? ": there is no such column." : ": it has both. Drop one first."));
            }
        }
        for (Column column : old.columns()) {
            String name = spec.name() + "." + column.name();
            int kept = Lists.map(spec.columns(), later -> old.indexOf(later)).indexOf(old.indexOf(column.name()));
            if (kept < 0) {
                refuseIf(column.isAxis() || column.role() == Column.Role.KEY, table, "drop " + name);
                drop("drop column " + name, table);
                continue;
            }
            Column changed = spec.column(kept);
            if (!changed.name().equals(column.name())) {
                steps.add("rename column " + name + " to " + changed.name());
            }
            if (changed.role() != column.role() || !changed.declaration().equals(column.declaration())) {
                refuseIf(
                        !widens(column.type(), changed.type()),
                        table,
                        "change " + name + " from " + column.type() + " to " + changed.type());
                refuseIf(
                        column.isAxis() != changed.isAxis()
                                || (column.role() == Column.Role.KEY) != (changed.role() == Column.Role.KEY),
                        table,
                        "change the role of " + name);
                steps.add("change column " + name + " to " + changed.declaration());
            }
        }
        for (Column column : spec.columns()) {
            if (old.indexOf(column) < 0) {

                steps.add("add column " + spec.name() + "." + column.name() + ": " + column.declaration());
            }
        }
        if (retiles(table, spec)) {
            steps.add("re-tile cube " + spec.name());
        }
        if (steps.size() == known && !ModelWriter.write(old).equals(ModelWriter.write(spec))) {
            steps.add("change " + describe(spec));
        }
    }

    /** Returns whether a table's facts have to be laid out again for a changed spec. */
    static boolean retiles(Table table, TableSpec spec) {
        return table instanceof Cube cube
                && cube.rowCount() > 0
                && spec instanceof CubeSpec changed
                && !changed.tiling().hasSameLayoutAs(cube.spec().tiling());
    }

    /** Returns whether every stored value of one type is, as it stands, the same value of the other. */
    public static boolean widens(Type from, Type to) {
        return from.sharesEncoding(to)
                && Values.greatest(to) >= Values.greatest(from)
                && Values.least(to) <= Values.least(from);
    }

    private void compareViews(Map<String, String> old, Map<String, String> views) {
        old.keySet().stream().filter(name -> !views.containsKey(name)).forEach(name -> steps.add("drop view " + name));
        views.forEach((name, sql) -> {
            if (!sql.equals(old.get(name))) {
                steps.add((old.containsKey(name) ? "change view " : "create view ") + name);
            }
        });
    }

    private void drop(String step, Table table) {
        steps.add(step);
        if (table.rowCount() > 0) {
            losses.add(step);
        }
    }

    private static void refuseIf(boolean impossible, Table table, String action) {
        if (impossible && table.rowCount() > 0) {
            throw ErrorCode.BAD_MODEL.of("Cannot " + action + " while " + table.name()
                    + " holds rows. Declare a new table, and load the rows into it.");
        }
    }

    private static String describe(TableSpec spec) {
        return (spec instanceof CubeSpec ? "cube " : "dimension ") + spec.name();
    }
}
