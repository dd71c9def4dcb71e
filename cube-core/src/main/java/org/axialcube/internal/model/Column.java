package org.axialcube.internal.model;

import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * A column of a dimension or a cube.
 *
 * @param references the dimension whose keys it holds
 * @param notation how files write its values, if the model says or a load has shown it
 * @param defaultLiteral its default as SQL writes it, which may be {@code null} spelled out
 * @param formerName what it is renamed from. A stored model leaves that out
 */
public record Column(
        String name,
        Type type,
        Role role,
        @Nullable String references,
        @Nullable Notation notation,
        @Nullable String defaultLiteral,
        @Nullable String formerName) {
    /** What a column is to its table. */
    public enum Role {
        KEY,
        ATTRIBUTE,
        AXIS,
        MEASURE,
        DETAIL
    }

    public Column(String name, Type type, Role role) {
        this(name, type, role, null, null, null, null);
    }

    public Column withNotation(@Nullable Notation other) {
        return new Column(name, type, role, references, other, defaultLiteral, formerName);
    }

    public Column withRole(Role other) {
        return new Column(name, type, other, references, notation, defaultLiteral, formerName);
    }

    public Column withDefault(@Nullable String literal) {
        return new Column(name, type, role, references, notation, literal, formerName);
    }

    public boolean isAxis() {
        return role == Role.AXIS;
    }

    /** The boxed default, which is NULL unless the model gives another. */
    public @Nullable Object defaultValue() {
        if (defaultLiteral == null || defaultLiteral.equalsIgnoreCase("null")) {
            return null;
        }
        if (defaultLiteral.matches("(?s)'([^']|'')*+'")) {
            return ValueText.parse(
                    type,
                    defaultLiteral.substring(1, defaultLiteral.length() - 1).replace("''", "'"));
        }
        if (type.isText()) {
            throw ErrorCode.BAD_MODEL.of("a text default goes in single quotes, as in: varchar default 'till'");
        }
        return ValueText.parse(type, defaultLiteral);
    }

    /** Returns what follows the column's name in a stored model. */
    public String declaration() {
        return declaration("");
    }

    /** Returns the declaration with any {@code renamed from}, as a model that has yet to be applied needs it. */
    public String declarationWithRename() {
        return declaration(formerName == null ? "" : " renamed from " + formerName);
    }

    private String declaration(String rename) {
        return (references == null ? type.toString() : "references " + references)
                + (notation == null ? "" : " format " + notation)
                + rename
                + (defaultLiteral == null ? "" : " default " + defaultLiteral);
    }
}
