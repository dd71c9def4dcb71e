package org.axialcube.internal.load.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.axialcube.internal.error.ErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * A file whose every byte is known to be text in one encoding.
 *
 * @param size its bytes, once unpacked
 */
record TextFile(InputBytes input, Charset charset, long size) {
    private static final int BUFFER = 1 << 16;

    /** How far a file could be decoded: to its end, or to a bad byte. */
    private record DecodedPrefix(long bytes, boolean whole) {}

    static TextFile of(InputBytes input, LoadTarget target) throws IOException {
        Charset known = target.options().encoding() != null ? target.options().encoding() : wide(input.head());
        Charset charset = requireNonNullElse(known, UTF_8);
        DecodedPrefix prefix = decode(input, charset);
        if (prefix.whole()) {
            return new TextFile(input, charset, prefix.bytes());
        }
        if (known == null) {
            CodePage guess = CodePage.guess(input, () -> lineAt(input, UTF_8, prefix.bytes()));
            DecodedPrefix again = decode(input, guess.charset());
            if (again.whole()) {
                target.notices().accept(guess.notice(input.name()));
                return new TextFile(input, guess.charset(), again.bytes());
            }
        }
        throw ErrorCode.BAD_FILE.of(input.name() + " line " + lineAt(input, charset, prefix.bytes()) + " is not "
                + charset + ". Name the file's encoding with --encoding, or save it as UTF-8.");
    }

    /** UTF-16 or UTF-32, by a byte-order mark or by the zero bytes in digits and separators. */
    private static @Nullable Charset wide(byte[] head) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName(start.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
        }
        int[] zeros = new int[2];
        for (int at = 0; at < head.length; at++) {
            zeros[at % 2] += head[at] == 0 ? 1 : 0;
        }
        int enough = head.length / 16;
        if (start.startsWith("fffe") || (zeros[1] > enough && zeros[1] > 4 * zeros[0])) {
            return UTF_16LE;
        }
        return start.startsWith("feff") || (zeros[0] > enough && zeros[0] > 4 * zeros[1]) ? UTF_16BE : null;
    }

    private static DecodedPrefix decode(InputBytes input, Charset charset) throws IOException {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
        CharBuffer chars = CharBuffer.allocate(2 * BUFFER);
        long decoded = 0;
        try (InputStream in = LineGuard.over(input.open(), input.head(), input.name())) {
            for (boolean ended = false; !ended; bytes.compact()) {
                int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
                ended = count < 0;
                CoderResult result = decoder.decode(
                        bytes.position(bytes.position() + Math.max(0, count)).flip(), chars.clear(), ended);
                decoded += bytes.position();
                if (result.isError()) {
                    return new DecodedPrefix(decoded, false);
                }
            }
        }
        return new DecodedPrefix(decoded, true);
    }

    private static long lineAt(InputBytes input, Charset charset, long offset) {
        try (InputStream start = BoundedInputStream.builder()
                        .setInputStream(input.open())
                        .setMaxCount(offset)
                        .get();
                BufferedReader lines = new BufferedReader(new InputStreamReader(
                        new SequenceInputStream(start, new ByteArrayInputStream("x".getBytes(charset))), charset))) {
            return lines.lines().count();
        } catch (IOException e) {
            throw ErrorCode.io("read " + input.name(), e);
        }
    }

    /** The text as UTF-8, with no byte-order mark. */
    InputStream open() {
        try {
            InputStream utf8 = charset.equals(UTF_8)
                    ? input.open()
                    : ReaderInputStream.builder()
                            .setReader(new InputStreamReader(input.open(), charset))
                            .setCharset(UTF_8)
                            .get();
            return BOMInputStream.builder().setInputStream(utf8).get();
        } catch (IOException e) {
            throw ErrorCode.io("read " + name(), e);
        }
    }

    /** Up to so many of its first bytes, as UTF-8. */
    byte[] head(int bytes) throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(bytes);
        }
    }

    String name() {
        return input.name();
    }
}
