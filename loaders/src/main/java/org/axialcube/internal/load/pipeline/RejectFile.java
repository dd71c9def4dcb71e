package org.axialcube.internal.load.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.axialcube.AxialException;
import org.axialcube.CsvText;
import org.axialcube.internal.error.BadRowException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.error.Log;
import org.axialcube.internal.load.source.Row;
import org.axialcube.internal.load.source.TableSource;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Takes a load's bad rows. It is CSV with each row's place and reason and then its cells, so it can be corrected and loaded.
 */
final class RejectFile implements AutoCloseable {
    private static final List<String> COLUMNS =
            List.of("rejected_file", "rejected_line", "rejected_column", "rejected_reason");

    private final Path file;
    private final Path temporary;
    private final Writer out;
    private List<String> header = List.of();
    private long count;
    private String first = "";

    RejectFile(Path file) {
        this.file = file;
        try {
            checkReplaceable(file);
            temporary = Files.createFile(file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID()));
            temporary.toFile().deleteOnExit();
            out = Files.newBufferedWriter(temporary);
        } catch (IOException e) {
            throw ErrorCode.io("write " + file, e);
        }
    }

    /** Refuses to replace anything but an earlier file of rejected rows, so that a mistyped name cannot destroy data. */
    private static void checkReplaceable(Path file) throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        if (Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                if (COLUMNS.get(0)
                        .startsWith(new String(in.readNBytes(COLUMNS.get(0).length()), UTF_8))) {
                    return;
                }
            }
        }
        throw ErrorCode.BAD_ARGUMENT.of(
                "--rejects would replace " + file + ", which is not a file of rejected rows. Choose another name.");
    }

    long count() {
        return count;
    }

    /** Returns the place and the reason of the first rejected row. */
    String first() {
        return first;
    }

    void add(TableSource source, Row row, @Nullable String column, AxialException reason) {
        if (count++ == 0) {
            first = String.valueOf(new BadRowException(0, column, reason)
                    .at(source.place(row.line()))
                    .getMessage());
        }
        String[] names =
                new String[source.fields().get(source.fields().size() - 1).cell() + 1];
        Arrays.fill(names, "");
        source.fields().forEach(field -> names[field.cell()] = field.name());
        if (!header.equals(List.of(names))) {
            header = List.of(names);
            write(Lists.concat(COLUMNS, Lists.map(header, RejectFile::quoted)));
        }
        List<String> about = List.of(
                source.name(),
                Long.toString(row.line()),
                requireNonNullElse(column, ""),
                String.valueOf(reason.getMessage()));
        write(Lists.concat(
                Lists.map(about, RejectFile::quoted),
                Lists.generate(row.size(), cell -> CsvText.field(row.text(cell), ",", needsQuotes(row, cell)))));
    }

    /** Without quotes, literal text that is empty would be loaded as NULL, and any padding would be trimmed. */
    private static boolean needsQuotes(Row row, int cell) {
        return row.kind(cell) == Row.LITERAL && row.text(cell).matches("(?s)|\\s.*|.*\\s");
    }

    private static String quoted(String text) {
        return CsvText.field(text, ",", false);
    }

    private void write(List<String> cells) {
        try {
            out.write(String.join(",", cells) + "\n");
        } catch (IOException e) {
            throw ErrorCode.io("write " + file, e);
        }
    }

    /** Puts the file in its place, and on the disk, before the good rows are committed. With no bad rows it is empty. */
    void publish() {

        try {
            out.close();
            try (FileChannel written = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw ErrorCode.io("write " + file, e);
        }
    }

    @Override
    public void close() {

        try {
            Files.deleteIfExists(temporary);
            out.close();
        } catch (IOException e) {
            Log.warn("Cannot delete " + temporary + ".", e);
        }
    }
}
