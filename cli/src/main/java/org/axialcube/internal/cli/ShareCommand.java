package org.axialcube.internal.cli;

import java.nio.file.Path;
import org.axialcube.Database;
import org.axialcube.jdbc.ShareOptions;
import org.axialcube.jdbc.ShareResult;
import org.axialcube.jdbc.SharedDatabase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "share",
        description = {
            "Make a database that sees chosen members of a host, without copying their facts.",
            "Its changes are its own, and host_TABLE has the host's figures to compare with."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the arguments.
final class ShareCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "HOST", description = "The host's directory.")
    Path host;

    @Parameters(index = "1", paramLabel = "DB", description = "The shared database's directory.")
    Path directory;

    @Option(
            names = "--where",
            paramLabel = "CONDITION",
            description = {
                "The members to share, beside any that already are: \"store.region = 'West'\", or true for all.",
                "To follow only one reference to a dimension, name its column: \"sold_in.code = 'EU'\"."
            })
    @Nullable
    String condition;

    @Option(names = "--instead", description = "Make --where the only condition, in place of the earlier ones.")
    boolean instead;

    @Option(
            names = "--refresh",
            description = "Follow the host's newest snapshot, and keep the changes that were made here.")
    boolean refresh;

    @Option(
            names = "--release",
            description = "End the sharing. DB keeps only its dimensions and its own facts, and loses its history.")
    boolean release;

    @CommandLine.Mixin
    LockTimeoutOption lockTimeout = new LockTimeoutOption();

    @Override
    void run() {
        if (release == (condition != null || refresh) || (instead && condition == null)) {
            throw usageError("Give --where, --refresh or both; or else --release.");
        }
        SharedDatabase shared =
                new SharedDatabase(Database.at(host), Database.at(directory).withLockTimeout(lockTimeout.duration()));
        if (release) {
            shared.release();
            console.printMessage(directory + " no longer shares " + host + ", whose next vacuum frees what it kept.");
            return;
        }
        ShareOptions options = condition == null
                ? ShareOptions.refresh()
                : instead ? ShareOptions.onlyWhere(condition) : ShareOptions.where(condition);
        ShareResult result = shared.share(options.withRefresh(refresh));
        result.viewProblem()
                .ifPresent(problem -> console.printMessage("A view no longer fits the host's model. " + problem));
        result.sharedRows()
                .forEach((table, rows) ->
                        console.out().println(table + ": " + NumberFormats.count(rows, "row") + " shared"));
        result.warnings().forEach(console::printMessage);
        console.printMessage("The database is at snapshot " + result.snapshot() + ", and follows the host's snapshot "
                + result.hostSnapshot() + ".");
    }
}
