package org.axialcube.internal.cli;

import org.axialcube.Database;
import picocli.CommandLine.Mixin;

/** A command that needs a database's write lock. */
abstract class WritingCommand extends DatabaseCommand {
    @Mixin
    LockTimeoutOption lockTimeout = new LockTimeoutOption();

    @Override
    final Database database() {
        return super.database().withLockTimeout(lockTimeout.duration());
    }
}
