package org.axialcube.internal.sql.validator;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.hint.RelHint;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.ProxyingMetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.apache.calcite.util.Util;
import org.axialcube.internal.compute.function.Series;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.sql.parser.DistinctOn;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** Calcite's converter from a validated query to relational algebra, kept from rewriting anything on the way. */
public final class Converter extends SqlToRelConverter {
    private static final int MAX_TABLES = 500;
    private static final HepProgram NO_RULES = HepProgram.builder().build();

    private static final SqlToRelConverter.Config SETTINGS = SqlToRelConverter.config()
            .withExpand(false)
            .withDecorrelationEnabled(false)
            .withTrimUnusedFields(false)
            .withRemoveSortInSubQuery(false)
            .withRelBuilderConfigTransform(config -> config.withSimplify(false)
                    .withSimplifyLimit(false)
                    .withSimplifyValues(false)
                    .withPushJoinCondition(false)
                    .withAggregateUnique(true)
                    .withPruneInputOfAggregate(false)
                    .withBloat(-1));

    private final Validator names;
    private int tables;

    public Converter(Validator validator, CalciteCatalogReader catalog) {
        super(null, validator, catalog, newCluster(validator), StandardConvertletTable.INSTANCE, SETTINGS);
        this.names = validator;
    }

    /** By default Calcite would generate code to answer its first question about metadata. */
    private static RelOptCluster newCluster(Validator validator) {
        RelOptCluster cluster =
                RelOptCluster.create(new HepPlanner(NO_RULES), new RexBuilder(validator.getTypeFactory()));
        cluster.setMetadataQuerySupplier(
                () -> new RelMetadataQuery(new ProxyingMetadataHandlerProvider(DefaultRelMetadataProvider.INSTANCE)));
        return cluster;
    }

    /** Each use of a WITH query is converted afresh, so a few lines can stand for millions of tables. */
    @Override
    public RelNode toRel(RelOptTable table, List<RelHint> hints) {
        if (++tables > MAX_TABLES) {
            throw ErrorCode.LIMIT.of(
                    "The query reads tables more than " + MAX_TABLES + " times, counting each use of a WITH query.");
        }
        return super.toRel(table, hints);
    }

    /** Adds the filter of a DISTINCT ON, while the columns that only the order needs are still there. */
    @Override
    protected void convertOrder(
            SqlSelect select,
            Blackboard blackboard,
            RelCollation collation,
            List<SqlNode> extraColumns,
            @Nullable SqlNode offset,
            @Nullable SqlNode fetch) {
        int keyCount = DistinctOn.keyCount(select);
        if (keyCount > 0) {
            List<RelFieldCollation> order = new ArrayList<>();
            gatherOrderExprs(blackboard, select, select.getOrderList(), new ArrayList<>(extraColumns), order);
            blackboard.setRoot(firstOfEach(requireNonNull(blackboard.root), Util.last(order, keyCount), order), false);
        }
        super.convertOrder(select, blackboard, collation, extraColumns, offset, fetch);
    }

    /** Keeps the first row, in an order, of those that agree on some keys. */
    private RelNode firstOfEach(RelNode rows, List<RelFieldCollation> keys, List<RelFieldCollation> order) {
        List<RexNode> columns = List.copyOf(rexBuilder.identityProjects(rows.getRowType()));
        RexNode rank = rexBuilder.makeOver(
                CalciteTypes.toCalcite(Type.BIGINT, typeFactory),
                new EngineAggregate("row_number"),
                List.of(),
                Lists.map(keys, key -> columns.get(key.getFieldIndex())),
                ImmutableList.copyOf(Lists.map(order, key -> windowOrder(columns.get(key.getFieldIndex()), key))),
                RexWindowBounds.UNBOUNDED_PRECEDING,
                RexWindowBounds.CURRENT_ROW,
                true,
                true,
                false,
                false,
                false);
        RelNode ranked = LogicalProject.create(
                rows, List.of(), Lists.concat(columns, List.of(rank)), (List<String>) null, Set.of());
        RexNode isFirst = rexBuilder.makeCall(
                SqlStdOperatorTable.EQUALS,
                rexBuilder.makeInputRef(ranked, columns.size()),
                rexBuilder.makeBigintLiteral(BigDecimal.ONE));
        return LogicalProject.create(
                LogicalFilter.create(ranked, isFirst), List.of(), columns, rows.getRowType(), Set.of());
    }

    private static RexFieldCollation windowOrder(RexNode column, RelFieldCollation key) {
        SqlKind nulls =
                key.nullDirection == RelFieldCollation.NullDirection.FIRST ? SqlKind.NULLS_FIRST : SqlKind.NULLS_LAST;
        return new RexFieldCollation(
                column, key.getDirection().isDescending() ? Set.of(SqlKind.DESCENDING, nulls) : Set.of(nulls));
    }

    /** Gives a table in FROM the column names that the query knows it by, which is how outer references are traced. */
    @Override
    protected void convertFrom(Blackboard blackboard, @Nullable SqlNode from, @Nullable List<String> aliases) {
        if (from == null && blackboard.scope.getNode() instanceof SqlSelect select && selectsSeries(select)) {
            blackboard.setRoot(new SeriesInput(cluster), false);
            return;
        }
        super.convertFrom(blackboard, from, aliases);
        SqlValidatorNamespace table = from != null && from.getKind() == SqlKind.AS ? names.getNamespace(from) : null;
        RelNode rel = blackboard.root;
        if (table != null
                && rel != null
                && !table.getRowType().getFieldNames().equals(rel.getRowType().getFieldNames())) {
            List<String> known = SqlValidatorUtil.uniquify(table.getRowType().getFieldNames(), true);
            blackboard.setRoot(
                    LogicalProject.create(
                            rel, List.of(), rexBuilder.identityProjects(rel.getRowType()), known, Set.of()),
                    true);
        }
    }

    /** Puts a filter above a series, because Calcite drops every projection at the top of an {@code EXISTS}. */
    @Override
    public RelNode convertSelect(SqlSelect select, boolean top) {
        RelNode rows = super.convertSelect(select, top);
        return !top && selectsSeries(select) ? LogicalFilter.create(rows, rexBuilder.makeLiteral(true)) : rows;
    }

    private static boolean selectsSeries(SqlSelect select) {
        return select.getFrom() == null
                && SqlUtil.stripAs(select.getSelectList().get(0)) instanceof SqlCall call
                && call.getOperator().getName().equals(Series.NAME);
    }
}
