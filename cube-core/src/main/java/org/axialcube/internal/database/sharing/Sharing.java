package org.axialcube.internal.database.sharing;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.database.snapshot.HostPins;
import org.axialcube.internal.database.snapshot.HostReference;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.snapshot.SnapshotFile;
import org.axialcube.internal.database.snapshot.SnapshotHistory;
import org.axialcube.internal.database.snapshot.StagedFiles;
import org.axialcube.internal.database.transaction.SnapshotBuilder;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.database.transaction.WriteTransaction;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.error.Log;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.rollup.storage.Rollups;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.TaskExecutor;
import org.jspecify.annotations.Nullable;

/** Shares chosen members of a host with a database, and refreshes or ends that. The host's snapshots never change. */
public record Sharing(Store host, Store own, Duration lockTimeout) {
    /** Parses the conditions by which members are shared. */
    public interface ConditionParser {
        /** Returns the terms that a condition ANDs. */
        List<Term> terms(Snapshot host, String condition);
    }

    /** A term as it was written, and as a plain query of each of the host's tables that it is about. */
    public record Term(String text, List<CubeQuery> queries) {
        Optional<CubeQuery> about(TableSpec table) {
            return queries.stream()
                    .filter(query -> query.table().equalsIgnoreCase(table.name()))
                    .findFirst();
        }
    }

    /** The shared database after a share or a refresh, and messages about what its conditions leave out. */
    public record Result(Snapshot snapshot, List<String> warnings) {}

    public Sharing {
        if (own.storage().location().equals(host.storage().location())) {
            throw ErrorCode.BAD_ARGUMENT.of(
                    "A database cannot share itself. Name another directory for the shared one.");
        }
    }

    /**
     * Shares the members that a condition chooses, beside those that are shared already. The warnings are about that
     * condition, or after a refresh about all of them.
     *
     * @param instead whether the condition replaces the earlier ones
     * @param refresh whether to move on to the host's newest snapshot. The first share always takes that
     */
    public Result share(@Nullable String condition, boolean instead, boolean refresh, ConditionParser reader) {
        checkHost();
        List<String> warnings;
        try (StagedFiles staged = own.lock(lockTimeout)) {
            long id = HostPins.references(own.storage())
                    .findFirst()
                    .map(HostReference::id)
                    .orElseGet(new SecureRandom()::nextLong);
            followMove(staged);
            try {
                WriteTransaction transaction = new WriteTransaction(staged, own.newest(), TaskExecutor.LOCAL);
                Snapshot local = transaction.state();
                HostReference old = local.hostReference();
                if (old == null && condition == null) {
                    throw notShared();
                }
                SnapshotFile pinned = old == null || refresh ? pinNewest(id) : old.pinned();
                List<String> conditions = Stream.concat(
                                old == null || instead ? Stream.empty() : old.conditions().stream(),
                                Stream.ofNullable(condition))
                        .distinct()
                        .toList();
                boolean changes = old == null
                        || !old.pinned().equals(pinned)
                        || !old.conditions().equals(conditions);
                Snapshot offered = changes ? staged.buildOn(borrow(pinned)) : borrow(pinned);
                List<List<Term>> terms = Lists.map(conditions, each -> reader.terms(offered, each));
                Execution execution = new Execution(own.workers());
                if (changes) {
                    List<String> tables = Lists.map(SharedModel.offered(offered.model()), TableSpec::name);
                    HostReference reference =
                            new HostReference(id, "", "", conditions, tables, pinned).at(host.storage(), own.storage());
                    Model base =
                            old == null ? Model.EMPTY : borrow(old.pinned()).model();
                    ShareScope scope = new ShareScope(offered, terms, execution);
                    Predicate<String> keepsIds =
                            table -> old != null && keepsIds(table, old.hostSnapshot(), pinned.number());
                    transaction.step(
                            builder -> new Rebase(builder, local, offered, scope, keepsIds).run(reference, base));
                }
                warnings = new ShareWarnings(offered, transaction.state(), execution)
                        .of(
                                refresh || condition == null
                                        ? terms.stream().flatMap(List::stream).toList()
                                        : terms.get(conditions.indexOf(condition)));
                if (changes) {
                    transaction.commit(
                            (old != null && refresh ? "refresh" : "share") + (condition == null ? "" : " " + condition)
                                    + " from the host's snapshot " + pinned.number());
                }
            } finally {
                pins().trim(id, own.storage());
            }
        }
        return new Result(own.current(), warnings);
    }

    private HostPins pins() {
        return new HostPins(host.storage());
    }

    /** Fails if the host is missing. The shared database is asked first, since its message says how to recover. */
    private void checkHost() {
        if (SnapshotFile.numbers(host.storage()).isEmpty()) {
            HostPins.references(own.storage()).forEach(hostReference -> hostReference.require(own.storage()));
        }
        host.history();
    }

