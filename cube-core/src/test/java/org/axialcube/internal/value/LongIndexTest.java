package org.axialcube.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LongIndexTest {
    @Property(seed = "5", tries = 60)
    void agreesWithAHashMapWhetherKeysAreCloseOrScattered(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int bits = random.nextInt(1, 20);
        LongIndex index = new LongIndex();
        Map<Long, Integer> map = new HashMap<>();
        for (int step = 0; step < 3000; step++) {
            long key = random.nextInt(10) == 0 ? random.nextLong() : random.nextLong(-3, 1L << bits);
            assertThat(index.get(key)).isEqualTo(map.getOrDefault(key, LongIndex.ABSENT));
            map.putIfAbsent(key, map.size());
            assertThat(index.number(key)).isEqualTo(map.get(key));
        }
        map.forEach((key, number) -> assertThat(index.get(key)).isEqualTo(number));
    }
}
