package org.axialcube.internal.sparkplan;

import java.util.List;
import org.axialcube.internal.query.CubeQuery;

/** A cube query, and Spark's name for each of its outputs. */
public record Shaped(CubeQuery query, List<String> names) {
    Terms terms() {
        return new Terms(names, query.outputs());
    }
}
