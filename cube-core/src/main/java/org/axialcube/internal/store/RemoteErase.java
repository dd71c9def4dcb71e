package org.axialcube.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.append.Crew;
import org.axialcube.internal.append.Eraser;
import org.axialcube.internal.append.Patch;
import org.axialcube.internal.append.Site;
import org.axialcube.internal.append.Workshop;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.array.Receipt;
import org.axialcube.internal.dimension.Dimension;
import org.axialcube.internal.file.ByteReader;
import org.axialcube.internal.file.ByteWriter;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.file.Packs;
import org.axialcube.internal.query.Matches;
import org.axialcube.internal.query.Tables;
import org.axialcube.internal.rollup.Rollups;
import org.axialcube.internal.table.Table;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.work.Execution;

/** Deletes facts on a crew. Each task finds and removes those of some chunks. */
record RemoteErase(RemoteChange.Selector selector, List<Long> addresses) implements Crew.Errand {
    static Eraser.Erased erase(Cube cube, RemoteChange.Selector selector, Crew crew, PackWriter out) {
        List<ByteReader> replies = crew.run(
                "delete facts",
                cube,
                Lists.map(
                        crew.divide(cube.array().addresses(), cube.array()::factsAt),
                        some -> new RemoteErase(selector, some)));
        List<Receipt> receipts = new ArrayList<>(cube.receipts());
        List<BitSet> members = Lists.map(cube.array().axes(), axis -> new BitSet());
        for (ByteReader reply : replies) {
            receipts.replaceAll(receipt -> receipt.less(reply.varint()));
            members.forEach(named -> named.or(BitSet.valueOf(
                    reply.list(reply::u64).stream().mapToLong(Long::longValue).toArray())));
        }
        return new Eraser.Erased(Patch.apply(cube, replies, receipts, out), members);
    }

    /** The reply has what each receipt lost, the members that were named, and the chunks that changed. */
    @Override
    public void run(Site site, ByteWriter reply) {
        Cube cube = site.cube();
        Workshop shop = site.shop();
        Map<Tile, BitSet> doomed = new Matches(
                        selector.select(cube.spec()).withOutputs(List.of()),
                        new Alone(cube),
                        cube.array().tilesAt(addresses),
                        new Execution(shop.workers(), 1, Execution.defaultMemoryLimit(), false))
                .inCube();
        List<Receipt> before = cube.receipts();
        List<Receipt> after = Eraser.receiptsWithout(cube, doomed);
        for (int load = 0; load < before.size(); load++) {
            reply.varint(before.get(load).left() - after.get(load).left());
        }
        Eraser.Erased erased = Eraser.erase(cube, doomed, before, shop);
        erased.members()
                .forEach(named ->
                        reply.list(Arrays.stream(named.toLongArray()).boxed().toList(), reply::u64));
        Packs packs = shop.out().packs();
        Patch.write(
                addresses.stream()
                        .filter(address ->
                                cube.array().chunks().tiles(address).stream().anyMatch(doomed::containsKey))
                        .toList(),
                new Cube(cube.spec(), packs.block(erased.root()), packs, cube)
                        .array()
                        .chunks()::tiles,
                shop.out(),
                reply);
    }

    /** All that a condition on a cube's own columns needs. */
    private record Alone(Cube cube) implements Tables {
        @Override
        public Table table(String name) {
            return cube;
        }

        @Override
        public Dimension dimension(String name) {
            throw new IllegalStateException("The condition reads " + name + ".");
        }

        @Override
        public Rollups rollups(String table) {
            return Rollups.NONE;
        }
    }
}
