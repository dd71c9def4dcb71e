package org.axialcube;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CsvTextTest {
    @Test
    void onlyTextThatNeedsQuotesGetsThem() {
        assertThat(CsvText.field("a;b", ",", false)).isEqualTo("a;b");
        assertThat(CsvText.field("a;b", ",;", false)).isEqualTo("\"a;b\"");
        assertThat(CsvText.field("a\rb", ",", false)).isEqualTo("\"a\rb\"");
        assertThat(CsvText.field("6\" nail", ",", false)).isEqualTo("\"6\"\" nail\"");
        assertThat(CsvText.field("", ",", true)).isEqualTo("\"\"");
    }
}
