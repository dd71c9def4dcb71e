package org.axialcube.internal.compute.function;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;

/**
 * PostgreSQL's {@code to_number}. Each place of the template takes one character of the text, and keeps it if it is a digit.
 * So text that is longer than its template is cut short, and a character that does not belong is skipped.
 */
final class NumberParser {
    private static final Pattern CODE = Pattern.compile("(?s)FM|MI|PL|PR|SG|TH|RN|EEEE|.");
    private static final Set<String> UNSUPPORTED_CODES = Set.of("RN", "EEEE", "V", "\"");

    /** These are the characters that a code such as {@code L} never skips. */
    private static final String NUMERIC_CHARACTERS = "0123456789.,+-";

    /** A template's codes, with the number of its places before and after the point. */
    private record Template(List<String> codes, int wholePlaces, int scale) {
        static Template of(String text) {
            List<String> codes = CODE.matcher(text.toUpperCase(Locale.ROOT))
                    .results()
                    .map(MatchResult::group)
                    .map(code -> code.equals("0") ? "9" : code.equals("D") ? "." : code.equals("G") ? "," : code)
                    .toList();
            if (codes.stream().anyMatch(UNSUPPORTED_CODES::contains) || codes.indexOf(".") != codes.lastIndexOf(".")) {
                throw ErrorCode.UNSUPPORTED.of("to_number takes a template like 'L9,999.99S', not '" + text + "'.");
            }
            int point = codes.contains(".") ? codes.indexOf(".") : codes.size();
            int whole = Collections.frequency(codes.subList(0, point), "9");
            return new Template(codes, whole, Collections.frequency(codes, "9") - whole);
        }

        Type type() {
            return Type.decimal(Math.min(Type.MAX_PRECISION, Math.max(1, wholePlaces + scale)), scale);
        }
    }

    private final Template template;
    private final String text;
    private final StringBuilder digits = new StringBuilder();
    private int at;
    private boolean pastPoint;
    private int scale;

    /** Is 0 until a sign has been read. */
    private int sign;

    private NumberParser(Template template, String text) {
        this.template = template;
        this.text = text;
    }

    /** The result has a constant template's places. Any other template gives those of a plain {@code numeric}. */
    static Expr of(Arguments call) {
        Template constant = call.get(1) instanceof Expr.Literal literal && literal.value() instanceof String text
                ? Template.of(text)
                : null;
        Type type = constant == null ? Type.decimal(Type.MAX_PRECISION, Operators.DEFAULT_SCALE) : constant.type();
        return call.rowFunction("tt", type, values -> {
            Template template = constant == null ? Template.of((String) values[1]) : constant;
            return template.codes().isEmpty()
                    ? null
                    : new NumberParser(template, (String) values[0])
                            .parse()
                            .setScale(type.scale(), RoundingMode.HALF_UP);
        });
    }

    private BigDecimal parse() {
        for (String code : template.codes()) {
            if (at < text.length()) {
                read(code);
            }
        }
        if (digits.isEmpty()) {
            throw ErrorCode.BAD_VALUE.of(ValueText.quote(text) + " has no digits where its template expects them.");
        }
        BigDecimal number = new BigDecimal(digits.toString()).movePointLeft(scale);
        if (number.signum() != 0 && number.precision() - number.scale() > template.wholePlaces()) {
            throw ErrorCode.OUT_OF_RANGE.of(
                    ValueText.quote(text) + " has more digits before the point than its template.");
        }
        return sign < 0 ? number.negate() : number;
    }

    private void read(String code) {
        switch (code) {
            case "9", "." -> readPlace(code.equals("9"));
            case "," -> at += isAt(",") ? 1 : 0;
            case "MI", "PL", "SG" -> {
                if (!acceptSign(code.equals("MI") ? "-" : code.equals("PL") ? "+" : "+-")) {
                    skipSymbol();
                }
            }
            case "L" -> skipSymbol();
            case "TH" -> {
                skipSymbol();
                skipSymbol();
            }
            case "FM", "S", "PR", "B", "C" -> {}
            default -> skip();
        }
    }

    /** A place also takes a space and a sign before its character, and perhaps the sign that ends the number. */
    private void readPlace(boolean isDigitPlace) {
        at += isAt(" ") ? 1 : 0;
        if (sign == 0 && isDigitPlace && digits.isEmpty()) {
            acceptSign(has("PR") ? "+-<" : "+-");
        }
        boolean taken = false;
        if (isAt("0123456789")) {
            taken = !pastPoint || scale < template.scale();
            if (taken) {
                digits.append(text.charAt(at));
                scale += pastPoint ? 1 : 0;
            }
        } else if (isAt(".") && !pastPoint && has(".")) {
            pastPoint = true;
            taken = true;
        }
        boolean maySign = sign == 0 && !digits.isEmpty();
        if (maySign && !taken && (has("MI") || has("PL") || has("SG")) && acceptSign("+-")) {
            return;
        }
        skip();
        if (maySign && taken && has("S")) {
            acceptSign("+-");
        }
    }

    private boolean has(String code) {
        return template.codes().contains(code);
    }

    private boolean acceptSign(String signs) {
        boolean found = isAt(signs);
        if (found) {
            sign = text.charAt(at++) == '+' ? 1 : -1;
        }
        return found;
    }

    private boolean isAt(String characters) {
        return at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
    }

    private void skipSymbol() {
        if (!isAt(NUMERIC_CHARACTERS)) {
            skip();
        }
    }

    private void skip() {
        at = at < text.length() ? text.offsetByCodePoints(at, 1) : at;
    }
}
