package org.tailrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailrace.Desk;
import org.tailrace.model.Service;
import org.tailrace.tariff.catalog.Tariffs;

class InitTest {
    @TempDir
    Path scratch;

    static List<String> services() {
        return Tariffs.services().stream().map(Service::name).toList();
    }

    @ParameterizedTest
    @MethodSource("services")
    void theStarterFilesOfEveryServiceBillAsTheyAre(String service) {
        Desk desk = new Desk(scratch);
        Matcher command = Pattern.compile("--month (\\S+)")
                .matcher(desk.tailrace("init", scratch.resolve("input"), "--service", service)
                        .exits(0)
                        .out());
        assertThat(command.find()).isTrue();

        desk.run(command.group(1), "--input", scratch.resolve("input"), "--preview")
                .exits(0);

        assertThat(desk.rows(command.group(1), "invoices.csv")).hasSize(1);
        assertThat(desk.rows(command.group(1), "lines.csv")).isNotEmpty();
    }

    @Test
    void overwritesNothingAndListsTheServices() {
        Desk desk = new Desk(scratch);
        Path mine = desk.file("contracts.csv", "mine");
        assertThat(desk.tailrace("init", mine.getParent(), "--service", "swpa-peaking")
                        .exits(2)
                        .err())
                .contains("exists already");
        assertThat(mine.getParent().toFile().list()).containsExactly("contracts.csv");
        assertThat(desk.tailrace("init", scratch, "--service", "swpa-peeking")
                        .exits(2)
                        .err())
                .contains("Did you mean swpa-peaking?", "wacm-generator");
    }
}
