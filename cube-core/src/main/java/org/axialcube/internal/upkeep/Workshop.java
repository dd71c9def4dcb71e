package org.axialcube.internal.upkeep;

import org.axialcube.internal.append.CubeWriter;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.file.Spill;
import org.axialcube.internal.work.Workers;

/** What a write transaction lends to those who write for it. */
public record Workshop(PackWriter out, Spill spill, Workers workers) {
    public CubeWriter writer() {
        return new CubeWriter(out, spill, workers);
    }
}
