package org.axialcube.internal.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.stream.Collectors;
import org.axialcube.CubeInfo;
import org.axialcube.DatabaseInfo;
import org.axialcube.TableInfo;
import picocli.CommandLine.Command;

@Command(name = "info", description = "Show the tables, their sizes, and how each cube is cut into chunks.")
final class InfoCommand extends DatabaseCommand {
    @Override
    void run() {
        PrintStream out = console.out();
        DatabaseInfo info = database().info();
        out.printf("%s, snapshot %s%n%n", directory, info.snapshot());
        info.host()
                .ifPresent(host -> out.printf(
                        "Shares snapshot %s of %s, where %s. Sizes include what lies there.%n%n",
                        host.snapshot(), host.directory(), String.join("; or where ", host.conditions())));
        info.sharedBy().forEach(shared -> out.printf("Keeps what %s shares.%n%n", shared));
        TextTable tables =
                new TextTable(List.of("table", "kind", "rows", "size"), List.of(false, false, true, true), out);
        for (TableInfo table : info.tables()) {
            tables.add(List.of(
                    table.name(),
                    table instanceof CubeInfo ? "cube" : "dimension",
                    NumberFormats.count(table.rowCount()),
                    NumberFormats.bytes(table.bytes())));
        }
        info.views().forEach(view -> tables.add(List.of(view, "view", "", "")));
        tables.flush();
        for (TableInfo table : info.tables()) {
            if (table instanceof CubeInfo cube && cube.rowCount() > 0) {
                printLayout(cube, out);
                out.println();
                RollupReport.print(cube, cube.rollups(), out);
            }
        }
    }

    private static void printLayout(CubeInfo cube, PrintStream out) {
        out.printf(
                "%n%s: %s of %s in use; %s%n",
                cube.name(),
                NumberFormats.count(cube.usedChunkCount()),
                NumberFormats.count(cube.chunkCount(), "chunk"),
                cube.tileCounts().entrySet().stream()
                        .map(form -> NumberFormats.count(form.getValue(), form.getKey() + " tile"))
                        .collect(Collectors.joining(", ")));
        TextTable axes = new TextTable(List.of("axis", "members", "stripes"), List.of(false, true, true), out);
        for (CubeInfo.AxisInfo axis : cube.axes()) {
            axes.add(List.of(
                    axis.name(), NumberFormats.count(axis.memberCount()), NumberFormats.count(axis.stripeCount())));
        }
        axes.flush();
    }
}
