package org.axialcube.internal.write.ingest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.LoadRecord;
import org.axialcube.internal.value.Batches;
import org.jspecify.annotations.Nullable;

/**
 * Skips the loads that a cube already holds, by keeping a {@link LoadRecord} of each. A load is known by a hash of its
 * rows, so each is read to its end before it can be skipped.
 */
public final class LoadDeduplicator {
    /**
     * One load, whose rows are not read until its turn comes.
     *
     * @param name what messages are to call it
     * @param defaulted the columns that were filled with their defaults. The hash leaves them out, since a default can
     *     change
     */
    public record LoadInput(String name, Batches rows, IntPredicate defaulted) {
        public LoadInput(String name, Batches rows) {
            this(name, rows, column -> false);
        }
    }

    /** What became of a load. If it was skipped, it has the record of the first time that it was loaded. */
    public record Outcome(long facts, @Nullable LoadRecord earlier) {}

    private final List<LoadInput> loads;
    private final boolean again;
    private final List<Outcome> outcomes = new ArrayList<>();

    /** Creates a deduplicator. With {@code again}, it records each load but skips none. */
    public LoadDeduplicator(List<LoadInput> loads, boolean again) {
        this.loads = loads;
        this.again = again;
    }

    /** Returns the outcome of each load, once they have been written. */
    public List<Outcome> outcomes() {
        return outcomes;
    }

    /** Gives a writer the loads that are new to a cube, and returns all the load records that the cube then has. */
    List<LoadRecord> writeNewLoads(RunWriter runWriter, Cube cube, long snapshot) {
        List<LoadRecord> loadRecords = new ArrayList<>(cube.loadRecords());
        for (LoadInput load : loads) {
            RunWriter.Mark start = runWriter.mark();
            RowDigest digest = new RowDigest(cube.columns(), load.defaulted());
            runWriter.addAll(load.rows().peek(digest::add), loadRecords.size() + 1);
            long facts = runWriter.facts() - start.facts();
            LoadRecord earlier = again ? null : find(loadRecords, digest.digest(), facts);
            if (earlier != null && !earlier.isWhole()) {
                throw ErrorCode.WRONG_STATE.of(String.format(
                        Locale.ROOT,
                        "%s was loaded at snapshot %d, and %s still holds %,d of its %,d facts. Delete or replace those"
                                + " first, or load it again on purpose (--again).",
                        load.name(),
                        earlier.snapshot(),
                        cube.name(),
                        earlier.left(),
                        facts));
            }
            if (earlier != null) {
                runWriter.rollBackTo(start);
            } else if (facts > 0) {
                loadRecords.add(new LoadRecord(digest.digest(), facts, facts, snapshot));
            }
            outcomes.add(new Outcome(facts, earlier));
        }
        return loadRecords;
    }

    private static @Nullable LoadRecord find(List<LoadRecord> loadRecords, long digest, long facts) {
        return loadRecords.stream()
                .filter(loadRecord ->
                        loadRecord.digest() == digest && loadRecord.facts() == facts && loadRecord.left() > 0)
                .max(Comparator.comparingLong(LoadRecord::left))
                .orElse(null);
    }
}
