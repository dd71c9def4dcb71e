package org.axialcube.internal.compute.function;

import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.axialcube.internal.error.ErrorCode;
import org.jspecify.annotations.Nullable;

/** A compiled pattern of {@code LIKE}. One that has only text and {@code %} is matched by searching for its pieces. */
final class LikePattern {
    private static final int ANY_ONE = -1;
    private static final int ANY_RUN = -2;

    /** Each step is a code point or a wildcard. */
    private final int[] steps;

    /** The text before, between and after the {@code %} signs, or null if the pattern needs more than a search. */
    private final String @Nullable [] pieces;

    LikePattern(String pattern, String escape) {
        this.steps = wildcards(pattern, escape);
        this.pieces = pieces(steps);
    }

    private static int[] wildcards(String pattern, String escape) {
        if (escape.codePointCount(0, escape.length()) > 1) {
            throw ErrorCode.BAD_ARGUMENT.of("The ESCAPE of a LIKE must be one character.");
        }
        IntStream.Builder steps = IntStream.builder();
        for (PrimitiveIterator.OfInt points = pattern.codePoints().iterator(); points.hasNext(); ) {
            int point = points.nextInt();
            if (escape.indexOf(point) < 0) {
                steps.add(point == '%' ? ANY_RUN : point == '_' ? ANY_ONE : point);
            } else if (points.hasNext()) {
                steps.add(points.nextInt());
            } else {
                throw ErrorCode.BAD_ARGUMENT.of("A LIKE pattern cannot end with its escape character.");
            }
        }
        return steps.build().toArray();
    }

    private static String @Nullable [] pieces(int[] steps) {
        List<String> pieces = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= steps.length; end++) {
            if (end == steps.length || steps[end] == ANY_RUN) {
                pieces.add(new String(steps, start, end - start));
                start = end + 1;
            } else if (steps[end] == ANY_ONE || Character.getType(steps[end]) == Character.SURROGATE) {
                // A search would find half of a surrogate pair within a whole one.
                return null;
            }
        }
        return pieces.toArray(new String[0]);
    }

    boolean matches(String text) {
        return pieces == null ? matchesSteps(text) : matchesPieces(text, pieces);
    }

    private static boolean matchesPieces(String text, String[] pieces) {
        int last = pieces.length - 1;
        if (last == 0) {
            return text.equals(pieces[0]);
        }
        if (!text.startsWith(pieces[0]) || !text.endsWith(pieces[last])) {
            return false;
        }
        int at = pieces[0].length();
        for (int piece = 1; piece < last; piece++) {
            int found = text.indexOf(pieces[piece], at);
            if (found < 0) {
                return false;
            }
            at = found + pieces[piece].length();
        }
        return at <= text.length() - pieces[last].length();
    }

    /** Takes one step at a time. On a mismatch, only the latest % needs to take one more character. */
    private boolean matchesSteps(String text) {
        int step = 0;
        int runStep = -1;
        int runEnd = 0;
        for (int at = 0; at < text.length(); ) {
            int point = text.codePointAt(at);
            if (step < steps.length && steps[step] == ANY_RUN) {
                runStep = step++;
                runEnd = at;
            } else if (step < steps.length && (steps[step] == ANY_ONE || steps[step] == point)) {
                step++;
                at += Character.charCount(point);
            } else if (runStep >= 0) {
                step = runStep + 1;
                runEnd = text.offsetByCodePoints(runEnd, 1);
                at = runEnd;
            } else {
                return false;
            }
        }
        while (step < steps.length && steps[step] == ANY_RUN) {
            step++;
        }
        return step == steps.length;
    }
}
