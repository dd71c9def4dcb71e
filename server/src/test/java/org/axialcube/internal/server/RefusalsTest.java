package org.axialcube.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.axialcube.internal.server.Shop.ask;
import static org.axialcube.internal.server.Shop.assertFails;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.axialcube.internal.server.guard.ServerLimits;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a client must not do. After each, the server still answers. */
class RefusalsTest {
    private static final int MESSAGE_BYTES = 1 << 16;
    private static final long SEED = 8;

    @TempDir
    Path folder;

    private Shop shop;

    private void start(boolean writable, int connections, Duration time) {
        shop = new Shop(
                folder,
                writable,
                new ServerLimits(connections, MESSAGE_BYTES, time, 8 << 20),
                ListenAddress.anyLocal());
    }

    private void start() {
        start(false, 10, Duration.ofMinutes(10));
    }

    @AfterEach
    void theServerCarriesOn() throws Exception {
        try (Connection connection = awaitPlace()) {
            assertThat(ask(connection, "SELECT count(*) FROM store")).containsExactly("5");
        } finally {
            shop.close();
        }
    }

    /** The server hears of a client's going a moment after it has gone. */
    private Connection awaitPlace() throws SQLException, InterruptedException {
        for (int attempt = 1; ; attempt++) {
            try {
                return shop.connect();
            } catch (SQLException e) {
                if (attempt == 600 || !e.getSQLState().equals("53300")) {
                    throw e;
                }
                Thread.sleep(100);
            }
        }
    }

    @Test
    void aWrongPasswordOrUser() throws IOException {
        start();
        assertFails("28P01", () -> DriverManager.getConnection(shop.url(), "axial", Shop.PASSWORD + "x"));
        assertFails("28P01", () -> DriverManager.getConnection(shop.url(), "postgres", Shop.PASSWORD));
        for (char type : "Qp".toCharArray()) {
            try (RawClient client = new RawClient(shop)) {
                client.sendFirst(3 << 16, "user", "axial", "")
                        .send(type, type == 'Q' ? "SELECT 1" : Shop.PASSWORD)
                        .send('Q', "SELECT 1");
                assertThat(client.replies()).isEqualTo("R FATAL:08P01 end");
            }
        }
    }

    @Test
    void aWriteToAReadOnlyServer() throws SQLException {
        start();
        for (String mode : List.of("simple", "extended")) {
            try (Connection connection = shop.connect("preferQueryMode=" + mode)) {
                ask(connection, "SET default_transaction_read_only = off");
                for (String sql : List.of(
                        "INSERT INTO store (store_id) VALUES (6)",
                        "UPDATE store SET city = 'x'",
                        "/* */ delete FROM store",
                        "TRUNCATE store",
                        "DROP TABLE store",
                        "COPY store FROM STDIN",
                        "BEGIN READ WRITE; DELETE FROM store")) {
                    assertFails("25006", () -> ask(connection, sql));
                    ask(connection, "ROLLBACK");
                }
                for (String sql : List.of("EXPLAIN ANALYZE DELETE FROM store", "COPY (DELETE FROM store) TO STDOUT")) {
                    assertFails("0A000", () -> ask(connection, sql));
                }
            }
        }
    }

    @Test
    void anOversizedMessage() throws IOException {
        start();
        try (RawClient client = RawClient.loggedIn(shop)) {
            assertThat(client.query("SELECT 1" + " ".repeat(MESSAGE_BYTES - 13)))
                    .endsWith("Z:I");
            assertThat(client.query("SELECT 1" + " ".repeat(20 << 20))).isEqualTo("FATAL:08P01 end");
        }
        for (int length : new int[] {-1, 0, 3, Integer.MAX_VALUE}) {
            try (RawClient stranger = new RawClient(shop);
                    RawClient client = RawClient.loggedIn(shop)) {
                assertThat(stranger.write(length).replies()).isEqualTo("FATAL:08P01 end");
                assertThat(client.write('Q', length).replies()).isEqualTo("FATAL:08P01 end");
            }
        }
    }

    @Test
    void aMalformedMessage() throws IOException {
        start();
        try (RawClient client = RawClient.loggedIn(shop)) {
            assertThat(client.send('Q', 'x').replies()).isEqualTo("ERROR:08P01 Z:I");
            assertThat(client.send('Q', '\u00ff', "").replies()).isEqualTo("ERROR:22021 Z:I");
            assertThat(client.parse("", "SELECT $1 + 1").bind("", "").sync()).isEqualTo("1 ERROR:08P01 Z:I");
            assertThat(client.send('B', "", "", (short) 0, (short) 1, Integer.MAX_VALUE)
                            .sync())
                    .isEqualTo("ERROR:08P01 Z:I");
            assertThat(client.send('B', "", "", (short) 1, (short) 1, (short) 1, 1, 'x', (short) 0)
                            .sync())
                    .isEqualTo("ERROR:22P03 Z:I");
            assertThat(client.send('?').replies()).isEqualTo("FATAL:08P01 end");
        }
        try (RawClient old = new RawClient(shop)) {
            assertThat(old.sendFirst(2 << 16).replies()).isEqualTo("FATAL:0A000 end");
        }
    }

