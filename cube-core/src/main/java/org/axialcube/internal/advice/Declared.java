package org.axialcube.internal.advice;

import java.util.List;
import java.util.Optional;
import org.axialcube.internal.expression.DatePart;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.rollup.Attribute;
import org.axialcube.internal.rollup.Attributes;
import org.axialcube.internal.rollup.Design;
import org.axialcube.internal.rollup.Measures;
import org.axialcube.internal.rollup.Shape;
import org.axialcube.internal.value.Lists;

/** The rollups that a cube's model asks for. Each summarizes every measure. */
public record Declared(Model model, Attributes attributes) {
    /** Those that can be built. */
    public List<Design> designs() {
        return attributes.cube().spec().rollups().stream()
                .filter(rollup -> obstacle(rollup).isEmpty())
                .map(rollup -> new Design(
                        rollup.name(),
                        Design.Origin.DECLARED,
                        new Shape(
                                Lists.map(rollup.by(), this::attribute),
                                Measures.of(attributes.cube()),
                                Lists.map(
                                        rollup.distinct(),
                                        text -> attribute(text).axisId()))))
                .toList();
    }

    /** A sentence for each of the others. */
    public List<String> notices() {
        return attributes.cube().spec().rollups().stream()
                .flatMap(rollup -> obstacle(rollup).stream()
                        .map(text -> "The rollup " + rollup.name() + " is not built, because " + text
                                + " does not come from one of the cube's dimensions."))
                .toList();
    }

    private Optional<String> obstacle(CubeSpec.Rollup rollup) {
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
