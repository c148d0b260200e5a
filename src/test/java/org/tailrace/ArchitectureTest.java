package org.tailrace;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.tailrace");

    @Test
    void arrowsPointDownToTheModel() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String name : List.of("model", "tariff", "intake", "store", "ledger", "report", "job")) {
            layers = layers.layer(name).definedBy("org.tailrace." + name + "..");
        }
        layers.layer("doors")
                .definedBy("org.tailrace.cli..", "org.tailrace.web..")
                .whereLayer("model")
                .mayNotAccessAnyLayer()
                .whereLayer("tariff")
                .mayOnlyAccessLayers("model")
                .whereLayer("intake")
                .mayOnlyAccessLayers("model", "tariff")
                .whereLayer("store")
                .mayOnlyAccessLayers("model", "tariff")
                .whereLayer("report")
                .mayOnlyAccessLayers("model", "tariff")
                .whereLayer("ledger")
                .mayOnlyAccessLayers("model", "tariff", "store")
                .whereLayer("doors")
                .mayNotBeAccessedByAnyLayer()
                .check(CODE);
    }

    /** The first release's BillPrinter only forwards to its successor, which is the one arrow that points back. */
    @Test
    void packagesFormNoCycles() {
        slices().matching("org.tailrace.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency("org.tailrace.report.pdf.BillPrinter", "org.tailrace.report.bill.BillPrinter")
                .check(CODE);
    }

    @Test
    void everyPackageSaysWhatItHolds() {
        assertThat(CODE.stream().map(JavaClass::getPackageName).distinct())
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .content(UTF_8)
                        .startsWith("/**"));
    }

    @Test
    void rulesKnowNothingOfSpringSqlOrFiles() {
        classes()
                .that()
                .resideInAnyPackage("org.tailrace.tariff..")
                .and()
                .resideOutsideOfPackages("..catalog", "..definition")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.tailrace..",
                        "java.lang..",
                        "java.math",
                        "java.time..",
                        "java.util..",
                        "org.jspecify..",
                        "")
                .check(CODE);
    }

    @Test
    void theModelUsesNoLibrary() {
        classes()
                .that()
                .resideInAPackage("org.tailrace.model")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.tailrace.model", "java..", "org.jspecify..", "")
                .check(CODE);
    }

    @Test
    void rulesNeverAskTheTime() {
        noClasses()
                .that()
                .resideInAnyPackage("org.tailrace.tariff..", "org.tailrace.ledger..")
                .should()
                .callMethodWhere(target(name("now")))
                .check(CODE);
    }
}
