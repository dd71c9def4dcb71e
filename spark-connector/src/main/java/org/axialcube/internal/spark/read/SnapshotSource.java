package org.axialcube.internal.spark.read;

import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.query.scan.QueryRunner;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.spark.plan.NamedQuery;
import org.axialcube.internal.spark.plan.PushedOperators;

/** What a scan reads: one snapshot of one database, with its rollups or without. */
public record SnapshotSource(Store store, Snapshot snapshot, boolean rollups) {
    /** A scan that has been planned, with the number of rows in each of the tiles that pruning has left. */
    record Plan(
            PushedOperators operators, CubeQuery query, List<String> names, QueryRunner runner, List<Integer> tiles) {
        long rows() {
            return tiles.stream().mapToLong(rows -> rows).sum();
        }
    }

    /** Plans a scan, and reads no fact. */
    Plan plan(PushedOperators operators) {
        NamedQuery named = operators.toQuery(snapshot.model());
        Execution execution = new Execution(store.workers(), 1, Execution.defaultMemoryLimit(), rollups);
        QueryRunner runner = new QueryRunner(named.query(), snapshot, execution);
        return new Plan(operators, named.query(), named.names(), runner, runner.tiles());
    }

    boolean isSame(SnapshotSource other) {
        return store.equals(other.store) && snapshot.number() == other.snapshot.number() && rollups == other.rollups;
    }
}
