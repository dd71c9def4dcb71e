package org.axialcube.internal.compute.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.jspecify.annotations.Nullable;

/**
 * Rows that any number of threads can produce, as in Leis and others' "Morsel-driven parallelism". A <em>morsel</em> is
 * an independent piece of the input, such as a tile. Each thread takes one morsel after another, and passes it through
 * its own copy of the streaming operators.
 *
 * <p>A pipeline is read once. Rows whose order matters are all in one morsel.
 *
 * @param stages the morsels, in sets of which each starts when the one before has ended
 * @param release frees what the rows were made from, once all have been read
 */
public record Pipeline(List<Stage> stages, Runnable release) {
    /** Waking a worker takes some tens of microseconds, in which a pipeline can process about this many rows. */
    private static final int ROWS_PER_THREAD = 4096;

    public static final Pipeline EMPTY = new Pipeline(List.of(), () -> {});

    /** One thread's access to the morsels of a stage. */
    public interface MorselReader {
        /** Returns a morsel's rows. They are read to the end before the next morsel is opened. */
        Batches open(int morsel);
    }

    /**
     * Morsels that can be read in any order.
     *
     * @param rows about how many rows they hold before any filter, which decides how many threads are worth waking
     */
    public record Stage(int morsels, long rows, Supplier<MorselReader> readers) {}

    public static Pipeline of(int morsels, long rows, Supplier<MorselReader> readers) {
        return new Pipeline(List.of(new Stage(morsels, rows, readers)), () -> {});
    }

    /** Returns rows that one thread reads in order. */
    public static Pipeline inOrder(Batches rows) {
        return of(1, 0, () -> morsel -> rows);
    }

    /** Returns the rows of each pipeline in turn. */
    public static Pipeline concat(List<Pipeline> parts) {
        return new Pipeline(
                parts.stream().flatMap(part -> part.stages.stream()).toList(),
                () -> parts.forEach(part -> part.release.run()));
    }

    public long rows() {
        long rows = 0;
        for (Stage stage : stages) {
            rows += stage.rows;
        }
        return rows;
    }

    /** Returns the same rows, and runs an action after the last. */
    public Pipeline thenRun(Runnable action) {
        return new Pipeline(stages, () -> {
            release.run();
            action.run();
        });
    }

    /**
     * Adds a streaming operator, of which each thread makes its own. The operator's input ends after each morsel and then
     * goes on with the next, so it must be able to continue after it has returned null.
     */
    public Pipeline through(UnaryOperator<Batches> operator) {
        List<Stage> extended = new ArrayList<>(stages.size());
        for (int i = 0; i < stages.size(); i++) {
            Stage stage = stages.get(i);
            extended.add(new Stage(stage.morsels, stage.rows, new OperatorReaders(stage.readers, operator)));
        }
        return new Pipeline(extended, release);
    }

    // These are classes because a quick query runs mostly before the JIT has compiled it, when making a lambda is slow.
    private record OperatorReaders(Supplier<MorselReader> sources, UnaryOperator<Batches> operator)
            implements Supplier<MorselReader> {
        @Override
        public MorselReader get() {
            return new OperatorReader(sources.get(), operator);
        }
    }

    /** Gives an operator the rows of whichever morsel is open. */
    private static final class OperatorReader implements MorselReader, Batches {
        private final MorselReader source;
        private final Batches output;
        private @Nullable Batches input;

        OperatorReader(MorselReader source, UnaryOperator<Batches> operator) {
            this.source = source;
            this.output = operator.apply(this);
        }

        @Override
        public Batches open(int morsel) {
            input = source.open(morsel);
            return output;
        }

        @Override
        public @Nullable Batch next() {
            return input == null ? null : input.next();
        }
    }

    /** Reads every morsel in turn, on the caller's thread. */
    public Batches batches() {
        return new SerialReader();
    }

    private final class SerialReader implements Batches {
        private int stage;
        private int morsel;
        private @Nullable MorselReader reader;
        private @Nullable Batches current;
        private boolean released;

        @Override
        public @Nullable Batch next() {
            Batch batch = current == null ? null : current.next();
            while (batch == null && stage < stages.size()) {
                current = null;
                if (morsel < stages.get(stage).morsels) {
                    reader = reader != null ? reader : stages.get(stage).readers.get();
                    current = reader.open(morsel++);
                    batch = current.next();
                } else {
                    stage++;
                    morsel = 0;
                    reader = null;
                }
            }
            if (batch == null && !released) {
                released = true;
                release.run();
            }
            return batch;
        }
    }

    /** Returns how many threads {@link #consume} may use. */
    public int threads(Execution execution) {
        int most = 1;
        for (Stage stage : stages) {
            most = Math.max(most, threads(stage, execution));
        }
        return most;
    }

    private static int threads(Stage stage, Execution execution) {
        return (int) Math.min(Math.min(execution.threads(), stage.morsels), 1 + stage.rows / ROWS_PER_THREAD);
    }

    /** Gives every batch to a sink, of which each thread has its own. Returns the sinks. */
    public <S> List<S> consume(Execution execution, Supplier<S> newSink, BiConsumer<S, Batch> add) {
        record Worker<S>(S sink, MorselReader reader) {}
        if (threads(execution) == 1) {
            S sink = newSink.get();
            batches().forEach(batch -> {
                execution.checkpoint();
                add.accept(sink, batch);
            });
            return List.of(sink);
        }
        Queue<S> idle = new ConcurrentLinkedQueue<>();
        for (Stage stage : stages) {
            Supplier<Worker<S>> newWorker =
                    () -> new Worker<>(Objects.requireNonNullElseGet(idle.poll(), newSink), stage.readers.get());
            execution
                    .workers()
                    .run(
                            threads(stage, execution),
                            stage.morsels,
                            newWorker,
                            (worker, morsel) -> worker.reader.open(morsel).forEach(batch -> {
                                execution.checkpoint();
                                add.accept(worker.sink, batch);
                            }))
                    .forEach(worker -> idle.add(worker.sink));
        }
        release.run();
        return List.copyOf(idle);
    }
}
