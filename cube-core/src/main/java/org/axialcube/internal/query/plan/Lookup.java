package org.axialcube.internal.query.plan;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.compute.join.JoinTable;
import org.axialcube.internal.compute.operator.Project;
import org.axialcube.internal.compute.spill.PageStore;
import org.axialcube.internal.compute.spill.PagedRows;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.KeyTable;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * A join to a relation with at most one row for each key, written as an expression so that it can fold into a cube query.
 * A call gives the number of the row that has its arguments as keys, or NULL. Where one axis determines the arguments,
 * the scan computes it once for each member, just as it does a join to a dimension.
 *
 * @param plan the relation, whose first columns are the keys
 */
public record Lookup(Plan plan) implements PlanOperation {
    /** Returns the number of the row with some keys, which is NULL if there is none. */
    public Expr row(List<Expr> keys) {
        return new Expr.Call(this, keys, Type.INTEGER);
    }

    /** Returns the condition that a call of {@link #row} finds a row. */
    public static Expr found(Expr row) {
        return Logic.not(Logic.isNull(row));
    }

    /** Returns the call of {@link #row} in a condition that {@link #found} made. */
    public static Optional<Expr.Call> foundBy(Expr condition) {
        return condition instanceof Expr.Call not
                        && not.operation() == Logic.NOT
                        && not.argument(0) instanceof Expr.Call isNull
                        && isNull.operation() == Logic.IS_NULL
                        && isNull.argument(0) instanceof Expr.Call row
                        && row.operation() instanceof Lookup
                ? Optional.of(row)
                : Optional.empty();
    }

    /** Returns a column of the row that a call of {@link #row} finds, or NULL if it finds none. */
    public static Expr column(Expr row, int column) {
        Expr.Call call = (Expr.Call) row;
        Plan relation = ((Lookup) call.operation()).plan;
        return new Expr.Call(
                new LookupColumn(relation, column),
                call.arguments(),
                relation.types().get(column));
    }

    @Override
    public Lookup withPlan(Plan other) {
        return new Lookup(other);
    }

    @Override
    public Expr bind(Expr.Call call, RunContext context) {
        return new Expr.Call(finder(call.arguments().size(), context), call.arguments(), Type.INTEGER);
    }

    private RowFinder finder(int keyCount, RunContext caller) {
        RunContext context = caller.outermost();
        return context.once(List.of(this, keyCount), RowFinder.class, () -> {
            List<Expr> keys = plan.fields().subList(0, keyCount);
            List<Expr> columns = Lists.concat(plan.fields(), keys);
            PageStore store = new PageStore(context.execution());
            Pipeline rows = context.open(plan, List.of()).through(batches -> Project.of(batches, columns));
            JoinTable table = new JoinTable(
                    PagedRows.collect(rows, store, context.execution()),
                    plan.types(),
                    ColumnPositions.types(keys),
                    Collections.nCopies(keyCount, false),
                    context.execution());
            store.release();
            return new RowFinder(table);
        });
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return "lookup(" + String.join(", ", arguments) + ")";
    }

    /** One column of the row that a {@link Lookup} of the same plan finds. */
    private record LookupColumn(Plan plan, int column) implements PlanOperation {
        @Override
        public PlanOperation withPlan(Plan other) {
            return new LookupColumn(other, column);
        }

        @Override
        public Expr bind(Expr.Call call, RunContext context) {
            RowFinder finder = new Lookup(plan).finder(call.arguments().size(), context);
            Expr row = new Expr.Call(finder, call.arguments(), Type.INTEGER);
            return new Expr.Call(new RowReader(finder.table.rows().column(column)), List.of(row), call.type());
        }

        @Override
        public String render(List<String> arguments, Type result) {
            return new Lookup(plan).render(arguments, result) + ".$" + (column + 1);
        }
    }

    private record RowFinder(JoinTable table) implements Operation {
        @Override
        public void apply(Vector[] arguments, Vector out) {
            int[] keys = new int[out.size()];
            table.find(new Batch(List.of(arguments), keys.length), keys);
            byte[] marks = out.marks();
            for (int i = 0; i < keys.length; i++) {
                out.longs()[i] = keys[i] == KeyTable.ABSENT ? 0 : table.rowAt(table.start(keys[i]));
                marks[i] = keys[i] == KeyTable.ABSENT ? Vector.NULL : 0;
            }
            for (Vector argument : arguments) {
                out.inheritFailures(argument);
            }
        }

        @Override
        public String render(List<String> arguments, Type result) {
            return "lookup(" + String.join(", ", arguments) + ")";
        }
    }

    private record RowReader(Vector values) implements Operation {
        @Override
        public void apply(Vector[] arguments, Vector out) {
            Vector rows = arguments[0];
            int[] positions = new int[out.size()];
            Arrays.setAll(positions, i -> (int) rows.longs()[i]);
            if (values.size() == 0) {
                out.fill(null, positions.length);
            } else {
                out.gather(values, positions, positions.length);
            }
            for (int i = 0; i < positions.length; i++) {
                if (rows.isNull(i)) {
                    out.copy(i, rows, i);
                }
            }
        }

        @Override
        public String render(List<String> arguments, Type result) {
            return arguments.get(0);
        }
    }
}
