package org.axialcube.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.axialcube.Database;
import org.axialcube.Query;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.store.Store;
import org.axialcube.internal.value.Type;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FileLoadTest {
    private static final String MODEL = """
            dimensions:
              store:
                key: store_id
                columns: {store_id: integer, city: varchar}
            cubes:
              sales:
                dimensions: {sale_date: date, city: varchar, channel: varchar default 'till'}
                measures:
                  units: smallint
                  revenue: decimal(6,2)
            """;

    private static final String HEADER = "sale_date,city,units,revenue\n";
    private static final String CLEAN = HEADER + "2025-01-31,Köln,2,10.50\n2025-02-01,\"a, \"\"b\"\"\",,-3\n";
    private static final List<String> CLEAN_ROWS =
            List.of("[2025-01-31, Köln, till, 2, 10.50]", "[2025-02-01, a, \"b\", till, null, -3.00]");

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();
    private Store store;

    @BeforeEach
    void create() {
        Database.apply(folder.resolve("db"), MODEL);
        store = Store.at(folder.resolve("db"));
    }

    static Stream<Arguments> savedAnotherWay() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(CLEAN.getBytes(UTF_8));
        }
        return Stream.of(
                Arguments.of("it's [a] *name?.csv", CLEAN.getBytes(UTF_8)),
                Arguments.of("bom-crlf.csv", ("\uFEFF" + CLEAN.replace("\n", "\r\n")).getBytes(UTF_8)),
                Arguments.of(
                        "mixed-ends.csv",
                        CLEAN.replaceFirst("\n", "\r")
                                .replaceFirst("\n", "\r\n")
                                .getBytes(UTF_8)),
                Arguments.of("spaced.csv", CLEAN.replaceAll(",(?! |\")", ", ").getBytes(UTF_8)),
                Arguments.of("trailing.csv", CLEAN.replace("\n", ",\n").getBytes(UTF_8)),
                Arguments.of("empty-rows.csv", (",,,\n" + CLEAN.replace("\n", "\n   \n,,,\n")).getBytes(UTF_8)),
                Arguments.of("utf16.csv", CLEAN.getBytes(StandardCharsets.UTF_16)),
                Arguments.of("latin.csv", CLEAN.getBytes(StandardCharsets.ISO_8859_1)),
                Arguments.of("zipped.csv.gz", zipped.toByteArray()),
                Arguments.of(
                        "tabs.tsv", CLEAN.replaceAll(",(?! )", "\t").strip().getBytes(UTF_8)),
                Arguments.of(
                        "loose.csv",
                        "\nRevenue;UNITS; Sale Date;city\n10.500; 2.0 ;2025-1-31;Köln\n\n-3e0;;2025-02-01 00:00;\"a, \"\"b\"\"\"\n"
                                .getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("savedAnotherWay")
    void aFileSavedAnotherWayGivesTheSameRows(String name, byte[] content) throws IOException {
        // A wildcard in the name must not bring this one in.
        write("it's a other name1.csv", CLEAN);

        load("sales", Files.write(folder.resolve(name), content));

        assertThat(rows("sales")).isEqualTo(CLEAN_ROWS);
        assertThat(notices).hasSize(name.equals("latin.csv") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2025-01-31,x,1,12.3x          | line 6, column revenue: "12.3x" is not a decimal(6,2).
            2025-01-31,x,1,1.005          | line 6, column revenue: "1.005" would have to be rounded
            2025-01-31,x,1,10000          | line 6, column revenue: "10000" is out of range
            2025-01-31,x,1.5,1            | line 6, column units: "1.5" would have to be rounded
            2025-01-31,x,1_0,1            | line 6, column units: "1_0" is not a smallint
            2025-01-31,x,40000,1          | line 6, column units: "40000" is out of range
            2025-02-30,x,1,1              | line 6, column sale_date: "2025-02-30" is not a date
            2025-01-31 10:00:00,x,1,1     | line 6, column sale_date: "2025-01-31 10:00:00" has a time of day
            infinity,x,1,1                | line 6, column sale_date: "infinity" is not a date
            2025-01-31,x,1                | line 6: expected 4 values, as in the header, but found 3.
            2025-01-31,x,1,1,50           | line 6: expected 4 values, as in the header, but found 5.
            2025-01-31,"x,1,1             | line 6: a quote is never closed
            """)
    void aBadRowIsRefusedWithItsPlaceAndNothingIsLoaded(String row, String complaint) throws IOException {
        Path good = write("good.csv", CLEAN);
        Path bad = write(
                "bad.csv",
                HEADER + "2025-01-01,\"two\nlines\",1,1\n\n2025-01-01,x,1,1\n" + row + "\n2025-01-01,x,1,1\n");

        assertThatThrownBy(() -> load("sales", good, bad))
                .hasMessageStartingWith(bad + " " + complaint)
                .hasMessageEndingWith(". Nothing was loaded.");
        assertThat(store.current().number()).isEqualTo(1);
    }

    @Test
    void aBadRowFarIntoAFileIsStillFound() throws IOException {
        String many = "2025-01-01,x,1,1\n".repeat(900_000);

        assertThatThrownBy(() -> load("sales", write("value.csv", HEADER + many + "2025-01-01,x,one,1\n")))
                .hasMessageContaining("line 900002, column units");
        assertThatThrownBy(() -> load("sales", write("shape.csv", HEADER + many + "2025-01-01,x\n")))
                .hasMessageContaining("line 900002: expected 4");
        assertThat(rows("sales")).isEmpty();
    }

    @Test
    void columnsThatDoNotMatchAreNamed() {
        assertThatThrownBy(() -> load("sales", write("a.csv", CLEAN.replace("revenue", "revnue"))))
                .hasMessageContaining("lacks revenue", "\"revnue\"");
        assertThatThrownBy(() -> load("store", write("b.csv", "store_id,city,size\n1,a,2\n")))
                .hasMessageContaining("has \"size\", which store lacks");
        assertThatThrownBy(() -> load("store", write("d.csv", "store_id,city,\n1,a,\n,,\n2,b,c\n")))
                .hasMessageContaining("line 4: the last value has no name");
        assertThatThrownBy(() -> load("store", write("c.csv", "store_id,city\n1,a\n,b\n")))
                .hasMessageContaining("line 3, column store_id", "cannot be NULL");
    }

    @Test
    void parquetValuesAreConvertedOnlyWhereNothingIsLost() throws SQLException {
        String select = "SELECT TIMESTAMP '2025-01-31' AS sale_date, 7 AS city, 2::BIGINT AS units, %s AS revenue";

        load(
                "sales",
                parquet("a", select.replace("%s", "10.5::DOUBLE")),
                parquet("b", select.replace("%s", "1.250::DECIMAL(30,3)")));

        assertThat(rows("sales")).containsExactly("[2025-01-31, 7, till, 2, 1.25]", "[2025-01-31, 7, till, 2, 10.50]");
        assertThatThrownBy(() -> load("sales", parquet("c", select.replace("%s", "1.255"))))
                .hasMessageContaining("row 1, column revenue", "rounded");
        assertThatThrownBy(() -> load("sales", parquet("d", select.replace("%s", "[1]"))))
                .hasMessageContaining("no type for INTEGER[]");
    }

    @Test
    void aNewTableGetsAnInferredCubeThatLaterLoadsAppendTo() throws IOException {
        Path file = write(
                "new.csv",
                "units,price,day,zip,shop_id,ratio,member,note\n1,2.5,2025-01-01,05022,7,1.5e-3,true,\n20,3,2025-01-02,10001,8,2,false,x\n");

        CubeSpec inferred = load("orders", file).inferred();
        load("orders", file);

        assertThat(inferred.time()).isEqualTo("day");
        assertThat(inferred.columns())
                .extracting(column -> column.role() + " " + column.name() + " " + column.type())
                .containsExactly(
                        "AXIS day date",
                        "AXIS zip varchar",
                        "AXIS shop_id integer",
                        "AXIS member boolean",
                        "AXIS note varchar",
                        "MEASURE units integer",
                        "MEASURE price decimal(18,2)",
                        "MEASURE ratio double");
        assertThat(rows("orders")).hasSize(4).contains("[2025-01-01, 05022, 7, true, null, 1, 2.50, 0.0015]");
    }

    @Test
    void inferenceNeverChoosesATypeThatWouldChangeOrRefuseItsOwnFiles() throws IOException, SQLException {
        Path text = write(
                "text.csv",
                "price;phone, home, work;long;noise\n3;+4915112345;123456789012345.123456789;0.30000000000000004\n");
        Path small = parquet("small", "SELECT 1 AS n, 12.5::DECIMAL(38,18) AS d");
        Path large = parquet("large", "SELECT 5000000000 AS n, 1.125::DECIMAL(38,18) AS d");

        assertThat(load("a", text).inferred().types())
                .containsExactly(Type.VARCHAR, Type.VARCHAR, Type.decimal(18, 2), Type.DOUBLE);
        assertThat(load("b", small, large).inferred().types()).containsExactly(Type.BIGINT, Type.decimal(18, 3));
    }

    @Test
    void aValueThatDuckDbWouldBendIsRefused() throws IOException, SQLException {
        load("t", write("t.csv", "at,x\n2025-01-01 10:00:01,1.5e-3\n"));
        Path mixed = Files.write(
                folder.resolve("mixed.csv"), new byte[] {'a', '\n', (byte) 0xC3, (byte) 0xB6, '\n', (byte) 0xF6});
        Path endless = parquet("endless", "SELECT 'infinity'::TIMESTAMPTZ AS \"at\", 1 AS x");

        for (String row : List.of("2025-01-01 10:0,1", "2025-01-01,+-1", "2025-01-01,1e-400")) {
            assertThatThrownBy(() -> load("t", write("bad.csv", "at,x\n" + row + "\n")))
                    .as(row)
                    .hasMessageMatching(".*bad.csv line [23][,:].*");
        }
        assertThatThrownBy(() -> load("t", endless)).hasMessageContaining("\"infinity\" is not a timestamp");
        assertThatThrownBy(() -> load("u", mixed)).hasMessageContaining("line 3 is not UTF-8");
    }

    @Test
    void aFailedFirstLoadLeavesNoDatabase() {
        store = Store.at(folder.resolve("new"));

        assertThatThrownBy(() -> load("orders", write("a.csv", "day,units\n2025-01-01,1\n2025-13-01,2\n")))
                .hasMessageContaining("line 3, column day");
        assertThatThrownBy(() -> load("orders", write("b.csv", "2025-01-01,1\n2025-01-02,2\n")))
                .hasMessageContaining("seems to have no header");
        assertThat(folder.resolve("new")).doesNotExist();
    }

    private Path write(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    private Path parquet(String name, String select) throws SQLException {
        try (Duck duck = new Duck()) {
            duck.prepare("COPY (" + select + ") TO " + Duck.literal(folder.resolve(name)) + " (FORMAT parquet)")
                    .execute();
        }
        return folder.resolve(name);
    }

    private FileLoad.Result load(String table, Path... files) {
        FileLoad.Listener listener = new FileLoad.Listener() {
            @Override
            public void progress(String phase, double fraction, long rows) {
                assertThat(fraction).isBetween(0.0, 1.0);
            }

            @Override
            public void notice(String message) {
                notices.add(message);
            }
        };
        return new FileLoad(store, listener, new FileLoad.Options(false, false, true, null, Store.PATIENCE))
                .load(table, List.of(files));
    }

    private List<String> rows(String table) {
        Query everything = Query.from(table)
                .groupBy(store.current().model().table(table).columnNames().toArray(String[]::new))
                .count();
        return Database.open(folder.resolve("db")).query(everything).stream()
                .flatMap(row -> Collections.nCopies(
                        ((Long) row.get(row.size() - 1)).intValue(),
                        row.subList(0, row.size() - 1).toString())
                        .stream())
                .toList();
    }
}
