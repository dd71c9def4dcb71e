package org.axialcube.internal.query;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.table.Members;
import org.axialcube.internal.value.Coding;
import org.axialcube.internal.value.LongIndex;
import org.axialcube.internal.value.Vector;

/**
 * An axis's members, divided into classes that agree on the fields which a query reads. An expression is then computed
 * once for each class: 25 times for a part's category, and not 800,000.
 *
 * <p>A domain depends on which fields are read, never on a query's constants, and the axis remembers it.
 */
final class Domain {
    private final int size;
    private final Map<Star.Path, Vector> values = new HashMap<>();
    private final int[][] classOfOrdinal;
    private final int[][] classesInStripe;

    static Domain of(Star star, int axis, Collection<Expr.Field> fields) {
        Map<Star.Path, Expr.Field> paths = new HashMap<>();
        fields.forEach(field -> paths.put(star.path(field), field));
        Members members = star.members(axis);
        return members.memo().get(Set.copyOf(paths.keySet()), Domain.class, () -> {
            Map<Star.Path, Coding> codings = new HashMap<>();
            paths.forEach((path, field) -> codings.put(path, star.coding(field)));
            return new Domain(members, codings, fields.stream().anyMatch(star::isKey));
        });
    }

    private Domain(Members members, Map<Star.Path, Coding> codings, boolean keyed) {
        int[] classOf =
                keyed ? IntStream.range(0, members.size()).toArray() : classify(members.size(), codings.values());
        this.size = Arrays.stream(classOf).max().orElse(-1) + 1;
        int[] examples = new int[size];
        for (int member = 0; member < classOf.length; member++) {
            examples[classOf[member]] = member;
        }
        codings.forEach((path, coding) -> values.put(path, coding.valuesAt(examples, size)));
        this.classOfOrdinal = new int[members.stripeCount()][];
        this.classesInStripe = new int[members.stripeCount()][];
        for (int stripe = 0; stripe < members.stripeCount(); stripe++) {
            int[] inStripe = members.inStripe(stripe);
            classOfOrdinal[stripe] = keyed
                    ? inStripe
                    : Arrays.stream(inStripe).map(member -> classOf[member]).toArray();
            classesInStripe[stripe] = keyed ? inStripe : distinct(classOfOrdinal[stripe]);
        }
    }

    /** Numbers the combinations of codes that occur, in order of first appearance. */
    static int[] classify(int rows, Collection<Coding> codings) {
        int[] classOf = new int[rows];
        for (Coding coding : codings) {
            LongIndex combinations = new LongIndex();
            int[] codes = coding.codes();
            for (int row = 0; row < rows; row++) {
                classOf[row] = combinations.number((long) classOf[row] << Integer.SIZE | codes[row]);
            }
        }
        return classOf;
    }

    private static int[] distinct(int[] classes) {
        BitSet present = new BitSet();
        for (int each : classes) {
            present.set(each);
        }
        return present.stream().toArray();
    }

    /** Whether every member's class is its ordinal, as when a query reads the keys of an axis of one stripe. */
    boolean classIsOrdinal() {
        return classOfOrdinal.length == 1 && size == classOfOrdinal[0].length;
    }

    int size() {
        return size;
    }

    /** A field's value for each class. */
    Vector values(Star.Path path) {
        return requireNonNull(values.get(path));
    }

    /** The class of each member of a stripe, by ordinal. */
    int[] classOfOrdinal(int stripe) {
        return classOfOrdinal[stripe];
    }

    /** The classes that a stripe holds, each once. */
    int[] classesIn(int stripe) {
        return classesInStripe[stripe];
    }
}
