package org.axialcube.internal.sql.parser;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;

/** Cuts SQL into tokens by PostgreSQL's rules, and drops its comments. */
public final class Lexer {
    /** Where one starts with another, the longer comes first. */
    private static final List<String> LONG_SYMBOLS =
            List.of("!~~*", "!~~", "!~*", "!~", "!=", "~~*", "~~", "~*", "::", "||", "<=", ">=", "<>");

    private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$(?:[\\p{L}_][\\p{L}\\d_]*+)?\\$");

    /** No type holds a longer number, and converting one takes quadratic time. */
    private static final int MAX_DIGITS = 1000;

    private final SqlSource source;
    private final String text;
    private int at;
    private boolean unclosed;

    public Lexer(SqlSource source) {
        this.source = source;
        this.text = source.text();
    }

    /** The tokens of a text, without the one that marks its end. */
    public static List<Token> tokens(String text) {
        return Stream.generate(new Lexer(new SqlSource(text))::next)
                .takeWhile(token -> token.kind() != Token.Kind.END)
                .toList();
    }

    /** Reads the next token. After the last it gives one of the kind {@code END}. */
    public Token next() {
        skipBlanks();
        return read(at);
    }

    /** Reads the token that starts at an offset. */
    Token read(int start) {
        at = start;
        if (at == text.length()) {
            return token(Token.Kind.END, "", start);
        }
        char first = text.charAt(at);
        if (first == '\'') {
            return token(Token.Kind.STRING, quoted('\'', false), start);
        }
        if ((first == 'e' || first == 'E') && peek(1) == '\'') {
            at++;
            return token(Token.Kind.STRING, quoted('\'', true), start);
        }
        if (first == '"') {
            return quotedName();
        }
        if (isDigit(first) || (first == '.' && isDigit(peek(1)))) {
            return number();
        }
        if (first == '?' || (first == '$' && isDigit(peek(1)))) {
            at++;
            if (first == '$') {
                skipDigits();
                requireEndOfNumber(start);
            }
            return token(Token.Kind.PARAMETER, text.substring(start, at), start);
        }
        if (first == '$' && DOLLAR_QUOTE.matcher(text).region(at, text.length()).lookingAt()) {
            return dollarString();
        }
        return first == '_' || Character.isLetter(first) || Character.isSurrogate(first) ? word() : symbol();
    }

    /** Whether reading failed because the text ends inside a quote or a comment. */
    boolean endedEarly() {
        return unclosed;
    }

    private Token token(Token.Kind kind, String value, int start) {
        return new Token(kind, value, "", start, at);
    }

    private Token word() {
        int start = at;
        while (isWordPart(peek(0))) {
            at++;
        }
        String word = text.substring(start, at);
        return new Token(Token.Kind.WORD, word, Ascii.toLowerCase(word), start, at);
    }

    private Token symbol() {
        int start = at;
        String symbol = text.substring(start, start + 1);
        for (int i = 0; symbol.length() == 1 && i < LONG_SYMBOLS.size(); i++) {
            symbol = text.startsWith(LONG_SYMBOLS.get(i), start) ? LONG_SYMBOLS.get(i) : symbol;
        }
        at += symbol.length();
        return new Token(Token.Kind.SYMBOL, symbol, symbol.equals("!=") ? "<>" : symbol, start, at);
    }

    private Token quotedName() {
        int start = at;
        String name = quoted('"', false);
        if (name.isEmpty()) {
            throw source.syntaxError(start, "a name in double quotes cannot be empty.");
        }
        return token(Token.Kind.QUOTED_NAME, name, start);
    }

    /** Reads a string between two of a tag such as {@code $$} or {@code $text$}. */
    private Token dollarString() {
        int start = at;
        String tag = text.substring(start, text.indexOf('$', start + 1) + 1);
        int end = text.indexOf(tag, start + tag.length());
        if (end < 0) {
            throw neverClosed(start, "quote");
        }
        at = end + tag.length();
        return token(Token.Kind.STRING, text.substring(start + tag.length(), end), start);
    }

    private void skipBlanks() {
        while (at < text.length()) {
            char next = text.charAt(at);
            if (Character.isWhitespace(next) || Character.isSpaceChar(next) || next == '\uFEFF') {
                at++;
            } else if (text.startsWith("--", at)) {
                while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
                    at++;
                }
            } else if (text.startsWith("/*", at)) {
                skipComment();
            } else {
                return;
            }
        }
    }

    private void skipComment() {
        int start = at;
        int depth = 0;
        do {
            if (at >= text.length()) {
                throw neverClosed(start, "comment");
            }
            int change = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
            depth += change;
            at += change == 0 ? 1 : 2;
        } while (depth > 0);
    }

    private String quoted(char quote, boolean escapes) {
        int start = at++;
        int close = text.indexOf(quote, at);
        if (!escapes && close >= 0 && (close + 1 == text.length() || text.charAt(close + 1) != quote)) {
            at = close + 1;
            return text.substring(start + 1, close);
        }
        StringBuilder value = new StringBuilder();
        while (at < text.length()) {
            char next = text.charAt(at++);
            if (next == quote && peek(0) != quote) {
                return value.toString();
            }
            if (next == quote) {
                at++;
            } else if (escapes && next == '\\') {
                next = escaped();
            }
            value.append(next);
        }
        throw neverClosed(start, "quote");
    }

    private AxialException neverClosed(int start, String what) {
        unclosed = true;
        return source.syntaxError(start, "this " + what + " is never closed.");
    }

    private char escaped() {
        int known = "ntrbf\\'".indexOf(peek(0));
        if (known < 0) {
            throw source.syntaxError(at - 1, "the escapes in E'...' are \\n, \\t, \\r, \\b, \\f, \\\\ and \\'.");
        }
        at++;
        return "\n\t\r\b\f\\'".charAt(known);
    }

    private Token number() {
        int start = at;
        skipDigits();
        if (peek(0) == '.') {
            at++;
            skipDigits();
        }
        int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
        if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
            at += 1 + sign;
            skipDigits();
        }
        requireEndOfNumber(start);
        return token(Token.Kind.NUMBER, text.substring(start, at), start);
    }

    private void requireEndOfNumber(int start) {
        if (isWordPart(peek(0))) {
            throw source.syntaxError(start, "a number cannot run into a name. Put a space between them.");
        }
        if (at - start > MAX_DIGITS) {
            throw source.error(ErrorCode.OUT_OF_RANGE, start, "this number has too many digits.");
        }
    }

    private void skipDigits() {
        while (isDigit(peek(0))) {
            at++;
        }
    }

    private char peek(int ahead) {
        return at + ahead < text.length() ? text.charAt(at + ahead) : ' ';
    }

    private static boolean isDigit(char each) {
        return each >= '0' && each <= '9';
    }

    private static boolean isWordPart(char each) {
        return each == '_'
                || each == '$'
                || Character.isSurrogate(each)
                || (Character.isUnicodeIdentifierPart(each) && !Character.isIdentifierIgnorable(each));
    }
}
