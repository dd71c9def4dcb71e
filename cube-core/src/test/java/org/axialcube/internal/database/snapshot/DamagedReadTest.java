package org.axialcube.internal.database.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.database.maintenance.Vacuum;
import org.axialcube.internal.database.transaction.Warehouse;
import org.axialcube.internal.query.scan.QueryRunner;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.MemoryStorage;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.value.Batches;
import org.junit.jupiter.api.Test;

/** How long a reader goes on trusting what it has verified. */
class DamagedReadTest {
    private static final Duration TRUST = Duration.ofSeconds(60);
    private static final Duration POLL = Duration.ofMillis(10);

    private final MemoryStorage disk = new MemoryStorage();
    private final Warehouse warehouse =
            new Warehouse(disk).apply(Warehouse.MODEL).addStores(1, 40, 4).addDays(0, 30, 150, 40);
    private final List<String> rows = warehouse.rows("sales");
    private final Block tile = warehouse.array().tiles().get(0).tile().block();
    private final String pack = Pack.name(tile.ref().pack());

    private void damageTheTilesColumns() {
        disk.invert(pack, tile.bodyOffset(), tile.ref().length() - tile.ref().headLength());
    }

    @Test
    void silentDamageIsFoundOnceTheCheckIsAMinuteOld() {
        damageTheTilesColumns();
        disk.advanceClock(TRUST);

        assertThatThrownBy(() -> warehouse.rows("sales")).hasMessageStartingWith(pack + " is damaged");
    }

    @Test
    void aCheckIsNotRepeatedWithinTheMinute() {
        Object verifiedIn = tile.pack().file().bytes();
        disk.advanceClock(TRUST.minus(POLL));

        assertThat(warehouse.rows("sales")).isEqualTo(rows);
        assertThat((Object) tile.pack().file().bytes()).isSameAs(verifiedIn);
    }

    @Test
    void aCursorThatPausedInMidTileChecksAgain() {
        Snapshot snapshot = warehouse.store().current();
        Batches cursor = new QueryRunner(
                        CubeQuery.of(snapshot.model().table("sales")),
                        snapshot,
                        new Execution(warehouse.store().workers()))
                .rows();
        assertThat(cursor.next().size())
                .isLessThan(warehouse.array().tiles().get(0).tile().facts());
        damageTheTilesColumns();
        disk.advanceClock(TRUST);

        assertThatThrownBy(cursor::next).hasMessageStartingWith(pack + " is damaged");
    }

    @Test
    void aModifiedFileIsCheckedAgainAndServesOnceItIsRestored() {
        byte[] sound = disk.get(pack);
        byte[] zeroed = sound.clone();
        Arrays.fill(zeroed, tile.bodyOffset(), tile.bodyOffset() + 512, (byte) 0);
        for (byte[] damaged : List.of(zeroed, Arrays.copyOf(sound, sound.length - 1))) {
            disk.put(pack, damaged);
            disk.advanceClock(POLL);
            for (int attempt = 0; attempt < 2; attempt++) {
                assertThatThrownBy(() -> warehouse.rows("sales")).hasMessageStartingWith(pack + " is damaged");
            }

            disk.put(pack, sound);
            disk.advanceClock(POLL);
            assertThat(warehouse.rows("sales")).isEqualTo(rows);
        }
    }

    @Test
    void aFileThatAVacuumDeletedIsStillReadAndStillChecked() {
        Snapshot held = warehouse.store().current();
        Vacuum.run(new Warehouse(disk).addDays(30, 1, 150, 40).store(), 1, Duration.ZERO);
        assertThat(disk.names()).doesNotContain(pack);
        disk.advanceClock(TRUST);
        assertThat(warehouse.rows(held, "sales")).isEqualTo(rows);

        byte[] mapped = tile.pack().file().bytes().array();
        mapped[tile.bodyOffset()] ^= 1;
        disk.advanceClock(TRUST);
        assertThatThrownBy(() -> warehouse.rows(held, "sales")).hasMessageStartingWith(pack + " is damaged");
    }
}
