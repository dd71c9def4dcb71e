package org.axialcube.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.axialcube.AxialException;
import org.axialcube.internal.dialect.Script;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.rollup.Demand;
import org.axialcube.internal.rollup.Design;
import org.axialcube.internal.sql.Rehearsal;
import org.axialcube.internal.sql.SqlEngine;
import org.axialcube.internal.store.Change;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "tune",
        description = {
            "Fit rollups to some queries, or to those in the database's query log.",
            "For each cube that they aggregate, this replaces any earlier tuning."
        })
final class TuneCommand extends WritingCommand {
    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "QUERIES.sql",
            description = "Queries, separated by semicolons.")
    @Nullable
    Path file;

    TuneCommand(Console console) {
        super(console);
    }

    @Override
    void run() {
        long start = System.nanoTime();
        Store store = Store.at(directory);
        Snapshot before = store.current();
        Map<String, List<Demand>> demands = file == null ? store.log().read() : rehearse(store, before, file);
        try (Change change = store.begin(patience())) {
            List<String> tuned = change.tune(demands);
            if (tuned.isEmpty()) {
                console.tell(
                        file == null
                                ? "The query log has nothing that a rollup could answer. Run some queries first, or name a file of them."
                                : "There is nothing to tune.");
                return;
            }
            long snapshot = change.commit("tune");
            for (String cube : tuned) {
                new RollupReport(change.state(), cube).print(console.out(), before.rollups(cube));
                if (change.state().rollups(cube).all().stream()
                        .noneMatch(rollup -> rollup.design().origin() == Design.Origin.TUNED)) {
                    console.tell("No rollup was built for the queries of " + cube + ". Each that could answer them"
                            + " would exceed rollup_budget, or be hardly faster than the facts or a declared rollup.");
                }
            }
            console.tell(String.format(
                    Locale.ROOT,
                    "Tuned in %.1f s. The database is at snapshot %d.",
                    (System.nanoTime() - start) / 1e9,
                    snapshot));
        }
    }

    private Map<String, List<Demand>> rehearse(Store store, Snapshot snapshot, Path queries) {
        String text = Console.read(queries);
        Rehearsal rehearsal = new Rehearsal(new SqlEngine(store), snapshot);
        try {
            List<String> statements = Script.statements(text);
            long served = statements.stream().filter(rehearsal::run).count();
            console.tell("A rollup could answer " + Figures.count(served) + " of "
                    + Figures.count(statements.size(), "statement")
                    + (served < statements.size() ? ". EXPLAIN says why not the others." : "."));
        } catch (AxialException e) {
            throw Fault.at(queries.toString(), e);
        }
        return rehearsal.demands();
    }
}
