package org.axialcube.internal.query.axis;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.query.star.Star;
import org.axialcube.internal.storage.table.Members;
import org.axialcube.internal.value.DerivedCache;
import org.axialcube.internal.value.DictionaryColumn;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * An axis's members, divided into classes that agree on the fields which a query reads. An expression is then computed
 * once for each class: 25 times for a part's category, and not 800,000.
 *
 * <p>A domain depends on which fields are read, never on a query's constants, and the axis remembers it.
 */
public final class Domain {
    private final Members members;
    private final Map<Star.Path, Vector> values = new HashMap<>();
    private final ClassSet all;

    /** Each member's class, or null if each member is its own class. */
    private final int @Nullable [] classOf;

    private final Lazy<ClassMap> inFacts;
    private final DerivedCache memo = new DerivedCache();

    static Domain of(Star star, int axis, Collection<Expr.Field> fields) {
        Map<Star.Path, Expr.Field> paths = new HashMap<>();
        for (Expr.Field field : fields) {
            paths.put(star.path(field), field);
        }
        Members members = star.members(axis);
        return members.cache().get(paths.keySet(), Domain.class, () -> {
            Map<Star.Path, DictionaryColumn> codings = new HashMap<>();
            paths.forEach((path, field) -> codings.put(path, star.memberValues(field)));
            return new Domain(members, codings, fields.stream().anyMatch(star::isKey));
        });
    }

    private Domain(Members members, Map<Star.Path, DictionaryColumn> codings, boolean keyed) {
        int[] classes = keyed
                ? IndexSort.identity(members.size())
                : DictionaryColumn.classify(members.size(), codings.values());
        int[] representatives = DictionaryColumn.representatives(classes);
        codings.forEach((path, coding) -> values.put(path, coding.valuesAt(representatives, representatives.length)));
        this.members = members;
        this.all = new ClassSet(IndexSort.identity(representatives.length), representatives.length);
        this.classOf = keyed ? null : classes;
        this.inFacts = new Lazy<>(() -> new ClassMap(members, keyed ? null : classes));
    }

    public int size() {
        return all.size();
    }

    ClassSet all() {
        return all;
    }

    public int classOf(int member) {
        return classOf == null ? member : classOf[member];
    }

    /** A field's value for each class. */
    Vector values(Star.Path path) {
        return requireNonNull(values.get(path));
    }

    /** Returns the same values, numbered. Hashing them takes longer than most queries do, so it is done once. */
    DictionaryColumn coding(Star.Path path) {
        return memo.get(path, DictionaryColumn.class, () -> DictionaryColumn.of(values(path)));
    }

    public ClassMap inFacts() {
        return inFacts.get();
    }

    public int memberCount() {
        return members.size();
    }

    /** Returns how many members some classes have. */
    public long memberCount(ClassSet classes) {
        if (classOf == null) {
            return classes.size();
        }
        int[] sizes = memo.get(Domain.class, int[].class, () -> {
            int[] counts = new int[size()];
            for (int member = 0; member < members.size(); member++) {
                counts[classOf(member)]++;
            }
            return counts;
        });
        return Arrays.stream(classes.classes()).mapToLong(each -> sizes[each]).sum();
    }

    /** Caches what other packages derive from these classes, for as long as the domain is kept. */
    public DerivedCache memo() {
        return memo;
    }
}
