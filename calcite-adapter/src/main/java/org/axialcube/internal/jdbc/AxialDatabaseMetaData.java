package org.axialcube.internal.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.function.Functions;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.sql.planner.Catalog;
import org.axialcube.internal.sql.validator.PlannedTable;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** The model as JDBC describes a schema. A dimension's key is its primary key, and each reference a foreign key. */
final class AxialDatabaseMetaData extends ProductMetaData {
    private static final String ROW_IDENTIFIER =
            "SCOPE# COLUMN_NAME DATA_TYPE# TYPE_NAME COLUMN_SIZE# BUFFER_LENGTH# DECIMAL_DIGITS# PSEUDO_COLUMN#";

    private final AxialConnection connection;

    AxialDatabaseMetaData(AxialConnection connection) {
        this.connection = connection;
    }

    private Catalog catalog() throws SQLException {
        connection.checkOpen();
        return SqlExceptions.call(() -> connection.engine().catalog(connection.snapshot()));
    }

    /** Patterns are those of LIKE, in any letter case. Null matches everything. */
    private static boolean matches(String name, @Nullable String pattern) {
        return pattern == null
                || Functions.call("$ilike", List.of(Expr.of(name), Expr.of(pattern)))
                        .equals(Expr.Literal.TRUE);
    }

    private static boolean isNamed(String name, @Nullable String wanted) {
        return wanted == null || wanted.equalsIgnoreCase(name);
    }

    private static List<String> tables(Catalog catalog, @Nullable String schema, @Nullable String table) {
        boolean inSchema = "".equals(schema) || matches(Catalog.SCHEMA, schema);
        return catalog.names().stream()
                .filter(name -> inSchema && matches(name, table))
                .toList();
    }

    @Override
    public ResultSet getTables(
            @Nullable String catalogName, @Nullable String schema, @Nullable String table, String @Nullable [] types)
            throws SQLException {
        MetaDataResult result = new MetaDataResult(
                "TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME SELF_REFERENCING_COL_NAME REF_GENERATION");
        Catalog catalog = catalog();
        for (String name : tables(catalog, schema, table)) {
            Optional<TableSpec> spec = catalog.model().find(name);
            String type = spec.isPresent() ? "TABLE" : "VIEW";
            if (types == null || Arrays.stream(types).anyMatch(type::equalsIgnoreCase)) {
                result.row()
                        .set("TABLE_SCHEM", Catalog.SCHEMA)
                        .set("TABLE_NAME", name)
                        .set("TABLE_TYPE", type)
                        .set(
                                "REMARKS",
                                spec.map(found -> found instanceof CubeSpec ? "cube" : "dimension")
                                        .orElse(null));
            }
        }
        return result.sortedBy("TABLE_TYPE", "TABLE_NAME");
    }

    @Override
    public ResultSet getColumns(
            @Nullable String catalogName, @Nullable String schema, @Nullable String table, @Nullable String column)
            throws SQLException {
        MetaDataResult result = new MetaDataResult(
                "TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE# TYPE_NAME COLUMN_SIZE# BUFFER_LENGTH#"
                        + " DECIMAL_DIGITS# NUM_PREC_RADIX# NULLABLE# REMARKS COLUMN_DEF SQL_DATA_TYPE# SQL_DATETIME_SUB# CHAR_OCTET_LENGTH#"
                        + " ORDINAL_POSITION# IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE# IS_AUTOINCREMENT IS_GENERATEDCOLUMN");
        Catalog catalog = catalog();
        for (String name : tables(catalog, schema, table)) {
            PlannedTable planned = SqlExceptions.call(() -> catalog.table(name));
            for (int index = 0; index < planned.names().size(); index++) {
                if (matches(planned.names().get(index), column)) {
                    TableSpec spec = catalog.model().find(name).orElse(null);
                    result.row()
                            .set("TABLE_SCHEM", Catalog.SCHEMA)
                            .set("TABLE_NAME", name)
                            .set("COLUMN_NAME", planned.names().get(index))
                            .set("ORDINAL_POSITION", index + 1);
                    describe(result, planned.plan().types().get(index), spec == null ? null : spec.column(index));
                }
            }
        }
        return result.sortedBy("TABLE_NAME", "ORDINAL_POSITION");
    }

    private static void describe(MetaDataResult row, Type type, @Nullable Column column) {
        boolean key = column != null && column.role() == Column.Role.KEY;
        row.set("DATA_TYPE", JdbcTypes.code(type))
                .set("TYPE_NAME", JdbcTypes.name(type))
                .set("COLUMN_SIZE", JdbcTypes.precision(type))
                .set("DECIMAL_DIGITS", JdbcTypes.scale(type))
                .set("NUM_PREC_RADIX", 10)
                .set("NULLABLE", key ? columnNoNulls : columnNullable)
                .set("IS_NULLABLE", key ? "NO" : "YES")
                .set(
                        "REMARKS",
                        column == null
                                ? null
                                : column.isAxis()
                                        ? "dimension"
                                        : column.role().name().toLowerCase(Locale.ROOT))
                .set("COLUMN_DEF", column == null ? null : column.defaultLiteral())
                .set("IS_AUTOINCREMENT", "NO")
                .set("IS_GENERATEDCOLUMN", "NO");
    }

