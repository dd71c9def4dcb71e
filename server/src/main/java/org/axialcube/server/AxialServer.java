package org.axialcube.server;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.axialcube.AxialException;
import org.axialcube.Database;
import org.axialcube.internal.database.session.OpenStores;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.jdbc.ConnectionOptions;
import org.axialcube.internal.server.ListenAddress;
import org.axialcube.internal.server.Server;
import org.axialcube.internal.server.guard.Password;
import org.axialcube.internal.server.guard.ServerContext;
import org.axialcube.internal.server.guard.ServerLimits;
import org.axialcube.internal.sql.planner.SqlEngine;
import org.jspecify.annotations.Nullable;

/**
 * A running server of one database, as {@code axial serve} starts it: one port for PostgreSQL's clients, and one for the pivot
 * page. It is safe for any number of threads, and keeps the JVM alive until it is closed.
 */
public final class AxialServer implements AutoCloseable {
    private final Server server;
    private final String password;

    private AxialServer(Server server, String password) {
        this.server = server;
        this.password = password;
    }

    /** Starts to describe a server. By default it is read-only, listens on loopback, and has a random password. */
    public static Builder builder(Database database) {
        return new Builder(database);
    }

    /**
     * Returns the bytes in a size such as {@code 512m} or {@code 4g}, for a limit that comes from a person.
     *
     * @param option what an error is to call the setting
     */
    public static long parseSize(String option, String size) {
        return ConnectionOptions.size(option, size);
    }

    /** Returns the port that PostgreSQL's clients connect to. */
    public int port() {
        return server.port();
    }

    /** Returns the port of the pivot page. */
    public int httpPort() {
        return server.httpPort();
    }

    /** Returns the name of the user who may see everything, which is {@code axial}. */
    public String user() {
        return Password.USER;
    }

    /** Returns that user's password: the one that was given, or else the random one. */
    public String password() {
        return password;
    }

    /** Waits until another thread has closed the server. */
    public void awaitClose() {
        server.await();
    }

    /** Stops the running queries, rolls back the open transactions, and frees the ports. */
    @Override
    public void close() {
        server.close();
    }

    /** A server's settings. A method refuses a value that is out of range with an {@link AxialException}. */
    public static final class Builder {
        private static final int MAX_PORT = 65_535;
        private static final int MAX_MESSAGE_BYTES = 1 << 30;

        private final Database database;
        private InetAddress host = InetAddress.getLoopbackAddress();
        private int port = 5433;
        private int httpPort = 8433;
        private ListenAddress.@Nullable Tls tls;
        private boolean insecure;
        private boolean writable;
        private @Nullable String password;
        private int maxConnections = ServerLimits.DEFAULT.connections();
        private int maxMessageBytes = ServerLimits.DEFAULT.messageBytes();
        private Duration queryTimeout = ServerLimits.DEFAULT.queryTimeout();
        private long maxQueryBytes = ServerLimits.DEFAULT.queryBytes();

        private Builder(Database database) {
            this.database = database;
        }

        /** Sets the address to listen on. Any but loopback needs {@link #tls} or {@link #insecure}. */
        public Builder host(InetAddress address) {
            host = address;
            return this;
        }

        /** Sets the port for PostgreSQL's clients. By default it is 5433, and 0 takes any that is free. */
        public Builder port(int number) {
            port = checkPort(number);
            return this;
        }

        /** Sets the port of the pivot page. By default it is 8433, and 0 takes any that is free. */
        public Builder httpPort(int number) {
            httpPort = checkPort(number);
            return this;
        }

        /** Makes both ports take only TLS. The files are in PEM: a certificate with any chain after it, and its private key. */
        public Builder tls(Path certificate, Path key) {
            tls = new ListenAddress.Tls(certificate, key);
            return this;
        }

        /** Says whether to serve other machines without TLS, which lets their network read every answer. */
        public Builder insecure(boolean allow) {
            insecure = allow;
            return this;
        }

        /** Says whether clients may change rows. */
        public Builder writable(boolean allow) {
            writable = allow;
            return this;
        }

        /** Sets the password of the user {@code axial}. It cannot be empty. */
        public Builder password(String text) {
            password = text;
            return this;
        }

        /** Sets how many clients may be logged in, and how many requests the page may have waiting. By default, 100. */
        public Builder maxConnections(int count) {
            check(
                    count >= 1 && count <= MAX_PORT,
                    "maxConnections must be from 1 to " + MAX_PORT + ", not " + count + ".");
            maxConnections = count;
            return this;
        }

        /** Sets the size of the longest message or request. By default it is 4 MiB, and it is never more than 1 GiB. */
        public Builder maxMessageBytes(long bytes) {
            check(bytes > 0, "maxMessageBytes must be more than 0.");
            maxMessageBytes = (int) Math.min(MAX_MESSAGE_BYTES, bytes);
            return this;
        }

        /** Sets how long a statement may run, and how long a transaction that has written may be idle. By default, a minute. */
        public Builder queryTimeout(Duration timeout) {
            check(
                    timeout.toSeconds() >= 1 && timeout.toSeconds() <= Integer.MAX_VALUE,
                    "queryTimeout must be from 1 to " + Integer.MAX_VALUE + " seconds.");
            queryTimeout = timeout;
            return this;
        }

        /** Sets the heap that one query, or all the open cursors of one client, may hold. By default, half of the heap. */
        public Builder maxQueryBytes(long bytes) {
            check(bytes > 0, "maxQueryBytes must be more than 0.");
            maxQueryBytes = bytes;
            return this;
        }

        /** Starts to listen. It fails at once if the settings are unsafe, there is no database, or a port is taken. */
        public AxialServer start() {
            ListenAddress address = new ListenAddress(host, port, httpPort, tls, insecure);
            String secret = password == null ? Password.random() : password;
            ServerContext context = new ServerContext(
                    new SqlEngine(OpenStores.at(database.directory())),
                    new Password(secret),
                    writable,
                    new ServerLimits(maxConnections, maxMessageBytes, queryTimeout, maxQueryBytes));
            return new AxialServer(ErrorCode.translateErrors(() -> new Server(context, address)), secret);
        }

        private static int checkPort(int number) {
            check(number >= 0 && number <= MAX_PORT, "A port must be from 0 to " + MAX_PORT + ", not " + number + ".");
            return number;
        }

        private static void check(boolean valid, String problem) {
            if (!valid) {
                throw ErrorCode.BAD_ARGUMENT.of(problem);
            }
        }
    }
}
