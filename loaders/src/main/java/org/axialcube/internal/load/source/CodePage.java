package org.axialcube.internal.load.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.ValueText;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * The likeliest encoding of a file that is not Unicode.
 *
 * @param example some of the file's text as it reads in that, by which the user can judge
 */
record CodePage(Charset charset, String example) {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int SAMPLE_BYTES = 1 << 16;

    /** Bytes that Western text has no use for, or more accented letters in a row than its words have. */
    private static final Pattern FOREIGN =
            Pattern.compile("[\\x80-\\xFF]{3,}|[\\x81-\\x83\\x86-\\x89\\x8D\\x8F\\x90\\x9D].?");

    private static final Pattern WORD = Pattern.compile("[^\\r\\n\\t,;\"]{0,20}[^\\x00-\\x7F][^\\r\\n\\t,;\"]{0,20}");

    /**
     * What the detector names, and what Windows writes for those scripts. On a few words the detector is often wrong, so
     * it is then believed only for these.
     */
    private static final Map<String, String> COMMON = Map.of(
            "SHIFT_JIS",
            "windows-31j",
            "GB18030",
            "GB18030",
            "EUC-KR",
            "x-windows-949",
            "BIG5",
            "x-windows-950",
            "WINDOWS-1251",
            "windows-1251",
            "MACCYRILLIC",
            "windows-1251");

    private static final int MIN_RELIABLE_BYTES = 200;

    static CodePage guess(InputBytes input, LongSupplier firstBadLine) throws IOException {
        StringBuilder lines = new StringBuilder();
        boolean partlyUtf8 = false;
        try (BufferedReader in = new BufferedReader(new InputStreamReader(input.open(), ISO_8859_1))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.chars().anyMatch(each -> each >= 0x80)) {
                    partlyUtf8 = partlyUtf8 || hasUtf8(line);
                    lines.append(lines.length() < SAMPLE_BYTES ? line + "\n" : "");
                }
            }
        }
        byte[] sample = lines.toString().getBytes(ISO_8859_1);
        long high = lines.chars().filter(each -> each >= 0x80).count();
        long notUtf8 =
                new String(sample, UTF_8).chars().filter(each -> each == 0xFFFD).count();
        long foreignBytes = FOREIGN.matcher(lines)
                .results()
                .mapToLong(run -> run.group().length())
                .sum();
        boolean foreign = 3 * foreignBytes > high;
        if (partlyUtf8 && (!foreign || 5 * notUtf8 < high)) {
            // Any other encoding would garble the rest.
            throw ErrorCode.BAD_FILE.of(input.name() + " line " + firstBadLine.getAsLong()
                    + " is not UTF-8, though other parts are. Save the whole file as UTF-8,"
                    + " or name its encoding with --encoding.");
        }
        Charset charset = foreign ? detect(sample, input.name()) : WESTERN;
        Matcher word = WORD.matcher(new String(sample, charset));
        return new CodePage(charset, word.find() ? word.group() : "");
    }

    private static boolean hasUtf8(String bytes) {
        return new String(bytes.getBytes(ISO_8859_1), UTF_8).chars().anyMatch(each -> each >= 0x80 && each != 0xFFFD);
    }

    private static Charset detect(byte[] sample, String name) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample);
        detector.dataEnd();
        String found = requireNonNullElse(detector.getDetectedCharset(), "none");
        boolean reliable = Arrays.stream(new String(sample, ISO_8859_1).split("[\\x00-\\x7F]+"))
                        .distinct()
                        .mapToInt(String::length)
                        .sum()
                >= MIN_RELIABLE_BYTES;
        if (!COMMON.containsKey(found) && !(reliable && Charset.isSupported(found))) {
            throw ErrorCode.BAD_FILE.of(name
                    + " is neither UTF-8 nor Western text, and its code page cannot be told. Name it, as in --encoding"
                    + " windows-1251, gbk, ms932 or ms949.");
        }
        return Charset.forName(COMMON.getOrDefault(found, found));
    }

    String notice(String name) {
        return name + " is not UTF-8, so it is read as " + charset + ", in which it has " + ValueText.quote(example)
                + ". If that is garbled, name its encoding with --encoding.";
    }
}
