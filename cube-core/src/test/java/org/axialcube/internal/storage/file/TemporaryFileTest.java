package org.axialcube.internal.storage.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.axialcube.AxialException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFileTest {
    private static final String PROPERTY = "java.io.tmpdir";

    private final String usual = System.getProperty(PROPERTY);

    @TempDir
    Path directory;

    @BeforeEach
    void useOwnDirectory() {
        System.setProperty(PROPERTY, directory.toString());
    }

    @AfterEach
    void restoreDirectory() {
        System.setProperty(PROPERTY, usual);
    }

    private static ByteWriter block(int number) {
        byte[] bytes = new byte[number * 37];
        new Random(number).nextBytes(bytes);
        return new ByteWriter().bytes(bytes, bytes.length);
    }

    @Test
    void blocksThatSeveralThreadsWroteComeBackInAnyOrder() {
        try (TemporaryFile file = new TemporaryFile()) {
            List<TemporaryFile.Position> positions = IntStream.range(0, 200)
                    .parallel()
                    .mapToObj(number -> file.write(block(number)))
                    .toList();
            IntStream.range(0, 200)
                    .parallel()
                    .forEach(number -> assertThat(file.read(positions.get(number)))
                            .isEqualTo(block(number).toBytes()));
        }
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anOpenFileHasNoNameThatAKilledProcessCouldLeave() {
        try (TemporaryFile file = new TemporaryFile()) {
            file.write(block(1));
            assertThat(directory).isEmptyDirectory();
        }
    }

    @Test
    void anInterruptDoesNotCloseIt() {
        try (TemporaryFile file = new TemporaryFile()) {
            Thread.currentThread().interrupt();
            assertThat(file.read(file.write(block(1)))).isEqualTo(block(1).toBytes());
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void aBlockWithAnotherChecksumIsRefused() {
        try (TemporaryFile file = new TemporaryFile()) {
            TemporaryFile.Position written = file.write(block(1));
            assertThatThrownBy(() -> file.read(new TemporaryFile.Position(0, written.length(), ~written.checksum())))
                    .isInstanceOf(AxialException.class)
                    .hasMessageContaining("does not hold what was written");
        }
    }

    @Test
    void anUnusableDirectoryIsNamedWithWhatToDo() throws IOException {
        Path notADirectory = Files.createFile(directory.resolve("file"));
        for (Path unusable : List.of(directory.resolve("missing"), notADirectory)) {
            System.setProperty(PROPERTY, unusable.toString());
            assertThatThrownBy(TemporaryFile::new)
                    .isInstanceOf(AxialException.class)
                    .hasMessageContainingAll("create a temporary file in " + unusable, "-Djava.io.tmpdir");
        }
        assertThat(directory.toFile().list()).containsExactly("file");
    }
}
