package org.axialcube.internal.compute.regex;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * Translates the parts of a pattern that match one character: literals, escapes and bracket expressions. Each becomes a
 * list of code points. Letter case is dealt with here as well, since RE2/J's own folding never ends for some letters.
 *
 * @param limit the greatest code point that the text can have
 */
record CharacterSets(PatternReader in, boolean ignoresCase, int limit) {
    private static final Pattern NAMED = Pattern.compile("\\[:(\\^?)([a-z<>]*):]");
    private static final Pattern SHORTHAND = Pattern.compile("\\\\([dDsSwW])");
    private static final Pattern PROPERTY = Pattern.compile("\\\\[pP](?:\\{[^}]*}|[A-Z])");
    private static final Pattern HEXADECIMAL =
            Pattern.compile("\\\\(?:x\\{\\p{XDigit}{1,6}}|x\\p{XDigit}{2}|u\\p{XDigit}{4}|U00\\p{XDigit}{6})");
    private static final Pattern OCTAL = Pattern.compile("\\\\(0[0-7]{0,2}|[1-7][0-7]{1,2})");
    private static final Pattern COLLATING = Pattern.compile("\\[(?:\\.[^]]+\\.|=[^]]+=)]");
    private static final Pattern RANGE = Pattern.compile("-(?=[^]])");

    private static final String CONTROL_LETTERS = "aefnrtv";
    private static final String CONTROLS = "\007\033\f\n\r\t\013";

    /** No later code point has another letter case. */
    private static final int LAST_CASED = 0x1FFFF;

    /** Reads and translates the next part of the pattern that matches one character. */
    String next() {
        if (in.accept("[")) {
            return bracketExpression();
        }
        Matcher property = in.accept(PROPERTY);
        if (property != null) {
            return ignoresCase ? "(?i:" + property.group() + ")" : property.group();
        }
        RoaringBitmap shorthand = shorthand();
        return shorthand != null ? "[" + ranges(shorthand) + "]" : literal(character());
    }

    String literal(int point) {
        return "[" + ranges(range(point, point)) + "]";
    }

    private String bracketExpression() {
        StringBuilder out = new StringBuilder(in.accept("^") ? "[^" : "[");
        RoaringBitmap points = new RoaringBitmap();
        do {
            if (in.atEnd()) {
                throw in.invalid("missing closing ]");
            }
            Matcher property = in.accept(PROPERTY);
            if (property == null) {
                points.or(bracketItem());
            } else {
                out.append(property.group());
            }
        } while (!in.accept("]"));
        return out.append(ranges(points)).append(']').toString();
    }

    private RoaringBitmap bracketItem() {
        if (in.accept(COLLATING) != null) {
            throw in.invalid("collating elements and equivalence classes are not supported");
        }
        Matcher named = in.accept(NAMED);
        if (named != null) {
            boolean eitherCase = ignoresCase && named.group(2).matches("lower|upper");
            Optional<CharacterClass> known = CharacterClass.named(eitherCase ? "alpha" : named.group(2));
            return known.orElseThrow(() -> in.invalid("there is no class " + named.group()))
                    .members(!named.group(1).isEmpty(), limit);
        }
        RoaringBitmap shorthand = shorthand();
        if (shorthand != null) {
            return shorthand;
        }
        int first = character();
        int last = in.accept(RANGE) == null ? first : character();
        if (last < first) {
            throw in.invalid("a range of characters runs backwards");
        }
        return range(first, last);
    }

    private @Nullable RoaringBitmap shorthand() {
        Matcher escape = in.accept(SHORTHAND);
        if (escape == null) {
            return null;
        }
        char letter = escape.group(1).charAt(0);
        CharacterClass named = switch (Character.toLowerCase(letter)) {
            case 'd' -> CharacterClass.DIGIT;
            case 's' -> CharacterClass.SPACE;
            default -> CharacterClass.WORD;
        };
        return named.members(Character.isUpperCase(letter), limit);
    }

    /** Reads a character, which may be written as an escape. */
    private int character() {
        Matcher hexadecimal = in.accept(HEXADECIMAL);
        if (hexadecimal != null) {
            int point = Integer.parseInt(hexadecimal.group().replaceAll("[^\\p{XDigit}]", ""), 16);
            if (!Character.isValidCodePoint(point)) {
                throw in.invalid(hexadecimal.group() + " is not the code of a character");
            }
            return point;
        }
        Matcher octal = in.accept(OCTAL);
        if (octal != null) {
            return Integer.parseInt(octal.group(1), 8);
        }
        if (!in.accept("\\")) {
            return in.take();
        }
        if (in.atEnd()) {
            throw in.invalid("it ends with a backslash");
        }
        int point = in.take();
        int control = CONTROL_LETTERS.indexOf(point);
        if (control < 0 && point < 128 && Character.isLetterOrDigit(point)) {
            throw in.invalid("the escape \\" + (char) point + " is not supported");
        }
        return control < 0 ? point : CONTROLS.charAt(control);
    }

    private RoaringBitmap range(int first, int last) {
        RoaringBitmap points = RoaringBitmap.bitmapOfRange(first, last + 1L);
        for (int point = first; ignoresCase && point <= Math.min(last, LAST_CASED); point++) {
            points.add(Character.toLowerCase(point));
            points.add(Character.toUpperCase(point));
        }
        return points;
    }

    private static String ranges(RoaringBitmap points) {
        StringBuilder out = new StringBuilder();
        for (long first = points.nextValue(0); first >= 0; ) {
            long end = points.nextAbsentValue((int) first);
            out.append("\\x{").append(Long.toHexString(first));
            out.append("}-\\x{").append(Long.toHexString(end - 1)).append('}');
            first = points.nextValue((int) end);
        }
        return out.toString();
    }
}
