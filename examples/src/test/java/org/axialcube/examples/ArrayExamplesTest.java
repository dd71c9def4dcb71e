package org.axialcube.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrayExamplesTest {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final PrintStream out = new PrintStream(printed, true, UTF_8);

    @Test
    void thePlanKeepsItsChangesAndFollowsTheWarehouse(@TempDir Path folder) throws SQLException {
        WhatIf.run(folder, out);

        assertThat(printed.toString(UTF_8).lines())
                .containsExactly(
                        "Prices up in Oslo, and a store in Tromsø: Bergen 60 -> 60, Oslo 100 -> 110, Tromsø 0 -> 30",
                        "A day later: Bergen 60 -> 60, Oslo 140 -> 150, Tromsø 0 -> 30");
    }

    @Test
    void temperaturesAreReadByCellByStepAndByRegion(@TempDir Path folder) {
        Temperatures.run(folder, out);

        assertThat(printed.toString(UTF_8).lines())
                .containsExactly(
                        "Nearest to the Jungfrau: [46, 8, 2026-01-01] at -12.5",
                        "A day later: 5.125, among 6 neighbours",
                        "The Alps: 558 cells, the warmest at 10.25");
    }
}
