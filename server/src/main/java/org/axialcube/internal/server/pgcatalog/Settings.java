package org.axialcube.internal.server.pgcatalog;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.server.guard.Password;
import org.axialcube.internal.server.pgtype.Encoding;
import org.axialcube.internal.value.Interval;
import org.axialcube.internal.value.IntervalText;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/** What SET changes and SHOW shows. Most are kept only so that clients can set them; the rest say how the server behaves. */
public final class Settings {
    public static final String ISOLATION = "transaction_isolation";
    public static final String READ_ONLY = "transaction_read_only";
    public static final String TIME_ZONE = "TimeZone";

    private static final int MAX_SETTINGS = 500;
    private static final int LONGEST_TEXT = 4096;
    private static final Pattern TIME = Pattern.compile("(\\d{1,10}(?:\\.\\d{1,3})?)\\s*(ms|s|min|h|d)?");

    private static final Map<String, String> FIXED = table(
            "server_version=" + SystemCatalog.VERSION,
            "server_version_num=150000",
            "server_encoding=UTF8",
            "integer_datetimes=on",
            "is_superuser=off",
            "in_hot_standby=off",
            "session_authorization=" + Password.USER,
            "standard_conforming_strings=on",
            "IntervalStyle=postgres",
            "lc_collate=C",
            "lc_ctype=C",
            "max_identifier_length=63",
            "max_index_keys=32");

    private static final Map<String, String> USUAL = table(
            "application_name=",
            "client_encoding=UTF8",
            "DateStyle=ISO, MDY",
            TIME_ZONE + "=UTC",
            "statement_timeout=0",
            "default_" + ISOLATION + "=read committed",
            "default_" + READ_ONLY + "=off",
            "default_transaction_deferrable=off",
            "transaction_deferrable=off",
            "search_path=\"$user\", public",
            "role=none",
            "extra_float_digits=1",
            "client_min_messages=notice",
            "bytea_output=hex",
            "lock_timeout=0",
            "idle_in_transaction_session_timeout=0",
            "synchronous_commit=on",
            "row_security=on",
            "work_mem=4MB",
            "jit=off",
            "geqo=on",
            "lc_messages=C",
            "lc_monetary=C",
            "lc_numeric=C",
            "lc_time=C");

    /** The settings whose changes are reported to the client. */
    private static final List<String> REPORTED = List.of(
            "server_version",
            "server_encoding",
            "client_encoding",
            "application_name",
            "default_" + READ_ONLY,
            "in_hot_standby",
            "is_superuser",
            "session_authorization",
            "DateStyle",
            "IntervalStyle",
            TIME_ZONE,
            "integer_datetimes",
            "standard_conforming_strings");

    /** The values that a rollback restores. Both maps are immutable. */
    public record State(Map<String, String> session, Map<String, String> local) {}

    private final boolean writable;
    private Map<String, String> initial = USUAL;
    private State state = new State(USUAL, table());

    /** The values that a client sends as it connects become the defaults, which RESET restores. */
    public Settings(boolean writable, Map<String, String> atStart) {
        this.writable = writable;
        atStart.forEach((name, value) -> set(name, value, false));
        initial = state.session();
    }

