package org.axialcube.internal.compute.aggregate;

import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.value.Dictionary;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** Codes a distinct aggregate's values with a dictionary that all threads share, so that their states merge by code. NULL stays NULL. */
final class SharedDictionary implements Operation {
    private static final int BYTES_PER_ENTRY = 48;

    private final Dictionary dictionary;

    private final Execution execution;

    SharedDictionary(Type type, Execution execution) {
        this.dictionary = new Dictionary(type);

        this.execution = execution;
    }

    Expr of(Expr value) {
        return new Expr.Call(this, List.of(value), Type.INTEGER);
    }

    Vector values() {
        return dictionary.values();
    }

    @Override
    public synchronized void apply(Vector[] arguments, Vector out) {
        Vector values = arguments[0].raiseFailure();
        int known = dictionary.size();
        dictionary.internAll(values, out.longs(), 0);
        out.inheritMarks(values);
        int added = dictionary.size() - known;
        if (added > 0) {
            execution.reserve(added * (BYTES_PER_ENTRY + values.bytes() / values.size()));
        }
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return arguments.get(0);
    }
}
