package org.axialcube.internal.store;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.axialcube.AxialException;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.file.Mover;
import org.axialcube.internal.file.Pack;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.file.Packs;
import org.axialcube.internal.file.Storage;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.CubeQuery;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.work.Execution;
import org.jspecify.annotations.Nullable;

/** Makes a database see chosen members of a host, keeps it up with that, and ends it. The host's snapshots never change. */
public final class Sharing {
    /** Understands conditions. */
    public interface Reader {
        /** For each term that a condition ANDs, a plain query of each of the host's tables that it can be asked of. */
        List<List<CubeQuery>> terms(Snapshot host, String condition);
    }

    private final Store host;
    private final Store own;
    private final Duration patience;

    public Sharing(Store host, Store own, Duration patience) {
        if (own.storage().location().equals(host.storage().location())) {
            throw Fault.BAD_ARGUMENT.of("A database cannot share itself. Name another directory for the shared one.");
        }
        this.host = host;
        this.own = own;
        this.patience = patience;
    }

    /**
     * Shares the members that a condition chooses, beside those that are shared already, and returns the snapshot.
     *
     * @param refresh whether to move on to the host's newest snapshot. The first share always takes that
     */
    public Snapshot share(@Nullable String condition, boolean refresh, Reader reader) {
        host.history();
        try (Draft draft = own.draft(patience)) {
            try {
                followMove(draft);
                Change change = new Change(draft, own.newest());
                Snapshot local = change.state();
                Lease old = local.lease();
                if (old == null && condition == null) {
                    throw notShared();
                }
                SnapshotFile pinned = old == null || refresh ? pinNewest() : old.pinned();
                List<String> conditions = Stream.concat(
                                old == null ? Stream.empty() : old.conditions().stream(), Stream.ofNullable(condition))
                        .distinct()
                        .toList();
                if (old == null
                        || !old.pinned().equals(pinned)
                        || !old.conditions().equals(conditions)) {
                    Snapshot offered = draft.buildOn(borrow(pinned));
                    Lease lease = new Lease(
                                    "",
                                    "",
                                    conditions,
                                    Lists.map(SharedModel.offered(offered.model()), TableSpec::name),
                                    pinned)
                            .at(host.storage(), own.storage());
                    new Rebase(
                                    change,
                                    local,
                                    offered,
                                    new Scope(offered, conditions, reader, new Execution(own.workers())))
                            .run(
                                    lease,
                                    old == null
                                            ? Model.EMPTY
                                            : borrow(old.pinned()).model());
                    change.commit(
                            (old != null && refresh ? "refresh" : "share") + (condition == null ? "" : " " + condition)
                                    + " from the host's snapshot " + pinned.number());
                }
            } finally {
                trimPin(host.storage(), own.storage());
            }
        }
        return own.current();
    }

    private Snapshot borrow(SnapshotFile pinned) {
        Packs packs = new Packs();
        pinned.packs().forEach((id, length) -> packs.add(Pack.borrow(host.storage(), id, length)));
        Snapshot snapshot = Snapshot.NONE.open(pinned, host.storage(), packs);
        if (snapshot.cubes().stream()
                .flatMap(cube -> cube.array().tiles().stream())
                .anyMatch(placed -> placed.tile().veil() != null)) {
            throw Fault.UNSUPPORTED.of(host.storage().describe("")
                    + " is the backup of a shared database. Vacuum it before it is a host.");
        }
        return snapshot;
    }

    /** The host may commit and vacuum meanwhile, so this tries until it has pinned a snapshot that is still there. */
    private SnapshotFile pinNewest() {
        Pins pins = new Pins(host.storage());
        while (true) {
            long number = Collections.max(host.history().numbers());
            Optional<SnapshotFile> found = host.history().follow(number, Function.identity());
            if (found.isPresent()) {
                Lease further = found.orElseThrow().lease();
                if (further != null) {
                    throw Fault.UNSUPPORTED.of(host.storage().describe("") + " is itself shared, from " + further.host()
                            + ". Share from that.");
                }
                Set<Long> packs = needed(own.storage());
                packs.addAll(found.orElseThrow().packs().keySet());
                pins.keep(own.storage(), packs);
                if (host.history().follow(number, Function.identity()).equals(found)) {
                    return found.orElseThrow();
                }
            }
        }
    }

