package org.axialcube.internal.load.pipeline;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.load.inference.ColumnFormats;
import org.axialcube.internal.load.inference.DetectedFormat;
import org.axialcube.internal.load.inference.ValueOptions;
import org.axialcube.internal.load.source.CellCache;
import org.axialcube.internal.load.source.Row;
import org.axialcube.internal.load.text.AmbiguousValue;
import org.axialcube.internal.load.text.DateTimeText;
import org.axialcube.internal.load.text.NumberText;
import org.axialcube.internal.load.text.PlainNumber;
import org.axialcube.internal.load.text.TextCleanup;
import org.axialcube.internal.model.Notation;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Converts one source's cells in one column to the column's type. It refuses whatever it would have to round or guess. */
final class CellReader {
    private static final Pattern POINT_ZERO = Pattern.compile("(-?\\d+)\\.0+");

    /** A column's notices name at most this many different error values. */
    private static final int MAX_ERROR_NOTICES = 10;

    /** Stands for NULL in the cache. */
    private static final Object NOTHING = new Object();

    private final ColumnFormats formats;
    private final int sourceIndex;
    private final int column;
    private final Type type;
    private final StoredText stored;
    private final ValueOptions options;
    private final CellCache<Object> known;
    private final PlainNumber plain = new PlainNumber();
    private final boolean readsPlainly;

    /** For each number of places up to the type's, the greatest unscaled number that fits. */
    private final long[] greatest;

    /** These two say whether a point is known to be the decimal mark, and whether one unambiguous value is enough to show that. */
    private boolean hasPoint;

    private final boolean expectsPoint;

    private final Set<String> noticesSent = new HashSet<>();
    private final Set<String> errorValues = new HashSet<>();
    private @Nullable DetectedFormat format;
    private String currency = "";

    CellReader(ColumnFormats formats, int sourceIndex, int column, StoredText stored) {
        this.stored = stored;
        this.formats = formats;
        this.sourceIndex = sourceIndex;
        this.column = column;
        this.type = formats.table().column(column).type();
        this.options = formats.options();
        this.known = new CellCache<>(formats.table().columns().size());
        this.readsPlainly = type.isNumber() && !options.numbersMayBeNull();
        this.greatest = IntStream.rangeClosed(0, type.scale())
                .mapToLong(places -> Values.greatest(type) / Values.powerOfTen(type.scale() - places))
                .toArray();
        this.expectsPoint = formats.expectsPoint(sourceIndex, column);
    }

    /** Returns a failure if it concerns only one value, so that reading can go on. Throws any other failure. */
    static AxialException requireValueError(AxialException failure) {
        if (!ErrorCode.BAD_VALUE.is(failure) && !ErrorCode.OUT_OF_RANGE.is(failure)) {
            throw failure;
        }
        return failure;
    }

    /** Puts a cell's value at a position. */
    void read(Row row, int cell, Vector out, int position) {
        if (readsPlainly
                && plain.read(row.bytes(), row.from(cell), row.to(cell))
                && putPlain(row.kind(cell) == Row.EXACT, out, position)) {
            return;
        }
        Object value = row.kind(cell) == Row.NULL ? NOTHING : known.get(row, cell);
        if (value == null) {
            value = known.put(row, cell, requireNonNullElse(value(row.text(cell), row.kind(cell)), NOTHING));
        }
        out.set(position, value == NOTHING ? null : value);
    }

    private boolean putPlain(boolean exact, Vector out, int position) {
        int places = plain.scale();
        if (places > 0 && !hasPoint && !exact) {
            hasPoint = format == null && expectsPoint && !plain.isAmbiguous();
            if (!hasPoint) {
                return false;
            }
        }
        long size = Math.abs(plain.unscaled());
        if (type.isDouble()) {
            // Both are exact as doubles, so their quotient is the nearest double.
            out.setEncoded(
                    position, Values.encodeDouble((double) plain.unscaled() / (double) Values.powerOfTen(places)));
            return size < 1L << 53;
        }
        if (places >= greatest.length || size > greatest[places]) {
            return false;
        }
        out.setEncoded(position, plain.unscaled() * Values.powerOfTen(type.scale() - places));
        return true;
    }

