package org.bewley.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import org.junit.jupiter.api.Test;

/** The arrows between modules and packages. */
class ArchitectureTest {

    private static final String[] SERVICES = {
        "org.bewley.ingestion..", "org.bewley.locator..", "org.bewley.fusion..", "org.bewley.gateway.."
    };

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
                .check(Product.CLASSES);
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
                .check(Product.CLASSES);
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
                        .check(Product.CLASSES);
            }
        }
    }

    @Test
    void noMethodDependsOnAnother() {
        slices().matching("org.bewley.engine.methods.(*)..")
                .should()
                .notDependOnEachOther()
                .check(Product.CLASSES);
    }

    @Test
    void servicesMeetOnlyThroughMessages() {
        slices().matching("org.bewley.(ingestion|locator|fusion|gateway)..")
                .should()
                .notDependOnEachOther()
                .check(Product.CLASSES);
    }

    @Test
    void locatorsNeedNoDatabase() {
        noClasses()
                .that()
                .resideInAPackage("org.bewley.locator..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "javax.sql..", "org.springframework.jdbc..")
                .check(Product.CLASSES);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.bewley.(**)").should().beFreeOfCycles().check(Product.CLASSES);
    }
}
