package org.axialcube.internal.conformance.postgres;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axialcube.internal.value.ValueText;

/** Generates nested JDBC escapes, with constants, NULLs and parameters for arguments, in any letter case. */
final class RandomEscapes {
    /**
     * An expression and the values of its parameters.
     *
     * @param oracle what pgjdbc is given. It is the same SQL, except where docs/jdbc.md lists a difference
     */
    record Escape(String sql, String oracle, List<Object> parameters) {
        static Escape of(String sql) {
            return new Escape(sql, sql, List.of());
        }

        Escape withOracle(String template) {
            return new Escape(sql, template.replace("@", oracle), parameters);
        }
    }

    private static final List<String> LETTERS = List.of("a", "b", "A", "ab", " ", " ", "'", "}", "{fn", "€", "😀");

    private final Random random;
    private final Set<String> used = new TreeSet<>();

    /** This is set while generating an argument that pgjdbc repeats or moves, which would misplace a parameter. */
    private boolean constantsOnly;

    RandomEscapes(long seed) {
        random = new Random(seed);
    }

    /** The names of the functions that have been generated, in upper case. */
    Set<String> used() {
        return used;
    }

    Escape next() {
        return switch (random.nextInt(10)) {
            case 0, 1 -> text(3);
            case 2, 3 -> integer(3);
            case 4, 7, 8 -> real();
            case 5 -> timestamp(2);
            case 6 -> quotient();
            default -> like();
        };
    }

    private Escape like() {
        Escape text = text(1);
        String test = " LIKE '" + pick("%a%", "!a%", "_!%", "%! ", "%") + "' {" + anyCase("escape") + " '!'}";
        return new Escape(text.sql() + test, text.oracle() + test, text.parameters());
    }

    private Escape real() {
        return switch (random.nextInt(8)) {
            case 0 -> call(pick("acos", "asin"), decimal(1));
            case 1 -> call(pick("atan", "cos", "cot", "sin", "tan", "degrees", "radians", "exp"), decimal(20));
            case 2 -> call(pick("log", "log10", "sqrt"), call("abs", decimal(1000)));
            case 3 -> call(pick("ceiling", "floor", "sign", "abs"), decimal(1000));
            case 4 -> call(pick("round", "truncate"), decimal(1000), whole(-2, 4));
            case 5 -> call("power", decimal(10), whole(0, 5));
            case 6 -> call("atan2", decimal(10), decimal(10));
            default -> random.nextBoolean() ? call("pi") : call("mod", whole(-50, 50), whole(-5, 5));
        };
    }

    private Escape text(int depth) {
        if (depth == 0) {
            return random.nextInt(15) == 0 ? Escape.of("CAST(NULL AS varchar)") : string();
        }
        int below = random.nextInt(depth);
        return switch (random.nextInt(11)) {
            case 0, 1 -> call(pick("ucase", "lcase", "ltrim", "rtrim"), text(below));
            case 2 -> call(pick("concat", "ifnull"), text(below), text(below));
            case 3 -> call("insert", text(below), whole(0, 8), whole(-1, 5), withoutParameters(below));
            case 4 -> call(pick("left", "repeat", "substring"), text(below), whole(0, 4));
            case 5 -> call("right", withoutParameters(below), whole(0, 8));
            case 6 -> call("substring", text(below), whole(-1, 6), whole(0, 5));
            case 7 -> call("replace", text(below), text(0), text(0));
            case 8 -> random.nextBoolean() ? call("space", whole(-1, 4)) : call("char", whole(32, 126));
            case 9 -> call(pick("dayname", "monthname"), timestamp(below)).withOracle("rtrim(@)");
            default -> call("concat", text(below), call("length", text(below)), text(below));
        };
    }

    private Escape withoutParameters(int depth) {
        boolean before = constantsOnly;
        constantsOnly = true;
        Escape text = text(depth);
        constantsOnly = before;
        return text;
    }

    private Escape integer(int depth) {
        int below = random.nextInt(depth);
        return switch (random.nextInt(9)) {
            case 0, 1 -> call(pick("length", "length", "ascii"), text(below));
            case 2 -> call("locate", text(0), text(below));
            case 3 -> locateFrom();
            default -> partOfDate(below);
        };
    }

    /** The parentheses are for pgjdbc, which rewrites {@code dayofweek} as a sum and does not enclose it. */
    private Escape quotient() {
        Escape part = partOfDate(1);
        String division = ") / " + random.nextInt(2, 8);
        return new Escape("(" + part.sql() + division, "(" + part.oracle() + division, part.parameters());
    }

