package org.axialcube.internal.append;

import org.axialcube.internal.array.Cube;
import org.axialcube.internal.file.PackWriter;

/**
 * Where one of a {@link Crew}'s tasks works.
 *
 * @param shop has one thread, and parks in {@code staging}
 */
public record Site(Cube cube, Workshop shop, PackWriter staging) {}
