package org.tailrace;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** Our user's design card, which binds every change whatever a benchmark says. */
class DesignCardTest {
    private static final JavaClasses TESTS = new ClassFileImporter()
            .withImportOption(new ImportOption.OnlyIncludeTests())
            .importPackages("org.tailrace.job");

    @ParameterizedTest
    @CsvSource({
        "spring-batch-core,              org.springframework.batch.core.step.builder.ChunkOrientedStepBuilder",
        "spring-boot-starter-batch,      org.springframework.boot.batch.autoconfigure.BatchJobLauncherAutoConfiguration",
        "spring-boot-starter-batch-jdbc, org.springframework.boot.batch.jdbc.autoconfigure.BatchJdbcAutoConfiguration",
        "spring-jdbc,                    org.springframework.jdbc.core.simple.JdbcClient",
        "postgresql,                     org.postgresql.PGConnection",
        "commons-csv,                    org.apache.commons.csv.CSVFormat",
        "openpdf,                        com.lowagie.text.pdf.BaseFont"
    })
    void theProgramDeclaresAndUses(String library, String type) throws Exception {
        assertThat(declarations(library, "not(scope)")).isEqualTo("1");
        assertThat(typesUsedBy(Code.ALL)).contains(type);
    }

    @ParameterizedTest
    @CsvSource({
        "junit-jupiter,     org.junit.jupiter.api.Test",
        "spring-batch-test, org.springframework.batch.test.JobOperatorTestUtils"
    })
    void theTestsOfTheJobDeclareAndUse(String library, String type) throws Exception {
        assertThat(declarations(library, "scope = 'test'")).isEqualTo("1");
        assertThat(typesUsedBy(TESTS)).contains(type);
    }

    @Test
    void theTopOfTheProjectHasItsFilesAndFolders() {
        Stream.of("pom.xml", "README.md")
                .forEach(file -> assertThat(Path.of(file)).isNotEmptyFile());
        Stream.of("src", "jobs", "sql", "templates")
                .forEach(folder -> assertThat(Path.of(folder)).isNotEmptyDirectory());
    }

    private static String declarations(String artifact, String scope) throws Exception {
        Document pom = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse("pom.xml");
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        "count(/project/dependencies/dependency[artifactId = '" + artifact + "' and " + scope + "])",
                        pom);
    }

    private static Stream<String> typesUsedBy(JavaClasses classes) {
        return classes.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(use -> use.getTargetClass().getName())
                .distinct();
    }
}
