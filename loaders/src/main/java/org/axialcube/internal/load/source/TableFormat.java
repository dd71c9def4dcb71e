package org.axialcube.internal.load.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A table format that keeps old versions of its rows beside the current ones, in files that only its own log tells apart. */
enum TableFormat {
    DELTA("a Delta"),
    HUDI("a Hudi"),
    ICEBERG("an Iceberg");

    private final String withArticle;

    TableFormat(String withArticle) {
        this.withArticle = withArticle;
    }

    /** Returns the format that a file or folder of this name belongs to, if only a table has such a name. */
    static Optional<TableFormat> markedBy(Path entry) {
        String name = String.valueOf(entry.getFileName());
        if (name.equals("_delta_log")) {
            return Optional.of(DELTA);
        }
        if (name.equals(".hoodie") || name.startsWith(".hoodie_partition_metadata")) {
            return Optional.of(HUDI);
        }
        return name.endsWith(".metadata.json") || name.endsWith(".metadata.json.gz")
                ? Optional.of(ICEBERG)
                : Optional.empty();
    }

    /** Returns the format of the table that a folder is or lies in. The folder's path has no links. */
    static Optional<TableFormat> around(Path folder) throws IOException {
        for (Path above = folder; above != null; above = above.getParent()) {
            for (Path log : List.of(above.resolve("_delta_log"), above.resolve(".hoodie"))) {
                if (Files.isDirectory(log)) {
                    return markedBy(log);
                }
            }
            Path metadata = above.resolveSibling("metadata");
            if (above.endsWith("data") && Files.isDirectory(metadata) && Files.isReadable(metadata)) {
                try (Stream<Path> entries = Files.list(metadata)) {
                    if (entries.anyMatch(entry -> markedBy(entry).equals(Optional.of(ICEBERG)))) {
                        return Optional.of(ICEBERG);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Says why a folder of such a table does not hold just the table's rows. */
    String describe(Path folder) {
        return folder + " is part of " + withArticle + " table, whose files also hold deleted and replaced rows.";
    }
}
