package org.axialcube.internal.load;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.axialcube.internal.error.BadRow;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.store.Admission;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.jspecify.annotations.Nullable;

/** One file's rows on their way into a table. It is opened when they are first asked for, and closed at their end. */
final class FileFeed implements Batches, AutoCloseable {
    private final SourceFile file;
    private final TableSpec table;
    private final List<Optional<SourceFile.Field>> fields;
    private final Duck duck;
    private final Admission admission;
    private final IntConsumer progress;
    private @Nullable ReadAhead batches;
    private long rows;

    /** {@code progress} hears of each batch's size. */
    FileFeed(
            SourceFile file,
            TableSpec table,
            List<Optional<SourceFile.Field>> fields,
            Duck duck,
            Admission admission,
            IntConsumer progress) {
        this.file = file;
        this.table = table;
        this.fields = fields;
        this.duck = duck;
        this.admission = admission;
        this.progress = progress;
    }

    String name() {
        return file.name();
    }

    String place(long row) {
        return file.place(row);
    }

    /** Whether a column of the table is not in the file, and so gets its default. */
    boolean lacks(int column) {
        return fields.get(column).isEmpty();
    }

    /** How many it has given. */
    long rows() {
        return rows;
    }

    Admission admission() {
        return admission;
    }

    @Override
    public @Nullable Batch next() {
        if (batches == null) {
            batches = new ReadAhead(table.types(), this::read);
        }
        Batch batch;
        try {
            batch = batches.next();
        } catch (BadRow e) {
            close();
            throw e.at(place(e.row()));
        }
        if (batch == null) {
            close();
        } else {
            rows += batch.size();
        }
        return batch;
    }

    private void read(Consumer<Batch> sink) {
        try (FileRows read = new FileRows(table, file, fields, duck)) {
            read.forEach(batch -> {
                admission.check(batch);
                sink.accept(batch);
                progress.accept(batch.size());
            });
        }
    }

    @Override
    public void close() {
        if (batches != null) {
            batches.close();
            batches = null;
        }
    }
}