    /** The boxed value of a cell of one of {@link Row}'s kinds. */
    @Nullable
    Object value(String written, byte kind) {
        String text = TextCleanup.normalize(written);
        if (options.nulls().contains(text)) {
            return null;
        }
        if (type.isText()) {
            if (kind == Row.NOT_A_NUMBER) {
                noticeOnce("nan", "a bare NaN is loaded as text. If it stands for no value, say so with --null NaN");
            }
            boolean asItIs =
                    kind != Row.LOOSE || options.verbatim() || (!text.equals(written) && stored.has(column, written));
            return asItIs ? key(written) : text.isEmpty() ? null : key(text);
        }
        if (text.isEmpty()) {
            return null;
        }
        if (TextCleanup.meansNull(text) && !(text.equalsIgnoreCase("nan") && (type.isDouble() || kind == Row.EXACT))) {
            noticeOnce("null", ValueText.quote(text) + " is read as NULL");
            return null;
        }
        Object value = type.isNumber() ? number(text, kind) : type.isTemporal() ? moment(text, kind) : null;
        if (value != null) {
            return Conversion.exact(
                    type,
                    value instanceof BigDecimal number ? rounded(number, text) : rounded((LocalDateTime) value, text));
        }
        if (TextCleanup.isPlaceholder(text)) {
            throw ErrorCode.BAD_VALUE.of(ValueText.quote(text) + " is not " + type.withArticle()
                    + ". If it stands for no value, say so with --null");
        }
        return ValueText.parse(type, text);
    }

    /** Returns text as it is, except that a key which has been written as 65.0 becomes 65. */
    String key(String text) {
        warnOfSpreadsheetMarks(text);
        Matcher pointed =
                !options.verbatim() && text.endsWith("0") && text.contains(".") ? POINT_ZERO.matcher(text) : null;
        if (pointed == null || !pointed.matches() || !formats.hasKeysWithPointZero(column)) {
            return text;
        }
        noticeOnce("key", ValueText.quote(text) + " is read as the key " + pointed.group(1));
        return pointed.group(1);
    }

    /** Warns of a spreadsheet's error value or an export's apostrophe. Such text is loaded as it is, since it may be meant. */
    private void warnOfSpreadsheetMarks(String text) {
        if (TextCleanup.isSpreadsheetError(text) && errorValues.size() < MAX_ERROR_NOTICES && errorValues.add(text)) {
            noticeOnce(
                    text,
                    ValueText.quote(text)
                            + " is a spreadsheet's error value, and is loaded as text. Correct the source, or"
                            + " if it stands for no value, say so with --null '" + text + "'");
        } else if (TextCleanup.hasFormulaGuard(text)) {
            noticeOnce(
                    "guard",
                    "text such as " + ValueText.quote(text) + " keeps its apostrophe, which an export may have added to"
                            + " guard against formulas. `axial sql --no-formula-guard` adds none");
        }
    }

    private BigDecimal rounded(BigDecimal number, String text) {
        if (!type.isExact()
                || number.scale() <= type.scale()
                || number.stripTrailingZeros().scale() <= type.scale()) {
            return number;
        }
        if (!options.round()) {
            throw ErrorCode.BAD_VALUE.of(ValueText.quote(text) + " would have to be rounded to be " + type.withArticle()
                    + ". To allow that, use --round");
        }
        noticeOnce("round", "values such as " + ValueText.quote(text) + " are rounded to " + type.scale() + " places");
        return number.setScale(type.scale(), RoundingMode.HALF_UP);
    }

