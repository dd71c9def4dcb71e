package org.axialcube.internal.load.inference;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.load.source.Row;
import org.axialcube.internal.load.source.RowCursor;
import org.axialcube.internal.load.source.SourceLimits;
import org.axialcube.internal.load.source.TableSource;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Notation;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Chooses a cube for sources that have no table yet, from every one of their values. */
public final class ModelInference {
    /** An axis keeps its members on the heap, so a column with more values than this is a detail. */
    private static final long MAX_MEMBERS = 1_000_000;

    /** A column with at most this many distinct values is an axis, even if they seldom repeat. */
    private static final long FEW_MEMBERS = 1000;

    /** It takes this many rows to conclude that a column which never repeats has a value for each fact. */
    private static final long MIN_ROWS_TO_JUDGE = 50;

    private final CubeSpec untyped;
    private final ValueOptions options;
    private final Consumer<String> notices;
    private final MemberSample sample;
    private final List<MappedSource> mappings;
    private final List<ProfiledColumn> profiles;

    /** Profiles the sources. {@code progress} is told the number of rows each time that some more have been read. */
    public ModelInference(
            String name,
            List<TableSource> sources,
            ValueOptions options,
            IntConsumer progress,
            Consumer<String> notices) {
        this.untyped = CubeSpec.plain(
                name,
                Lists.map(sources.get(0).fields(), field -> new Column(field.name(), Type.VARCHAR, Column.Role.DETAIL)),
                null,
                List.of());
        this.options = options;
        this.notices = notices;
        this.sample = new MemberSample(untyped.columns().size());
        SourceLimits.checkColumns(untyped.columns().size(), sources.get(0).name());
        this.mappings = Lists.map(sources, source -> MappedSource.of(source, untyped, false));
        this.profiles = SourceProfiler.profile(mappings, options, sample, progress);
        if (profiles.stream().allMatch(profile -> profile.count(Trait.VALUE) == 0)
                && IntStream.range(0, profiles.size())
                        .anyMatch(column -> typeInference(column).declared() == null)) {
            throw noRows(sources.get(0));
        }
    }

    private static AxialException noRows(TableSource source) {
        try (RowCursor rows = source.rows()) {
            Row first = rows.next();
            return ErrorCode.BAD_FILE.of(
                    first != null && first.fault() != null
                            ? source.place(first.line()) + ": " + first.fault() + "."
                            : source.name()
                                    + " has no rows to infer a model from. Declare the table with `axial apply`.");
        }
    }

    /** Infers the cube. Returns it paired with the sources, and with the notation of each column that needs one. */
    public ColumnFormats infer() {
        CubeSpec kinds = untyped.withColumns(Lists.generate(
                untyped.columns().size(), column -> new Column(name(column), kind(column), Column.Role.DETAIL)));
        ColumnFormats formats = new ColumnFormats(kinds, mappings, options, () -> profiles, notices);
        List<Column> columns = Lists.generate(kinds.columns().size(), column -> {
            Type type = type(column, formats);
            return formats.withDetectedFormat(new Column(name(column), type, role(column, type)));
        });
        List<Integer> all = Lists.range(0, columns.size());
        List<Integer> axes =
                all.stream().filter(column -> columns.get(column).isAxis()).toList();
        Predicate<Integer> temporal = column -> columns.get(column).type().isTemporal();
        String time = axes.stream()
                .filter(temporal)
                .min(Comparator.<Integer>comparingInt(column -> ColumnNames.rankAsTime(name(column)))
                        .thenComparing(column -> columns.get(column).type().kind())
                        .thenComparingLong(column -> -profiles.get(column).count(Trait.VALUE)))
                .map(this::name)
                .orElse(null);
        List<List<String>> hierarchies = Lists.map(
                FunctionalDependencies.hierarchies(
                        sample, axes.stream().filter(temporal.negate()).toList()),
                levels -> Lists.map(levels, this::name));
        List<Integer> order = all.stream()
                .sorted(Comparator.comparing(column -> columns.get(column).role()))
                .toList();
        return formats.rearranged(CubeSpec.plain(untyped.name(), Lists.pick(columns, order), time, hierarchies), order);
    }

    private String name(int column) {
        return untyped.column(column).name();
    }

    private TypeInference typeInference(int column) {
        return new TypeInference(mappings, column, name(column), profiles.get(column));
    }

    private Type kind(int column) {
        Notation named = options.named(untyped, column);
        if (named != null) {
            return named.isOfNumbers() ? Type.DOUBLE : Type.TIMESTAMP;
        }
        return requireNonNullElse(
                typeInference(column).declared(), typeInference(column).kind());
    }

    private Type type(int column, ColumnFormats formats) {
        Type kind = formats.table().column(column).type();
        TypeInference inference = typeInference(column);
        if (kind.equals(inference.declared())) {
            return kind;
        }
        if (kind.isText()) {
            inference.whyText().ifPresent(notices);
        } else if (kind.isNumber() && options.named(untyped, column) == null) {
            inference.serialWarning().ifPresent(notices);
        }
        if (!kind.isNumber() && !kind.isTemporal()) {
            return kind;
        }
        DigitCounts digits = new DigitCounts();
        for (int source = 0; source < mappings.size(); source++) {
            ColumnProfile profile = profiles.get(column).bySource().get(source);
            boolean detect = (kind.isNumber() ? profile.numbers : profile.dates).needsDetection();
            digits.add(profile.digits(
                    detect ? formats.detectedFormat(source, column).notation() : Notation.DECIMAL_POINT));
        }
        return kind.isNumber() ? inference.numberType(digits) : inference.dateType();
    }

    private Column.Role role(int column, Type type) {
        boolean detail = ColumnNames.isDetail(name(column));
        if (type.isNumber() && !(type.isInteger() && ColumnNames.isMember(name(column)))) {
            return detail ? Column.Role.DETAIL : Column.Role.MEASURE;
        }
        long values = profiles.get(column).count(Trait.VALUE);
        long distinct = sample.distinct(column);
        if (type.isTemporal()) {
            long days = profiles.get(column).days();
            return type.equals(Type.DATE) || Math.max(distinct, distinct * 365 / days) <= MAX_MEMBERS
                    ? Column.Role.AXIS
                    : Column.Role.DETAIL;
        }
        boolean nearlyUnique = values >= MIN_ROWS_TO_JUDGE && distinct > (detail ? values / 20.0 : 0.9 * values);
        boolean repeats = distinct <= Math.max(FEW_MEMBERS, Math.min(MAX_MEMBERS, values / 3));
        return repeats && !nearlyUnique ? Column.Role.AXIS : Column.Role.DETAIL;
    }
}
