package org.axialcube.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Spark in a JVM of its own, for the benchmarks, whose libraries would clash with Spark's. It takes a database and a number
 * of threads, and runs each line of its input. For each it writes the milliseconds taken, those of its jobs, and then the rows.
 */
public final class SqlLoop {
    private SqlLoop() {}

    public static void main(String[] arguments) throws IOException, TimeoutException {
        try (SparkSession spark = Sparks.session("local[" + arguments[1] + "]", Path.of(arguments[0]))
                        .getOrCreate();
                BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
            ObjectOutputStream out = new ObjectOutputStream(System.out);
            AtomicLong inJobs = new AtomicLong();
            spark.sparkContext().addSparkListener(new SparkListener() {
                @Override
                public void onJobStart(SparkListenerJobStart start) {
                    inJobs.addAndGet(-start.time());
                }

                @Override
                public void onJobEnd(SparkListenerJobEnd end) {
                    inJobs.addAndGet(end.time());
                }
            });
            out.flush();
            for (String sql = in.readLine(); sql != null; sql = in.readLine()) {
                long start = System.nanoTime();
                List<Row> rows = spark.sql(sql).collectAsList();
                out.writeDouble((System.nanoTime() - start) / 1e6);
                spark.sparkContext().listenerBus().waitUntilEmpty();
                out.writeLong(inJobs.getAndSet(0));
                out.writeObject(rows.stream()
                        .map(row -> IntStream.range(0, row.size())
                                .mapToObj(row::get)
                                .toList())
                        .toList());
                out.reset();
                out.flush();
            }
        }
    }
}
