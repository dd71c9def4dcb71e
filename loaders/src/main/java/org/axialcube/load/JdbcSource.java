package org.axialcube.load;

import java.nio.file.Path;
import java.util.List;
import org.axialcube.internal.load.source.JdbcLogin;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** The rows of a query in another database. It is immutable. No error message shows its URL or its password. */
public final class JdbcSource {
    final String query;

    private final String url;
    private final @Nullable String user;
    private final @Nullable String password;
    private final List<Path> driverJars;

    private JdbcSource(
            String url, String query, @Nullable String user, @Nullable String password, List<Path> driverJars) {
        this.url = url;
        this.query = query;
        this.user = user;
        this.password = password;
        this.driverJars = driverJars;
    }

    /** Names a database and a query in its own SQL. The drivers of PostgreSQL and DuckDB are built in. */
    public static JdbcSource of(String url, String query) {
        return new JdbcSource(url, query, null, null, List.of());
    }

    /** Sets the user to log in as, or with null leaves that to the URL. */
    public JdbcSource withUser(@Nullable String name) {
        return new JdbcSource(url, query, name, password, driverJars);
    }

    /** Sets the password, or with null leaves that to the URL. */
    public JdbcSource withPassword(@Nullable String text) {
        return new JdbcSource(url, query, user, text, driverJars);
    }

    /** Adds a jar that holds, or is needed by, a driver that is not on the class path. */
    public JdbcSource withDriverJar(Path jar) {
        return new JdbcSource(url, query, user, password, Lists.concat(driverJars, List.of(jar)));
    }

    /** Returns a message without any database's URL, and without any password that the given URLs hold, so that it is safe to show. */
    public static String redact(String message, List<String> urls) {
        return JdbcLogin.redact(message, urls);
    }

    JdbcLogin login() {
        return new JdbcLogin(url, user, password, driverJars);
    }
}
