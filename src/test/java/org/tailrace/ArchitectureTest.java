package org.tailrace;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tailrace.approval.IssueGate;
import org.tailrace.ledger.Issuer;
import org.tailrace.report.TextTable;
import org.tailrace.store.Store;
import org.tailrace.web.Console;

/** Holds the layout that docs/architecture.md describes. */
class ArchitectureTest {
    /** From the bottom up. A package may use only those of earlier rows. */
    private static final List<Set<String>> FLOORS = List.of(
            Set.of("model"),
            Set.of("tariff"),
            Set.of("intake", "store", "report"),
            Set.of("policy", "receivables", "delivery"),
            Set.of("ledger"),
            Set.of("approval"),
            Set.of("inquiry", "loading", "pools"),
            Set.of("answers"),
            Set.of("export", "posting"),
            Set.of("corrections"),
            Set.of("TailraceApplication"),
            Set.of("job"),
            Set.of("monitoring"),
            Set.of("office"),
            Set.of("api", "web"),
            Set.of("cli"));

    private static final DescribedPredicate<JavaClass> DOORS =
            resideInAnyPackage("org.tailrace.cli..", "org.tailrace.web..", "org.tailrace.api");

    /** A new class of these packages is a rule, unless it is named here as one that stores, lists or prints. */
    private static final DescribedPredicate<JavaClass> RULES = resideInAPackage("org.tailrace.tariff..")
            .and(not(resideInAnyPackage("..catalog", "..definition")))
            .or(
                    allBut(
                            "receivables",
                            "Books|Receivables|Disputes|Disputing|LateCharges|LateChargeIssuer|AccountListings|PaymentListings|Statements|StatementPdf"))
            .or(allBut("policy", "Policies|OfficeClock|FirstNumbers"))
            .or(named("inquiry", "ContractEnergy|MeteredSplit"));

    /** Released classes cannot move, so these few stay above the packages that they call. */
    private static final DescribedPredicate<JavaClass> RELEASED_CALLERS = named(
                    "tariff", "CoincidentPeak|Computation|DataChecks")
            .or(named("store", "Store|Loads|NewLoad"))
            .or(named("report.pdf", "BillPrinter"));

    @Test
    void arrowsPointDownToTheModel() {
        assertThat(Code.ALL.stream()
                        .filter(type -> !type.getSimpleName().equals("package-info"))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(arrow -> arrow.getTargetClass().getName().startsWith("org.tailrace."))
                        .filter(arrow -> !roomOf(arrow.getOriginClass()).equals(roomOf(arrow.getTargetClass())))
                        .filter(arrow -> floorOf(arrow.getOriginClass()) <= floorOf(arrow.getTargetClass()))
                        .map(arrow -> arrow.getOriginClass().getSimpleName() + " uses "
                                + arrow.getTargetClass().getSimpleName()))
                .as("Only Issuer's deprecated constructor looks up")
                .containsExactly("Issuer uses IssueGate");
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.tailrace.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(RELEASED_CALLERS, alwaysTrue())
                .ignoreDependency(Issuer.class, IssueGate.class)
                .check(Code.ALL);
    }

    @Test
    void everyPackageSaysWhatItHolds() {
        assertThat(Code.ALL.stream().map(JavaClass::getPackageName).distinct())
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .content(UTF_8)
                        .startsWith("/**"));
    }

    /** They may read the records that a feature returns. Console's released entry point takes a store. */
    @Test
    void theDoorsAskAFeatureAndNotTheStore() {
        DescribedPredicate<JavaClass> sql = resideInAPackage("org.tailrace.store..")
                .and(describe("not values", type -> !type.isRecord() && !type.isEnum()))
                .and(not(named("store.embedded", "Folders")));
        noClasses()
                .that(DOORS.and(not(belongToAnyOf(Console.class))))
                .should()
                .accessTargetWhere(describe("is the store's", access -> sql.test(access.getTargetOwner())))
                .orShould()
                .accessTargetWhere(describe("gives the store", ArchitectureTest::givesTheStore))
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework.jdbc..")
                .as("A front end asks Office for a feature, and never reaches the store")
                .check(Code.ALL);
    }

    @Test
    void onlyTheJobKnowsSpringBatch() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.tailrace.job..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework.batch..")
                .check(Code.ALL);
    }

    @Test
    void theJobLeavesSqlMailAndPrintingToTheFeatures() {
        noClasses()
                .that()
                .resideInAPackage("org.tailrace.job..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.springframework.jdbc.core..",
                        "org.springframework.mail..",
                        "jakarta.mail..",
                        "com.lowagie..",
                        "org.tailrace.report.listing")
                .check(Code.ALL);
    }

    @Test
    void tablesAreListings() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.tailrace.report", "org.tailrace.report.listing")
                .should()
                .callConstructor(TextTable.class, String[].class)
                .check(Code.ALL);
    }

    @Test
    void rulesKnowNothingOfSpringSqlOrFiles() {
        classes()
                .that(RULES)
                .should()
                .onlyDependOnClassesThat(RULES.or(resideInAnyPackage(
                        "org.tailrace.model",
                        "org.tailrace.tariff..",
                        "java.lang..",
                        "java.math",
                        "java.time..",
                        "java.util..",
                        "org.jspecify..",
                        "")))
                .as("A rule is given what it needs. A class that stores, lists or prints is named so in RULES")
                .check(Code.ALL);
    }

    @Test
    void rulesNeverAskTheTime() {
        noClasses()
                .that(RULES.or(
                        resideInAnyPackage("org.tailrace.tariff..", "..ledger..", "..receivables", "..approval")))
                .should()
                .accessTargetWhere(target(name("now")))
                .as("A rule takes the day as a parameter, from the office's clock")
                .check(Code.ALL);
    }

    @Test
    void theModelUsesNoLibrary() {
        classes()
                .that()
                .resideInAPackage("org.tailrace.model")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.tailrace.model", "java..", "org.jspecify..", "")
                .check(Code.ALL);
    }

    /** Some classes of a package, with those nested in them, and arrays of those. */
    private static DescribedPredicate<JavaClass> named(String inPackage, String names) {
        return nameMatching("(\\[L)?org\\.tailrace\\." + inPackage + "\\.(" + names + ")(\\$.*)?")
                .forSubtype();
    }

    private static DescribedPredicate<JavaClass> allBut(String inPackage, String names) {
        return resideInAPackage("org.tailrace." + inPackage).and(not(named(inPackage, names)));
    }

    private static boolean givesTheStore(JavaAccess<?> access) {
        return access.getTarget().resolveMember().stream()
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .anyMatch(type -> type.isEquivalentTo(Store.class));
    }

    /** {@code tariff} for {@code org.tailrace.tariff.swpa.Losses}. */
    private static String roomOf(JavaClass type) {
        return type.getName().split("[.$]", -1)[2];
    }

    private static int floorOf(JavaClass type) {
        return IntStream.range(0, FLOORS.size())
                .filter(floor -> FLOORS.get(floor).contains(roomOf(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Give " + roomOf(type) + " a floor, here and in the manual."));
    }
}
