package org.axialcube;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import java.io.File;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.List;
import org.axialcube.internal.compatibility.PackageRules;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may use only those before it. */
    private static final List<String> ORDER = List.of(
            "error",
            "value",
            "model",
            "storage.file",
            "storage.encoding",
            "storage.tile",
            "storage.address",
            "storage.table",
            "storage.dimension",
            "storage.array",
            "storage.subarray",
            "storage.layout",
            "compute.memory",
            "compute.execution",
            "compute.spill",
            "compute.expression",
            "compute.aggregate",
            "compute.operator",
            "compute.join",
            "compute.sort",
            "compute.window",
            "compute.regex",
            "compute.function",
            "query.star",
            "query.axis",
            "query.scan",
            "query.plan",
            "query.rewrite",
            "write.ingest",
            "write.compaction",
            "write.delete",
            "rollup.storage",
            "rollup.routing",
            "rollup.advisor",
            "rollup.build",
            "database.snapshot",
            "database.transaction",
            "database.maintenance",
            "database.sharing",
            "database.distributed",
            "database.session",
            "org.axialcube");

    private static final PackageRules RULES = PackageRules.ofThisModule();

    @Test
    void packagesDependOneWay() {
        RULES.checkOrder(ORDER);
    }

    @Test
    void onlyTheFilePackageTouchesFiles() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..storage.file")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Files.class, FileChannel.class, File.class, RandomAccessFile.class)
                .check(RULES.classes());
    }
}
