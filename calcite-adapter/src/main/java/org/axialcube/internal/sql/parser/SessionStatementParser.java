package org.axialcube.internal.sql.parser;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/** Parses the statements that are about a connection: its transaction, its settings, its cursors, and COPY. */
record SessionStatementParser(TokenStream in, StatementParser parent) {
    private static final List<String> ISOLATION_LEVELS =
            List.of("serializable", "repeatable read", "read committed", "read uncommitted");

    ParsedStatement statement() {
        Token verb = in.take();
        String tag = StatementParser.verb(verb);
        return switch (verb.key()) {
            case "begin", "start" -> {
                in.accept("transaction", "work");
                yield new ParsedStatement.Begin(verb.is("start") ? "START TRANSACTION" : tag, modes(""));
            }
            case "commit", "end", "rollback", "abort" -> end(verb.is("commit", "end"));
            case "savepoint" -> new ParsedStatement.Savepoint(in.label());
            case "release" -> new ParsedStatement.Release(savepoint());
            case "set" -> set();
            case "reset" ->
                new ParsedStatement.Set(
                        tag, in.accept("all") ? Map.of() : Collections.singletonMap(setting(), null), false);
            case "show" -> new ParsedStatement.Show(in.accept("all") ? null : setting());
            case "copy" -> copy(verb);
            case "declare" -> declare();
            case "fetch", "move" -> fetch(verb.is("fetch"));
            case "close" -> new ParsedStatement.Close(nameOrAll());
            case "deallocate" -> {
                in.accept("prepare");
                yield new ParsedStatement.Deallocate(nameOrAll());
            }
            case "discard", "unlisten" ->
                in.take().is("all") && verb.is("discard")
                        ? new ParsedStatement.DiscardAll()
                        : new ParsedStatement.NoOp(tag);
            default -> throw parent.expectedQuery(verb);
        };
    }

    private @Nullable String nameOrAll() {
        return in.accept("all") ? null : in.label();
    }

    private ParsedStatement end(boolean commits) {
        in.accept("transaction", "work");
        in.acceptAll("and", "no", "chain");
        return !commits && in.accept("to")
                ? new ParsedStatement.RollbackTo(savepoint())
                : new ParsedStatement.End(commits);
    }

    private String savepoint() {
        if (in.peek(1).isLabel()) {
            in.expect("savepoint");
        }
        return in.label();
    }

    /** Reads a transaction's modes, as the settings that they stand for. */
    private Map<String, @Nullable String> modes(String prefix) {
        Map<String, @Nullable String> modes = new LinkedHashMap<>();
        while (!in.atEnd()) {
            if (in.acceptAll("isolation", "level")) {
                modes.put(
                        prefix + "transaction_isolation",
                        ISOLATION_LEVELS.stream()
                                .filter(level -> in.acceptAll(level.split(" ", -1)))
                                .findFirst()
                                .orElseThrow(in::unexpected));
            } else if (in.accept("read")) {
                modes.put(
                        prefix + "transaction_read_only",
                        in.expect("only", "write").is("only") ? "on" : "off");
            } else if (!in.accept(",")) {
                modes.put(prefix + "transaction_deferrable", in.accept("not") ? "off" : "on");
                in.expect("deferrable");
            }
        }
        return modes;
    }

    private ParsedStatement set() {
        boolean defaults = in.acceptAll("session", "characteristics", "as");
        boolean local = in.accept("local");
        if (!in.peek(1).is("authorization")) {
            in.accept("session");
        }
        if (in.accept("transaction")) {
            if (in.atEnd()) {
                throw in.unexpected();
            }
            return new ParsedStatement.Set("SET", modes(defaults ? "default_" : ""), !defaults);
        }
        String name = setting();
        in.accept("to", "=");
        return new ParsedStatement.Set("SET", Collections.singletonMap(name, settingValue()), local);
    }

