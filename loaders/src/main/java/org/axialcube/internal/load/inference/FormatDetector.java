package org.axialcube.internal.load.inference;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.load.source.TableSource;
import org.axialcube.internal.load.text.DateTimeText;
import org.axialcube.internal.load.text.NumberText;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.Notation;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/** Decides the notation of one source's column, from the best evidence that there is. It fails if there is none. */
final class FormatDetector {
    private final ColumnFormats formats;
    private final int sourceIndex;
    private final int column;
    private final Column spec;
    private final TableSource source;
    private final boolean ofNumbers;
    private final List<Notation> candidates;
    private final FormatEvidence own;

    FormatDetector(ColumnFormats formats, int sourceIndex, int column) {
        this.formats = formats;
        this.sourceIndex = sourceIndex;
        this.column = column;
        this.spec = formats.table().column(column);
        this.source = formats.source(sourceIndex);
        this.ofNumbers = spec.type().isNumber();
        this.candidates = ofNumbers ? NumberText.CANDIDATES : DateTimeText.CANDIDATES;
        this.own = evidence(profile(column));
    }

    DetectedFormat detect() {
        Notation remembered = spec.notation() == Notation.SERIAL ? null : spec.notation();
        if (remembered != Notation.YEAR_FIRST && own.shortYear != null && own.suggestsYearFirst()) {
            throw ambiguous(
                    own.shortYear,
                    "may have its year first or last",
                    Lists.concat(List.of(Notation.YEAR_FIRST), candidates.subList(0, own.neutral ? 1 : 2)));
        }
        // A source that changes its order of dates is a danger to later loads too, so only the user can change that.
        boolean keeps = !ofNumbers || own.ambiguous != null || own.proofs.isEmpty();
        DetectedFormat format = remembered != null && keeps
                ? new DetectedFormat(remembered, "the model has that format for it", true)
                : fromOwnValues();
        if (format == null) {
            return own.ambiguous == null
                    ? new DetectedFormat(candidates.get(0), "that is usual", false)
                    : fromContext(own.ambiguous);
        }
        for (Map.Entry<Notation, FormatEvidence.Example> proof : own.proofs.entrySet()) {
            if (own.ambiguous != null
                    && proof.getKey() != format.notation()
                    && format.notation() != Notation.YEAR_FIRST) {
                throw ErrorCode.BAD_FILE.of(place(proof.getValue()) + ": "
                        + format.contradiction(proof.getValue().text()) + ".");
            }
        }
        return format;
    }

    private @Nullable DetectedFormat fromOwnValues() {
        return own.proofs.entrySet().stream()
                .findFirst()
                .map(proof -> detected(proof.getKey(), proof.getValue().describe(source)))
                .orElse(null);
    }

    private DetectedFormat fromContext(FormatEvidence.Example ambiguousValue) {
        Set<Notation> otherFiles = proofs(formats.profile(column).bySource().stream());
        if (otherFiles.size() == 1) {
            return assumed(otherFiles.iterator().next(), "the other files have it so", ambiguousValue);
        }
        Set<Notation> otherColumns = proofs(profiles(candidates.get(0)::suits));
        if (otherColumns.size() == 1) {
            return detected(otherColumns.iterator().next(), "the file's other columns are");
        }
        if (otherFiles.isEmpty() && otherColumns.isEmpty()) {
            if (!ofNumbers && !own.undotted) {
                return assumed(Notation.DAY_FIRST, "dates with dots have the day first", ambiguousValue);
            }
            if (ofNumbers && suggestsPoint()) {
                return assumed(
                        Notation.DECIMAL_POINT,
                        own.comma ? "its commas fit thousands" : "nothing suggests otherwise",
                        ambiguousValue);
            }
        }
        throw ambiguous(
                ambiguousValue,
                ofNumbers ? "may have a decimal mark or one between thousands" : "may have its day or its month first",
                candidates);
    }

    /** Semicolons, euros and dates with dots go with decimal commas. Commas between values, and dollars, go with decimal points. */
    private boolean suggestsPoint() {
        boolean dottedDates = profiles(Type::isTemporal).anyMatch(other -> other.dates.dotted);
        if (source.separator() == ';' || own.otherCurrency || dottedDates || (own.neutral && own.roundThousands)) {
            return false;
        }
        Type type = spec.type();
        boolean wouldNotFit = type.isInteger()
                || (type.isDecimal() && profile(column).digits(Notation.DECIMAL_COMMA).needed > type.scale());
        return !own.comma || own.pointCurrency || (source.separator() == ',' && (own.neutral || wouldNotFit));
    }

    private DetectedFormat detected(Notation notation, String reason) {
        // Plain numbers in a plain file need no remembering, and so leave the model as it is.
        boolean plain = notation == Notation.DECIMAL_POINT
                && !own.comma
                && source.separator() != ';'
                && spec.notation() == null;
        return new DetectedFormat(notation, reason, !plain && own.proofs.size() < 2);
    }

    private DetectedFormat assumed(Notation notation, String reason, FormatEvidence.Example ambiguousValue) {
        if (formats.mappings().size() == 1) {
            formats.notice(place(ambiguousValue) + ": " + ValueText.quote(ambiguousValue.text()) + " is read as "
                    + notation + ", since " + reason + ". If that is wrong, use --format.");
        }
        return detected(notation, reason);
    }

    private Set<Notation> proofs(Stream<ColumnProfile> profiles) {
        return profiles.flatMap(each -> evidence(each).proofs.keySet().stream()).collect(Collectors.toSet());
    }

    private FormatEvidence evidence(ColumnProfile profile) {
        return ofNumbers ? profile.numbers : profile.dates;
    }

    private ColumnProfile profile(int ofColumn) {
        return formats.profile(ofColumn).bySource().get(sourceIndex);
    }

    /** Returns this source's profiles of the columns of some types. */
    private Stream<ColumnProfile> profiles(Predicate<Type> wanted) {
        List<Type> types = formats.table().types();
        return IntStream.range(0, types.size())
                .filter(other -> wanted.test(types.get(other)))
                .mapToObj(this::profile);
    }

    private String place(FormatEvidence.Example example) {
        return source.place(example.line()) + ", column " + spec.name();
    }

    private AxialException ambiguous(FormatEvidence.Example example, String doubt, List<Notation> choices) {
        return ErrorCode.BAD_FILE.of(
                place(example) + ": " + ValueText.quote(example.text()) + " is ambiguous. It " + doubt
                        + ", and no other value settles it. Say which, with "
                        + String.join(" or ", Lists.map(choices, notation -> "--format " + notation)) + ".");
    }
}
