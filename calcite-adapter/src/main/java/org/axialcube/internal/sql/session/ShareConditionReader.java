package org.axialcube.internal.sql.session;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.axialcube.AxialException;
import org.axialcube.internal.database.sharing.Sharing;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.sql.parser.Lexer;
import org.axialcube.internal.sql.parser.Token;

/**
 * Reads the condition of a share. Each of its terms is put to every table that has the columns which it names. Only a term that
 * fits no table is read as naming a {@link RoleTerm role}, so that roles never change what a stored condition means.
 */
public record ShareConditionReader(Store host) implements Sharing.ConditionParser {
    @Override
    public List<Sharing.Term> terms(Snapshot snapshot, String condition) {
        return Conjunction.terms(condition).stream()
                .filter(term -> !term.matches("(?i)\\s*(true|1\\s*=\\s*1)\\s*"))
                .map(term -> new Sharing.Term(term.strip(), queriesOf(snapshot, term)))
                .toList();
    }

    private List<CubeQuery> queriesOf(Snapshot snapshot, String term) {
        List<CubeQuery> queries = new ArrayList<>();
        Set<String> failures = new LinkedHashSet<>();
        List<Token> names = Lexer.tokens(term).stream().filter(Token::isLabel).toList();
        for (TableSpec table : snapshot.model().tables()) {
            if (names.stream().anyMatch(name -> table.indexOf(name.text()) >= 0)) {
                try {
                    queries.add(DmlPlan.selecting(host, snapshot, table.name(), table.name(), term));
                } catch (AxialException e) {
                    failures.add(" Of " + table.name() + ": " + e.getMessage());
                }
            }
        }
        if (queries.isEmpty()) {
            RoleTerm role = new RoleTerm(snapshot, term);
            if (role.namesRole()) {
                return role.queries(host);
            }
            throw ErrorCode.BAD_ARGUMENT.of("Cannot share where " + term.strip()
                    + (failures.isEmpty()
                            ? ": it names none of the host's columns. To replace a condition that no longer fits, use --where with --instead."
                            : ": each part of the condition must be about the columns of one of the host's tables. To share either of two sets, share twice."
                                    + String.join("", failures)));
        }
        List<TableSpec> dimensions = queries.stream()
                .map(query -> snapshot.model().table(query.table()))
                .filter(DimensionSpec.class::isInstance)
                .toList();
        List<String> unrelated = dimensions.stream()
                .filter(one -> dimensions.stream()
                        .noneMatch(other -> !other.equals(one)
                                && one.columns().stream()
                                        .anyMatch(column -> other.name().equals(column.references()))))
                .map(TableSpec::name)
                .toList();
        if (unrelated.size() > 1) {
            throw ErrorCode.BAD_ARGUMENT.of("Cannot share where " + term.strip() + ": it could be about "
                    + String.join(" or ", unrelated) + ". Put the table's name before the column's.");
        }
        return queries;
    }
}