    @Override
    public ResultSet getPrimaryKeys(@Nullable String catalogName, @Nullable String schema, @Nullable String table)
            throws SQLException {
        MetaDataResult result = new MetaDataResult("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME KEY_SEQ# PK_NAME");
        for (DimensionSpec dimension : catalog().model().dimensions()) {
            if (isNamed(dimension.name(), table)) {
                result.row()
                        .set("TABLE_SCHEM", Catalog.SCHEMA)
                        .set("TABLE_NAME", dimension.name())
                        .set("COLUMN_NAME", dimension.column(dimension.key()).name())
                        .set("KEY_SEQ", 1)
                        .set("PK_NAME", dimension.name() + "_pkey");
            }
        }
        return result.sortedBy("COLUMN_NAME");
    }

    private ResultSet references(@Nullable String parent, @Nullable String child) throws SQLException {
        MetaDataResult result = new MetaDataResult(
                "PKTABLE_CAT PKTABLE_SCHEM PKTABLE_NAME PKCOLUMN_NAME FKTABLE_CAT FKTABLE_SCHEM FKTABLE_NAME"
                        + " FKCOLUMN_NAME KEY_SEQ# UPDATE_RULE# DELETE_RULE# FK_NAME PK_NAME DEFERRABILITY#");
        Model model = catalog().model();
        for (TableSpec table : model.tables()) {
            for (Column column : table.columns()) {
                if (column.references() != null
                        && isNamed(column.references(), parent)
                        && isNamed(table.name(), child)) {
                    DimensionSpec dimension = model.dimension(column.references());
                    result.row()
                            .set("PKTABLE_SCHEM", Catalog.SCHEMA)
                            .set("PKTABLE_NAME", dimension.name())
                            .set(
                                    "PKCOLUMN_NAME",
                                    dimension.column(dimension.key()).name())
                            .set("PK_NAME", dimension.name() + "_pkey")
                            .set("FKTABLE_SCHEM", Catalog.SCHEMA)
                            .set("FKTABLE_NAME", table.name())
                            .set("FKCOLUMN_NAME", column.name())
                            .set("FK_NAME", table.name() + "_" + column.name() + "_fkey")
                            .set("KEY_SEQ", 1)
                            .set("UPDATE_RULE", importedKeyNoAction)
                            .set("DELETE_RULE", importedKeyNoAction)
                            .set("DEFERRABILITY", importedKeyNotDeferrable);
                }
            }
        }
        return result.sortedBy("PKTABLE_NAME", "FKTABLE_NAME");
    }

    @Override
    public ResultSet getSchemas(@Nullable String catalogName, @Nullable String schema) {
        MetaDataResult result = new MetaDataResult("TABLE_SCHEM TABLE_CATALOG");
        return (matches(Catalog.SCHEMA, schema) ? result.row().set("TABLE_SCHEM", Catalog.SCHEMA) : result).sortedBy();
    }

    @Override
    public ResultSet getTypeInfo() {
        MetaDataResult result = new MetaDataResult(
                "TYPE_NAME DATA_TYPE# PRECISION# LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS NULLABLE# CASE_SENSITIVE?"
                        + " SEARCHABLE# UNSIGNED_ATTRIBUTE? FIXED_PREC_SCALE? AUTO_INCREMENT? LOCAL_TYPE_NAME MINIMUM_SCALE# MAXIMUM_SCALE#"
                        + " SQL_DATA_TYPE# SQL_DATETIME_SUB# NUM_PREC_RADIX#");
        Type decimal = Type.decimal(Type.MAX_PRECISION, Type.MAX_PRECISION);
        for (Type type : List.of(
                Type.BOOLEAN,
                Type.SMALLINT,
                Type.INTEGER,
                Type.BIGINT,
                decimal,
                Type.DOUBLE,
                Type.VARCHAR,
                Type.DATE,
                Type.TIMESTAMP)) {
            String quote = type.isText() || type.isTemporal() ? "'" : null;
            result.row()
                    .set("TYPE_NAME", JdbcTypes.name(type))
                    .set("DATA_TYPE", JdbcTypes.code(type))
                    .set("PRECISION", JdbcTypes.precision(type))
                    .set("LITERAL_PREFIX", quote)
                    .set("LITERAL_SUFFIX", quote)
                    .set("CREATE_PARAMS", type.isDecimal() ? "precision,scale" : null)
                    .set("NULLABLE", typeNullable)
                    .set("CASE_SENSITIVE", type.isText())
                    .set("SEARCHABLE", typeSearchable)
                    .set("UNSIGNED_ATTRIBUTE", false)
                    .set("FIXED_PREC_SCALE", false)
                    .set("AUTO_INCREMENT", false)
                    .set("MINIMUM_SCALE", 0)
                    .set("MAXIMUM_SCALE", JdbcTypes.scale(type))
                    .set("NUM_PREC_RADIX", 10);
        }
        return result.sortedBy("DATA_TYPE");
    }

