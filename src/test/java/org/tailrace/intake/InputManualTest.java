package org.tailrace.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.Event;
import org.tailrace.model.Service;
import org.tailrace.model.Term;
import org.tailrace.tariff.catalog.Tariffs;

/** The manual's tables of columns, terms and events are the program's. */
class InputManualTest {
    private static final Pattern NAME = Pattern.compile("`([a-z_-]+)`");

    /** The names in the table row that lists a name in its first cell. */
    private static List<String> row(String name) throws IOException {
        return Files.readAllLines(Path.of("docs/input.md")).stream()
                .filter(line -> line.startsWith("| `") && line.split("\\|", -1)[1].contains("`" + name + "`"))
                .limit(1)
                .flatMap(line ->
                        NAME.matcher(line.substring(line.indexOf('|', 1))).results())
                .map(found -> found.group(1))
                .toList();
    }

    @Test
    void listsEachKindsColumns() throws IOException {
        List<String> terms = Tariffs.services().stream()
                .flatMap(service -> service.terms().stream())
                .map(Term::column)
                .toList();
        for (TableKind kind : TableKind.values()) {
            assertThat(row(kind.id()))
                    .isEqualTo(kind.columnNames().stream()
                            .filter(column -> kind != TableKind.CONTRACTS || !terms.contains(column))
                            .toList());
        }
    }

    @Test
    void listsEachServicesTerms() throws IOException {
        for (Service service : Tariffs.services()) {
            assertThat(row(service.name()))
                    .as(service.name())
                    .containsExactlyInAnyOrderElementsOf(
                            service.terms().stream().map(Term::column).toList());
        }
    }

    @Test
    void listsEachKindOfEvent() throws IOException {
        for (Event.Kind kind : Event.Kind.values()) {
            assertThat(row(kind.id())).as(kind.id()).isNotEmpty();
        }
    }
}
