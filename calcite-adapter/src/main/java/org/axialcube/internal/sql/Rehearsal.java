package org.axialcube.internal.sql;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.axialcube.AxialException;
import org.axialcube.internal.advice.DemandSink;
import org.axialcube.internal.dialect.SqlText;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.query.Access;
import org.axialcube.internal.rollup.Demand;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.work.Execution;

/** Runs queries to learn what they ask of each cube, and throws their rows away. */
public final class Rehearsal {
    /** A query that streams facts has shown all that it asks long before its end. */
    private static final int MOST_BATCHES = 100;

    private final SqlEngine engine;
    private final Snapshot snapshot;
    private final Map<String, List<Demand>> demands = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final Map<String, Map<Access, Long>> accesses = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    public Rehearsal(SqlEngine engine, Snapshot snapshot) {
        this.engine = engine;
        this.snapshot = snapshot;
    }

    /** Runs one statement. Returns whether a rollup could answer some part of it. */
    public boolean run(String sql) {
        SqlText text = SqlText.of(sql);
        String place = "SQL line " + (sql.lines().takeWhile(String::isBlank).count() + 1);
        if (text.parameterCount() > 0 || text.mode() != SqlText.Mode.RUN) {
            throw Fault.SYNTAX.of(
                    place + ": tuning needs a query as it is run, with a sample value for each ? and no EXPLAIN.");
        }
        IdentityHashMap<Object, Optional<Demand>> seen = new IdentityHashMap<>();
        DemandSink sink = new DemandSink() {
            @Override
            public void record(Object plan, String cube, Supplier<Optional<Demand>> demand) {
                synchronized (seen) {
                    seen.computeIfAbsent(plan, first -> {
                        Optional<Demand> asked = demand.get();
                        asked.ifPresent(demands.computeIfAbsent(cube, name -> new ArrayList<>())::add);
                        return asked;
                    });
                }
            }

            @Override
            public void access(String cube, Supplier<Access> box) {
                synchronized (seen) {
                    accesses.computeIfAbsent(cube, name -> new LinkedHashMap<>())
                            .merge(box.get(), 1L, Long::sum);
                }
            }
        };
        BoundQuery query = engine.prepare(sql, List.of(), snapshot);
        try {
            Batches rows = query.run(snapshot, new Execution(engine.store().workers()), sink);
            int batches = 0;
            while (batches < MOST_BATCHES && rows.next() != null) {
                batches++;
            }
        } catch (AxialException e) {
            throw Fault.at(place, e);
        }
        return seen.values().stream().anyMatch(Optional::isPresent);
    }

    /** For each cube, how often each box of its facts was read. */
    public Map<String, Map<Access, Long>> accesses() {
        return accesses;
    }

    /** By table. */
    public Map<String, List<Demand>> demands() {
        return demands;
    }
}
