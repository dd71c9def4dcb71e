package org.axialcube.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.axialcube.AxialException;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A named value in a YAML file that knows its line, so that every complaint about it can give the place. */
final class Yaml {
    private final String source;
    private final String name;
    private final int line;
    private final @Nullable Node node;

    private Yaml(String source, String name, Optional<Mark> mark, @Nullable Node node) {
        this.source = source;
        this.name = name;
        this.line = mark.map(Mark::getLine).orElse(0) + 1;
        this.node = node instanceof ScalarNode scalar
                        && scalar.isPlain()
                        && scalar.getValue().isEmpty()
                ? null
                : node;
    }

    static Yaml parse(String text, String source) {
        try {
            Optional<Node> root = new Compose(LoadSettings.builder().build()).composeString(text);
            return new Yaml(source, "the model", Optional.empty(), root.orElse(null));
        } catch (MarkedYamlEngineException e) {
            throw new Yaml(source, "", e.getProblemMark(), null).refuse("this is not valid YAML: " + e.getProblem());
        } catch (YamlEngineException e) {
            throw Fault.BAD_MODEL.of(source + " is not valid YAML: " + e.getMessage() + ".", e);
        } catch (StackOverflowError e) {
            throw Fault.BAD_MODEL.of(source + " is nested too deeply to be a model.", e);
        }
    }

    String name() {
        return name;
    }

    AxialException refuse(String problem) {
        return Fault.BAD_MODEL.of(source + " line " + line + ": " + problem + ".");
    }

    /** Runs a step, and gives this place to its failure. */
    <T> T check(Supplier<T> step) {
        try {
            return step.get();
        } catch (AxialException e) {
            throw refuse(String.valueOf(e.getMessage()));
        }
    }

    boolean isText() {
        return node instanceof ScalarNode;
    }

    String text() {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw refuse(name + " needs a single value");
    }

    List<Yaml> items() {
        if (node == null) {
            return List.of();
        }
        if (!(node instanceof SequenceNode sequence)) {
            throw refuse(name + " must be a list, such as [a, b]");
        }
        return Lists.map(sequence.getValue(), item -> new Yaml(source, name, item.getStartMark(), item));
    }

    /** The entries of a mapping, whose names must differ by more than letter case. */
    List<Yaml> entries() {
        if (node == null) {
            return List.of();
        }
        if (!(node instanceof MappingNode mapping)) {
            throw refuse(name + " must hold entries of the form name: value");
        }
        List<Yaml> entries = new ArrayList<>();
        for (NodeTuple tuple : mapping.getValue()) {
            Optional<Mark> mark = tuple.getKeyNode().getStartMark();
            String key = new Yaml(source, "a name", mark, tuple.getKeyNode()).text();
            entries.add(new Yaml(source, key, mark, tuple.getValueNode()));
        }
        return distinct(entries);
    }

    static List<Yaml> distinct(List<Yaml> entries) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Yaml entry : entries) {
            if (entry.name.isBlank()) {
                throw entry.refuse("a name cannot be blank");
            }
            if (!names.add(entry.name)) {
                throw entry.refuse("\"" + entry.name + "\" is declared twice");
            }
        }
        return entries;
    }

    /** Refuses any key but these. */
    Yaml allow(String... keys) {
        for (Yaml entry : entries()) {
            if (!List.of(keys).contains(entry.name)) {
                throw entry.refuse(
                        "unknown key \"" + entry.name + "\" in " + name + ". The keys are " + String.join(", ", keys));
            }
        }
        return this;
    }

    Optional<Yaml> find(String key) {
        return entries().stream().filter(entry -> entry.name.equals(key)).findFirst();
    }

    Yaml require(String key) {
        return find(key).orElseThrow(() -> refuse(name + " needs \"" + key + "\""));
    }

    List<Yaml> entriesOf(String key) {
        return find(key).map(Yaml::entries).orElse(List.of());
    }

    List<Yaml> itemsOf(String key) {
        return find(key).map(Yaml::items).orElse(List.of());
    }
}
