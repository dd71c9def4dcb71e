package org.axialcube.internal.rollup.advisor;

import java.util.List;
import java.util.Optional;
import org.axialcube.internal.compute.expression.DatePart;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.rollup.storage.Attribute;
import org.axialcube.internal.rollup.storage.Attributes;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.rollup.storage.MeasureExpressions;
import org.axialcube.internal.rollup.storage.RollupDefinition;
import org.axialcube.internal.value.Lists;

/** The rollups that a cube's model asks for. Each summarizes every measure. */
public record DeclaredRollups(Model model, Attributes attributes) {
    /** Returns the definitions of the declared rollups that can be built. */
    public List<RollupDefinition> definitions() {
        return attributes.cube().spec().rollups().stream()
                .filter(rollup -> unusableAttribute(rollup).isEmpty())
                .map(rollup -> new RollupDefinition(rollup.name(), RollupDefinition.Origin.DECLARED, grain(rollup)))
                .toList();
    }

    /** Returns a message for each declared rollup that cannot be built. */
    public List<String> warnings() {
        return attributes.cube().spec().rollups().stream()
                .flatMap(rollup -> unusableAttribute(rollup).stream()
                        .map(text -> "The rollup " + rollup.name() + " is not built, because " + text
                                + " does not come from one of the cube's dimensions."))
                .toList();
    }

    private Grain grain(CubeSpec.Rollup rollup) {
        List<Integer> distinct =
                Lists.map(rollup.distinct(), text -> attribute(text).axisId());
        return new Grain(Lists.map(rollup.by(), this::attribute), MeasureExpressions.of(attributes.cube()), distinct);
    }

    private Optional<String> unusableAttribute(CubeSpec.Rollup rollup) {
        return Lists.concat(rollup.by(), rollup.distinct()).stream()
                .filter(text -> !attributes.exists(attribute(text)))
                .findFirst();
    }

    private Attribute attribute(String text) {
        CubeSpec.Term term = CubeSpec.Term.of(text);
        Attribute column = attributes.at(model.resolve(attributes.cube().spec(), term.path()));
        return term.period() == null ? column : column.by(DatePart.named(term.period()), attributes.type(column));
    }
}
