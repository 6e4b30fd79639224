package org.bewley.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The arrows between modules and packages. This module depends on all the others, so it sees them all. */
class ArchitectureTest {

    private static final String[] SERVICES = {
        "org.bewley.ingestion..", "org.bewley.locator..", "org.bewley.fusion..", "org.bewley.gateway.."
    };

    private static JavaClasses product;

    @BeforeAll
    static void importProduct() {
        // The rules need only the names of outside classes, and reading those classes takes most of the time.
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        product = new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .withImportOption(location -> !location.contains("-tests.jar") && !location.contains("bewley/testing/"))
                .importPackages("org.bewley");
    }

    @Test
    void modulesDependOnlyDownwards() {
        layeredArchitecture()
                .consideringOnlyDependenciesInAnyPackage("org.bewley..")
                .layer("model")
                .definedBy("org.bewley.model..")
                .layer("engine")
                .definedBy("org.bewley.engine..")
                .optionalLayer("backbone")
                .definedBy("org.bewley.backbone..")
                .optionalLayer("services")
                .definedBy(SERVICES)
                .optionalLayer("embedded")
                .definedBy("org.bewley.embedded..")
                .layer("cli")
                .definedBy("org.bewley.cli..")
                .whereLayer("model")
                .mayNotAccessAnyLayer()
                .whereLayer("engine")
                .mayOnlyAccessLayers("model")
                .whereLayer("backbone")
                .mayOnlyAccessLayers("model", "engine")
                .whereLayer("services")
                .mayOnlyAccessLayers("model", "engine", "backbone")
                .whereLayer("embedded")
                .mayNotAccessAnyLayer()
                .check(product);
    }

    @Test
    void theEngineAndTheModelArePlainJava() {
        noClasses()
                .that()
                .resideInAnyPackage("org.bewley.model..", "org.bewley.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.springframework..",
                        "org.apache.kafka..",
                        "kafka..",
                        "java.sql..",
                        "javax.sql..",
                        "org.postgresql..",
                        "org.flywaydb..",
                        "picocli..")
                .check(product);
    }

    @Test
    void enginePackagesDependOnlyOnLowerOnes() {
        String[] lowestFirst = {"signal", "formats", "physics", "methods", "fusion"};
        for (int low = 0; low < lowestFirst.length; low++) {
            for (int high = low + 1; high < lowestFirst.length; high++) {
                noClasses()
                        .that()
                        .resideInAPackage("org.bewley.engine." + lowestFirst[low] + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage("org.bewley.engine." + lowestFirst[high] + "..", "org.bewley.engine")
                        .check(product);
            }
        }
    }

    @Test
    void noMethodDependsOnAnother() {
        slices().matching("org.bewley.engine.methods.(*)..")
                .should()
                .notDependOnEachOther()
                .check(product);
    }

    @Test
    void servicesMeetOnlyThroughMessages() {
        slices().matching("org.bewley.(ingestion|locator|fusion|gateway)..")
                .should()
                .notDependOnEachOther()
                .check(product);
    }

    @Test
    void locatorsNeedNoDatabase() {
        noClasses()
                .that()
                .resideInAPackage("org.bewley.locator..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "javax.sql..", "org.springframework.jdbc..")
                .check(product);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.bewley.(**)").should().beFreeOfCycles().check(product);
    }
}
