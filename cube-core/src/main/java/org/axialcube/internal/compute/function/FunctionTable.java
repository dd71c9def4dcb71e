package org.axialcube.internal.compute.function;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.error.ErrorCode;

/** The functions of one kind, by name. It checks the number of a call's arguments, and builds the call as a {@code T}. */
abstract class FunctionTable<T> {
    static final int UNBOUNDED = Integer.MAX_VALUE;

    private record Entry<T>(int minArguments, int maxArguments, Function<Arguments, T> build) {}

    private final Map<String, Entry<T>> byName = new HashMap<>();
    private final String kind;

    /** {@code kind} is what an error calls one of these functions. */
    FunctionTable(String kind) {
        this.kind = kind;
    }

    /** Defines a function under one or more names, which are separated by spaces. */
    final void define(String names, int minArguments, int maxArguments, Function<Arguments, T> build) {
        for (String name : names.split(" ", -1)) {
            byName.put(name, new Entry<>(minArguments, maxArguments, build));
        }
    }

    final void define(String names, int arguments, Function<Arguments, T> build) {
        define(names, arguments, arguments, build);
    }

    final Set<String> definedNames() {
        return Collections.unmodifiableSet(byName.keySet());
    }

    final T build(String name, List<Expr> arguments) {
        Entry<T> entry = byName.get(name);
        if (entry == null) {
            throw ErrorCode.NO_FUNCTION.of("There is no " + kind + " " + name + ".");
        }
        Arguments call = new Arguments(name, arguments);
        call.checkCount(entry.minArguments(), entry.maxArguments());
        return entry.build().apply(call);
    }
}
