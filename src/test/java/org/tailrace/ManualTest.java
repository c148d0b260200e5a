package org.tailrace;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.FileSystemUtils;

/** Keeps the manual true to the program. */
class ManualTest {
    private static final Pattern BLOCK =
            Pattern.compile("(?:`([^`\\n]+)`:\\n\\n)?```(sh|text|csv|yaml)\\n(.*?)```", Pattern.DOTALL);

    @TempDir
    Path scratch;

    /** Each command must succeed, and print the lines that the page shows after it. */
    @ParameterizedTest
    @CsvSource({"first-bill.md, first/", "first-tariff.md, own/", "agency.md, agency/"})
    void aTutorialWorksAsWritten(String name, String folder) throws IOException {
        Desk desk = new Desk(scratch);
        Matcher block = BLOCK.matcher(page(name).replace(folder, scratch + "/"));
        String printed = "";
        int shown = 0;
        while (block.find()) {
            List<String> lines = block.group(3).lines().toList();
            switch (block.group(2)) {
                case "csv", "yaml" -> Files.write(Path.of(block.group(1)), lines);
                case "text" -> {
                    assertThat(printed.lines()).containsAll(lines);
                    shown++;
                }
                default ->
                    printed = lines.stream()
                            .filter(line -> line.startsWith("tailrace "))
                            .map(line -> desk.tailrace(wordsOf(line))
                                    .exits(line.endsWith("# exits with 3") ? 3 : 0)
                                    .out())
                            .collect(joining());
            }
        }
        assertThat(shown).isGreaterThan(2);
    }

    /** As its reader would run it: in a process of its own, on an embedded store. Its language must change nothing. */
    @Test
    void theJavaExampleWorksAsWritten() throws IOException {
        Matcher example = Pattern.compile("```java\\n(.*?)```.*```text\\n(.*?)```", Pattern.DOTALL)
                .matcher(page("java.md"));
        assertThat(example.find()).isTrue();
        Files.writeString(scratch.resolve("BillJune.java"), example.group(1));
        FileSystemUtils.copyRecursively(Path.of("examples"), scratch.resolve("examples"));
        Tool java = new Tool(Path.of(System.getProperty("java.home"), "bin", "java"));

        String printed = Tool.output(java.with(
                        "-XX:TieredStopAtLevel=1",
                        "-Dfile.encoding=UTF-8",
                        "-Dstdout.encoding=UTF-8",
                        "-Duser.language=ar",
                        "-Duser.country=EG",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "BillJune.java")
                .directory(scratch.toFile()));

        assertThat(printed).isEqualToNormalizingNewlines(example.group(2));
    }

    @Test
    void theColumnsOfTheFilesAndViewsAreAsListed() throws IOException {
        Desk desk = new Desk(scratch);
        desk.run("2021-01", "--input", Towns.write(scratch.resolve("input"), 1, "2021-01"))
                .exits(0);
        List<String> rows = new ArrayList<>(desk.sql("""
                select '| `' || table_name || '` | `' || string_agg(column_name, ',' order by ordinal_position) || '` |'
                from information_schema.columns join information_schema.views using (table_schema, table_name)
                where table_schema = 'public' group by table_name"""));
        try (Stream<Path> files = Files.list(desk.out().resolve("2021-01"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                rows.add("| `" + file.getFileName() + "` | `"
                        + Files.readAllLines(file).get(0) + "` |");
            }
        }
        assertThat(page("output.md").lines().filter(line -> line.matches("\\| `[^`]+` \\| `[^`]+` \\|")))
                .containsExactlyInAnyOrderElementsOf(rows);
    }

    @Test
    void everyCommandIsListedAndHasAnExample() throws IOException {
        Desk desk = new Desk(scratch);
        String help = desk.tailrace("--help").exits(0).out();
        List<String> commands = Pattern.compile("(?m)^  ([a-z-]+)  +[A-Z]")
                .matcher(help)
                .results()
                .map(match -> match.group(1))
                .toList();

        assertThat(commands).contains("run", "verify");
        assertThat(help.lines())
                .containsSubsequence("Commands:", " To begin:", " For the analyst:", " For the operator:");
        for (String command : commands) {
            assertThat(page("output.md")).contains("`" + command + "`");
            assertThat(desk.tailrace(command, "--help").exits(0).out()).contains("Example");
        }
    }

    @Test
    void everyLinkLeadsSomewhereAndEveryPageIsInTheReadme() throws IOException {
        List<Path> pages;
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            pages = docs.filter(Files::isRegularFile).toList();
        }
        assertThat(Files.readString(Path.of("README.md")))
                .contains(pages.stream()
                        .map(page -> "(docs/" + page.getFileName() + ")")
                        .toList());
        for (Path page : Stream.concat(pages.stream(), Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")))
                .toList()) {
            Matcher link =
                    Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)").matcher(Files.readString(page));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in %s", page).exists();
                if (link.group(2) != null) {
                    assertThat(anchors(target))
                            .as("a link from %s to %s", page, target)
                            .contains(link.group(2));
                }
            }
        }
    }

    /** A command's arguments, as a shell would pass them. */
    private static Object[] wordsOf(String command) {
        return Pattern.compile("\"([^\"]*)\"|\\S+")
                .matcher(command.replaceFirst("#.*", ""))
                .results()
                .skip(1)
                .map(word -> word.group(word.group(1) == null ? 0 : 1))
                .toArray();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    private static String page(String name) throws IOException {
        return Files.readString(Path.of("docs", name));
    }
}
