package org.axialcube.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.axialcube.AxialException;
import org.axialcube.server.AxialServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Serve the PostgreSQL protocol and the pivot page, to user axial. The password is "
                + ServeCommand.PASSWORD + ", or a random one that is printed.")
final class ServeCommand extends DatabaseCommand {
    static final String PASSWORD = "AXIAL_PASSWORD";
    static final int HTTP_PORT = 8433;

    private static final int MAX_PORT = 65_535;

    /** The SQLSTATE with which the Java API refuses a setting. */
    private static final String BAD_ARGUMENT = "22023";

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "For PostgreSQL's clients. By default, 5433; with 0, any that is free.")
    int port = 5433;

    @Option(names = "--http-port", paramLabel = "N", description = "For the pivot page. By default, " + HTTP_PORT + ".")
    int httpPort = HTTP_PORT;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where to listen. By default, loopback. Anywhere else needs TLS.")
    String host = "127.0.0.1";

    @Option(names = "--writable", description = "Allow INSERT, UPDATE, DELETE and TRUNCATE.")
    boolean writable;

    @Option(
            names = "--tls-cert",
            paramLabel = "FILE",
            description = "A certificate in PEM. Both ports then take only TLS.")
    @Nullable
    Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, in PEM.")
    @Nullable
    Path key;

    @Option(names = "--insecure", description = "Serve other machines without TLS.")
    boolean insecure;

    @Option(names = "--max-connections", paramLabel = "N", description = "By default, 100.")
    int connections = 100;

    @Option(
            names = "--max-message",
            paramLabel = "SIZE",
            description = "The longest message or request. By default, 4m.")
    @Nullable
    String messageSize;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "How long a query may run. By default, 60.")
    int seconds = 60;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "The heap that a query may hold, such as 512m. By default, half.")
    @Nullable
    String memory;

    @Override
    void run() {
        InetAddress address = address();
        String given = requireNonNullElse(System.getenv(PASSWORD), "");
        AxialServer server;
        try {
            server = builder(address, given).start();
        } catch (AxialException e) {
            throw e.sqlState().equals(BAD_ARGUMENT) ? usageError(String.valueOf(e.getMessage())) : e;
        }
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        String name = address.isAnyLocalAddress() ? "localhost" : host;
        console.printMessage(String.format(
                Locale.ROOT,
                "Serving %s, %s. Ctrl-C stops it.%n  Pivot page  %s://%s:%d/%n  SQL         psql -h %s -p %d -U %s%n  Password    %s",
                directory,
                writable ? "writable" : "read-only",
                certificate == null ? "http" : "https",
                name.contains(":") ? "[" + name + "]" : name,
                server.httpPort(),
                name,
                server.port(),
                server.user(),
                given.isEmpty() ? server.password() : "the one in " + PASSWORD));
        server.awaitClose();
    }

    private InetAddress address() {
        if ((certificate == null) != (key == null)) {
            throw usageError("Give --tls-cert and --tls-key together.");
        }
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw usageError("There is no host " + host + ".");
        }
    }

    private AxialServer.Builder builder(InetAddress address, String password) {
        AxialServer.Builder builder = AxialServer.builder(database())
                .host(address)
                .port(within("--port", port, 0, MAX_PORT))
                .httpPort(within("--http-port", httpPort, 0, MAX_PORT))
                .insecure(insecure)
                .writable(writable)
                .maxConnections(within("--max-connections", connections, 1, MAX_PORT));
        if (messageSize != null) {
            builder.maxMessageBytes(size("--max-message", messageSize));
        }
        builder.queryTimeout(Duration.ofSeconds(within("--timeout", seconds, 1, Integer.MAX_VALUE)));
        if (memory != null) {
            builder.maxQueryBytes(size("--memory", memory));
        }
        if (certificate != null && key != null) {
            builder.tls(certificate, key);
        }
        if (password.contains("\uFFFD")) {
            throw Failures.of(PASSWORD + " has characters that this locale cannot decode. Set LC_ALL=C.UTF-8.");
        }
        return password.isEmpty() ? builder : builder.password(password);
    }

    private long size(String option, String text) {
        long bytes = AxialServer.parseSize(option, text);
        if (bytes == 0) {
            throw usageError(option + " cannot be 0.");
        }
        return bytes;
    }

    private int within(String option, int value, int min, int max) {
        if (value < min || value > max) {
            throw usageError(option + " must be from " + min + " to " + max + ", not " + value + ".");
        }
        return value;
    }
}
