package org.axialcube.internal.conformance;

import static java.util.Objects.requireNonNull;

import io.trino.tpcds.Results;
import io.trino.tpcds.Session;
import io.trino.tpcds.Table;
import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.PartSupplierGenerator;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.SupplierGenerator;
import io.trino.tpch.TextPool;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.value.Lists;

/**
 * Makes the tables of TPC-DS and TPC-H in a DuckDB. Trino's ports of the TPC's generators write each table to a
 * temporary file, with a bar after every value, and DuckDB reads that with the model's types.
 */
final class TpcTables implements AutoCloseable {
    /** TPC-H cuts its comments from a text of this size. */
    private static final int TEXT_POOL_BYTES = 300 << 20;

    private static final Map<String, String> MISSPELLED =
            Map.of("p_response_targe", "p_response_target", "s_tax_precentage", "s_tax_percentage");

    private record TextFile(Path path, List<String> columns) {}

    private interface Task {
        void run() throws IOException;
    }

    private final Map<String, TextFile> files = new ConcurrentHashMap<>();

    private TpcTables() {}

    static void tpcds(Connection duck, Model model, double scale) throws SQLException {
        Session session = Session.getDefaultSession().withScale(scale);
        try (TpcTables tables = new TpcTables()) {
            inParallel(Table.getBaseTables().stream()
                    .filter(table -> table != Table.DBGEN_VERSION && !table.isChild())
                    .<Task>map(table -> () -> tables.write(table, session))
                    .toList());
            tables.copyTo(duck, model);
        }
    }

    static void tpch(Connection duck, Model model, double scale) throws SQLException {
        Distributions words = Distributions.getDefaultDistributions();
        // The generator's own pool would stay on the heap for good. Below scale 1, a smaller one is quicker to fill.
        TextPool text = new TextPool((int) (TEXT_POOL_BYTES * Math.min(scale, 1)), words);
        try (TpcTables tables = new TpcTables()) {
            inParallel(List.of(
                    () -> tables.write(TpchTable.LINE_ITEM, new LineItemGenerator(scale, 1, 1, words, text)),
                    () -> tables.write(TpchTable.ORDERS, new OrderGenerator(scale, 1, 1, words, text)),
                    () -> tables.write(TpchTable.PART_SUPPLIER, new PartSupplierGenerator(scale, 1, 1, text)),
                    () -> tables.write(TpchTable.PART, new PartGenerator(scale, 1, 1, words, text)),
                    () -> tables.write(TpchTable.CUSTOMER, new CustomerGenerator(scale, 1, 1, words, text)),
                    () -> tables.write(TpchTable.SUPPLIER, new SupplierGenerator(scale, 1, 1, words, text)),
                    () -> tables.write(TpchTable.NATION, new NationGenerator(words, text)),
                    () -> tables.write(TpchTable.REGION, new RegionGenerator(words, text))));
            tables.copyTo(duck, model);
        }
    }

    private static void inParallel(List<Task> tasks) {
        tasks.parallelStream().forEach(task -> {
            try {
                task.run();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private <E extends TpchEntity> void write(TpchTable<E> table, Iterable<E> rows) throws IOException {
        try (Writer out = open(table.getTableName(), Lists.map(table.getColumns(), TpchColumn::getColumnName))) {
            for (E row : rows) {
                out.append(row.toLine()).append('\n');
            }
        }
    }

    /** Writes a table of TPC-DS. The returns of a sales table are its child, and come from the same pass. */
    private void write(Table table, Session session) throws IOException {
        try (Writer parent = open(table);
                Writer child = table.hasChild() ? open(table.getChild()) : Writer.nullWriter()) {
            for (List<List<String>> rows : Results.constructResults(table, session)) {
                for (int index = 0; index < rows.size(); index++) {
                    Writer out = index == 0 ? parent : child;
                    for (String value : rows.get(index)) {
                        out.append(value == null ? "" : value).append('|');
                    }
                    out.append('\n');
                }
            }
        }
    }

    private Writer open(Table table) throws IOException {
        return open(
                table.getName(),
                Lists.map(
                        List.of(table.getColumns()),
                        column -> MISSPELLED.getOrDefault(column.getName(), column.getName())));
    }

    private Writer open(String table, List<String> columns) throws IOException {
        Path path = Files.createTempFile("axial-" + table + "-", ".dat");
        files.put(table, new TextFile(path, columns));
        return Files.newBufferedWriter(path);
    }

    private void copyTo(Connection duck, Model model) throws SQLException {
        for (TableSpec table : model.tables()) {
            TextFile file = requireNonNull(files.get(table.name()), table.name());
            List<String> types = Lists.map(
                    file.columns(),
                    column ->
                            column + ": '" + table.column(table.require(column)).type() + "'");
            Engines.execute(
                    duck,
                    "CREATE TABLE " + table.name() + " AS SELECT " + String.join(", ", table.columnNames())
                            + " FROM read_csv(" + Engines.literal(file.path())
                            + ", delim = '|', quote = '', header = false, auto_detect = false, columns = {"
                            + String.join(", ", types) + ", after_last_bar: 'VARCHAR'})");
        }
    }

    @Override
    public void close() {
        inParallel(Lists.map(files.values(), file -> () -> Files.delete(file.path())));
    }
}
