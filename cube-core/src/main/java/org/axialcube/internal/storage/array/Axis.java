package org.axialcube.internal.storage.array;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.axialcube.internal.storage.encoding.ColumnBlockWriter;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.table.Members;
import org.axialcube.internal.storage.table.Pages;
import org.axialcube.internal.storage.table.StoredColumns;
import org.axialcube.internal.value.BitSets;
import org.axialcube.internal.value.DerivedCache;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * One dimension of one array: every key that its facts name, and the stripe that each is in. It is independent of any
 * dimension table, so it keeps a NULL key, or one that the dimension lacks, like any other.
 *
 * <p>A member's id is its position here. Its ordinal, which is what tiles store, is its rank by id within its stripe.
 */
public final class Axis implements Members {
    private static final int KEY_COLUMN = 1;
    private static final StoredColumns.StoredColumn STRIPES = new StoredColumns.StoredColumn(2, Type.INTEGER, null);

    private final int id;
    private final StoredColumns.StoredColumn keyColumn;
    private final StripingRule striping;
    private final int stripeCount;
    private final Pages pages;
    private final Lazy<Vector> keys;
    private final Lazy<int[][]> stripes;
    private final DerivedCache memo = new DerivedCache();

    private Axis(int id, Type type, StripingRule striping, int stripeCount, Pages pages) {
        this.id = id;
        this.keyColumn = new StoredColumns.StoredColumn(KEY_COLUMN, type, null);
        this.striping = striping;
        this.stripeCount = stripeCount;
        this.pages = pages;
        this.keys = new Lazy<>(() -> pages.column(keyColumn));
        this.stripes = new Lazy<>(this::groupByStripe);
    }

    /** Returns an axis of one stripe and no members. */
    public static Axis empty(int id, Type type) {
        return new Axis(id, type, StripingRule.UNCUT, 1, Pages.EMPTY);
    }

    static Axis read(ByteReader in, StoredColumns columns, PackResolver packs) {
        int id = in.count();
        return new Axis(
                id, columns.get(columns.indexOf(id)).type(), StripingRule.read(in), in.count(), Pages.read(in, packs));
    }

    void write(ByteWriter out) {
        out.varint(id);
        striping.write(out);
        out.varint(stripeCount);
        pages.write(out);
    }

    /** Returns whether two axes have the same content, so that one that is already decoded can stand for both. */
    boolean sameAs(Axis other) {
        return id == other.id
                && keyColumn.equals(other.keyColumn)
                && striping.equals(other.striping)
                && stripeCount == other.stripeCount
                && pages.equals(other.pages);
    }

    /** Returns the axis with more members, each in the given stripe. Only the last page is written again. */
    public Axis extend(Vector newKeys, int[] newStripes, StripingRule rule, PackWriter out) {
        Map<Integer, BlockRef> written = new HashMap<>();
        for (int taken = 0; taken < newKeys.size(); ) {
            int page = (size() + taken) / Pages.ROWS;
            Vector pageKeys = pages.page(keyColumn, page);
            Vector pageStripes = pages.page(STRIPES, page);
            for (; taken < newKeys.size() && pageKeys.size() < Pages.ROWS; taken++) {
                pageKeys.add(newKeys, taken);
                pageStripes.add((long) newStripes[taken]);
            }
            written.put(page, writePage(pageKeys, pageStripes, out));
        }
        int count = Math.max(stripeCount, Arrays.stream(newStripes).max().orElse(0) + 1);
        return new Axis(id, keyColumn.type(), rule, count, pages.with(size() + newKeys.size(), written, out));
    }

    /** Returns the axis with some members moved to new stripes. Only those members' pages are written again. */
    public Axis restriped(Map<Integer, Integer> moves, PackWriter out) {
        Map<Integer, BlockRef> written = new HashMap<>();
        moves.keySet().stream()
                .collect(Collectors.groupingBy(member -> member / Pages.ROWS))
                .forEach((page, members) -> {
                    Vector pageStripes = pages.page(STRIPES, page);
                    members.forEach(
                            member -> pageStripes.setEncoded(member % Pages.ROWS, requireNonNull(moves.get(member))));
                    written.put(page, writePage(pages.page(keyColumn, page), pageStripes, out));
                });
        return new Axis(
                id, keyColumn.type(), striping, Collections.max(moves.values()) + 1, pages.with(size(), written, out));
    }

    private static BlockRef writePage(Vector pageKeys, Vector pageStripes, PackWriter out) {
        return out.add(new ColumnBlockWriter()
                .add(KEY_COLUMN, pageKeys)
                .add(STRIPES.id(), pageStripes)
                .finish());
    }

    /** Returns the ordinals, in a stripe, of those members that pass a test. */
    public BitSet ordinalsOf(int stripe, IntPredicate members) {
        int[] inStripe = inStripe(stripe);
        return BitSets.where(inStripe.length, ordinal -> members.test(inStripe[ordinal]));
    }

    /** Returns the id of its column. */
    public int id() {
        return id;
    }

    public StripingRule striping() {
        return striping;
    }

    /** Returns each member's key. */
    public Vector keys() {
        return keys.get();
    }

    @Override
    public int size() {
        return pages.rowCount();
    }

    @Override
    public int stripeCount() {
        return stripeCount;
    }

    @Override
    public int[] inStripe(int stripe) {
        return stripes.get()[stripe];
    }

    @Override
    public DerivedCache cache() {
        return memo;
    }

    Pages pages() {
        return pages;
    }

    Axis moved(BlockRelocator relocator) {
        Pages moved = pages.moved(relocator);
        return moved.equals(pages) ? this : new Axis(id, keyColumn.type(), striping, stripeCount, moved);
    }

    private int[][] groupByStripe() {
        long[] stripeOf = pages.column(STRIPES).longs();
        int[] sizes = new int[stripeCount];
        for (int member = 0; member < size(); member++) {
            sizes[(int) stripeOf[member]]++;
        }
        int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int member = size() - 1; member >= 0; member--) {
            int stripe = (int) stripeOf[member];
            members[stripe][--sizes[stripe]] = member;
        }
        return members;
    }
}
