package org.axialcube.spark;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.util.TaskCompletionListener;

/** The driver of {@link ClusterIT}. As a plug-in of each executor, it fails every task's first attempt once its work is done. */
public final class ClusterJob implements SparkPlugin {
    static final int FIRST = 240_000;
    static final int ALL = 480_000;
    static final String LATE = "day >= DATE '2024-02-01'";

    @Override
    public DriverPlugin driverPlugin() {
        return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return new ExecutorPlugin() {
            @Override
            public void onTaskStart() {
                if (TaskContext.get().attemptNumber() == 0 && TaskContext.get().getLocalProperty("sabotage") != null) {
                    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> {
                        throw new IllegalStateException("sabotage");
                    });
                }
            }
        };
    }

    /** Takes the database. Prints the jobs in which a task failed, how many executors there were, and whether the facts are right. */
    public static void main(String[] arguments) throws Exception {
        Set<String> retried = Collections.synchronizedSet(new TreeSet<>());
        Set<String> executors = ConcurrentHashMap.newKeySet();
        SparkSession spark = Sparks.session("local-cluster[2,1,1024]", Path.of(arguments[0]))
                .config("spark.plugins", ClusterJob.class.getName())
                .config("spark.scheduler.minRegisteredResourcesRatio", 1.0)
                .config("spark.cores.max", 2)
                .getOrCreate();
        spark.sparkContext().addSparkListener(new SparkListener() {
            private String job = "";

            @Override
            public void onJobStart(SparkListenerJobStart start) {
                job = start.properties()
                        .getProperty("spark.job.description", "stage rows")
                        .replaceFirst(".*: ", "");
            }

            @Override
            public void onTaskEnd(SparkListenerTaskEnd end) {
                executors.add(end.taskInfo().executorId());
                if (end.taskInfo().failed()) {
                    retried.add(job);
                }
            }
        });
        spark.sparkContext().setLocalProperty("sabotage", "on");
        spark.sql("INSERT INTO wh.store " + Sparks.STORES);
        spark.sql(Sparks.sales(0, FIRST, 3))
                .write()
                .format("axial")
                .option("table", "sales")
                .mode("append")
                .save(arguments[0]);
        spark.sql(Sparks.sales(0, ALL, 2)).where(LATE).writeTo("wh.sales").overwrite(functions.expr(LATE));
        spark.sparkContext().setLocalProperty("sabotage", null);
        boolean same = Sparks.digest(spark.table("wh.sales"))
                .equals(Sparks.digest(spark.sql(Sparks.sales(0, ALL, 2))
                        .where(LATE + " OR coalesce(points, 0) < " + FIRST * 1_000_003L)));
        spark.stop();
        System.out.println("retried " + retried + " on " + new TreeSet<>(executors) + ", same " + same);
    }
}
