package org.axialcube.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.ongres.scram.common.ScramFunctions;
import com.ongres.scram.common.ScramMechanism;
import com.ongres.scram.common.StringPreparation;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.axialcube.internal.value.Lists;

/** A client that sends whatever it is told to, and says in short what came back. */
final class RawClient implements AutoCloseable {
    final Socket socket;
    private final DataInputStream in;
    int processId;
    int secret;

    RawClient(Shop shop) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), shop.server.port());
        socket.setSoTimeout(60_000);
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    static RawClient loggedIn(Shop shop) throws IOException {
        RawClient client = new RawClient(shop);
        client.sendFirst(3 << 16, "user", "axial", "");
        client.read();
        client.send('p', "SCRAM-SHA-256", 11, "n,,n=,r=abc".getBytes(UTF_8));
        String challenge = UTF_8.decode(client.read().position(5)).toString();
        String[] parts = challenge.split(",?[rsi]=(?<=^r=|,[si]=)", -1);
        ScramMechanism sha = ScramMechanism.SCRAM_SHA_256;
        byte[] key = ScramFunctions.clientKey(
                sha,
                ScramFunctions.saltedPassword(
                        sha,
                        StringPreparation.SASL_PREPARATION,
                        Shop.PASSWORD.toCharArray(),
                        Base64.getDecoder().decode(parts[2]),
                        Integer.parseInt(parts[3])));
        String last = "c=biws,r=" + parts[1];
        byte[] proof = ScramFunctions.clientProof(
                key,
                ScramFunctions.clientSignature(
                        sha, ScramFunctions.storedKey(sha, key), "n=,r=abc," + challenge + "," + last));
        client.send('p', (Object) (last + ",p=" + Base64.getEncoder().encodeToString(proof)).getBytes(UTF_8));
        assertThat(client.replies()).endsWith("Z:I");
        return client;
    }

    /** A string ends with a zero, a character is a byte, and bytes are as they are. */
    static byte[] bytes(Object... parts) {
        ByteBuf out = Unpooled.buffer();
        for (Object part : parts) {
            if (part instanceof String text) {
                out.writeBytes(text.getBytes(UTF_8)).writeByte(0);
            } else if (part instanceof Short number) {
                out.writeShort(number);
            } else if (part instanceof Integer number) {
                out.writeInt(number);
            } else if (part instanceof Character letter) {
                out.writeByte(letter);
            } else {
                out.writeBytes((byte[]) part);
            }
        }
        return Arrays.copyOf(out.array(), out.writerIndex());
    }

    RawClient write(Object... parts) throws IOException {
        socket.getOutputStream().write(bytes(parts));
        return this;
    }

    RawClient sendFirst(Object... parts) throws IOException {
        return write(bytes(parts).length + 4, bytes(parts));
    }

    RawClient send(char type, Object... parts) throws IOException {
        return write(type, bytes(parts).length + 4, bytes(parts));
    }

    RawClient parse(String name, String sql) throws IOException {
        return send('P', name, sql, (short) 0);
    }

    RawClient bind(String portal, String statement, String... values) throws IOException {
        List<Object> parts = new ArrayList<>(List.of(portal, statement, (short) 0, (short) values.length));
        Stream.of(values).forEach(value -> parts.addAll(List.of(value.length(), value.getBytes(UTF_8))));
        return send('B', bytes(parts.toArray()), (short) 0);
    }

    String query(String sql) throws IOException {
        return send('Q', sql).replies();
    }

    String sync() throws IOException {
        return send('S').replies();
    }

    int readByte() throws IOException {
        return in.read();
    }

    /** A message's type, and then its body. */
    ByteBuffer read() throws IOException {
        byte type = in.readByte();
        byte[] body = in.readNBytes(in.readInt() - 4);
        return ByteBuffer.allocate(1 + body.length).put(type).put(body).flip();
    }

    /** The messages up to the next ReadyForQuery, or the end of the connection. */
    String replies() throws IOException {
        StringJoiner replies = new StringJoiner(" ");
        try {
            for (String reply = ""; !reply.startsWith("Z"); replies.add(reply)) {
                reply = summary(read());
            }
        } catch (EOFException e) {
            replies.add("end");
        }
        return replies.toString();
    }

    private String summary(ByteBuffer message) {
        char type = (char) message.get();
        String text = UTF_8.decode(message.slice()).toString();
        if (type == 'K') {
            processId = message.getInt();
            secret = message.getInt();
        }
        return switch (type) {
            case 'E', 'N' -> text.replaceFirst("(?s)S(\\w+)\0.*?\0C(.{5})\0.*", "$1:$2");
            case 'C', 'Z', 'S', 'd' -> type + ":" + text.replace('\0', ' ').strip();
            case 'D' -> "D:" + text.substring(6);
            case 't' -> "t:" + Lists.generate(message.getShort(), index -> message.getInt());
            default -> String.valueOf(type);
        };
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
