package org.tailrace.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.model.Refusal;
import org.tailrace.model.Register;

/** A folder to write files in, and a store to load them into that already knows a few ids. */
public abstract class Desk {
    @TempDir
    Path folder;

    public final Memory memory = new Memory();
    private int files;

    @BeforeEach
    void loadRegisters() {
        memory.load(
                Intake.Options.NONE,
                write("customers.csv", "customer,name\nALDER,Alder\n"),
                write("contracts.csv", """
                        contract,customer,service,from,contract_demand_kw,load_in_area,generation_in_area
                        PEAK,ALDER,swpa-peaking,2019-01,1000,yes,
                        PTP,ALDER,swpa-point-to-point,2019-01,,yes,no
                        WEST,ALDER,wacm-regulation,2019-01,,,
                        """),
                write("points.csv", "point,contract,meters\nP,PEAK,\nQ,PTP,\nSUM,PEAK,M-1 + M-2\nW,WEST,\n"));
    }

    public Path write(String name, String text) {
        return write(name, text, UTF_8);
    }

    Path write(String name, String text, Charset charset) {
        return write(name, text.getBytes(charset));
    }

    /** Each file gets a folder of its own, so that a name can be used again. */
    public Path write(String name, byte[] bytes) {
        try {
            return Files.write(
                    Files.createDirectories(folder.resolve("f" + files++)).resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Rows are written with {@code ~} between them. */
    public static String lines(String text) {
        return text.replace(" ~ ", "\n") + "\n";
    }

    /** Settings are written {@code key=value}. */
    public static Intake.Options options(String... settings) {
        return new Intake.Options(
                null,
                Arrays.stream(settings)
                        .map(pair -> pair.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    public Receipt load(String name, String text, String... settings) {
        return memory.load(options(settings), write(name, text));
    }

    public Receipt load(Path... paths) {
        return memory.load(Intake.Options.NONE, paths);
    }

    public String refusal(String name, String text, String... settings) {
        return refusalOf(() -> load(name, text, settings));
    }

    public static String refusalOf(Runnable load) {
        try {
            load.run();
        } catch (Refusal refusal) {
            return refusal.getMessage();
        }
        throw new AssertionError("It was not refused");
    }

    /** The hours that have a value, each as {@code 03-01T01:00-06:00=5}, by their end and without the year. */
    public List<String> hours(String id, String channel) {
        String prefix = id + " " + channel + " ";
        return memory.contents().entrySet().stream()
                .filter(hour -> hour.getKey().startsWith(prefix))
                .sorted(comparing(hour -> OffsetDateTime.parse(hour.getKey().substring(prefix.length()))))
                .map(hour -> hour.getKey().substring(prefix.length() + 5) + "=" + hour.getValue())
                .toList();
    }

    public Map<String, String> cells(Register register, String... key) {
        return memory.registers().entry(register, List.of(key)).orElseThrow().cells();
    }

    public static String detail(Receipt receipt, String heading) {
        return receipt.files().get(0).understood().stream()
                .filter(detail -> detail.heading().equals(heading))
                .map(Receipt.Detail::text)
                .collect(joining("\n"));
    }
}
