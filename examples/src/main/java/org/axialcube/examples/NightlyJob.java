package org.axialcube.examples;

import java.io.PrintStream;
import java.nio.file.Path;
import java.time.LocalDate;
import org.axialcube.Database;
import org.axialcube.Query;
import org.axialcube.Transaction;

/** What a scheduler runs each night: adds a day, and drops those that are too old. Running it twice does no harm. */
public final class NightlyJob {
    private static final int DAYS_KEPT = 730;

    private NightlyJob() {}

    /** Takes the database's directory and the day. */
    public static void main(String[] arguments) {
        run(Path.of(arguments[0]), LocalDate.parse(arguments[1]), System.out);
    }

    static void run(Path directory, LocalDate day, PrintStream out) {
        Database database = Database.apply(directory, SampleChain.MODEL);
        try (Transaction transaction = database.begin().strict()) {
            // Dimensions first, and whole: rows that have not changed cost nothing.
            transaction.load("store", SampleChain.stores());
            transaction.load("product", SampleChain.products());
            boolean fresh = transaction.loadOnce("sales", SampleChain.sales(day, 1, SampleChain.STORES));
            long dropped = transaction.delete(
                    Query.from("sales").whereBetween("sale_date", LocalDate.of(1, 1, 1), day.minusDays(DAYS_KEPT)));
            long snapshot = transaction.commit();
            out.println((fresh ? "Loaded " : "Already had ") + day + ", and dropped " + dropped
                    + " old facts. Snapshot " + snapshot + ".");
        }
    }
}
