package org.axialcube.internal.server.pgcatalog;

import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.server.pgtype.Encoding;
import org.axialcube.internal.value.Type;

/** The functions that tell a client about its connection and its rights. */
final class ClientFunctions {
    private ClientFunctions() {}

    static void define(FunctionRegistry functions, ClientInfo client) {
        Settings settings = client.settings();
        functions.constant("version", Expr.of("PostgreSQL " + SystemCatalog.VERSION));
        functions.constant("current_database current_catalog", Expr.of(client.database()));
        functions.constant("current_user session_user current_role pg_get_userbyid", Expr.of(client.user()));
        functions.constant("pg_backend_pid", Expr.of(client.processId()));
        functions.constant("pg_encoding_to_char", Expr.of(Encoding.UTF8.name()));
        functions.define(
                "current_schemas",
                1,
                "b",
                Type.VARCHAR,
                values -> (Boolean) values[0] ? "{pg_catalog,public}" : "{public}");
        functions.define("current_setting", 1, "tb", Type.VARCHAR, values -> {
            boolean mayBeMissing = values.length == 2 && (Boolean) values[1];
            return mayBeMissing ? settings.find((String) values[0]) : settings.get((String) values[0]);
        });
        functions.define("set_config", 3, "ttb", Type.VARCHAR, values -> {
            settings.set((String) values[0], (String) values[1], (Boolean) values[2]);
            return settings.get((String) values[0]);
        });
        functions.define(
                "has_table_privilege has_column_privilege has_any_column_privilege has_schema_privilege has_database_privilege has_type_privilege has_function_privilege pg_has_role",
                2,
                "tttt",
                Type.BOOLEAN,
                values -> ((String) values[values.length - 1])
                        .matches("(?is).*(select|usage|connect|execute|member"
                                + (client.mayWrite() ? "|insert|update|delete|truncate" : "") + ").*"));
        functions.constant("pg_type_is_visible pg_function_is_visible pg_collation_is_visible", Expr.Literal.TRUE);

        // Axial has no replicas, advisory locks, temporary schemas, comments, partitions, sequences, triggers, rules or
        // stored functions.
        functions.constant("pg_is_in_recovery pg_is_other_temp_schema pg_relation_is_publishable", Expr.Literal.FALSE);
        functions.constant("pg_my_temp_schema pg_indexes_size pg_stat_get_numscans", Expr.of(0));
        functions.constant("pg_partition_ancestors", Expr.nullOf(Type.BIGINT));
        functions.constant("pg_advisory_unlock_all", Expr.of(""));
        // Clients call this on the rows of tables that are empty here.
        functions.define(
                "json_build_object",
                1,
                Integer.MAX_VALUE,
                arguments -> RowFunction.call("json_build_object", Type.VARCHAR, arguments, values -> {
                    throw ErrorCode.UNSUPPORTED.of("JSON is not supported.");
                }));
        functions.constant(
                "obj_description col_description shobj_description pg_get_partkeydef pg_get_partition_constraintdef pg_get_serial_sequence"
                        + " pg_get_triggerdef pg_get_ruledef pg_get_statisticsobjdef_columns pg_get_function_result pg_get_function_arguments"
                        + " pg_get_function_identity_arguments pg_get_functiondef pg_tablespace_location",
                Expr.nullOf(Type.VARCHAR));
    }
}
