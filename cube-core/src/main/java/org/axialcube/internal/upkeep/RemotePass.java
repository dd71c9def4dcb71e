package org.axialcube.internal.upkeep;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.axialcube.internal.append.Crew;
import org.axialcube.internal.append.Site;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.array.PlacedTile;
import org.axialcube.internal.file.Block;
import org.axialcube.internal.file.BlockRef;
import org.axialcube.internal.file.ByteReader;
import org.axialcube.internal.file.ByteWriter;
import org.axialcube.internal.rollup.Shape;
import org.axialcube.internal.value.Lists;

/** A {@link Pass} over facts, on a crew. Each task stages the cells of a stretch of tiles, and those are merged as they are written. */
final class RemotePass {
    private RemotePass() {}

    /** The tiles are in the order in which they are to be shared out. */
    static void run(Cube cube, List<Target.Child> roots, List<PlacedTile> tiles, Crew crew) {
        Map<BlockRef, Deque<Integer>> places = new HashMap<>();
        List<PlacedTile> all = cube.array().tiles();
        for (int place = 0; place < all.size(); place++) {
            places.computeIfAbsent(all.get(place).tile().block().ref(), ref -> new ArrayDeque<>())
                    .add(place);
        }
        // A shared database can have several views of one stored tile. They are in one chunk, so all are here or none.
        List<Integer> wanted = Lists.map(
                tiles,
                placed ->
                        requireNonNull(places.get(placed.tile().block().ref())).remove());
        List<Node> plan = Lists.map(roots, Node::of);
        List<Errand> errands =
                Lists.map(crew.divide(wanted, place -> all.get(place).tile().facts()), some -> new Errand(plan, some));
        List<Target> targets = targets(roots);
        for (ByteReader reply : crew.run("sum rollups", cube, errands)) {
            List<List<Block>> cells = crew.staging().takeOverBlocks(reply);
            for (int target = 0; target < targets.size(); target++) {
                targets.get(target).parked().addAll(cells.get(target));
            }
        }
    }

    private static List<Target> targets(List<Target.Child> roots) {
        return roots.stream().flatMap(root -> root.target().all()).toList();
    }

    /** A target and how it is fed, as plain data. Serializing keeps the identity of each division's array. */
    @SuppressWarnings("ArrayRecordComponent") // It is only carried, and never compared.
    private record Node(
            byte[] shape, List<int[]> divisions, List<Integer> feedAxes, List<int[]> feedClasses, List<Node> children)
            implements Serializable {
        static Node of(Target.Child child) {
            ByteWriter shape = new ByteWriter();
            child.target().shape().write(shape);
            return new Node(
                    shape.toBytes(),
                    Lists.map(child.target().divisions(), Division::classOf),
                    Lists.map(child.feeds(), Target.Feed::axis),
                    Lists.map(child.feeds(), feed -> feed.classes().classOf()),
                    Lists.map(child.target().children(), Node::of));
        }

        Target.Child toChild(Function<int[], Division> division) {
            Target target = new Target(Shape.read(ByteReader.of(shape)), Lists.map(divisions, division));
            children.forEach(child -> target.children().add(child.toChild(division)));
            return new Target.Child(
                    target,
                    Lists.generate(
                            feedAxes.size(),
                            feed -> new Target.Feed(feedAxes.get(feed), division.apply(feedClasses.get(feed)))));
        }
    }

    /** The tiles are places among all the cube's. */
    private record Errand(List<Node> plan, List<Integer> tiles) implements Crew.Errand {
        @Override
        public void run(Site site, ByteWriter reply) {
            IdentityHashMap<int[], Division> divisions = new IdentityHashMap<>();
            List<Target.Child> roots =
                    Lists.map(plan, node -> node.toChild(classes -> divisions.computeIfAbsent(classes, Division::new)));
            new Pass(site.cube(), null, roots, site.shop())
                    .run(Lists.pick(site.cube().array().tiles(), tiles));
            site.staging().handOver(Lists.map(targets(roots), Target::parked), reply);
        }
    }
}
