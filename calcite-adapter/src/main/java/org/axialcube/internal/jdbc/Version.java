package org.axialcube.internal.jdbc;

/** The release of Axial. */
public final class Version {
    public static final int MAJOR = 0;
    public static final int MINOR = 1;
    public static final String TEXT = MAJOR + "." + MINOR + ".0";

    private Version() {}
}
