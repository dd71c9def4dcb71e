package org.axialcube.internal.sql.session;

import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.sql.parser.Lexer;
import org.axialcube.internal.sql.parser.Token;

/** Cuts a condition at the ANDs that join its terms. */
final class Conjunction {

    private Conjunction() {}

    /** A condition with an OR outside all brackets is one term. */
    static List<String> terms(String condition) {
        List<String> terms = new ArrayList<>();
        int start = 0;
        int depth = 0;
        boolean between = false;
        for (Token token : Lexer.tokens(condition)) {
            depth += token.is("(", "case") ? 1 : token.is(")", "end") ? -1 : 0;
            if (depth == 0 && token.is("or")) {
                return List.of(condition);
            }
            if (depth == 0 && token.is("and") && !between) {
                terms.add(condition.substring(start, token.start()));
                start = token.end();
            }
            between = depth == 0 && token.is("between", "and") ? token.is("between") : between;
        }
        terms.add(condition.substring(start));
        return terms;
    }
}
