package org.axialcube.internal.sql.planner;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.axialcube.AxialException;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.sql.parser.Dialect;
import org.axialcube.internal.sql.parser.LruCache;
import org.axialcube.internal.sql.parser.ParsedQuery;
import org.axialcube.internal.sql.parser.StatementParser;
import org.axialcube.internal.sql.validator.CalciteTypes;
import org.axialcube.internal.sql.validator.CatalogExtensions;
import org.axialcube.internal.sql.validator.PlannedTable;

/** One model's tables and views, as a Calcite schema. A view is planned when it is first used. */
public final class Catalog {
    public static final String SCHEMA = "public";

    private volatile Snapshot snapshot;
    private final CatalogExtensions extensions;
    private final RelDataTypeFactory types = CalciteTypes.newFactory();
    private final Map<String, PlannedTable> tables = new ConcurrentHashMap<>();
    private final CalciteCatalogReader reader;
    private final LruCache<PlanKey, PlannedQuery> plans = new LruCache<>();
    private final Set<String> viewsBeingPlanned = new HashSet<>();

    /** The catalog serves any snapshot that has the same model as this one. */
    public Catalog(Snapshot snapshot) {
        this(snapshot, CatalogExtensions.NONE);
    }

    Catalog(Snapshot snapshot, CatalogExtensions extensions) {
        this.snapshot = snapshot;
        this.extensions = extensions;
        for (TableSpec table : snapshot.model().tables()) {
            tables.put(table.name(), new PlannedTable(table));
        }
        CalciteSchema root = CalciteSchema.createRootSchema(false, false, "", schema(extensions.unqualified()));
        root.add(SCHEMA, schema(Maps.asMap(Set.copyOf(names()), this::table)));
        extensions.schemas().forEach((name, members) -> root.add(name, schema(members)));
        this.reader = new CalciteCatalogReader(
                root,
                List.of(SCHEMA),
                types,
                CalciteConnectionConfig.DEFAULT.set(CalciteConnectionProperty.CASE_SENSITIVE, "false"));
    }

    private static AbstractSchema schema(Map<String, PlannedTable> tables) {
        return new AbstractSchema() {
            @Override
            protected Map<String, org.apache.calcite.schema.Table> getTableMap() {
                return Collections.unmodifiableMap(tables);
            }
        };
    }

    /** Replaces its snapshot with another of the same model, so that the old one's deleted files can be unmapped. */
    void follow(Snapshot other) {
        snapshot = other;
    }

    public Model model() {
        return snapshot.model();
    }

    /** The names of the tables, then of the views. */
    public List<String> names() {
        return Stream.concat(model().tables().stream().map(TableSpec::name), model().views().keySet().stream())
                .toList();
    }

    /** The table or view with exactly this name. */
    public PlannedTable table(String name) {
        PlannedTable table = tables.get(name);
        return table != null ? table : planView(name);
    }

    private synchronized PlannedTable planView(String name) {
        if (!viewsBeingPlanned.add(name)) {
            throw ErrorCode.BAD_MODEL.of("it is defined in terms of itself.");
        }
        try {
            ParsedQuery text =
                    StatementParser.parseQuery(requireNonNull(model().views().get(name)), Dialect.STORED);
            if (text.mode() != ParsedQuery.Mode.RUN || text.parameterCount() > 0) {
                throw ErrorCode.BAD_MODEL.of("a view is a query with no parameters.");
            }
            PlannedQuery query = new Planner(this, text, List.of()).plan();
            PlannedTable view = new PlannedTable(SqlValidatorUtil.uniquify(query.labels(), false), query.plan());
            tables.put(name, view);
            return view;
        } catch (AxialException e) {
            throw ErrorCode.at("View " + name, e);
        } finally {
            viewsBeingPlanned.remove(name);
        }
    }

    CatalogExtensions extensions() {
        return extensions;
    }

    /** The plans of this model. No result is ever cached. */
    LruCache<PlanKey, PlannedQuery> plans() {
        return plans;
    }

    CalciteCatalogReader reader() {
        return reader;
    }
}
