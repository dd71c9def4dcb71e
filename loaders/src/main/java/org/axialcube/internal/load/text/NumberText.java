package org.axialcube.internal.load.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.internal.model.Notation;
import org.jspecify.annotations.Nullable;

/**
 * A number with any grouping, sign and currency.
 *
 * @param ifPoint its value if the decimal mark is a point
 * @param unit its currency, a percent sign, or nothing
 * @param figures the digits and what lies between them
 */
public record NumberText(
        @Nullable BigDecimal ifPoint, @Nullable BigDecimal ifComma, String unit, String figures)
        implements AmbiguousValue {
    public static final String PERCENT = "%";

    public static final List<Notation> CANDIDATES = List.of(Notation.DECIMAL_POINT, Notation.DECIMAL_COMMA);
    private static final int MAX_LENGTH = 810;

    /** Not all of ISO 4217, in which ALL, CUP, PEN and TOP are currencies. */
    private static final Pattern CURRENCY =
            Pattern.compile("\\p{Lu}{0,2}\\p{Sc}|USD|EUR|GBP|JPY|CNY|RMB|INR|CHF|CAD|AUD|NZD|SEK|NOK|DKK"
                    + "|PLN|CZK|HUF|BRL|MXN|ZAR|SGD|HKD|KRW|RUB|AED|(kr|Rs|Fr|руб)\\.?|zł|Kč|Ft|円|元|원");

    private static final Map<String, String> SYMBOLS = Map.of("USD", "$", "US$", "$", "EUR", "€", "GBP", "£");
    private static final Pattern EXPONENT = Pattern.compile("(.*)[eE]([+-]?\\d{1,3})");

    /** In threes, or the Indian way: the last three, and then in twos. */
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}([.,' ])\\d{3}(\\1\\d{3})*|[1-9]\\d?(,\\d\\d)+,\\d{3}");

    /** The amount that text spells, if it is one in either notation. */
    public static @Nullable NumberText parse(String written) {
        if (written.length() > MAX_LENGTH) {
            return null;
        }
        String text = inAscii(written);
        int from = 0;
        int to = text.length();
        while (from < to && !isDigit(text.charAt(from))) {
            from++;
        }
        while (to > from && !isDigit(text.charAt(to - 1))) {
            to--;
        }
        if (from == to) {
            return accountingZero(text);
        }
        if (from > 0 && isMark(text.charAt(from - 1)) && (from == 1 || !Character.isLetter(text.charAt(from - 2)))) {
            from--;
        }
        // "12,-" is twelve and no cents, and "12." is twelve.
        int after = text.startsWith(",-", to) || text.startsWith(".-", to)
                ? to + 2
                : text.startsWith(".", to) ? to + 1 : to;
        return of(text.substring(0, from), text.substring(from, to), text.substring(after));
    }

    private static @Nullable NumberText accountingZero(String text) {
        String unit = text.replaceFirst("-", "").strip();
        return text.contains("-") && CURRENCY.matcher(unit).matches()
                ? new NumberText(BigDecimal.ZERO, BigDecimal.ZERO, SYMBOLS.getOrDefault(unit, unit), "")
                : null;
    }

    private static @Nullable NumberText of(String before, String figures, String after) {
        boolean bracketed = before.contains("(") && after.contains(")");
        boolean negative = bracketed;
        int signs = 0;
        StringBuilder rest = new StringBuilder();
        for (char each : (before + after).toCharArray()) {
            if (each == '-' || each == '+' || (bracketed && (each == '(' || each == ')'))) {
                negative |= each == '-';
                signs++;
            } else if (each != ' ') {
                rest.append(each);
            }
        }
        String unit = rest.toString();
        boolean percent = unit.equals(PERCENT) && after.contains(PERCENT);
        if (signs > (bracketed ? 2 : 1)
                || after.contains("+")
                || !(unit.isEmpty() || percent || CURRENCY.matcher(unit).matches())) {
            return null;
        }
        String digits = figures;
        int power = percent ? -2 : 0;
        if (figures.contains("e") || figures.contains("E")) {
            Matcher scientific = EXPONENT.matcher(figures);
            if (!scientific.matches()) {
                return null;
            }
            digits = scientific.group(1);
            power += Integer.parseInt(scientific.group(2));
        }
        BigDecimal ifPoint = value(digits, '.', negative, power);
        BigDecimal ifComma = value(digits, ',', negative, power);
        return ifPoint == null && ifComma == null
                ? null
                : new NumberText(ifPoint, ifComma, SYMBOLS.getOrDefault(unit, unit), figures);
    }

    private static @Nullable BigDecimal value(String figures, char mark, boolean negative, int power) {
        int at = figures.indexOf(mark);
        String whole = at < 0 ? figures : figures.substring(0, at);
        String fraction = at < 0 ? "" : figures.substring(at + 1);
        String digits = digitsOf(whole);
        if (digitsOf(fraction).length() < fraction.length()
                || (digits.length() < whole.length() && !GROUPED.matcher(whole).matches())) {
            return null;
        }
        return new BigDecimal((negative ? "-0" : "0") + digits + "." + fraction).scaleByPowerOfTen(power);
    }

    private static String digitsOf(String text) {
        StringBuilder digits = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            if (isDigit(text.charAt(i))) {
                digits.append(text.charAt(i));
            }
        }
        return digits.toString();
    }

    /** Replaces other scripts' digits, and typographic signs and spaces, with their ASCII forms. */
    static String inAscii(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char each = chars[i];
            if (each >= 0x80) {
                int sign = "−–－．，（）％’／：".indexOf(each);
                chars[i] = sign >= 0
                        ? "---.,()%'/:".charAt(sign)
                        : Character.isDigit(each)
                                ? Character.forDigit(Character.digit(each, 10), 10)
                                : Character.isSpaceChar(each) ? ' ' : each;
            }
        }
        return new String(chars);
    }

    private static boolean isDigit(char each) {
        return each >= '0' && each <= '9';
    }

    private static boolean isMark(char each) {
        return each == '.' || each == ',';
    }

    @Override
    public @Nullable BigDecimal in(Notation notation) {
        return notation == Notation.DECIMAL_COMMA ? ifComma : ifPoint;
    }

    @Override
    public List<Notation> candidates() {
        return CANDIDATES;
    }

    public boolean isMoney() {
        return !unit.isEmpty() && !unit.equals(PERCENT);
    }
}