    private Escape partOfDate(int below) {
        return switch (random.nextInt(6)) {
            case 0 -> call("second", timestamp(below)).withOracle("floor(@)");
            case 1 -> difference();
            case 2 -> call("dayofweek", timestamp(below));
            default ->
                call(
                        pick("dayofmonth", "dayofyear", "hour", "minute", "month", "quarter", "week", "year"),
                        timestamp(below));
        };
    }

    /** With a start, pgjdbc gives one more than the position of a match. */
    private Escape locateFrom() {
        Escape start = Escape.of(Integer.toString(1 + random.nextInt(2)));
        Escape searched = call("concat", Escape.of("'a'"), withoutParameters(1));
        return call("locate", Escape.of(pick("'a'", "'b'", "' '", "''")), searched, start)
                .withOracle("(@ - sign(@))");
    }

    /** For a unit below a day, pgjdbc gives one field of the difference, so the oracle divides the whole of it. */
    private Escape difference() {
        LocalDateTime start = moment();
        Escape from = literal(start);
        Escape to = literal(start.plus(random.nextLong(-1L << 40, 1L << 40), ChronoUnit.MICROS));
        ChronoUnit unit = pick(ChronoUnit.SECONDS, ChronoUnit.MINUTES, ChronoUnit.HOURS, ChronoUnit.DAYS);
        Escape call = call("timestampdiff", unit(unit.name().replaceFirst("S$", "")), from, to);
        return unit == ChronoUnit.DAYS
                ? call
                : call.withOracle("trunc(extract(epoch FROM %s - %s) / %d)"
                        .formatted(to.sql(), from.sql(), unit.getDuration().toSeconds()));
    }

    private Escape timestamp(int depth) {
        if (depth > 0) {
            Escape unit = unit(pick("second", "minute", "hour", "day", "week", "month", "quarter", "year"));
            Escape count = whole(-40, 40);
            Escape start = random.nextInt(4) == 0
                    ? Escape.of("{" + anyCase("d") + " '" + moment().toLocalDate() + "'}")
                    : timestamp(depth - 1);
            return call("timestampadd", unit, count, start);
        }
        LocalDateTime moment = moment();
        return random.nextInt(15) == 0 ? Escape.of("CAST(NULL AS timestamp)") : value(moment, literal(moment));
    }

    /** Half of the moments are at the end of a month, where adding months has to shorten the day. */
    private LocalDateTime moment() {
        LocalDate month = LocalDate.of(1500 + random.nextInt(700), 1 + random.nextInt(12), 1);
        return month.minusDays(random.nextBoolean() ? 1 : random.nextInt(31))
                .atStartOfDay()
                .plus(random.nextLong(86_400_000_000L), ChronoUnit.MICROS);
    }

    private Escape literal(LocalDateTime moment) {
        return Escape.of("{" + anyCase("ts") + " '" + ValueText.format(moment) + "'}");
    }

    private Escape unit(String name) {
        return Escape.of(anyCase("sql_tsi_" + name));
    }

    private Escape string() {
        String text = random.ints(random.nextInt(7), 0, LETTERS.size())
                .mapToObj(LETTERS::get)
                .collect(Collectors.joining());
        return value(text, Escape.of(ValueText.literal(text)));
    }

    private Escape whole(int min, int max) {
        int number = random.nextInt(min, max + 1);
        return value(number, Escape.of(Integer.toString(number)));
    }

    private Escape decimal(int bound) {
        BigDecimal number = BigDecimal.valueOf(random.nextInt(-1000 * bound, 1000 * bound), 3);
        return value(number, Escape.of(number.toPlainString()));
    }

    private Escape value(Object value, Escape literal) {
        return !constantsOnly && random.nextInt(3) == 0 ? new Escape("?", "?", List.of(value)) : literal;
    }

    private Escape call(String function, Escape... arguments) {
        used.add(function.toUpperCase(Locale.ROOT));
        String start = "{" + anyCase("fn") + " " + anyCase(function) + "(";
        List<Object> parameters = new ArrayList<>();
        Stream.of(arguments).forEach(argument -> parameters.addAll(argument.parameters()));
        return new Escape(
                Stream.of(arguments).map(Escape::sql).collect(Collectors.joining(",", start, ")}")),
                Stream.of(arguments).map(Escape::oracle).collect(Collectors.joining(",", start, ")}")),
                parameters);
    }

    private String anyCase(String word) {
        StringBuilder mixed = new StringBuilder();
        word.chars()
                .forEach(letter -> mixed.appendCodePoint(
                        random.nextBoolean() ? Character.toUpperCase(letter) : Character.toLowerCase(letter)));
        return mixed.toString();
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
