package org.axialcube.internal.server.pgcatalog;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.axialcube.internal.server.pgcatalog.CatalogObjects.Attribute;
import org.axialcube.internal.server.pgcatalog.CatalogObjects.Constraint;
import org.axialcube.internal.server.pgcatalog.CatalogObjects.Relation;
import org.axialcube.internal.server.pgtype.PgType;
import org.axialcube.internal.server.pgtype.Scalar;
import org.axialcube.internal.sql.parser.Keywords;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.Lists;

/** The rows of the system tables. An object has one entry, which holds what every table says of it. */
record SystemRows(CatalogObjects objects, ClientInfo client) {
    private static final long COLLATION = 100;
    private static final long HEAP = 2;
    private static final long BTREE = 403;

    /** A table for which Axial has nothing, such as that of triggers, is empty. */
    List<SystemRow> of(String table) {
        return switch (table) {
            case "pg_database", "pg_roles", "pg_user", "pg_tablespace", "character_sets" -> List.of(entry());
            case "pg_namespace", "schemata" ->
                Lists.map(
                        CatalogObjects.NAMESPACES.entrySet(),
                        schema -> entry().set("oid", schema.getValue()).set("nspname schema_name", schema.getKey()));
            case "pg_am" ->
                List.of(
                        entry().set("oid", HEAP).set("amname", "axial").set("amtype", "t"),
                        entry().set("oid", BTREE).set("amname", "btree").set("amtype", "i"));
            case "pg_type" -> Lists.map(PgType.ALL, this::type);
            case "pg_class" -> relations(relation -> true);
            case "tables" -> relations(relation -> !relation.kind().equals("i"));
            case "pg_tables", "pg_stat_user_tables", "pg_stat_all_tables", "pg_statio_all_tables" ->
                relations(relation -> relation.kind().equals("r"));
            case "pg_views", "views" -> relations(relation -> relation.kind().equals("v"));
            case "pg_attribute" -> columns((relation, column) -> true);
            case "columns" -> columns((relation, column) -> !relation.kind().equals("i"));
            case "pg_attrdef" -> columns((relation, column) -> column.defaultLiteral() != null);
            case "pg_constraint", "table_constraints", "key_column_usage" -> keys(key -> true);
            case "pg_index", "pg_indexes" -> keys(key -> key.target() == null);
            case "referential_constraints" -> keys(key -> key.target() != null);
            case "constraint_column_usage" ->
                Lists.map(
                        objects.keys(),
                        key -> key(requireNonNullElse(key.target(), key)).set("constraint_name", key.name()));
            case "pg_settings" ->
                Lists.map(
                        client.settings().all().entrySet(),
                        setting -> entry().set("name", setting.getKey())
                                .set("setting boot_val reset_val", setting.getValue()));
            default -> List.of();
        };
    }

    private SystemRow entry() {
        return new SystemRow()
                .set("datname catalog_name table_catalog udt_catalog constraint_catalog", client.database())
                .set("unique_constraint_catalog", client.database());
    }

    private SystemRow type(PgType type) {
        boolean array = type.isArray();
        return entry().set("oid", type.oid())
                .set("typname", type.name())
                .set("typlen", type.length())
                .set("typbyval", type.length() > 0 && type.length() <= Long.BYTES)
                .set("typcategory", String.valueOf(type.category()))
                .set("typelem", array ? type.scalar().asType().oid() : 0)
                .set("typarray", array ? 0 : type.scalar().asArray().oid())
                .set("typinput", array ? "array_in" : type.name() + "in")
                .set("typoutput", array ? "array_out" : type.name() + "out")
                .set("typreceive", array ? "array_recv" : type.name() + "recv")
                .set("typsend", array ? "array_send" : type.name() + "send")
                .set("typcollation", collation(type));
    }

    private static long collation(PgType type) {
        return type.category() == 'S' ? COLLATION : 0;
    }

    private List<SystemRow> relations(Predicate<Relation> wanted) {
        return objects.relations().stream().filter(wanted).map(this::relation).toList();
    }

    private SystemRow within(Relation relation) {
        return entry().set("oid relid attrelid adrelid conrelid indrelid", relation.oid())
                .set("relname tablename viewname table_name", relation.name())
                .set("schemaname table_schema", relation.schema());
    }