    private static Map<String, String> table(String... entries) {
        Map<String, String> table = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String entry : entries) {
            table.put(entry.substring(0, entry.indexOf('=')), entry.substring(entry.indexOf('=') + 1));
        }
        return table;
    }

    private static Map<String, String> with(Map<String, String> values, String name, @Nullable String value) {
        Map<String, String> changed = table();
        changed.putAll(values);
        changed.compute(name, (key, old) -> value);
        return changed;
    }

    public State state() {
        return state;
    }

    public void restore(State earlier) {
        state = earlier;
    }

    /** Forgets what was set for the transaction alone. */
    public void endTransaction() {
        state = state.local().isEmpty() ? state : new State(state.session(), table());
    }

    public void resetAll() {
        state = new State(initial, state.local());
    }

    /** A setting's value, or null if there is no such setting. */
    @Nullable
    String find(String name) {
        if (!writable && (name.equalsIgnoreCase(READ_ONLY) || name.equalsIgnoreCase("default_" + READ_ONLY))) {
            return "on";
        }
        String value = state.local().getOrDefault(name, state.session().getOrDefault(name, FIXED.get(name)));
        return value == null && isMode(name) ? find("default_" + name) : value;
    }

    private static boolean isMode(String name) {
        return name.equalsIgnoreCase(ISOLATION) || name.equalsIgnoreCase(READ_ONLY);
    }

    public String get(String name) {
        String value = find(name);
        if (value == null) {
            throw noSetting(name);
        }
        return value;
    }

    /** A setting's name in its own letter case. */
    public static String spelling(String name) {
        return REPORTED.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
    }

    public Map<String, String> all() {
        Map<String, String> all = table();
        Stream.of(FIXED.keySet(), state.session().keySet(), state.local().keySet(), Set.of(ISOLATION, READ_ONLY))
                .flatMap(Set::stream)
                .forEach(name -> all.put(name, get(name)));
        return all;
    }

    public Map<String, String> reported() {
        Map<String, String> reported = new LinkedHashMap<>();
        REPORTED.forEach(name -> reported.put(name, get(name)));
        return reported;
    }

    /** Changes a setting, or resets it if the value is null. A client may invent any setting whose name has a dot in it. */
    public void set(String name, @Nullable String given, boolean local) {
        if (find(name) == null && !name.contains(".") && !name.startsWith("enable_")) {
            throw noSetting(name);
        }
        if (name.length() + String.valueOf(given).length() > LONGEST_TEXT
                || (find(name) == null && state.session().size() + state.local().size() >= MAX_SETTINGS)) {
            throw ErrorCode.LIMIT.of(
                    "A connection may have " + MAX_SETTINGS + " settings, of " + LONGEST_TEXT + " characters each.");
        }
        if (FIXED.containsKey(name)) {
            if (given != null && !given.equalsIgnoreCase(FIXED.get(name))) {
                throw ErrorCode.FIXED_SETTING.of("The setting " + name + " is always " + FIXED.get(name) + ".");
            }
            return;
        }
        String value = given == null ? initial.get(name) : checked(name.toLowerCase(Locale.ROOT), given);
        state = local || isMode(name)
                ? new State(state.session(), with(state.local(), name, value))
                : new State(with(state.session(), name, value), with(state.local(), name, null));
    }

    private static String checked(String name, String value) {
        String lower = value.toLowerCase(Locale.ROOT).strip();
        String accepted = switch (name.replaceFirst("^default_", "")) {
            case "client_encoding" -> Encoding.named(value).name();
            case "datestyle" -> lower.matches("((iso|mdy|dmy|ymd)[, ]*+)++") ? USUAL.get(name) : null;
            case "statement_timeout" -> TIME.matcher(lower).matches() ? lower : null;
            case "role" -> lower.equals("none") || lower.equals(Password.USER) ? lower : null;
            case ISOLATION -> lower.matches("serializable|repeatable read|read (un)?committed") ? lower : null;
            case READ_ONLY -> (Boolean) ValueText.parse(Type.BOOLEAN, value) ? "on" : "off";
            default -> value;
        };
        if (accepted == null) {
            throw ErrorCode.BAD_ARGUMENT.of("The setting " + name + " cannot be " + ValueText.quote(value) + ".");
        }
        return accepted;
    }

    /** A client may shorten the server's time-out, but not lengthen it. */
    public Duration timeout(Duration limit) {
        Matcher time = TIME.matcher(get("statement_timeout"));
        Duration asked = time.matches()
                ? ((Interval) IntervalText.parse(time.group(1) + requireNonNullElse(time.group(2), "ms"))).toDuration()
                : limit;
        return asked.isZero() || asked.compareTo(limit) > 0 ? limit : asked;
    }

    private static AxialException noSetting(String name) {
        return ErrorCode.NO_OBJECT.of("There is no setting " + ValueText.quote(name) + ".");
    }
}
