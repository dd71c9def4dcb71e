package org.axialcube.internal.query.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Reservation;
import org.axialcube.internal.compute.expression.Coercion;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.RowSet;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;

/**
 * A subquery in an expression. Its call's arguments are the values that it takes from the outer row, then the subjects
 * of an {@code IN} or {@code ANY}.
 *
 * <p>One that takes nothing from the outer row is answered before the outer query starts, and becomes a constant or a
 * set. Any other is usually rewritten as a join. If it is not, it runs once for each distinct set of outer values.
 *
 * @param comparison matters only to {@link Kind#ANY}
 * @param slots the parameters by which the plan reads the outer row's values
 */
public record Subquery(Kind kind, Comparison comparison, Plan plan, List<Expr.Parameter> slots)
        implements PlanOperation {
    /** Whether the subquery gives a value, says if there are rows, or compares a value with its rows. */
    public enum Kind {
        SCALAR,
        EXISTS,
        ANY
    }

    /** Builds a call. {@code outer} has the value of each slot, and {@code subjects} what an {@code ANY} compares. */
    public static Expr call(
            Kind kind,
            Comparison comparison,
            Plan inner,
            List<Expr.Parameter> slots,
            List<Expr> outer,
            List<Expr> subjects) {
        List<Expr> arguments = new ArrayList<>(outer);
        List<Expr> outputs = new ArrayList<>(kind == Kind.SCALAR ? inner.fields() : List.of());
        for (int column = 0; column < subjects.size(); column++) {
            List<Expr> pair =
                    Coercion.align(List.of(subjects.get(column), inner.fields().get(column)));
            arguments.add(pair.get(0));
            outputs.add(pair.get(1));
        }
        return new Expr.Call(
                new Subquery(kind, comparison, SelectPlan.of(inner).withOutputs(outputs), slots),
                List.copyOf(arguments),
                kind == Kind.SCALAR ? outputs.get(0).type() : Type.BOOLEAN);
    }

    @Override
    public Subquery withPlan(Plan other) {
        return new Subquery(kind, comparison, other, slots);
    }

    /** Returns the arguments of a call that an {@code ANY} compares. */
    public List<Expr> subjects(Expr.Call call) {
        return call.arguments().subList(slots.size(), call.arguments().size());
    }

    @Override
    public Expr bind(Expr.Call call, RunContext context) {
        if (slots.isEmpty()) {
            return answer(context, subjects(call), call.type());
        }
        List<Expr> fields = ColumnPositions.fields(ColumnPositions.types(subjects(call)), 0);
        return new Expr.Call(
                new CorrelatedSubquery(
                        slots.size(),
                        outer -> answer(context.forOuterRow(slots, outer), context.execution(), fields, call.type()),
                        context.execution()),
                call.arguments(),
                call.type());
    }

    private Expr answer(RunContext context, List<Expr> subjects, Type type) {
        return answer(context.forOuterRow(List.of(), List.of()), context.execution(), subjects, type);
    }

    /** Runs the plan in a context of its own. What the answer holds is counted against {@code owner}. */
    private Expr answer(RunContext inner, Execution owner, List<Expr> subjects, Type type) {
        Batches rows = inner.rows(plan);
        Expr answer = switch (kind) {
            case EXISTS -> rows.next() == null ? Expr.Literal.FALSE : Expr.Literal.TRUE;
            case SCALAR -> onlyValue(rows, type);
            case ANY -> comparison == Comparison.EQUAL ? in(rows, subjects, owner) : any(rows, subjects.get(0));
        };
        inner.execution().releaseAll();
        return answer;
    }

    private static Expr onlyValue(Batches rows, Type type) {
        Batch first = rows.next();
        if (first == null) {
            return Expr.nullOf(type);
        }
        Expr value = new Expr.Literal(type, first.column(0).raiseFailure().get(0));
        return first.size() == 1 && rows.next() == null ? value : SingleRow.of(Expr.of(2), value);
    }

    private Expr in(Batches rows, List<Expr> subjects, Execution owner) {
        RowSet set = new RowSet(plan.types());
        Reservation memory = new Reservation(owner);
        rows.forEach(batch -> {
            set.add(batch);
            memory.growTo(set.bytes());
        });
        return set.contains(subjects);
    }

    /** Apart from equality, a comparison holds for some value exactly if it holds for the least or the greatest. */
    private Expr any(Batches rows, Expr subject) {
        Type type = plan.types().get(0);
        NavigableSet<Object> extremes = new TreeSet<>(Values::compare);
        List<Expr> choices = new ArrayList<>();
        rows.forEach(batch -> {
            Vector values = batch.column(0).raiseFailure();
            if (choices.isEmpty() && values.hasNulls()) {
                choices.add(Expr.nullOf(Type.BOOLEAN));
            }
            for (int row = 0; row < batch.size(); row++) {
                if (!values.isNull(row) && extremes.add(values.value(row)) && extremes.size() > 2) {
                    extremes.remove(extremes.higher(extremes.first()));
                }
            }
        });
        extremes.forEach(value -> choices.add(comparison.of(subject, new Expr.Literal(type, value))));
        return Logic.or(choices);
    }

    @Override
    public boolean mayFail() {
        return kind == Kind.SCALAR;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        String inner = "subquery(" + String.join(", ", arguments.subList(0, slots.size())) + ")";
        return switch (kind) {
            case SCALAR -> inner;
            case EXISTS -> "EXISTS " + inner;
            case ANY ->
                String.join(", ", arguments.subList(slots.size(), arguments.size())) + " " + comparison.symbol()
                        + " ANY " + inner;
        };
    }
}
