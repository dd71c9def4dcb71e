package org.axialcube.internal.load.source;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lazy;
import org.jspecify.annotations.Nullable;

/** How to reach another database. Its URL may hold a password, so that goes to the driver and nowhere else. */
public final class JdbcLogin {
    private static final Pattern URL_TEXT =
            Pattern.compile("(?i)(jdbc:\\w+:|postgres(?:ql)?://|mysql://)[^\\s'\"]*[^\\s'\".,]");

    /** The places in which drivers' URLs have a password. */
    private static final List<Pattern> SECRETS = List.of(
            Pattern.compile("(?i)(?:pass|pwd|secret|token|key)\\w*=\\{?([^&]+)"),
            Pattern.compile("(?i)(?:pass|pwd|secret|token|key)\\w*=\\{?([^&;})]+)"),
            Pattern.compile("//[^/:@]*:(.+)@"),
            Pattern.compile("(?i)oracle:\\w+:[^/]+/(.+)@"));

    /** This driver logs the whole of a URL that it cannot parse. A logger that nothing refers to forgets its level. */
    private static final Logger POSTGRESQL_LOG = Logger.getLogger("org.postgresql");

    private final String url;
    private final Properties properties = new Properties();
    private final List<Path> jars;
    private final Lazy<Driver> driver = new Lazy<>(this::findDriver);

    /** {@code jars} hold a driver that is not bundled. */
    public JdbcLogin(String url, @Nullable String user, @Nullable String password, List<Path> jars) {
        this.url = url;
        this.jars = jars;
        if (user != null) {
            properties.setProperty("user", user);
        }
        if (password != null) {
            properties.setProperty("password", password);
        }
    }

    /** Returns a message without any database's URL, or any password that those URLs hold. */
    public static String redact(String message, List<String> urls) {
        String safe = message;
        List<String> secrets = new ArrayList<>();
        for (String url : urls) {
            safe = safe.replace(url, "(the URL)");
            SECRETS.stream().flatMap(place -> place.matcher(url).results()).forEach(found -> {
                secrets.add(found.group(1));
                secrets.add(Sources.percentDecoded(found.group(1)));
            });
        }
        secrets.sort(Comparator.comparing(secret -> -secret.length()));
        for (String secret : secrets) {
            safe = safe.replace(secret, "***");
        }
        return URL_TEXT.matcher(safe).replaceAll("$1...");
    }

    /** The kind of database, such as "postgresql". */
    String product() {
        return url.matches("(?s)jdbc:\\w+:.*")
                ? url.substring("jdbc:".length(), url.indexOf(':', "jdbc:".length()))
                : "unknown";
    }

    Connection connect() throws SQLException {
        POSTGRESQL_LOG.setLevel(Level.OFF);
        Connection connection = driver.get().connect(url, properties);
        if (connection == null) {
            throw new SQLException("the driver does not understand the URL");
        }
        return connection;
    }

    private Driver findDriver() {
        URL[] places = new URL[jars.size()];
        try {
            for (int i = 0; i < places.length; i++) {
                if (!Files.isRegularFile(jars.get(i))) {
                    throw ErrorCode.BAD_ARGUMENT.of(
                            "--driver takes a driver's jar, and " + jars.get(i) + " is no file.");
                }
                places[i] = jars.get(i).toUri().toURL();
            }
            for (Driver each :
                    ServiceLoader.load(Driver.class, new URLClassLoader(places, JdbcLogin.class.getClassLoader()))) {
                if (each.acceptsURL(url)) {
                    return each;
                }
            }
        } catch (IOException | SQLException | ServiceConfigurationError | LinkageError e) {
            throw failure("load the driver", e);
        }
        throw ErrorCode.BAD_ARGUMENT.of(
                "No driver takes that URL. PostgreSQL's is jdbc:postgresql://HOST:PORT/DATABASE; for another database, name its driver's jar with --driver.");
    }

    /** The cause is left out, since its message and its own causes may hold the password. */
    AxialException failure(String action, Throwable cause) {
        String message = String.valueOf(cause.getMessage());
        String password = properties.getProperty("password", "");
        return ErrorCode.IO.of("Cannot " + action + ": "
                + redact(password.isEmpty() ? message : message.replace(password, "***"), List.of(url))
                        .replaceAll("\\s*\\n\\s*", " ")
                        .replaceFirst("\\.?$", "."));
    }
}
