package org.axialcube.internal.server.pgcatalog;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableBiMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.axialcube.AxialException;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.error.Log;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.server.pgtype.Field;
import org.axialcube.internal.sql.parser.Keywords;
import org.axialcube.internal.sql.parser.Lexer;
import org.axialcube.internal.sql.parser.Token;
import org.axialcube.internal.sql.planner.Catalog;
import org.axialcube.internal.sql.validator.PlannedTable;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** A model as PostgreSQL's objects: relations and keys, each with an oid. An oid follows from a name, and so outlasts a restart. */
final class CatalogObjects {
    static final long OWNER = 10;
    static final long DATABASE = 16_384;
    static final ImmutableBiMap<String, Long> NAMESPACES =
            ImmutableBiMap.of(SystemTable.INFORMATION, 13_000L, SystemTable.CATALOG, 11L, Catalog.SCHEMA, 2200L);

    /** Clients take any oid below the database's to be PostgreSQL's own. */
    private static final int FIRST_SYSTEM_OID = 4000;

    private static final int SYSTEM_OIDS = 8000;
    private static final int USER_OIDS = 1 << 30;

    record Attribute(
            int number,
            Field field,
            boolean required,
            @Nullable String defaultLiteral) {}

    /**
     * A table, a view or an index.
     *
     * @param kind r, v or i
     */
    record Relation(long oid, String schema, String name, String kind, List<Attribute> columns) {
        boolean isOwn() {
            return schema.equals(Catalog.SCHEMA);
        }
    }

    /**
     * A dimension's key, or a reference to one. Either has one column.
     *
     * @param index that of the dimension's key
     * @param target the key that is referred to, or null if this is one
     */
    record Constraint(
            long oid,
            String name,
            Relation table,
            Attribute column,
            Relation index,
            @Nullable Constraint target) {
        String definition() {
            String own = " KEY (" + Keywords.quote(column.field().label()) + ")";
            return target == null
                    ? "PRIMARY" + own
                    : "FOREIGN" + own + " REFERENCES "
                            + Keywords.quote(target.table().name()) + "("
                            + Keywords.quote(target.column().field().label()) + ")";
        }
    }

    private final Snapshot snapshot;
    private final Set<Long> taken = new HashSet<>();
    private final Map<Long, Relation> relations = new LinkedHashMap<>();
    private final List<Constraint> keys = new ArrayList<>();

    CatalogObjects(Snapshot snapshot, Catalog catalog) {
        this.snapshot = snapshot;
        Model model = snapshot.model();
        Map<String, Relation> tables = new HashMap<>();
        model.tables()
                .forEach(table -> tables.put(table.name(), add(Catalog.SCHEMA, table.name(), "r", columns(table))));
        model.views().keySet().forEach(view -> add(Catalog.SCHEMA, view, "v", viewColumns(catalog, view)));
        Map<String, Constraint> primary = new HashMap<>();
        for (DimensionSpec dimension : model.dimensions()) {
            primary.put(dimension.name(), addPrimaryKey(requireNonNull(tables.get(dimension.name())), dimension.key()));
        }
        for (TableSpec spec : model.tables()) {
            Relation table = requireNonNull(tables.get(spec.name()));
            for (Attribute column : table.columns()) {
                String references = spec.column(column.number() - 1).references();
                if (references != null) {
                    Constraint target =
                            requireNonNull(primary.get(model.table(references).name()));
                    String name = table.name() + "_" + column.field().label() + "_fkey";
                    keys.add(new Constraint(newOid("f" + name, true), name, table, column, target.index(), target));
                }
            }
        }
        for (SystemTable table : SystemTable.ALL) {
            List<Field> fields = Lists.map(table.columns(), column -> new Field(column.name(), column.type(), -1));
            add(table.schema(), table.name(), "v", optional(fields));
        }
    }

    private static List<Attribute> columns(TableSpec table) {
        return Lists.generate(table.columns().size(), index -> {
            Column column = table.column(index);
            return new Attribute(
                    index + 1,
                    Field.of(column.name(), column.type()),
                    column.role() == Column.Role.KEY,
                    column.defaultValue() == null ? null : column.defaultLiteral());
        });
    }

    /** A view that cannot be planned is listed with no columns, so that it does not hide the other tables. */
    private static List<Attribute> viewColumns(Catalog catalog, String name) {
        try {
            PlannedTable view = catalog.table(name);
            return optional(Lists.generate(
                    view.names().size(),
                    index -> Field.of(
                            view.names().get(index), view.plan().types().get(index))));
        } catch (AxialException broken) {
            Log.debug("A view cannot be planned, so the catalog lists it without columns.", broken);
            return List.of();
        }
    }

    private static List<Attribute> optional(List<Field> fields) {
        return Lists.generate(fields.size(), index -> new Attribute(index + 1, fields.get(index), false, null));
    }

    private Constraint addPrimaryKey(Relation table, int position) {
        String name = table.name() + "_pkey";
        Attribute column = table.columns().get(position);
        Relation index = add(Catalog.SCHEMA, name, "i", optional(List.of(column.field())));
        Constraint key = new Constraint(newOid("p" + name, true), name, table, column, index, null);
        keys.add(key);
        return key;
    }

    private Relation add(String schema, String name, String kind, List<Attribute> columns) {
        Relation relation =
                new Relation(newOid(kind + name, schema.equals(Catalog.SCHEMA)), schema, name, kind, columns);
        relations.put(relation.oid(), relation);
        return relation;
    }

    private long newOid(String name, boolean own) {
        long oid = own
                ? DATABASE + 1 + Math.floorMod(name.hashCode(), USER_OIDS)
                : FIRST_SYSTEM_OID + Math.floorMod(name.hashCode(), SYSTEM_OIDS);
        while (!taken.add(oid)) {
            oid++;
        }
        return oid;
    }

    Collection<Relation> relations() {
        return relations.values();
    }

    List<Constraint> keys() {
        return keys;
    }

    Optional<Relation> relation(long oid) {
        return Optional.ofNullable(relations.get(oid));
    }

    /** By a name as SQL writes it, with or without its schema. */
    Optional<Relation> relation(String written) {
        List<String> parts = Lexer.tokens(written).stream()
                .filter(token -> !token.is("."))
                .map(Token::text)
                .toList();
        return relations().stream()
                .filter(relation -> !parts.isEmpty() && relation.name().equalsIgnoreCase(parts.get(parts.size() - 1)))
                .filter(relation -> parts.size() == 1
                        ? !relation.schema().equals(SystemTable.INFORMATION)
                        : relation.schema().equalsIgnoreCase(parts.get(parts.size() - 2)))
                .findFirst();
    }

    /** The key that an index belongs to. */
    Optional<Constraint> indexed(long index) {
        return keys.stream()
                .filter(key -> key.target() == null && key.index().oid() == index)
                .findFirst();
    }

    Optional<Table> stored(Relation relation) {
        return relation.kind().equals("r") ? Optional.of(snapshot.table(relation.name())) : Optional.empty();
    }

    @Nullable
    String definition(Relation view) {
        return view.isOwn() ? snapshot.model().views().get(view.name()) : null;
    }
}
