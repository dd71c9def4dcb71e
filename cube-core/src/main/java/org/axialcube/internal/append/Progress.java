package org.axialcube.internal.append;

/** Hears how far the slow part of an append has come, once its rows have been read. Any thread may call it. */
public interface Progress {
    Progress NONE = fraction -> {};

    void stored(double fraction);
}