    /** If the host that is named has what the database borrows, but lies elsewhere than it did, every snapshot learns where. */
    private void followMove(Draft draft) {
        for (long number : draft.history().numbers()) {
            SnapshotFile file = SnapshotFile.read(own.storage(), number);
            Lease lease = file.lease();
            if (lease != null && !lease.isHeldBy(host.storage())) {
                throw Fault.BAD_ARGUMENT.of(own.storage().describe("") + " shares facts of " + lease.host() + ", which "
                        + host.storage().describe("") + " does not have. A database has one host.");
            }
        }
        trimPin(host.storage(), own.storage());
        for (long number : draft.history().numbers()) {
            SnapshotFile file = SnapshotFile.read(own.storage(), number);
            Lease lease = file.lease();
            if (lease != null && !lease.at(host.storage(), own.storage()).equals(lease)) {
                draft.publish(file.with(lease.at(host.storage(), own.storage())));
            }
        }
    }

    /**
     * Ends the sharing. The database keeps its dimensions and its own facts, and loses the shared facts and its history, which
     * needs them. If it has been deleted, this only frees the host.
     */
    public void release() {
        host.history();
        if (new Pins(host.storage()).of(own.storage()).isEmpty()
                && needed(own.storage()).isEmpty()) {
            throw notShared();
        }
        if (!needed(own.storage()).isEmpty()) {
            try (Draft draft = own.draft(patience)) {
                followMove(draft);
                Change change = new Change(draft, own.newest());
                if (change.state().lease() != null) {
                    standAlone(
                            change,
                            change.state(),
                            requireNonNull(change.state().lease()));
                    change.commit("release");
                }
                draft.history().expire(1);
            }
        }
        trimPin(host.storage(), own.storage());
    }

    private static void standAlone(Change change, Snapshot local, Lease lease) {
        PackWriter out = change.shop().out();
        Mover mover = new Mover(lease.pinned().packs().keySet(), Long.MAX_VALUE, out);
        Model model = local.declaredModel();
        change.replaceAll(
                model,
                Lists.map(
                        model.tables(),
                        table -> table instanceof CubeSpec cube && lease.shares(cube.name())
                                ? Cube.create(cube, out)
                                : local.table(table.name()).moved(mover)),
                null,
                cube -> lease.shares(cube)
                        ? Optional.empty()
                        : local.rollups(cube).root());
        for (Cube cube : local.cubes()) {
            if (lease.shares(cube.spec().name())) {
                change.restate(
                        (Cube) change.state().table(cube.spec().name()),
                        Map.of(),
                        cube.receipts(),
                        new LocalFacts(cube, null).own());
            }
        }
    }

    private AxialException notShared() {
        return Fault.WRONG_STATE.of(own.storage().describe("") + " shares nothing of "
                + host.storage().describe("") + ".");
    }

    /** Lets a host free whatever none of a database's snapshots needs. */
    static void trimPin(Storage host, Storage own) {
        Set<Long> packs = needed(own);
        packs.removeIf(id -> host.stamp(Pack.name(id)) == null);
        if (!new Pins(host).of(own).map(Pins.Pin::packs).orElse(Set.of()).equals(packs)) {
            new Pins(host).keep(own, packs);
        }
    }

    private static Set<Long> needed(Storage own) {
        Set<Long> packs = new HashSet<>();
        for (long number : SnapshotFile.numbers(own)) {
            Optional.ofNullable(SnapshotFile.read(own, number).lease())
                    .ifPresent(lease -> packs.addAll(lease.pinned().packs().keySet()));
        }
        return packs;
    }
}