    @Override
    public ResultSet getImportedKeys(@Nullable String catalogName, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return references(null, table);
    }

    @Override
    public ResultSet getExportedKeys(@Nullable String catalogName, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return references(table, null);
    }

    @Override
    public ResultSet getCrossReference(
            @Nullable String parentCatalog,
            @Nullable String parentSchema,
            @Nullable String parent,
            @Nullable String childCatalog,
            @Nullable String childSchema,
            @Nullable String child)
            throws SQLException {
        return references(parent, child);
    }

    @Override
    public ResultSet getSchemas() {
        return getSchemas(null, null);
    }

    @Override
    public ResultSet getTableTypes() {
        return new MetaDataResult("TABLE_TYPE")
                .row()
                .set("TABLE_TYPE", "TABLE")
                .row()
                .set("TABLE_TYPE", "VIEW")
                .sortedBy();
    }

    @Override
    public Connection getConnection() {
        return connection;
    }

    @Override
    public String getURL() {
        return connection.url();
    }

    // An Axial database never has the objects below. Tools ask for them anyway, and expect empty lists.

    @Override
    public ResultSet getCatalogs() {
        return MetaDataResult.empty("TABLE_CAT");
    }

    @Override
    public ResultSet getIndexInfo(String catalog, String schema, String table, boolean unique, boolean approximate) {
        return MetaDataResult.empty(
                "TABLE_CAT TABLE_SCHEM TABLE_NAME NON_UNIQUE? INDEX_QUALIFIER INDEX_NAME TYPE# ORDINAL_POSITION#"
                        + " COLUMN_NAME ASC_OR_DESC CARDINALITY# PAGES# FILTER_CONDITION");
    }

    @Override
    public ResultSet getProcedures(String catalog, String schema, String name) {
        return MetaDataResult.empty(
                "PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME UNUSED_1 UNUSED_2 UNUSED_3 REMARKS PROCEDURE_TYPE# SPECIFIC_NAME");
    }

    @Override
    public ResultSet getProcedureColumns(String catalog, String schema, String name, String column) {
        return MetaDataResult.empty(
                "PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME COLUMN_NAME COLUMN_TYPE# DATA_TYPE# TYPE_NAME");
    }

    @Override
    public ResultSet getFunctions(String catalog, String schema, String name) {
        return MetaDataResult.empty("FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME REMARKS FUNCTION_TYPE# SPECIFIC_NAME");
    }

    @Override
    public ResultSet getFunctionColumns(String catalog, String schema, String name, String column) {
        return MetaDataResult.empty(
                "FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME COLUMN_NAME COLUMN_TYPE# DATA_TYPE# TYPE_NAME");
    }

    @Override
    public ResultSet getColumnPrivileges(String catalog, String schema, String table, String column) {
        return MetaDataResult.empty(
                "TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME GRANTOR GRANTEE PRIVILEGE IS_GRANTABLE");
    }

    @Override
    public ResultSet getTablePrivileges(String catalog, String schema, String table) {
        return MetaDataResult.empty("TABLE_CAT TABLE_SCHEM TABLE_NAME GRANTOR GRANTEE PRIVILEGE IS_GRANTABLE");
    }

    @Override
    public ResultSet getBestRowIdentifier(String catalog, String schema, String table, int scope, boolean nullable) {
        return MetaDataResult.empty(ROW_IDENTIFIER);
    }

    @Override
    public ResultSet getVersionColumns(String catalog, String schema, String table) {
        return MetaDataResult.empty(ROW_IDENTIFIER);
    }

    @Override
    public ResultSet getPseudoColumns(String catalog, String schema, String table, String column) {
        return MetaDataResult.empty("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE# COLUMN_SIZE#");
    }

    @Override
    public ResultSet getUDTs(String catalog, String schema, String name, int[] types) {
        return MetaDataResult.empty("TYPE_CAT TYPE_SCHEM TYPE_NAME CLASS_NAME DATA_TYPE# REMARKS BASE_TYPE#");
    }

    @Override
    public ResultSet getSuperTypes(String catalog, String schema, String name) {
        return MetaDataResult.empty("TYPE_CAT TYPE_SCHEM TYPE_NAME SUPERTYPE_CAT SUPERTYPE_SCHEM SUPERTYPE_NAME");
    }

    @Override
    public ResultSet getSuperTables(String catalog, String schema, String table) {
        return MetaDataResult.empty("TABLE_CAT TABLE_SCHEM TABLE_NAME SUPERTABLE_NAME");
    }

    @Override
    public ResultSet getAttributes(String catalog, String schema, String type, String name) {
        return MetaDataResult.empty("TYPE_CAT TYPE_SCHEM TYPE_NAME ATTR_NAME DATA_TYPE# ATTR_TYPE_NAME");
    }

    @Override
    public ResultSet getClientInfoProperties() {
        return MetaDataResult.empty("NAME MAX_LEN# DEFAULT_VALUE DESCRIPTION");
    }
}
