package org.axialcube.internal.storage.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.StripingRule;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Assigns an axis's new members to stripes. A new member joins a stripe of its {@linkplain AxisStatistics family}, or
 * opens a new stripe. No earlier member moves.
 */
public final class MemberPlacement {
    private static final int NONE = -1;

    private final AxisStatistics statistics;
    private final StripingRule rule;
    private final Axis placed;
    private final int[] newMembers;
    private final int[] stripeOf;
    private final int[] ordinalOf;
    private final List<Stripe> stripes = new ArrayList<>();

    /** For each depth that the rule considers, this has the stripe of each family's latest member. */
    private final int[][] latest;

    /** Each member's zone. No stripe takes a member of another zone than its own. */
    private final int @Nullable [] zones;

    /**
     * The latest stripe for each pair of a zone and a group. A group is the members that would share a stripe if there
     * were no zones.
     */
    private final Map<Long, Integer> zoneStripes = new HashMap<>();

    private static final class Stripe {
        int zone;
        int members;
        long facts;
    }

    /** Starts from the members that an axis has already placed. They must come first in the statistics. */
    public MemberPlacement(AxisStatistics statistics, StripingRule rule, Axis placed, int @Nullable [] zones) {
        this.zones = zones;
        this.statistics = statistics;
        this.rule = rule;
        this.placed = placed;
        this.newMembers = statistics.sortedFrom(placed.size());
        this.stripeOf = new int[statistics.size()];
        this.ordinalOf = new int[statistics.size()];
        this.latest = new int[Math.min(rule.depth() + 1, statistics.levels()) + 1][];
        for (int depth = 0; depth < latest.length; depth++) {
            latest[depth] = new int[statistics.familyCount(depth)];
            Arrays.fill(latest[depth], NONE);
        }
        for (int stripe = 0; stripe < placed.stripeCount() && placed.size() > 0; stripe++) {
            openStripe();
            for (int member : placed.inStripe(stripe)) {
                put(member, stripe);
                if (zones != null) {
                    zoneStripes.put(zoneKey(member, family(member)), stripe);
                }
            }
        }
    }

    /**
     * Places the first members of an axis. It cuts each family into {@code rule.fan()} stripes with about equal facts.
     */
    public MemberPlacement cut() {
        int depth = rule.depth();
        int[] children = statistics.childCounts(depth);
        long[] factsLeft = new long[children.length];
        for (int member : newMembers) {
            factsLeft[statistics.family(depth, member)] += statistics.facts(member);
        }
        int stripe = NONE;
        int cutsLeft = 0;
        for (int i = 0; i < newMembers.length; i++) {
            int member = newMembers[i];
            int family = statistics.family(depth, member);
            if (i == 0 || family != statistics.family(depth, newMembers[i - 1])) {
                stripe = openStripe();
                cutsLeft = rule.fan() - 1;
            } else if (statistics.family(depth + 1, member) != statistics.family(depth + 1, newMembers[i - 1])) {
                boolean full = stripes.get(stripe).facts * cutsLeft >= factsLeft[family];
                if (--children[family] <= cutsLeft || (cutsLeft > 0 && full)) {
                    stripe = openStripe();
                    cutsLeft--;
                }
            }
            putInZone(member, stripe, stripe);
            factsLeft[family] -= statistics.facts(member);
        }
        return this;
    }

    /**
     * Places each new member in the latest stripe of its deepest known family, or opens a stripe if the rule says so.
     */
    public MemberPlacement join() {
        int depth = Math.min(rule.depth(), statistics.levels());
        for (int member : newMembers) {
            int shared = latest.length - 1;
            while (shared > 0 && latestOf(shared, member) == NONE) {
                shared--;
            }
            int stripe = latestOf(shared, member);
            boolean apart = stripe == NONE
                    || shared < depth
                    || (shared == depth && stripes.get(stripe).members >= rule.capacity());
            putInZone(member, apart && stripes.size() < rule.maxStripes() ? openStripe() : stripe, family(member));
        }
        return this;
    }

    /**
     * Places new members of the time axis. A member of a known period joins that period's stripe. A new period joins
     * the latest stripe, or opens one if that is full.
     *
     * @param storedFacts the facts that each stripe already holds
     */
    public MemberPlacement advance(long[] storedFacts) {
        for (int stripe = 0; stripe < stripes.size(); stripe++) {
            stripes.get(stripe).facts += storedFacts[stripe];
        }
        for (int member : newMembers) {
            int stripe = statistics.levels() == 0 ? NONE : latestOf(1, member);
            if (stripe == NONE) {
                int last = stripes.size() - 1;
                stripe = last < 0 || stripes.get(last).facts >= rule.capacity() ? openStripe() : last;
            }
            putInZone(member, stripe, family(member));
        }
        return this;
    }

    /** Places members in order, each in the latest stripe of its zone until that is full. */
    public MemberPlacement fill() {
        for (int member : newMembers) {
            int stripe = zones == null ? stripes.size() - 1 : zoneStripes.getOrDefault(zoneKey(member, 0), NONE);
            put(member, stripe == NONE || stripes.get(stripe).members >= rule.capacity() ? openStripe() : stripe);
            zoneStripes.put(zoneKey(member, 0), stripeOf[member]);
        }
        return this;
    }

    /**
     * Puts a member in the proposed stripe. If that is of another zone, it uses the group's stripe for the member's
     * zone.
     */
    private void putInZone(int member, int proposed, int group) {
        if (zones == null) {
            put(member, proposed);
            return;
        }
        boolean fits = stripes.get(proposed).members == 0 || stripes.get(proposed).zone == zones[member];
        int stripe = fits ? proposed : zoneStripes.getOrDefault(zoneKey(member, group), NONE);
        put(member, stripe == NONE ? openStripe() : stripe);
        zoneStripes.put(zoneKey(member, group), stripeOf[member]);
    }

    private int family(int member) {
        return statistics.family(Math.min(rule.depth(), statistics.levels()), member);
    }

    private long zoneKey(int member, int group) {
        return (zones == null ? 0 : (long) zones[member] << Integer.SIZE) | group;
    }

    public int stripeCount() {
        return stripes.size();
    }

    /** Returns the stripe of each member, in the order of the statistics. */
    public int[] stripeOf() {
        return stripeOf;
    }

    /** Returns each member's position in its stripe, in the order of the statistics. */
    public int[] ordinalOf() {
        return ordinalOf;
    }

    /** Adds the new members to the axis in sorted order, so that a range of keys is a range of ordinals. */
    public Axis extend(PackWriter out) {
        Vector keys = new Vector(statistics.keys().type()).gather(statistics.keys(), newMembers, newMembers.length);
        return placed.extend(
                keys, Arrays.stream(newMembers).map(member -> stripeOf[member]).toArray(), rule, out);
    }

    private int latestOf(int depth, int member) {
        return latest[depth][statistics.family(depth, member)];
    }

    private int openStripe() {
        stripes.add(new Stripe());
        return stripes.size() - 1;
    }

    private void put(int member, int stripe) {
        stripeOf[member] = stripe;
        stripes.get(stripe).zone = zones == null ? 0 : zones[member];
        ordinalOf[member] = stripes.get(stripe).members++;
        stripes.get(stripe).facts += statistics.facts(member);
        for (int depth = 0; depth < latest.length; depth++) {
            latest[depth][statistics.family(depth, member)] = stripe;
        }
    }
}
