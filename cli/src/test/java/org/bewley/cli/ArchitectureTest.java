package org.bewley.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaPackage;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The arrows between modules and packages. */
class ArchitectureTest {

    private static final String[] SERVICES = {
        "org.bewley.ingestion..",
        "org.bewley.locator..",
        "org.bewley.fusion..",
        "org.bewley.gateway..",
        "org.bewley.notifier.."
    };

    /** Lowest first. */
    private static final List<String> ENGINE_PACKAGES = List.of(
            "signal",
            "formats",
            "normalise",
            "grouping",
            "crosscheck",
            "route",
            "physics",
            "simulation",
            "lattice",
            "network",
            "incident",
            "methods",
            "fusion",
            "lightning",
            "calibration");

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
        checkOrder("org.bewley.engine", ENGINE_PACKAGES);
    }

    @Test
    void cliPackagesDependOnlyOnLowerOnes() {
        checkOrder("org.bewley.cli", List.of("report", "transport", "edge", "fleet", "commands"));
    }

    /** Subpackages count with their parent, and the root's own classes stand above all. */
    private static void checkOrder(String root, List<String> lowestFirst) {
        assertThat(Product.CLASSES.getPackage(root).getSubpackages())
                .map(JavaPackage::getRelativeName)
                .as("the packages of %s; each needs a place in this test's order", root)
                .containsExactlyInAnyOrderElementsOf(lowestFirst);
        List<String> higher = new ArrayList<>(List.of(root));
        for (int i = lowestFirst.size() - 1; i >= 0; i--) {
            String layer = root + "." + lowestFirst.get(i) + "..";
            noClasses()
                    .that()
                    .resideInAPackage(layer)
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(higher.toArray(String[]::new))
                    .check(Product.CLASSES);
            higher.add(layer);
        }
    }

    @Test
    void onlyTheGatewaysReadModelNamesOtherServicesTables() {
        Pattern table = Pattern.compile("\\b(ingestion|fusion|notifier|backbone)\\.[a-z]");
        assertThat(Product.CLASSES)
                .filteredOn(type -> type.getName().startsWith("org.bewley.gateway."))
                .filteredOn(type -> Product.literals(type).stream().anyMatch(table.asPredicate()))
                .isNotEmpty()
                .allMatch(type -> type.getPackageName().equals("org.bewley.gateway.readmodel"));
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
        slices().matching("org.bewley.(ingestion|locator|fusion|notifier|gateway)..")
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
