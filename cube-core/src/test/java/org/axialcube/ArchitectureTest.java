package org.axialcube;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the bottom up. A package may use only those before it. */
    private static final List<String> LAYERS = Stream.concat(
                    Stream.of(
                                    "error",
                                    "value",
                                    "address",
                                    "work",
                                    "file",
                                    "encoding",
                                    "tile",
                                    "model",
                                    "table",
                                    "dimension",
                                    "array",
                                    "access",
                                    "layout",
                                    "append",
                                    "expression",
                                    "aggregate",
                                    "operator",
                                    "rollup",
                                    "query",
                                    "advice",
                                    "upkeep",
                                    "store")
                            .map(name -> "org.axialcube.internal." + name),
                    Stream.of("org.axialcube"))
            .toList();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.axialcube");

    @Test
    void packagesDependOneWay() {
        assertThat(CLASSES).extracting(JavaClass::getPackageName).isSubsetOf(LAYERS);
        for (int layer = 0; layer + 1 < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(layer))
                    .should()
                    .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                    LAYERS.subList(layer + 1, LAYERS.size()).toArray(String[]::new))
                            .and(DescribedPredicate.not(JavaClass.Predicates.equivalentTo(AxialException.class))))
                    .check(CLASSES);
        }
    }

    @Test
    void onlyTheFilePackageTouchesFiles() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..file")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Files.class, FileChannel.class, File.class, RandomAccessFile.class)
                .check(CLASSES);
    }
}
