package org.axialcube.internal.load.inference;

/** A property that a value may have. A column's profile counts the values that have each. */
enum Trait {
    VALUE,
    BOOLEAN,

    NUMBER,
    FRACTION,
    MONEY,
    /** With an exponent. */
    SCIENTIFIC,
    /** With grouping, brackets or anything else that a key would not have. */
    FORMATTED,
    /** With a leading zero, or a plus before many digits: a post code or a telephone number. */
    CODE,
    /** A valid date as eight digits. */
    COMPACT_DATE,
    SERIAL_DATE,
    /** An infinity. */
    INFINITE,

    /** In the form of a date, whether or not there is such a day. */
    DATE_FORM,
    DATE,
    /** A date whose year has four digits, which nothing else looks like. */
    FULL_YEAR,
    TIME_OF_DAY,

    /** What programs write for NULL. */
    NULL_WORD,
    /** What people write for a value that they lack. */
    PLACEHOLDER,
    /** What heads a row of totals. */
    TOTALS_LABEL;

    @SuppressWarnings("EnumOrdinal") // The bits are never stored.
    int bit() {
        return 1 << ordinal();
    }

    int bitIf(boolean present) {
        return present ? bit() : 0;
    }
}