    private SystemRow relation(Relation relation) {
        boolean table = relation.kind().equals("r");
        List<Constraint> keys = objects.keys().stream()
                .filter(key -> key.table().oid() == relation.oid())
                .toList();
        return within(relation)
                .set("relnamespace", CatalogObjects.NAMESPACES.get(relation.schema()))
                .set("relkind", relation.kind())
                .set("relam", table ? HEAP : relation.kind().equals("i") ? BTREE : 0)
                .set("relnatts", relation.columns().size())
                .set(
                        "reltuples n_live_tup",
                        objects.stored(relation).map(Table::rowCount).orElse(0L))
                .set("relhasindex hasindexes", keys.stream().anyMatch(key -> key.target() == null))
                // PostgreSQL checks references by triggers, so psql looks for them only where there are some.
                .set("relhastriggers", !keys.isEmpty())
                .set("table_type", table ? "BASE TABLE" : "VIEW")
                .set("is_insertable_into", table && client.mayWrite() ? "YES" : "NO")
                .set("definition view_definition", objects.definition(relation));
    }

    private List<SystemRow> columns(BiPredicate<Relation, Attribute> wanted) {
        return objects.relations().stream()
                .flatMap(relation -> relation.columns().stream()
                        .filter(column -> wanted.test(relation, column))
                        .map(column -> column(relation, column)))
                .toList();
    }

    private SystemRow column(Relation relation, Attribute column) {
        PgType type = column.field().type();
        int modifier = column.field().modifier();
        SystemRow entry = within(relation)
                .set("attname column_name", column.field().label())
                .set("attnum adnum ordinal_position", column.number())
                .set("atttypid", type.oid())
                .set("atttypmod", modifier)
                .set("attlen", type.length())
                .set("attcollation", collation(type))
                .set("attnotnull", column.required())
                .set("is_nullable", column.required() ? "NO" : "YES")
                .set("atthasdef", column.defaultLiteral() != null)
                .set("adbin column_default", column.defaultLiteral())
                .set("data_type", type.isArray() ? "ARRAY" : type.format(-1))
                .set("udt_name", type.name());
        if (type.scalar() == Scalar.NUMERIC) {
            entry.set("numeric_precision", PgType.precision(modifier))
                    .set("numeric_precision_radix", 10)
                    .set("numeric_scale", PgType.scale(modifier));
        } else if (type.category() == 'N') {
            boolean real = type.engineType().isDouble();
            entry.set("numeric_precision", real ? 53 : Byte.SIZE * type.length())
                    .set("numeric_precision_radix", 2)
                    .set("numeric_scale", real ? null : 0);
        } else if (type.category() == 'D') {
            entry.set("datetime_precision", type.scalar() == Scalar.DATE ? 0 : 6);
        }
        return entry;
    }

    private List<SystemRow> keys(Predicate<Constraint> wanted) {
        return objects.keys().stream().filter(wanted).map(this::key).toList();
    }

    private SystemRow key(Constraint key) {
        SystemRow entry = within(key.table())
                .set("oid", key.oid())
                .set("conname constraint_name indexname", key.name())
                .set("conindid indexrelid", key.index().oid())
                .set("conkey", "{" + key.column().number() + "}")
                .set("indkey", String.valueOf(key.column().number()))
                .set("column_name", key.column().field().label())
                .set("indexdef", indexDefinition(key));
        Constraint target = key.target();
        return target == null
                ? entry
                : entry.set("contype", "f")
                        .set("constraint_type", "FOREIGN KEY")
                        // A fact may name a key that its dimension lacks.
                        .set("convalidated", false)
                        .set("enforced", "NO")
                        .set("confrelid", target.table().oid())
                        .set("confkey", "{" + target.column().number() + "}")
                        .set("confupdtype confdeltype", "a")
                        .set("confmatchtype", "s")
                        .set("position_in_unique_constraint", 1)
                        .set("unique_constraint_name", target.name());
    }

    static String indexDefinition(Constraint key) {
        return "CREATE UNIQUE INDEX " + Keywords.quote(key.name()) + " ON public."
                + Keywords.quote(key.table().name()) + " USING btree ("
                + Keywords.quote(key.column().field().label()) + ")";
    }
}
