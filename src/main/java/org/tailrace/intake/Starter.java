package org.tailrace.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Month;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.InputFile;
import org.tailrace.model.Internal;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.model.Registers;
import org.tailrace.model.Service;
import org.tailrace.model.Spelling;
import org.tailrace.model.StoredTariff;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.catalog.Tariffs;

/**
 * Input files that bill one made-up customer under a service, from {@code templates/starters}.
 *
 * <p>A line such as {@code [points.csv]} begins a file. {@code {month}}, {@code {next}}, {@code {year}} and {@code
 * {fiscal}} stand for the month, the one after it, and the first month of its calendar and federal fiscal year. A row
 * with {@code {hour}} is written once for each hour of the month, and a number in braces then follows a
 * day's load shape, with that number as its peak. {@code {half-hour}} does the same for each half hour, and
 * {@code {month-1}} is the month before. {@code {900 at 19}} peaks in that hour ending, and {@code {900 of sun}} is
 * sent out around noon.
 */
public final class Starter {
    private static final Pattern PEAK = Pattern.compile("\\{(\\d+)}");
    private static final Pattern SHAPED = Pattern.compile("\\{(\\d+) (?:at (\\d+)|of sun)}");

    private static final Pattern EARLIER = Pattern.compile("\\{month-(\\d+)}");

    /** The made-up tariff definitions. */
    @Internal
    public static final List<String> EXAMPLES = List.of("cooperative", "transmission", "agency", "rocky-mountain");

    private final Schedule schedule;
    private final String service;

    /** The example's definitions, if it is one. */
    private final List<Entry> definition;

    private Starter(Schedule schedule, String service, List<Entry> definition) {
        this.definition = definition;
        this.schedule = schedule;
        this.service = service;
    }

    public static Starter of(String service) {
        List<String> names = Tariffs.services().stream().map(Service::name).toList();
        return Tariffs.SCHEDULES.stream()
                .filter(schedule -> schedule.services().stream()
                        .anyMatch(each -> each.name().equals(service)))
                .map(schedule -> new Starter(schedule, service, List.of()))
                .findFirst()
                .orElseThrow(() -> new Refusal("There is no service " + service + "." + Spelling.suggest(service, names)
                        + "\nThe services are " + String.join(", ", names) + "."));
    }

    /** One of {@link #EXAMPLES}: its definition, and input that bills under it. */
    @Internal
    public static Starter ofExample(String name) {
        if (!EXAMPLES.contains(name)) {
            throw new Refusal("There is no example " + name + ". They are " + String.join(", ", EXAMPLES) + ".");
        }
        List<Entry> definition = (name.equals("rocky-mountain") ? List.of("l-as3", "l-as9") : List.of(name))
                .stream()
                        .map(file -> Catalog.read(read(file, "yaml"), new InputFile(0, 0, file, false))
                                .stored()
                                .entry())
                        .toList();
        return new Starter(
                Catalog.of(new Registers(definition))
                        .ofStep(Catalog.DEFINED_STEP)
                        .get(0),
                name,
                definition);
    }

    /** The last month of the schedule's built-in terms that is not after the one given; failing that, their first. */
    public YearMonth lastMonthInTerm(YearMonth latest) {
        List<MonthRange> terms =
                Tariffs.rateBook(new Registers(definition))
                        .rows(schedule.term(), false)
                        .getOrDefault("", List.of())
                        .stream()
                        .map(RateRow::months)
                        .toList();
        return terms.stream()
                .filter(term -> !term.from().isAfter(latest))
                .map(term -> term.contains(latest) ? latest : term.to())
                .max(YearMonth::compareTo)
                .orElse(terms.get(0).from());
    }

    /** The text of each file, by name. */
    public Map<String, String> files(YearMonth month) {
        ClockMonth clock = ClockMonth.of(schedule.billingArea(), month);
        String template = EARLIER.matcher(read("customers", "txt") + read(service, "txt"))
                .replaceAll(back ->
                        month.minusMonths(Integer.parseInt(back.group(1))).toString())
                .replace("{month}", month.toString())
                .replace("{last-year}", Integer.toString(month.getYear() - 1))
                .replace("{next}", month.plusMonths(1).toString())
                .replace("{year}", month.with(Month.JANUARY).toString())
                .replace("{fiscal}", month.minusMonths(9).with(Month.OCTOBER).toString());
        Map<String, String> files = new LinkedHashMap<>();
        definition.forEach(entry -> files.put(entry.text("tariff") + ".yaml", entry.text(StoredTariff.TEXT)));
        for (String section : template.substring(1).split("\n\\[", -1)) {
            String[] nameAndRows = section.split("]\n", 2);
            files.put(
                    nameAndRows[0],
                    nameAndRows[1]
                            .lines()
                            .filter(row -> !row.isEmpty())
                            .flatMap(row -> row.contains("hour}")
                                    ? IntStream.range(0, clock.hours())
                                            .boxed()
                                            .flatMap(hour -> inHour(row, clock, hour))
                                    : Stream.of(row))
                            .collect(joining("\n", "", "\n")));
        }
        return files;
    }

    private static Stream<String> inHour(String row, ClockMonth month, int hour) {
        int percent = 100 - 2 * Math.abs(month.clockHourEnding(hour) - 17);
        if (row.contains("{hour}")) {
            return Stream.of(scaled(shaped(row, month, hour).replace("{hour}", month.hourEnding(hour)), percent));
        }
        int ofDay = percent - Math.abs(month.day(hour).getDayOfMonth() - 21) / 2;
        return Stream.of(
                scaled(
                        row.replace(
                                "{half-hour}",
                                month.start(hour)
                                        .plusMinutes(30)
                                        .toOffsetDateTime()
                                        .toString()),
                        ofDay),
                scaled(row.replace("{half-hour}", month.hourEnding(hour)), ofDay - 1));
    }

    private static String shaped(String row, ClockMonth month, int hour) {
        int ending = month.clockHourEnding(hour);
        int ofDay = Math.abs(month.day(hour).getDayOfMonth() - 21);
        return SHAPED.matcher(row).replaceAll(peak -> {
            int percent = peak.group(2) == null
                    ? -Math.max(0, 100 - 4 * (ending - 13) * (ending - 13))
                    : 100 - 3 * Math.abs(ending - Integer.parseInt(peak.group(2))) - ofDay;
            return Decimals.plain(BigDecimal.valueOf(Long.parseLong(peak.group(1)) * percent, 2));
        });
    }

    private static String scaled(String row, int percent) {
        return PEAK.matcher(row)
                .replaceAll(peak -> Decimals.plain(BigDecimal.valueOf(Long.parseLong(peak.group(1)) * percent, 2)));
    }

    private static String read(String name, String extension) {
        try (InputStream in = Starter.class.getResourceAsStream("/templates/starters/" + name + "." + extension)) {
            if (in == null) {
                throw new Refusal(
                        "There are no starter files for " + name + ". docs/input.md describes the files to write.");
            }
            return new String(in.readAllBytes(), UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
