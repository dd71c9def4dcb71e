package org.axialcube.internal.compute.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.WorkerPool;
import org.axialcube.internal.value.Lists;
import org.junit.jupiter.api.Test;

class MemoryPoolTest {
    private final WorkerPool workers = new WorkerPool(4000);

    private Execution running(long bytes) {
        Execution execution = new Execution(workers, 1, 2000, true);
        execution.resume();
        execution.reserve(bytes);
        return execution;
    }

    @Test
    void whenTheHeapIsShortOnlyOneQueryGrowsAndSmallOnesPass() {
        Execution second = running(100);
        running(1500).reserve(400);
        assertThat(running(10).reserved()).isEqualTo(10);
        second.setTimeout(Duration.ofMillis(30));
        assertThatThrownBy(() -> second.reserve(100)).hasMessageContaining("time-out");
    }

    @Test
    void thoseThatWaitGoInTheOrderInWhichTheyCame() throws InterruptedException {
        Execution first = running(1500);
        List<Integer> order = Collections.synchronizedList(new ArrayList<>());
        List<Thread> threads = Lists.generate(
                8,
                number -> new Thread(() -> {
                    Execution query = running(1500);
                    order.add(number);
                    query.pause();
                }));
        for (Thread thread : threads) {
            thread.start();
            while (thread.getState() != Thread.State.TIMED_WAITING) {
                Thread.sleep(1);
            }
        }
        first.pause();
        for (Thread thread : threads) {
            thread.join();
        }
        assertThat(order).isEqualTo(Lists.range(0, threads.size()));
    }

    @Test
    void aQueryThatWaitsGoesOnOnceTheOtherHasReturnedToItsProgram() {
        Execution first = running(1500);
        CompletableFuture<Execution> second = CompletableFuture.supplyAsync(() -> running(1500));
        first.pause();
        assertThat(second).succeedsWithin(Duration.ofMinutes(1));
    }

    @Test
    void anOpenCursorLeavesLessRoomForOthersUntilItIsAbandoned() {
        Execution cursor = running(1500);
        cursor.pause();
        Execution other = running(0);
        assertThat(other.hasRoom(0, 150)).isTrue();
        assertThat(other.hasRoom(0, 600)).isFalse();

        cursor.abandon();

        assertThat(other.hasRoom(0, 600)).isTrue();
    }
}