    private String setting() {
        if (in.acceptAll("time", "zone")) {
            return "TimeZone";
        }
        if (in.acceptAll("transaction", "isolation", "level")) {
            return "transaction_isolation";
        }
        if (in.acceptAll("session", "authorization")) {
            return "session_authorization";
        }
        String name = in.label();
        if (in.accept(".")) {
            return name + "." + in.label();
        }
        return name.equals("names") ? "client_encoding" : name.equals("schema") ? "search_path" : name;
    }

    /** Gives null for the default. */
    private @Nullable String settingValue() {
        if (in.accept("default", "local")) {
            return null;
        }
        if (in.peek(1).kind() == Token.Kind.STRING && in.accept("interval")) {
            String offset = in.string();
            in.acceptAll("hour", "to", "minute");
            return offset;
        }
        return String.join(
                ", ",
                in.list(() -> (in.accept("-") ? "-" : "")
                        + (in.peek().isLabel() ? in.label() : in.take().text())));
    }

    private ParsedStatement declare() {
        String name = in.label();
        in.accept("insensitive", "asensitive");
        in.acceptAll("no", "scroll");
        if (in.peek().is("scroll", "binary")) {
            throw in.unsupported(in.peek(), "a cursor cannot be SCROLL or BINARY.");
        }
        in.expect("cursor");
        boolean held = in.acceptAll("with", "hold");
        in.acceptAll("without", "hold");
        in.expect("for");
        return new ParsedStatement.Declare(name, held, parent.query());
    }

    private ParsedStatement fetch(boolean sendsRows) {
        in.accept("forward", "next");
        Token amount = in.peek();
        if (amount.is("prior", "first", "last", "absolute", "relative", "backward", "-")
                || amount.text().matches("0+")) {
            throw in.unsupported(amount, "a cursor can only go forward.");
        }
        long count = in.accept("all") ? Long.MAX_VALUE : 1;
        if (amount.kind() == Token.Kind.NUMBER) {
            count = (Long) ValueText.parse(Type.BIGINT, in.take().text());
        }
        in.accept("from", "in");
        return new ParsedStatement.Fetch(in.label(), count, sendsRows);
    }

    private ParsedStatement copy(Token verb) {
        ParsedQuery query = in.peek().is("(") ? in.inParentheses(parent::query) : tableQuery();
        if (in.peek().is("from")) {
            return parent.unsupportedWrite(verb);
        }
        if (!in.acceptAll("to", "stdout")) {
            throw in.unsupported(in.peek(), "COPY can only write a table or a query TO STDOUT. In psql, use \\copy.");
        }
        in.accept("with");
        return new ParsedStatement.Copy(query, in.peek().is("(") ? in.inParentheses(this::copyOptions) : copyOptions());
    }

    private ParsedQuery tableQuery() {
        SqlIdentifier table = FromParser.tableName(in);
        SqlParserPos at = table.getParserPosition();
        SqlSelect select = in.peek().is("(")
                ? Nodes.select(in.listInParentheses(() -> Nodes.name(in.label(), at)), table, at)
                : Nodes.selectAll(table);
        return parent.finish(select, ParsedQuery.Mode.RUN, "");
    }

    /** Reads the options of COPY, in today's form or in the older one that has no commas. */
    private Map<String, String> copyOptions() {
        Map<String, String> options = new HashMap<>();
        while (!in.atEnd() && !in.peek().is(")")) {
            if (in.accept("header")) {
                options.put("header", Boolean.toString(!in.accept("false", "off")));
                in.accept("true", "on");
            } else if (in.peek().is("delimiter", "null")) {
                String name = in.take().key();
                in.accept("as");
                options.put(name, in.string());
            } else if (!in.accept(",", "format")) {
                Token format = in.take();
                if (!format.text().matches("(?i)csv|text")) {
                    throw in.unsupported(
                            format, "COPY takes the options FORMAT csv or text, HEADER, DELIMITER and NULL.");
                }
                options.put("format", format.text().toLowerCase(Locale.ROOT));
            }
        }
        return options;
    }
}
