package org.axialcube.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.axialcube.AxialException;
import org.axialcube.internal.value.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
    private static final String EVERYTHING = """
            dimensions:
              family:
                key: code
                columns: {code: varchar, name: varchar}
              product:
                key: ID
                columns:
                  family_code: references Family
                  id: bigint
                  "odd: \\"name\\" #1": decimal(5, 2) default 1.5
                hierarchy: [family.name, family_code]
            cubes:
              sales:
                measures:
                  revenue: decimal(12,2)
                time: day
                dimensions:
                  day: date
                  product: references product
                  channel: varchar default 'o''clock'
                details:
                  "null": timestamp default null
                rollups:
                  monthly: {by: [month(day), product.family.name], distinct: [channel]}
                rollup_budget: 25%
            views:
              web: |
                SELECT * -- all
                FROM sales WHERE channel = 'web: "1"'
            """;

    @Test
    void whatIsWrittenReadsBackEqual() {
        Model model = ModelReader.read(EVERYTHING, "model.yaml");

        assertThat(ModelReader.read(ModelWriter.write(model), "again")).isEqualTo(model);
        assertThat(model.table("SALES").columnNames()).containsExactly("revenue", "day", "product", "channel", "null");
        assertThat(model.table("sales").column(2).type()).isEqualTo(Type.BIGINT);
        assertThat(model.table("sales").column(3).defaultValue()).isEqualTo("o'clock");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cubes:            | cube:             | line 12: unknown key "cube"
            hierarchy:        | hierachy:         | line 11: unknown key "hierachy" in product
            key: ID           | key: sku          | line 6: the key "sku" is not a column of product
            id: bigint        | id: long          | line 9: "long" is not a type
            id: bigint        | id: references product | references itself
            decimal(12,2)     | decimal(19,2)     | line 15: the precision of decimal(19,2) must be from 1 to 18
            decimal(12,2)     | decimal(2,3)      | line 15: decimal(2,3) is not a valid type
            references Family | references brand  | line 8: family_code references "brand", which is not a dimension
            [family.name,     | [family.title,    | line 11: family has no column "title"
            time: day         | time: revenue     | line 16: time names "revenue"
            day: date         | Revenue: date     | line 18: "Revenue" is declared twice
            default 1.5       | default 1.505     | line 10: "1.505" would have to be rounded
            'o''clock'        | till              | line 20: a text default goes in single quotes
            month(day)        | month(channel)    | line 24: channel is not a date
            25%               | a lot             | line 25: rollup_budget must be a percentage
            name: varchar}    | name: decimal(9,2)} | line 4: inside braces, a type with a comma needs quotes
            key: code         | key: [code        | this is not valid YAML
            """)
    void aMistakeIsRefusedWithItsLine(String right, String wrong, String complaint) {
        assertThatThrownBy(() -> ModelReader.read(EVERYTHING.replace(right, wrong), "model.yaml"))
                .isInstanceOf(AxialException.class)
                .hasMessageStartingWith("model.yaml line ")
                .hasMessageContaining(complaint);
    }
}
