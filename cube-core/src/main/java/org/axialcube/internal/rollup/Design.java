package org.axialcube.internal.rollup;

import org.axialcube.internal.file.ByteReader;
import org.axialcube.internal.file.ByteWriter;

/** A rollup, whether or not it has been built. */
public record Design(String name, Origin origin, Shape shape) {
    /** Who asked for it. The order is part of the file format, and is that in which rollups are kept. */
    public enum Origin {
        DECLARED,
        TUNED,
        AUTOMATIC
    }

    static Design read(ByteReader in) {
        return new Design(in.text(), Origin.values()[in.u8()], Shape.read(in));
    }

    @SuppressWarnings("EnumOrdinal")
    void write(ByteWriter out) {
        shape.write(out.text(name).u8(origin.ordinal()));
    }
}
