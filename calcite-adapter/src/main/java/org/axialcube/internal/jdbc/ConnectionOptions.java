package org.axialcube.internal.jdbc;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.DriverPropertyInfo;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.SortedMap;
import java.util.StringTokenizer;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.database.session.SessionOptions;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.ValueText;

/** What a URL and its properties ask for. */
public record ConnectionOptions(Path directory, SessionOptions session) {
    public static final String PREFIX = "jdbc:axial:";

    private static final int MAX_THREADS = 1024;
    private static final Pattern URL_PARTS = Pattern.compile("(?s)(.*?)(?:\\?(\\w+=[^?]*)?)?");
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,9})\\s*([mg])b?");
    private static final SortedMap<String, String> KNOWN = Collections.unmodifiableSortedMap(new TreeMap<>(Map.of(
            "snapshot",
            "The number of the snapshot to read. By default each statement reads the newest.",
            "threads",
            "The most threads that one query uses. By default, one for each processor.",
            "memory",
            "The most heap that one query may hold, such as 512m or 4g. By default, half of the heap.",
            "rollups",
            "on or off: whether a query may be answered from a rollup.",
            "rewrites",
            "on or off: whether the planner may rewrite a query, beyond folding it and ordering its joins.",
            "log",
            "on or off: whether queries are noted in the database's query log, for tuning.",
            "wait",
            "How many seconds a write waits for another writer. By default, 30.",
            "strict",
            "on or off: whether a write refuses a key that its dimension lacks. By default it warns.")));

    /** An option in the URL overrides a property. Properties that are not options, such as a user name, are ignored. */
    static ConnectionOptions parse(String url, Properties properties) {
        Matcher parts = URL_PARTS.matcher(url.substring(PREFIX.length()));
        if (!parts.matches() || parts.group(1).isBlank()) {
            throw ErrorCode.NO_DATABASE.of("The URL names no directory. It should be like " + PREFIX + "warehouse.");
        }
        Map<String, String> values = new HashMap<>();
        for (String name : KNOWN.keySet()) {
            Object value = properties.containsKey(name) ? properties.get(name) : properties.getProperty(name);
            if (value != null && !value.toString().isEmpty()) {
                values.put(name, value.toString());
            }
        }
        for (StringTokenizer pairs = new StringTokenizer(Objects.toString(parts.group(2), ""), "&");
                pairs.hasMoreTokens(); ) {
            String[] pair = pairs.nextToken().split("=", 2);
            if (!KNOWN.containsKey(pair[0])) {
                throw ErrorCode.BAD_ARGUMENT.of("There is no option \"" + pair[0] + "\". The options are "
                        + String.join(", ", KNOWN.keySet()) + ".");
            }
            values.put(pair[0], pair.length > 1 ? pair[1] : "");
        }

        return new ConnectionOptions(directory(parts.group(1)), sessionOptions(values));
    }

    private static SessionOptions sessionOptions(Map<String, String> values) {
        return new SessionOptions(
                null,
                count(values, "snapshot", 0),
                (int) Math.min(MAX_THREADS, count(values, "threads", Execution.defaultThreads())),
                values.containsKey("memory") ? size("memory", values.get("memory")) : Execution.defaultMemoryLimit(),
                isOn(values, "rollups", "on"),
                isOn(values, "rewrites", "on"),
                isOn(values, "log", "on"),
                "0".equals(values.get("wait"))
                        ? Duration.ZERO
                        : Duration.ofSeconds(Math.min(
                                Integer.MAX_VALUE, count(values, "wait", Store.DEFAULT_LOCK_TIMEOUT.toSeconds()))),
                isOn(values, "strict", "off"));
    }

    private static boolean isOn(Map<String, String> values, String name, String otherwise) {
        String text = values.getOrDefault(name, otherwise);
        if (!text.matches("(?i)on|off|true|false")) {
            throw ErrorCode.BAD_ARGUMENT.of("The option " + name + " must be on or off.");
        }
        return text.matches("(?i)on|true");
    }

    private static Path directory(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw ErrorCode.NO_DATABASE.of(ValueText.quote(text) + " is not a path: " + e.getReason() + ".", e);
        }
    }

    private static long count(Map<String, String> values, String name, long otherwise) {
        String text = values.get(name);
        if (text != null && !text.matches("0*[1-9]\\d{0,11}")) {
            throw ErrorCode.BAD_ARGUMENT.of(
                    "The option " + name + " must be a whole number from 1 up, not " + ValueText.quote(text) + ".");
        }
        return text == null ? otherwise : Long.parseLong(text);
    }

    /** The bytes in a size such as {@code 512m}. */
    public static long size(String option, String text) {
        Matcher size = SIZE.matcher(text);
        if (!size.matches()) {
            throw ErrorCode.BAD_ARGUMENT.of(
                    "The option " + option + " must be a size such as 512m or 4g, not " + ValueText.quote(text) + ".");
        }
        return Long.parseLong(size.group(1)) << (size.group(2).equalsIgnoreCase("g") ? 30 : 20);
    }

    public static DriverPropertyInfo[] describe() {
        return KNOWN.entrySet().stream()
                .map(option -> {
                    DriverPropertyInfo info = new DriverPropertyInfo(option.getKey(), null);
                    info.description = option.getValue();
                    return info;
                })
                .toArray(DriverPropertyInfo[]::new);
    }
}
