package org.axialcube.internal.load;

/** Follows CSV text a character at a time, and knows whether it is in quotes. Only a value's first quote opens them. */
final class Quoting {
    private final String separators;
    private boolean mayOpen = true;
    private boolean open;

    Quoting(String separators) {
        this.separators = separators;
    }

    /** Takes the next character, and says whether it is a quote that counts or lies between two. */
    boolean isQuoted(char next) {
        if (next == '"' && (open || mayOpen)) {
            // A doubled quote closes the quotes and opens them again.
            open = !open;
            mayOpen = true;
            return true;
        }
        mayOpen = !open
                && (separators.indexOf(next) >= 0
                        || next == '\n'
                        || next == '\r'
                        || next == '\uFEFF'
                        || (mayOpen && next == ' '));
        return open;
    }

    boolean isOpen() {
        return open;
    }
}
