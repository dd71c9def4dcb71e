package org.axialcube.internal.server.pgcatalog;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.jdbc.Version;
import org.axialcube.internal.server.pgtype.PgType;
import org.axialcube.internal.server.pgtype.Scalar;
import org.axialcube.internal.sql.parser.Keywords;
import org.axialcube.internal.sql.planner.Catalog;
import org.axialcube.internal.sql.validator.CatalogExtensions;
import org.axialcube.internal.sql.validator.PlannedTable;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** The tables and functions that a query of the system catalog can use. */
public final class SystemCatalog {
    /** Clients choose their catalog queries by this number. */
    public static final String VERSION = "15.0 (Axial " + Version.TEXT + ")";

    /** A table whose one column, of the same name, counts from 1, of which functions in FROM are made. */
    public static final String NUMBERS = "$numbers";

    /** A table of the reserved words. */
    public static final String KEYWORDS = "$keywords";

    static final int MAX_TERMS = 10_000;

    private static final Map<String, PgType> ARRAY_COLUMNS = SystemTable.ALL.stream()
            .flatMap(table -> table.columns().stream())
            .filter(column -> column.type().isArray())
            .collect(Collectors.toMap(SystemTable.Attribute::name, SystemTable.Attribute::type, (one, same) -> one));

    private static final List<String> NAME_PREFIXES =
            List.of("pg_", "information_schema", "current_schemas", "regclass", "regtype", "regnamespace", "regproc");

    private SystemCatalog() {}

    /** Whether a name may be of a table or a type here. */
    public static boolean mayHave(String name) {
        for (String prefix : NAME_PREFIXES) {
            if (name.regionMatches(true, 0, prefix, 0, prefix.length())) {
                return true;
            }
        }
        return false;
    }

    /** The type of the system tables' columns of a name, if they are arrays. */
    public static Optional<PgType> arrayType(String column) {
        return Optional.ofNullable(ARRAY_COLUMNS.get(column));
    }

    /** The catalog of a snapshot, as one client sees it. Nothing is listed until it is read.
     *
     * @param arrays whether there are arrays. As text they serve the catalog's queries, but would compare and join wrongly in others
     */
    public static CatalogExtensions of(Snapshot snapshot, Catalog catalog, ClientInfo client, boolean arrays) {
        Supplier<CatalogObjects> objects = new Lazy<>(() -> new CatalogObjects(snapshot, catalog));
        Map<String, Map<String, PlannedTable>> schemas = new HashMap<>();
        for (SystemTable table : SystemTable.ALL) {
            schemas.computeIfAbsent(table.schema(), schema -> new HashMap<>())
                    .put(table.name(), table.with(() -> new SystemRows(objects.get(), client).of(table.name())));
        }
        Map<String, PlannedTable> unqualified = new HashMap<>(requireNonNull(schemas.get(SystemTable.CATALOG)));
        unqualified.put(NUMBERS, listing(NUMBERS, Scalar.INT4, () -> Lists.range(1, MAX_TERMS + 1)));
        unqualified.put(KEYWORDS, listing("word", Scalar.TEXT, Keywords::reserved));
        FunctionRegistry functions = new FunctionRegistry();
        ArrayFunctions.define(functions);
        if (!arrays) {
            functions.all().replaceAll((name, definition) -> arguments -> {
                throw ErrorCode.UNSUPPORTED.of(
                        "Outside the catalog, there is no &, and an array can only follow = ANY or <> ALL.");
            });
        }
        functions.define("$terms", 1, "i", Type.BIGINT, ArrayFunctions::terms);
        ClientFunctions.define(functions, client);
        new ObjectFunctions(objects, functions).define();
        return new CatalogExtensions(schemas, unqualified, functions.all());
    }

    private static PlannedTable listing(String column, Scalar type, Supplier<List<?>> values) {
        return new SystemTable(
                        SystemTable.CATALOG, column, List.of(new SystemTable.Attribute(column, type.asType(), null)))
                .with(() -> Lists.map(values.get(), value -> new SystemRow().set(column, value)));
    }
}