    @Test
    void noDamageToAMessageIsAnInternalError() throws IOException {
        start();
        Random random = new Random(SEED);
        String sql =
                "SELECT $1::numeric, (ARRAY[1,2])[1], 'pg_class'::regclass FROM pg_am, unnest('{1}') x WHERE amname = 'btree' AND x = ANY ($2)";
        byte[] number = RawClient.bytes((short) 1, (short) 0, (short) 0, (short) 2, (short) 12);
        byte[] array = RawClient.bytes(1, 0, 23, 1, 1, 4, 1);
        List<byte[]> bodies = List.of(
                RawClient.bytes("", sql, (short) 2, 1700, 1007),
                RawClient.bytes(
                        "",
                        "",
                        (short) 1,
                        (short) 1,
                        (short) 2,
                        number.length,
                        number,
                        array.length,
                        array,
                        (short) 1,
                        (short) 1),
                RawClient.bytes('P', ""),
                RawClient.bytes("", 0));
        try (RawClient client = RawClient.loggedIn(shop)) {
            for (int round = 0; round < 400; round++) {
                for (int message = 0; message < bodies.size(); message++) {
                    byte[] body = bodies.get(message).clone();
                    if (round > 0 && round % bodies.size() == message) {
                        body[random.nextInt(body.length)] = (byte)
                                (random.nextBoolean() ? random.nextInt() : "[](.,$: '".charAt(random.nextInt(9)));
                        body = Arrays.copyOf(
                                body, body.length - (random.nextInt(4) == 0 ? random.nextInt(body.length) : 0));
                    }
                    client.send("PBDE".charAt(message), (Object) body);
                }
                assertThat(client.sync())
                        .as("seed %d, round %d", SEED, round)
                        .doesNotContain("XX000")
                        .endsWith(round == 0 ? "C:SELECT 1 Z:I" : "Z:I");
            }
        }
    }

    @Test
    void aClientThatVanishesLosesItsQueryItsChangesAndItsPlace() throws Exception {
        start(true, 1, Duration.ofMinutes(10));
        for (String last : List.of(Shop.ENDLESS, "SELECT * FROM numbers a, numbers b", "")) {
            awaitPlace().close();
            Thread.sleep(200);
            try (RawClient client = RawClient.loggedIn(shop)) {
                assertThat(client.query("BEGIN; DELETE FROM store")).endsWith("Z:T");
                client.send('Q', last).write('Q', 100, "COMMIT");
                assertFails("53300", shop::connect);
                client.socket.setSoLinger(true, 0);
            }
        }
        try (Connection connection = awaitPlace()) {
            ask(connection, "DELETE FROM sales");
        }
    }

    @Test
    void socketsThatNeverLogInTakeNoUsersPlace() throws IOException, SQLException {
        start(false, 1, Duration.ofMinutes(10));
        List<RawClient> idle = new ArrayList<>();
        while (idle.size() < 300) {
            idle.add(new RawClient(shop));
        }
        assertThat(shop.ask("SELECT 1")).containsExactly("1");
        assertThat(idle.get(0).replies()).isEqualTo("end");
        for (RawClient client : idle) {
            client.close();
        }
    }

    @Test
    void aQueryThatRunsTooLongAndAWriterThatIdles() throws IOException {
        start(true, 10, Duration.ofSeconds(2));
        try (RawClient client = RawClient.loggedIn(shop)) {
            client.query("SET statement_timeout = '1h'");
            assertThat(client.query(Shop.ENDLESS)).isEqualTo("T ERROR:57014 Z:I");
            client.query("BEGIN; DELETE FROM store");
            assertThat(client.replies()).isEqualTo("FATAL:25P03 end");
        }
    }

    @Test
    void aQueryOrCursorsThatHoldTooMuch() throws IOException {
        start();
        try (RawClient client = RawClient.loggedIn(shop)) {
            assertThat(client.query("SELECT string_agg(a.n, ',') FROM numbers a, numbers b"))
                    .isEqualTo("T ERROR:53200 Z:I");
            client.query("BEGIN");
            String replies = "";
            for (int cursor = 0; !replies.contains("ERROR"); cursor++) {
                replies = client.query(
                        "DECLARE c%d CURSOR FOR SELECT n FROM numbers ORDER BY -n; FETCH c%<d".formatted(cursor));
            }
            assertThat(replies).contains("ERROR:53200");
        }
    }
}
