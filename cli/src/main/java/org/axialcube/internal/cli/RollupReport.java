package org.axialcube.internal.cli;

import java.io.PrintStream;
import java.util.List;
import org.axialcube.internal.advice.Advisor;
import org.axialcube.internal.advice.Declared;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.rollup.Attributes;
import org.axialcube.internal.rollup.Rollup;
import org.axialcube.internal.rollup.Rollups;
import org.axialcube.internal.rollup.Shape;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.value.Lists;

/** A cube's rollups, and the space that they take. */
record RollupReport(Snapshot snapshot, String name) {
    /** Marks those that are not among the {@code earlier}. */
    void print(PrintStream out, Rollups earlier) {
        Cube cube = (Cube) snapshot.table(name);
        Attributes attributes = new Attributes(cube, snapshot::dimension);
        List<Rollup> rollups = snapshot.rollups(name).all();
        List<Shape> known = Lists.map(earlier.all(), Rollup::shape);
        out.printf(
                "%s: %s; the tuned and automatic ones take %s of a budget of %s%n",
                name,
                Figures.count(rollups.size(), "rollup"),
                Figures.bytes(Rollups.budgetedBytes(rollups)),
                Figures.bytes(Advisor.budget(cube)));
        if (!rollups.isEmpty()) {
            TextTable table = new TextTable(
                    List.of("rollup", "cells", "size", "by", "of"), List.of(false, true, true, false, false), out);
            for (Rollup rollup : rollups) {
                table.add(List.of(
                        rollup.design().name() + (known.contains(rollup.shape()) ? "" : " (new)"),
                        Figures.count(rollup.cells().rowCount()),
                        Figures.bytes(rollup.cells().bytes()),
                        rollup.shape().describeLevels(attributes),
                        rollup.shape().describeContents(attributes)));
            }
            table.flush();
        }
        new Declared(snapshot.model(), attributes).notices().forEach(out::println);
    }
}
