package org.axialcube.internal.query;

/** Some of a {@link Domain}'s classes, both listed and marked. Immutable. */
final class ClassSet {
    private final int[] listed;
    private final byte[] marks;

    /** Takes ascending classes, of a domain of some size. */
    ClassSet(int[] listed, int domainSize) {
        this.listed = listed;
        this.marks = new byte[domainSize];
        for (int each : listed) {
            marks[each] = 1;
        }
    }

    int[] listed() {
        return listed;
    }

    /** 1 for each class in the set, and 0 for the others. */
    byte[] marks() {
        return marks;
    }

    int size() {
        return listed.length;
    }

    boolean isAll() {
        return listed.length == marks.length;
    }

    double share() {
        return isAll() ? 1 : (double) listed.length / marks.length;
    }
}
