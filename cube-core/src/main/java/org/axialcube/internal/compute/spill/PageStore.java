package org.axialcube.internal.compute.spill;

import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Reservation;
import org.axialcube.internal.storage.file.TemporaryFile;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Holds one operator's pages of rows: on the heap while its query has room, and then in a temporary file. Any thread may use it. */
public final class PageStore {
    /** What it takes to remember where a page is in the file. So the memory limit also limits how much can be spilled. */
    private static final int FILE_PAGE_BYTES = 96;

    /** A batch that has been stored. */
    interface Page {
        /** Returns the rows, which the caller must not change. */
        Batch read();

        /** Returns the bytes that the page has reserved on the heap. */
        long heapBytes();
    }

    private record HeapPage(Batch read, long heapBytes) implements Page {}

    private record FilePage(TemporaryFile file, TemporaryFile.Position position, List<Type> types, int size)
            implements Page {
        @Override
        public Batch read() {
            return BatchCodec.decode(file.read(position), types, size);
        }

        @Override
        public long heapBytes() {
            return FILE_PAGE_BYTES;
        }
    }

    private final Execution execution;
    private final Reservation memory;
    private @Nullable TemporaryFile file;

    public PageStore(Execution execution) {
        this.execution = execution;
        this.memory = new Reservation(execution);
    }

    /** Takes over a batch, which holds about so many bytes. */
    Page store(Batch rows, long bytes) {
        if (memory.tryAdd(bytes)) {
            return new HeapPage(rows, bytes);
        }
        memory.add(FILE_PAGE_BYTES);
        TemporaryFile target = file();
        return new FilePage(
                target, target.write(BatchCodec.encode(rows)), Lists.map(rows.columns(), Vector::type), rows.size());
    }

    private synchronized TemporaryFile file() {
        if (file == null) {
            file = execution.newTemporaryFile();
        }
        return file;
    }

    void free(Page page) {
        memory.add(-page.heapBytes());
    }

    /** Frees every page that is left. */
    public synchronized void release() {
        memory.release();
        if (file != null) {
            file.close();
            file = null;
        }
    }
}
