package org.axialcube.internal.rollup.advisor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.axialcube.internal.compute.expression.DatePart;
import org.axialcube.internal.model.ColumnPath;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.rollup.storage.Attribute;
import org.axialcube.internal.rollup.storage.Attributes;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Finds the levels by which the model suggests that each axis will be grouped. */
record Hierarchies(Model model, Attributes attributes) {
    /** Returns the levels of an axis from coarse to fine, without its key. */
    List<Attribute> levels(int axisId) {
        Attribute key = Attribute.key(axisId);
        List<ColumnPath> hierarchy = attributes
                .referenced(key)
                .map(dimension -> ColumnPath.hierarchy(model, dimension.spec()))
                .orElse(List.of());
        if (!hierarchy.isEmpty()) {
            List<Integer> first = List.of(attributes.cube().columns().indexOf(axisId));
            return Lists.map(hierarchy, level -> attributes.at(Lists.concat(first, level.positions())));
        }
        Type type = attributes.type(key);
        return type.isTemporal()
                ? Stream.concat(DatePart.WHOLE_MONTHS.stream(), Stream.of(DatePart.DAY))
                        .map(grain -> key.by(grain, type))
                        .filter(level -> !level.isKey())
                        .toList()
                : List.of();
    }

    /** Returns a grain with months in place of days, if it has days. Finer data must then supply a range's edges. */
    Optional<Grain> byMonths(Grain grain) {
        int axis = attributes.cube().timeAxis();
        Attribute key = Attribute.key(
                axis < 0 ? -1 : attributes.cube().array().axes().get(axis).id());
        if (!grain.attributes().contains(key)) {
            return Optional.empty();
        }
        Type type = attributes.type(key);
        Optional<Attribute> month = type.isTemporal()
                ? Optional.of(key.by(DatePart.MONTH, type))
                : levels(key.axisId()).stream().reduce((coarser, finer) -> finer);
        return month.map(level -> new Grain(
                Lists.map(grain.attributes(), each -> each.equals(key) ? level : each),
                grain.measures(),
                grain.distinct()));
    }
}