    private LocalDateTime rounded(LocalDateTime moment, String text) {
        if (type.kind() != Type.Kind.TIMESTAMP || moment.equals(moment.truncatedTo(ChronoUnit.MICROS))) {
            return moment;
        }
        if (!options.round()) {
            throw ErrorCode.BAD_VALUE.of(
                    ValueText.quote(text) + " is finer than a timestamp's microseconds. To round it, use --round");
        }
        noticeOnce("round", "times such as " + ValueText.quote(text) + " are rounded to microseconds");
        return Values.roundToMicros(moment);
    }

    /** The number that text spells, whether or not it fits the column. */
    @Nullable
    BigDecimal number(String text, byte kind) {
        NumberText amount = NumberText.parse(text);
        if (amount == null || kind == Row.EXACT) {
            return amount == null ? null : amount.ifPoint();
        }
        if (amount.isMoney() && !currency.isEmpty() && !currency.equals(amount.unit())) {
            throw ErrorCode.BAD_VALUE.of(
                    ValueText.quote(text) + " is in another currency than the " + currency + " of earlier rows");
        }
        currency = amount.isMoney() ? amount.unit() : currency;
        if (amount.unit().equals(NumberText.PERCENT)) {
            noticeOnce("percent", "percentages such as " + ValueText.quote(text) + " are divided by 100");
        }
        // A plain number with padding is no more ambiguous than one without, so it needs no profiling either.
        if (format == null
                && expectsPoint
                && !amount.figures().contains(",")
                && (hasPoint ? amount.ifPoint() != null : amount.onlyValidNotation() == Notation.DECIMAL_POINT)) {
            hasPoint = true;
            return amount.ifPoint();
        }
        return (BigDecimal) reading(amount, amount.isNeutral(), text);
    }

    private @Nullable Object moment(String text, byte kind) {
        DateTimeText moment = DateTimeText.parse(
                kind == Row.EXACT || text.endsWith(".0") ? text.replaceFirst("^(\\d{8})\\.0+$", "$1") : text);
        if (moment == null || moment.any() == null) {
            return moment == null ? serial(text) : null;
        }
        LocalDateTime local = (LocalDateTime) reading(moment, moment.isNeutral() && !moment.shortYear(), text);
        if (moment.shortYear()) {
            noticeOnce("year", ValueText.quote(text) + " is read as " + local.toLocalDate());
        }
        if (type.kind() == Type.Kind.DATE || moment.offset() == 0) {
            return local;
        }
        noticeOnce("zone", "times with a zone, such as " + ValueText.quote(text) + ", are taken in UTC");
        return local.minusSeconds(moment.offset());
    }

    private @Nullable LocalDateTime serial(String text) {
        if (!text.matches("\\d{1,6}([.,]\\d+)?")) {
            return null;
        }
        double days = Double.parseDouble(text.replace(',', '.'));
        if (!formats.isSerial(sourceIndex, column)) {
            throw ErrorCode.BAD_VALUE.of(ValueText.quote(text) + " is not " + type.withArticle()
                    + ". If it is a spreadsheet's count of days, use --format serial");
        }
        LocalDateTime moment =
                DateTimeText.ofSerial(days).plusNanos(500_000_000).withNano(0);
        noticeOnce("serial", ValueText.quote(text) + " is read as a spreadsheet's number for " + moment.toLocalDate());
        return moment;
    }

    private Object reading(AmbiguousValue spelled, boolean certain, String text) {
        if (certain) {
            return requireNonNull(spelled.in(spelled.candidates().get(0)));
        }
        if (format == null) {
            format = formats.detectedFormat(sourceIndex, column);
            hasPoint = format.notation() == Notation.DECIMAL_POINT;
        }
        Object value = format.notation() == Notation.SERIAL ? null : spelled.in(format.notation());
        if (value == null) {
            throw ErrorCode.BAD_VALUE.of(format.contradiction(text));
        }
        return value;
    }

    private void noticeOnce(String topic, String assumption) {
        if (noticesSent.add(topic)) {
            formats.notice(formats.source(sourceIndex).name() + ", column "
                    + formats.table().column(column).name() + ": " + assumption + ".");
        }
    }
}
