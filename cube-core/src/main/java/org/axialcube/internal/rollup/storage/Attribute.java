package org.axialcube.internal.rollup.storage;

import java.util.Arrays;
import java.util.List;
import org.axialcube.internal.compute.expression.DatePart;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/**
 * Something that one axis of a cube determines: its key, a column of a dimension that it leads to, or a period of
 * either.
 *
 * @param path column ids: the axis, then one for each dimension on the way. The last may be {@link #JOINED}
 * @param grain the period that a date is truncated to
 */
public record Attribute(List<Integer> path, @Nullable DatePart grain) implements Comparable<Attribute> {
    /** Ends a path in place of a column id. The attribute is then whether the dimension has a row for the key. */
    public static final int JOINED = 0;

    public static Attribute key(int axisId) {
        return new Attribute(List.of(axisId), null);
    }

    static Attribute read(ByteReader in) {
        List<Integer> path = in.list(in::count);
        String grain = in.text();
        return new Attribute(path, grain.isEmpty() ? null : DatePart.named(grain));
    }

    void write(ByteWriter out) {
        out.list(path, id -> out.varint(id)).text(grainName());
    }

    public int axisId() {
        return path.get(0);
    }

    public boolean isKey() {
        return path.size() == 1 && grain == null;
    }

    /** Returns the attribute for a column of the dimension that this attribute references. */
    public Attribute then(int columnId) {
        return new Attribute(Lists.concat(path, List.of(columnId)), null);
    }

    /** Returns this attribute, which has the given type, truncated to a period. A date is already a day. */
    public Attribute by(DatePart period, Type type) {
        return type.equals(Type.DATE) && period.compareTo(DatePart.DAY) >= 0 ? this : new Attribute(path, period);
    }

    /** Whether this attribute determines another, whatever the data. */
    boolean implies(Attribute other) {
        int length = other.path.size();
        if (other.path.get(length - 1) == JOINED && path.size() >= length) {
            return path.subList(0, length - 1).equals(other.path.subList(0, length - 1));
        }
        if (grain == null) {
            return length >= path.size() && other.path.subList(0, path.size()).equals(path);
        }
        // A week can straddle any longer period.
        return path.equals(other.path)
                && other.grain != null
                && grain != DatePart.WEEK
                && grain.compareTo(other.grain) >= 0;
    }

    String grainName() {
        return grain == null ? "" : grain.label();
    }

    @Override
    public int compareTo(Attribute other) {
        int order = Arrays.compare(path.toArray(Integer[]::new), other.path.toArray(Integer[]::new));
        return order != 0 ? order : grainName().compareTo(other.grainName());
    }
}
