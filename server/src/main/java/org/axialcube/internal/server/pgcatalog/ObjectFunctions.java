package org.axialcube.internal.server.pgcatalog;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.compute.function.Functions;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.server.pgcatalog.CatalogObjects.Constraint;
import org.axialcube.internal.server.pgcatalog.CatalogObjects.Relation;
import org.axialcube.internal.server.pgtype.PgType;
import org.axialcube.internal.sql.parser.Keywords;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/** The functions and casts that describe an object, given its oid. */
record ObjectFunctions(Supplier<CatalogObjects> objects, FunctionRegistry functions) {
    private static final List<String> UNITS = List.of("bytes", "kB", "MB", "GB", "TB");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,10}");

    void define() {
        functions.define("format_type", 2, 2, ObjectFunctions::formatType);
        functions.define("pg_get_expr", 2, "tib", Type.VARCHAR, values -> values[0]);
        functions.define(
                "pg_get_constraintdef",
                1,
                "ib",
                Type.VARCHAR,
                values -> objects.get().keys().stream()
                        .filter(key -> key.oid() == (Long) values[0])
                        .map(Constraint::definition)
                        .findFirst()
                        .orElse(null));
        functions.define(
                "pg_get_indexdef",
                1,
                "iib",
                Type.VARCHAR,
                values -> objects.get()
                        .indexed((Long) values[0])
                        .map(key -> values.length == 1 || (Long) values[1] == 0
                                ? SystemRows.indexDefinition(key)
                                : Keywords.quote(key.column().field().label()))
                        .orElse(null));
        ofRelation("pg_get_viewdef", "tt", Type.VARCHAR, view -> objects.get().definition(view));
        ofRelation(
                "pg_table_is_visible",
                "t",
                Type.BOOLEAN,
                table -> !table.schema().equals(SystemTable.INFORMATION));
        functions.define(
                "to_regclass",
                1,
                "t",
                Type.BIGINT,
                values -> objects.get()
                        .relation((String) values[0])
                        .map(Relation::oid)
                        .orElse(null));
        ofRelation("pg_table_size pg_relation_size pg_total_relation_size", "tt", Type.BIGINT, this::bytes);
        functions.define(
                "pg_database_size",
                1,
                "t",
                Type.BIGINT,
                values -> objects.get().relations().stream()
                        .mapToLong(this::bytes)
                        .sum());
        functions.define("pg_size_pretty", 1, "i", Type.VARCHAR, values -> pretty((Long) values[0]));
        functions.define("quote_ident", 1, "t", Type.VARCHAR, values -> Keywords.quote((String) values[0]));
        functions.define("quote_literal", 1, "t", Type.VARCHAR, values -> ValueText.literal((String) values[0]));
        functions.define("$cast", 2, 2, this::cast);
    }

    /** The modifier may be NULL. */
    private static Expr formatType(List<Expr> arguments) {
        Expr modifier = Functions.call("coalesce", List.of(arguments.get(1), Expr.of(-1)));
        List<Expr> numbers = List.of(Cast.to(Type.BIGINT, arguments.get(0)), Cast.to(Type.BIGINT, modifier));
        return RowFunction.call(
                "$format_type", Type.VARCHAR, numbers, values -> typeName((Long) values[0], (Long) values[1]));
    }

    private static String typeName(long oid, long modifier) {
        return PgType.withOid(oid).map(type -> type.format(modifier)).orElse("-");
    }

    private long bytes(Relation relation) {
        return objects.get().stored(relation).map(Table::bytes).orElse(0L);
    }

    private static String pretty(long bytes) {
        int unit = 0;
        double size = (double) bytes;
        for (; Math.abs(size) >= 10 * 1024 && unit < UNITS.size() - 1; unit++) {
            size /= 1024;
        }
        return Math.round(size) + " " + UNITS.get(unit);
    }

    /** A {@code regclass} or the like is an oid. Where it is to be shown, its type has been given the suffix {@code name}. */
    private Expr cast(List<Expr> arguments) {
        Expr value = arguments.get(0);
        String type = arguments.get(1) instanceof Expr.Literal literal ? String.valueOf(literal.value()) : "";
        return switch (type) {
            case "regclass" -> byText(type, Type.BIGINT, value, this::relationOid);
            case "regclassname" -> byText(type, Type.VARCHAR, value, this::relationName);
            case "regtype" -> byText(type, Type.BIGINT, value, ObjectFunctions::typeOid);
            case "regtypename" -> byText(type, Type.VARCHAR, value, text -> typeName(typeOid(text), -1));
            case "regnamespace" -> byText(type, Type.BIGINT, value, ObjectFunctions::namespaceOid);
            case "regnamespacename" -> byText(type, Type.VARCHAR, value, ObjectFunctions::namespaceName);
            case "regproc", "regprocname" -> byText(type, Type.VARCHAR, value, ObjectFunctions::unqualified);
            default -> Functions.call("$cast", arguments);
        };
    }

    private static Expr byText(String name, Type type, Expr value, Function<String, Object> body) {
        return RowFunction.call(
                name, type, List.of(Cast.to(Type.VARCHAR, value)), values -> body.apply((String) values[0]));
    }

    private static String unqualified(String name) {
        return name.replaceFirst("^pg_catalog\\.", "");
    }

    /** Defines a function whose first argument is a relation's oid or name. It is NULL for an oid that no relation has. */
    private void ofRelation(String names, String signature, Type result, Function<Relation, @Nullable Object> body) {
        functions.define(names, 1, signature, result, values -> {
            Optional<Relation> relation = objects.get().relation(relationOid((String) values[0]));
            return relation.map(body).orElse(null);
        });
    }

    private long relationOid(String text) {
        return number(text)
                .or(() -> objects.get().relation(text).map(Relation::oid))
                .orElseThrow(() -> missing(ErrorCode.NO_TABLE, "table", text));
    }

    private String relationName(String text) {
        Optional<Relation> relation = objects.get().relation(relationOid(text));
        return relation.map(Relation::name).map(Keywords::quote).orElse(text);
    }

    private static long typeOid(String text) {
        return number(text)
                .or(() -> PgType.named(unqualified(text)).map(type -> (long) type.oid()))
                .orElseThrow(() -> missing(ErrorCode.NO_OBJECT, "type", text));
    }

    private static long namespaceOid(String text) {
        return number(text)
                .or(() -> Optional.ofNullable(CatalogObjects.NAMESPACES.get(text.replace("\"", ""))))
                .orElseThrow(() -> missing(ErrorCode.NO_OBJECT, "schema", text));
    }

    private static String namespaceName(String text) {
        return CatalogObjects.NAMESPACES.inverse().getOrDefault(namespaceOid(text), text);
    }

    private static Optional<Long> number(String text) {
        return DIGITS.matcher(text).matches() ? Optional.of(Long.parseLong(text)) : Optional.empty();
    }

    private static AxialException missing(ErrorCode code, String kind, String name) {
        return code.of("There is no " + kind + " " + ValueText.quote(name) + ".");
    }
}
