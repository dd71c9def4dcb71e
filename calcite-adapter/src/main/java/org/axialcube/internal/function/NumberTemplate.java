package org.axialcube.internal.function;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.value.Conversion;

/** PostgreSQL's templates for numbers that are made of {@code FM}, {@code 9}, {@code 0}, commas and a point. */
final class NumberTemplate {
    private static final Pattern TEMPLATE = Pattern.compile("(?i)(FM)?([09,G]*)(?:([.D])([09]*))?(%?)");

    private NumberTemplate() {}

    static String format(Number number, String template) {
        Matcher parts = TEMPLATE.matcher(template);
        if (!parts.matches() || !Double.isFinite(number.doubleValue())) {
            throw Fault.UNSUPPORTED.of(
                    "to_char takes a finite number and a template like 'FM999,990.00', not '" + template + "'.");
        }
        boolean tight = parts.group(1) != null;
        String fraction = Objects.toString(parts.group(4), "");
        BigDecimal rounded = Conversion.decimal(number).setScale(fraction.length(), RoundingMode.HALF_UP);
        String digits = rounded.unscaledValue().abs().toString();
        digits = "0".repeat(Math.max(0, fraction.length() - digits.length())) + digits;
        String whole = digits.substring(0, digits.length() - fraction.length());
        String decimals = digits.substring(whole.length());
        String places = parts.group(2).replaceAll("[Gg]", ",");
        if (whole.length() > places.replace(",", "").length()) {
            return (tight ? "" : " ")
                    + (places + (parts.group(3) == null ? "" : ".") + fraction).replaceAll("[09]", "#")
                    + parts.group(5);
        }
        while (tight && decimals.endsWith("0") && decimals.length() > fraction.lastIndexOf('0') + 1) {
            decimals = decimals.substring(0, decimals.length() - 1);
        }
        String signed = (rounded.signum() < 0 ? "-" : "") + grouped(whole, places);
        return " ".repeat(tight ? 0 : places.length() + 1 - signed.length())
                + signed
                + (parts.group(3) == null ? "" : "." + decimals)
                + parts.group(5);
    }

    /** Fills places from the right, for as long as there are digits, or zeros are asked for further left. */
    private static String grouped(String digits, String places) {
        StringBuilder out = new StringBuilder();
        int left = digits.length();
        int firstZero = places.contains("0") ? places.indexOf('0') : places.length();
        for (int place = places.length() - 1; place >= 0 && (left > 0 || place >= firstZero); place--) {
            out.append(places.charAt(place) == ',' ? ',' : left > 0 ? digits.charAt(--left) : '0');
        }
        return out.reverse().toString();
    }
}