    /**
     * Returns whether the host's history shows that a table's column ids have meant the same from one snapshot to
     * another. A rollback can use an id again, and so can a table that is empty or made anew.
     */
    private boolean keepsIds(String table, long from, long to) {
        return LongStream.rangeClosed(from + 1, to)
                .allMatch(number -> host.history()
                        .follow(number, file -> {
                            Snapshot snapshot = Snapshot.NONE.open(file, host.storage());
                            return !file.description().startsWith(SnapshotHistory.ROLLBACK)
                                    && snapshot.model().find(table).isPresent()
                                    && snapshot.table(table).rowCount() > 0;
                        })
                        .orElse(false));
    }

    private Snapshot borrow(SnapshotFile pinned) {
        PackResolver packs = new PackResolver();
        pinned.packs().forEach((id, length) -> packs.add(Pack.borrow(host.storage(), id, length)));
        Snapshot snapshot = Snapshot.NONE.open(pinned, host.storage(), packs);
        if (snapshot.cubes().stream()
                .flatMap(cube -> cube.array().tiles().stream())
                .anyMatch(placed -> placed.tile().mask() != null)) {
            throw ErrorCode.UNSUPPORTED.of(host.storage().describe("")
                    + " is the backup of a shared database. Vacuum it before it is a host.");
        }
        return snapshot;
    }

    /** The host may commit and vacuum meanwhile, so this tries until it has pinned a snapshot that is still there. */
    private SnapshotFile pinNewest(long id) {
        while (true) {

            SnapshotFile found = host.followNewest(Function.identity());
            HostReference further = found.hostReference();
            if (further != null) {
                throw ErrorCode.UNSUPPORTED.of(host.storage().describe("") + " is itself shared, from " + further.host()
                        + ". Share from that.");
            }
            Set<Long> packs = HostPins.needed(own.storage());
            packs.addAll(found.packs().keySet());
            pins().keep(new HostPins.Pin(id, own.storage().location(), packs));
            if (host.history().follow(found.number(), found::equals).orElse(false)) {
                return found;
            }
        }
    }

    /** Records a moved host's new place in every snapshot. It fails if this host lacks the borrowed packs. */
    private void followMove(StagedFiles staged) {
        for (HostReference hostReference : HostPins.references(own.storage()).toList()) {
            if (!hostReference.isHeldBy(host.storage())) {
                throw ErrorCode.BAD_ARGUMENT.of(own.storage().describe("") + " shares facts of " + hostReference.host()
                        + ", which " + host.storage().describe("") + " does not have. A database has one host.");
            }
        }
        for (long number : staged.history().numbers()) {
            SnapshotFile file = SnapshotFile.read(own.storage(), number);
            HostReference hostReference = file.hostReference();
            if (hostReference != null
                    && !hostReference.at(host.storage(), own.storage()).equals(hostReference)) {
                staged.publish(file.with(hostReference.at(host.storage(), own.storage())));
            }
        }
    }

    /**
     * Ends the sharing. The database keeps its dimensions and its own facts, and loses the shared facts and its history, which
     * needs them. If it has been deleted, this only frees the host.
     */
    public void release() {
        checkHost();
        HostReference any = HostPins.references(own.storage()).findFirst().orElse(null);
        if (any == null) {
            List<HostPins.Pin> left = pins().all().stream()
                    .filter(pin -> pin.holder().equals(own.storage().location()))
                    .toList();
            if (left.isEmpty()) {
                throw notShared();
            }
            left.forEach(pins()::drop);
            return;
        }
        try (StagedFiles staged = own.lock(lockTimeout)) {
            followMove(staged);
            WriteTransaction transaction = new WriteTransaction(staged, own.newest(), TaskExecutor.LOCAL);
            HostReference hostReference = transaction.state().hostReference();
            if (hostReference != null) {
                transaction.step(builder -> detach(builder, builder.state(), hostReference));
                transaction.commit("release");
            }
            staged.history()
                    .expire(1)
                    .failures()
                    .forEach(failure ->
                            Log.warn("The release left an old file for a later commit or vacuum to remove.", failure));
            pins().trim(any.id(), own.storage());
        }
    }

    private static void detach(SnapshotBuilder builder, Snapshot local, HostReference hostReference) {
        PackWriter out = builder.context().out();
        BlockRelocator relocator =
                new BlockRelocator(hostReference.pinned().packs().keySet(), Long.MAX_VALUE, out);
        builder.replaceAll(
                local.declaredModel(),
                table -> table instanceof CubeSpec cube && hostReference.shares(cube.name())
                        ? Cube.create(cube, out)
                        : local.table(table.name()).moved(relocator),
                null,
                cube -> hostReference.shares(cube) ? Rollups.NONE : local.rollups(cube));
        for (Cube cube : local.cubes()) {
            if (hostReference.shares(cube.name())) {
                Cube emptied = builder.state().cube(cube.name());
                builder.restate(emptied, Map.of(), cube.loadRecords(), new LocalFacts(cube, null).own());
            }
        }
    }

    private AxialException notShared() {
        return ErrorCode.WRONG_STATE.of(own.storage().describe("") + " shares nothing of "
                + host.storage().describe("") + ".");
    }
}
