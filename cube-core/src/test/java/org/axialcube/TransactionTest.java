package org.axialcube;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.axialcube.internal.database.transaction.Warehouse;
import org.axialcube.internal.value.Lists;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TransactionTest {
    private static final Query SALES = Query.from("sales");
    private static final List<List<?>> MONDAY = List.of(List.of("2025-01-06", 1, 5), List.of("2025-01-06", 2, 7));
    private static final List<List<?>> LATE = List.of(List.of("2025-01-06", 1, 5));

    @TempDir
    Path directory;

    private Database database;

    @BeforeEach
    void load() {
        database = Database.apply(directory, Warehouse.MODEL);
        commit(transaction -> {
            transaction.load("store", List.of(List.of(1, "North"), List.of(2, "South")));
            return transaction.loadOnce("sales", MONDAY);
        });
    }

    private <T> T commit(Function<Transaction, T> steps) {
        try (Transaction transaction = database.begin()) {
            T result = steps.apply(transaction);
            transaction.commit();
            return result;
        }
    }

    private boolean loads(List<List<?>> rows) {
        return commit(transaction -> transaction.loadOnce("sales", rows));
    }

    private Object units() {
        return database.query(SALES.sum("units")).get(0).get(0);
    }

    @Test
    void anEndedTransactionStillReadsItsOwnState() {
        Transaction committed = commit(transaction -> {
            transaction.load("sales", LATE);
            return transaction;
        });
        Transaction discarded = database.begin();
        discarded.load("sales", LATE);
        discarded.close();
        commit(transaction -> transaction.delete(SALES));

        assertThat(committed.query(SALES.count())).containsExactly(List.of(3L));
        assertThat(discarded.query(SALES.count())).containsExactly(List.of(4L));
    }

    @Test
    void theSameRowsAreSkippedInAnyOrderAndAfterCorrectionsAndModelChanges() {
        assertThat(loads(List.of(MONDAY.get(1), MONDAY.get(0)))).isFalse();
        assertThat(database.history()).hasSize(2);
        assertThat(loads(List.of(List.of("2025-01-06", 1, 7), List.of("2025-01-06", 2, 5))))
                .isTrue();
        commit(transaction -> transaction.update(SALES, Map.of("units", 1)));
        database.vacuum(1);
        assertThat(loads(MONDAY)).isFalse();
        Database.apply(
                directory,
                Warehouse.MODEL.replace("units: integer", "sold: bigint renamed from units, n: integer default 3"));
        assertThat(loads(Lists.map(MONDAY, row -> Lists.<Object>concat(row, List.of(3)))))
                .isFalse();
    }

    @Test
    void aLoadThatWasRolledBackDeletedOrReplacedCanBeLoadedAgain() {
        assertThat(loads(LATE)).isTrue();
        database.rollback(2);
        assertThat(loads(LATE)).isTrue();
        // Its fact is the twin of one of Monday's, and all three are merged into one tile.
        database.vacuum(1);
        commit(transaction -> transaction.delete(SALES.where("store.region", "North")));
        assertThat(loads(LATE)).isTrue();
        assertThatThrownBy(() -> loads(MONDAY)).hasMessageContaining("still holds 1 of its 2 facts");
        long replaced = commit(transaction -> transaction.replace(SALES.where("day", "2025-01-06"), LATE));
        assertThat(replaced).isEqualTo(2);
        assertThat(loads(MONDAY)).isTrue();
        assertThat(loads(LATE)).isFalse();
        assertThat(units()).isEqualTo(17L);
    }

    @Test
    void aRestatementRefusesARowOutsideItsConditionAndLosesNothing() {
        assertThatThrownBy(
                        () -> commit(transaction -> transaction.replace(SALES.where("store.region", "North"), MONDAY)))
                .hasMessage("sales row 2: this row is outside the condition of what is being replaced");
        assertThat(units()).isEqualTo(12L);
    }

    @Test
    void anUnknownKeyIsReportedOrRefusedAndATransactionReadsItsOwnRows() {
        List<List<?>> early =
                List.of(List.of("2025-01-07", 1, 1), List.of("2025-01-07", 9, 1), Arrays.asList("2025-01-07", null, 1));
        assertThatThrownBy(() -> commit(transaction -> transaction.strict().loadOnce("sales", early)))
                .hasMessage("sales row 2, column store_id: \"9\" is not a key of store");
        try (Transaction transaction = database.begin()) {
            transaction.load("sales", early);
            assertThat(transaction.warnings())
                    .singleElement()
                    .asString()
                    .startsWith("1 row has an unknown store_id, which store lacks: 9.");
            assertThat(transaction.query(SALES.count())).containsExactly(List.of(5L));
            assertThat(database.query(SALES.count())).containsExactly(List.of(2L));
        }
    }

    @Test
    void aRenamedColumnKeepsItsValuesAndTheModelCanBeAppliedAgain() {
        String renamed = Warehouse.MODEL.replace("units: integer", "sold: integer renamed from units");
        assertThatThrownBy(() -> Database.apply(directory, renamed.replace("from units", "from unit")))
                .hasMessageContaining("there is no such column");
        Database.apply(directory, renamed);
        Database.apply(directory, renamed);
        Database.apply(directory, renamed.replace("from units", "from units, other: integer"));
        assertThatThrownBy(() -> Database.apply(directory, renamed.replace("from units", "from other")))
                .hasMessageContaining("it has both");
        assertThat(database.history()).hasSize(4);
        assertThat(database.query(SALES.sum("sold"))).isEqualTo(database.query(SALES.sum("units"), 2));
    }
}
