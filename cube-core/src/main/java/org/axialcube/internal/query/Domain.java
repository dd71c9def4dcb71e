package org.axialcube.internal.query;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.rollup.Level;
import org.axialcube.internal.table.Members;
import org.axialcube.internal.value.Coding;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Memo;
import org.axialcube.internal.value.Ordering;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * An axis's members, divided into classes that agree on the fields which a query reads. An expression is then computed
 * once for each class: 25 times for a part's category, and not 800,000.
 *
 * <p>A domain depends on which fields are read, never on a query's constants, and the axis remembers it.
 */
final class Domain {
    private final Members members;
    private final Map<Star.Path, Vector> values = new HashMap<>();
    private final ClassSet all;

    /** Null if each member is its own class. */
    private final int @Nullable [] classOf;

    private final Lazy<ClassMap> inFacts;
    private final Memo memo = new Memo();

    static Domain of(Star star, int axis, Collection<Expr.Field> fields) {
        Map<Star.Path, Expr.Field> paths = new HashMap<>();
        for (Expr.Field field : fields) {
            paths.put(star.path(field), field);
        }
        Members members = star.members(axis);
        return members.memo().get(paths.keySet(), Domain.class, () -> {
            Map<Star.Path, Coding> codings = new HashMap<>();
            paths.forEach((path, field) -> codings.put(path, star.coding(field)));
            return new Domain(members, codings, fields.stream().anyMatch(star::isKey));
        });
    }

    private Domain(Members members, Map<Star.Path, Coding> codings, boolean keyed) {
        int[] classes = keyed ? Ordering.identity(members.size()) : Coding.classify(members.size(), codings.values());
        int[] examples = Coding.examples(classes);
        codings.forEach((path, coding) -> values.put(path, coding.valuesAt(examples, examples.length)));
        this.members = members;
        this.all = new ClassSet(Ordering.identity(examples.length), examples.length);
        this.classOf = keyed ? null : classes;
        this.inFacts = new Lazy<>(() -> new ClassMap(members, keyed ? null : classes));
    }

    int size() {
        return all.size();
    }

    ClassSet all() {
        return all;
    }

    int classOf(int member) {
        return classOf == null ? member : classOf[member];
    }

    /** A field's value for each class. */
    Vector values(Star.Path path) {
        return requireNonNull(values.get(path));
    }

    ClassMap inFacts() {
        return inFacts.get();
    }

    /** How a level of this axis cuts across the classes. */
    Overlap overlap(Level level) {
        return memo.get(level, Overlap.class, () -> new Overlap(this, level.classes(members.size())));
    }
}
