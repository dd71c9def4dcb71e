package org.axialcube.internal.rollup.storage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.axialcube.internal.compute.aggregate.StateFunction;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/**
 * What a rollup groups by and summarizes, or what a query would need of one. It also fixes the columns of a rollup's
 * cells: a class for each axis, the number of facts, each {@link State} of each measure, and then the bitmaps.
 *
 * @param measures in the stored form of {@link MeasureExpressions}
 * @param distinct the ids of the axes whose members each cell lists
 */
public record Grain(List<Attribute> attributes, List<Expr> measures, List<Integer> distinct) {
    /** What a cell keeps of a measure. */
    public enum State {
        /** The sum is never NULL, and is 0 if the measure is not a number. */
        SUM,
        NULLS,
        LEAST,
        GREATEST,
        /** How many values failed, or were too large to keep. The other states count those as NULL. */
        FAULTS
    }

    private static final int STATES = State.values().length;

    /** Sorts each list, and leaves out any attribute that another implies. */
    public Grain {
        Set<Attribute> given = new TreeSet<>(attributes);
        attributes = given.stream()
                .filter(attribute ->
                        given.stream().noneMatch(other -> !other.equals(attribute) && other.implies(attribute)))
                .toList();
        measures = measures.stream()
                .distinct()
                .sorted(Comparator.comparing(MeasureExpressions::sortKey))
                .toList();
        distinct = List.copyOf(new TreeSet<>(distinct));
    }

    public static Grain read(ByteReader in) {
        return new Grain(
                in.list(() -> Attribute.read(in)), in.list(() -> MeasureExpressions.read(in)), in.list(in::count));
    }

    public void write(ByteWriter out) {
        out.list(attributes, attribute -> attribute.write(out));
        out.list(measures, measure -> MeasureExpressions.write(measure, out));
        out.list(distinct, id -> out.varint(id));
    }

    /** The attributes of each axis that it groups by. */
    public List<List<Attribute>> attributesByAxis() {
        return List.copyOf(attributes.stream()
                .collect(Collectors.groupingBy(Attribute::axisId, TreeMap::new, Collectors.toUnmodifiableList()))
                .values());
    }

    /** Returns the ids of the cube's axes that it groups by, in the order of the cells' axes. */
    public List<Integer> axisIds() {
        return attributes.stream().map(Attribute::axisId).distinct().toList();
    }

    /** Whether the model still has every attribute, measure and axis of this grain. */
    public boolean exists(Attributes of) {
        return attributes.stream().allMatch(of::exists)
                && measures.stream().allMatch(measure -> MeasureExpressions.exists(measure, of.cube()))
                && distinct.stream().allMatch(id -> of.cube().axisWithId(id) >= 0);
    }

    /** Whether this grain has all the measures and distinct axes of another, whatever the two group by. */
    public boolean summarizes(Grain other) {
        return measures.containsAll(other.measures) && distinct.containsAll(other.distinct);
    }

    public String describeAttributes(Attributes of) {
        return String.join(", ", Lists.map(attributes, of::name));
    }

    public String describeContents(Attributes of) {
        List<String> names =
                new ArrayList<>(Lists.map(measures, measure -> MeasureExpressions.name(measure, of.cube())));
        distinct.forEach(id -> names.add("distinct " + of.name(Attribute.key(id))));
        return String.join(", ", names);
    }

    /** The number of axes that it groups by. */
    public int rank() {
        int rank = 0;
        for (int i = 0; i < attributes.size(); i++) {
            rank += i > 0 && attributes.get(i).axisId() == attributes.get(i - 1).axisId() ? 0 : 1;
        }
        return rank;
    }

    /** The column with a cell's number of facts. */
    public Expr.Field facts() {
        return new Expr.Field(rank(), Type.BIGINT);
    }

    /** The column with a state of the measure at a position. */
    @SuppressWarnings("EnumOrdinal") // The states' order is that of their columns.
    public Expr.Field state(int measure, State state) {
        Type type = measures.get(measure).type();
        return new Expr.Field(
                rank() + 1 + STATES * measure + state.ordinal(),
                switch (state) {
                    case SUM -> StateFunction.TOTAL.resultType(List.of(type));
                    case NULLS, FAULTS -> Type.BIGINT;
                    case LEAST, GREATEST -> type;
                });
    }

    /** The column with a bitmap of the members of an axis that occur in a cell's facts. NULL is left out. */
    public Expr.Field members(int axisId) {
        return new Expr.Field(rank() + 1 + STATES * measures.size() + distinct.indexOf(axisId), Type.BITMAP);
    }

    /** The type of each column of a cell. */
    public List<Type> types() {
        List<Type> types = new ArrayList<>(Collections.nCopies(rank(), Type.INTEGER));
        types.add(facts().type());
        for (int measure = 0; measure < measures.size(); measure++) {
            for (State state : State.values()) {
                types.add(state(measure, state).type());
            }
        }
        distinct.forEach(id -> types.add(Type.BITMAP));
        return types;
    }

    /** Describes the cube that holds the cells. Its time axis is the one with {@code timeId}, if it groups by that. */
    public CubeSpec spec(int timeId) {
        List<Type> types = types();
        int time = axisIds().indexOf(timeId);
        List<Column> columns = Lists.generate(
                types.size(),
                i -> new Column("c" + i, types.get(i), i < rank() ? Column.Role.AXIS : Column.Role.MEASURE));
        return CubeSpec.plain("rollup", columns, time < 0 ? null : "c" + time, List.of());
    }
}
