package org.tailrace.simulation;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.Desk;

/** Files that arrive, are corrected and are withdrawn. */
final class InputMoves {
    static final List<Move> ALL = List.of(
            new Move(4, (office, dice) -> offer(office, dice, List.of(correction(office, dice)))),
            new Move(2, InputMoves::replaceReadings),
            new Move(2, InputMoves::loseHours),
            new Move(2, InputMoves::readACheckMeter),
            new Move(1, InputMoves::changeAFactor),
            new Move(3, InputMoves::supplyWhatIsMissing),
            new Move(2, InputMoves::correctAFigure),
            new Move(3, InputMoves::changeThePool),
            new Move(3, InputMoves::withdraw),
            new Move(3, InputMoves::adjust),
            new Move(2, InputMoves::changeARate),
            new Move(1, InputMoves::beginASuccessor),
            new Move(1, InputMoves::changeTheDefinition),
            new Move(1, InputMoves::amendAContract),
            new Move(1, InputMoves::readdress),
            new Move(1, InputMoves::offerABadFile));

    private static final String EVENTS = "event,kind,id,start,amount,cancelled";

    private InputMoves() {}

    static void openTheBooks(Office office) {
        Random dice = office.founding;
        office.play(
                new Move(0, (same, unused) -> {
                    office.insist(office.load("setup", books(office, dice)));
                    if (dice.nextBoolean()) {
                        office.insist(
                                office.line("setup", "policy", "approval", dice.nextBoolean() ? "all" : "unusual"));
                        office.insist(office.line("setup", "policy", "second-person", "yes"));
                    }
                }),
                Trouble.NONE,
                dice);
    }

    private static List<Sheet> books(Office office, Random dice) {
        return Stream.concat(office.territory.books().stream(), Stream.of(office.newTariff(dice)))
                .toList();
    }

    /** Now and then a file is forgotten, and sometimes the month is left for the run to load. */
    static void deliverTheMonth(Office office, Random dice) {
        List<Sheet> sheets = new ArrayList<>(office.territory.month(office.month(), dice));
        if (dice.nextInt(6) == 0) {
            sheets.remove(dice.nextInt(sheets.size()));
        }
        if (!office.hasBooks()) {
            sheets.addAll(0, books(office, dice));
        }
        offer(office, dice, sheets);
    }

    /** By any of the ways in which files come in. */
    static void offer(Office office, Random dice, List<Sheet> sheets) {
        String who = Office.any(Office.STAFF, dice);
        int way = dice.nextInt(12);
        if (way == 0) {
            office.give(BillingMoves.run(
                    office, who, office.month(), office.month(), "--input", office.papers.write(sheets, who)));
        } else if (way == 1 && office.usesConsole) {
            upload(office, office.papers.write(sheets, Browser.OPERATOR));
        } else {
            office.give(way < 7 ? office.load(who, sheets, "--estimate") : office.load(who, sheets));
        }
    }

    private static void upload(Office office, Path folder) {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.list(folder)) {
            for (Path file : all.toList()) {
                files.put(file.getFileName().toString(), Files.readString(file));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        office.give(Command.inConsole(
                Browser.OPERATOR,
                "upload " + files.keySet(),
                unused -> office.browser.answer(
                        Browser.OPERATOR, office.browser.as(Browser.OPERATOR).upload("/operate/inputs", files))));
    }

    /** One hour, which is often the new peak. */
    static Sheet correction(Office office, Random dice) {
        int hour = dice.nextInt(600);
        int kwh = 1000 + dice.nextInt(5000);
        return Territory.hourly(
                Territory.KWH,
                Office.any(Territory.POINTS, dice),
                office.someMonth(dice),
                each -> each == hour ? kwh : null);
    }

    /** A meter's month comes again with other values, and with the gaps that it had. */
    private static void replaceReadings(Office office, Random dice) {
        Map<YearMonth, Map<String, Set<Integer>>> gaps = gaps(office);
        YearMonth month =
                gaps.isEmpty() || dice.nextInt(4) == 0 ? office.someMonth(dice) : Office.any(gaps.keySet(), dice);
        String point = Office.any(gaps.containsKey(month) ? gaps.get(month).keySet() : Territory.POINTS, dice);
        offer(
                office,
                dice,
                List.of(office.territory.readings(
                        point, month, dice, gaps.getOrDefault(month, Map.of()).getOrDefault(point, Set.of()))));
    }

    /** The hours of each meter that have no reading, where they are few enough to estimate. */
    static Map<YearMonth, Map<String, Set<Integer>>> gaps(Office office) {
        Set<List<String>> known = keys(office);
        Map<YearMonth, Map<String, Set<Integer>>> gaps = new TreeMap<>();
        for (YearMonth month : office.months()) {
            List<String> hours = Territory.hours(month);
            for (String point : Territory.POINTS) {
                Set<Integer> gap = IntStream.range(0, hours.size())
                        .filter(hour -> !known.contains(List.of(Territory.KWH, point, hours.get(hour))))
                        .boxed()
                        .collect(toSet());
                if (!gap.isEmpty() && gap.size() < 30) {
                    gaps.computeIfAbsent(month, unused -> new TreeMap<>()).put(point, gap);
                }
            }
        }
        return gaps;
    }

    private static Set<List<String>> keys(Office office) {
        return office.papers.surviving(office.records().files()).stream()
                .map(line -> line.in().sheet().keyOf(line.text()))
                .collect(toSet());
    }

    private static void loseHours(Office office, Random dice) {
        YearMonth month = office.someMonth(dice);
        Set<Integer> gap = Territory.gap(month, dice);
        offer(
                office,
                dice,
                List.of(Territory.hourly(
                        Territory.KWH,
                        Office.any(Territory.POINTS, dice),
                        month,
                        hour -> gap.contains(hour) ? "CLEAR" : null)));
    }

    /** It reads some hours that the main meter has, and most of those that it lacks. Often the main one has just failed. */
    private static void readACheckMeter(Office office, Random dice) {
        YearMonth month = office.someMonth(dice);
        String main = dice.nextBoolean() ? "ALDER-1" : "CEDAR-1";
        Set<Integer> lost = dice.nextBoolean() ? Territory.gap(month, dice) : Set.of();
        Set<Integer> gap = gaps(office).getOrDefault(month, Map.of()).getOrDefault(main, Set.of());
        Sheet read = Territory.hourly(
                Territory.KWH,
                main,
                month,
                hour -> hour % 50 == 0 || ((gap.contains(hour) || lost.contains(hour)) && dice.nextInt(5) > 0)
                        ? 1000 + dice.nextInt(5000)
                        : null);
        String[] lines = read.lines().stream()
                .map(line -> line.replaceFirst("-1,", "-K,"))
                .toArray(String[]::new);
        List<Sheet> sheets = new ArrayList<>(
                List.of(Sheet.of("hourly", Territory.KWH, 2, lines).bearingOn(month, read.accounts())));
        if (!lost.isEmpty()) {
            sheets.add(Territory.hourly(Territory.KWH, main, month, hour -> lost.contains(hour) ? "CLEAR" : null));
        }
        offer(office, dice, sheets);
    }

    /** For all months, as when the losses up to a point have been worked out anew. */
    private static void changeAFactor(Office office, Random dice) {
        String factor = Office.any(List.of("1.012", "0.988", "0.5", "1"), dice);
        String line = "CEDAR-P,CEDAR-C,no," + factor + " * CEDAR-1,CEDAR-K * " + factor;
        agree(
                office,
                dice,
                Sheet.of("points", Territory.POINT_ROWS, 2, line).bearingOn(office.month(), List.of("coop CEDAR")));
    }

    private static void supplyWhatIsMissing(Office office, Random dice) {
        Optional.of(missing(office, dice))
                .filter(sheets -> !sheets.isEmpty())
                .ifPresent(sheets -> offer(office, dice, sheets));
    }

    /** Whatever the months lack, but for gaps that can be estimated. */
    static List<Sheet> missing(Office office, Random dice) {
        Set<List<String>> known = keys(office);
        return Stream.concat(
                        books(office, dice).stream(),
                        office.months().stream().flatMap(month -> office.territory.month(month, dice).stream()))
                .filter(sheet -> sheet.lines().stream()
                                .filter(line -> !known.contains(sheet.keyOf(line)))
                                .count()
                        >= (sheet.kind().equals("hourly") ? 20 : 1))
                .toList();
    }

    /** Now and then a load at the peak is mistyped, so that the shares exceed the whole. */
    private static void correctAFigure(Office office, Random dice) {
        YearMonth month = office.someMonth(dice);
        offer(
                office,
                dice,
                List.of(
                        dice.nextBoolean()
                                ? Territory.monthly("peaking_kwh", "BIRCH-P", month, 500_000 + dice.nextInt(400_000))
                                : Territory.monthly(
                                        "coincident_kw",
                                        Office.any(List.of("CEDAR-U", "ELM-U"), dice),
                                        month,
                                        (dice.nextInt(4) == 0 ? 40_000 : 3000) + dice.nextInt(1900))));
    }

    /** The supplier's invoice is corrected, or one member gets an allocation or some hours of relief. */
    private static void changeThePool(Office office, Random dice) {
        YearMonth month = office.someMonth(dice);
        int first = dice.nextInt(600);
        offer(
                office,
                dice,
                List.of(
                        switch (dice.nextInt(3)) {
                            case 0 -> Territory.supplierCost(month, dice);
                            case 1 -> Territory.monthly("allocation_kw", "CEDAR-C", month, dice.nextInt(2000));
                            default ->
                                Territory.hourly(
                                        "id,hour_ending,relief_kwh",
                                        "CEDAR-C",
                                        month,
                                        hour -> hour >= first && hour < first + 40 ? 500 : null);
                        }));
    }

    private static void withdraw(Office office, Random dice) {
        Office.recent(office.records().lines("select load from load order by load"), dice)
                .ifPresent(load -> {
                    String standing = "select from load where withdraws = " + load;
                    boolean before = office.records().rows(standing).isEmpty();
                    if (dice.nextInt(3) == 0) {
                        String state = office.records().state();
                        office.desk().tailrace("unload", load, "--check");
                        assertThat(office.records().state())
                                .as("A check stores nothing")
                                .isEqualTo(state);
                    }
                    office.give(office.line(Office.any(Office.STAFF, dice), "unload", load)
                            .then(answer -> assertThat(before
                                            && !office.records().rows(standing).isEmpty())
                                    .as("A withdrawal says what it did: %s", answer.words())
                                    .isEqualTo(answer.code() == 0)));
                });
    }

    /** An agreed amount, often for a month that is still to come; or the end of one. */
    private static void adjust(Office office, Random dice) {
        List<Papers.Line> agreed = office.papers.surviving(office.records().files(), "events");
        if (!agreed.isEmpty() && dice.nextInt(4) == 0) {
            offer(
                    office,
                    dice,
                    List.of(Sheet.of(
                            "events", EVENTS, 1, Office.any(agreed, dice).text().replaceFirst(",no$", ",yes"))));
            return;
        }
        YearMonth month = soon(office, dice);
        String contract = Office.any(List.of("ALDER-N", "BIRCH-P", "CEDAR-C", "ELM-U"), dice);
        String line = office.newName("E") + ",adjustment," + contract + "," + month.atDay(9) + " 00:00,"
                + (dice.nextInt(60_000) - 40_001) + ".25,no";
        agree(
                office,
                dice,
                Sheet.of("events", EVENTS, 1, line).bearingOn(month, List.of(Territory.ACCOUNTS.get(contract))));
    }

    /** Terms are mostly loaded by Anna, who also approves bills. */
    private static void agree(Office office, Random dice, Sheet terms) {
        if (dice.nextInt(4) > 0) {
            office.give(office.load("anna", List.of(terms)));
        } else {
            offer(office, dice, List.of(terms));
        }
    }

    private static YearMonth soon(Office office, Random dice) {
        return dice.nextBoolean() ? office.someMonth(dice) : office.month().plusMonths(1 + dice.nextInt(2));
    }

    private static void changeARate(Office office, Random dice) {
        YearMonth month = soon(office, dice);
        String from = dice.nextBoolean()
                ? month.toString()
                : month.atDay(2 + dice.nextInt(25)).toString();
        Sheet sheet = switch (dice.nextInt(4)) {
            case 0 -> rate("swpa.peaking.capacity,," + from + ",4." + dice.nextInt(100), month, "swpa BIRCH");
            case 1 ->
                rate(
                        "swpa.transformation.capacity,ALDER-N," + from + ",0." + (30 + dice.nextInt(50)),
                        month,
                        "swpa ALDER");
            case 2 -> rate("swpa.ratchet.months,ALDER-N," + month + "," + (1 + dice.nextInt(12)), month, "swpa ALDER");
            default -> rate("coop-1.service.price,," + from + "," + (300 + dice.nextInt(400)), month, "coop CEDAR");
        };
        agree(office, dice, sheet);
    }

    /** Its name alone, or the whole file that Tailrace gives to fill in. */
    private static void beginASuccessor(Office office, Random dice) {
        YearMonth month = soon(office, dice);
        String term = "swpa.peaking.schedule";
        offer(
                office,
                dice,
                List.of(Sheet.of("rates", Territory.RATES, 3, term + ",," + month + "," + office.newName("P-X"))));
        if (dice.nextInt(3) == 0) {
            return;
        }
        String[] lines =
                Desk.parse(office.desk()
                                .tailrace("rates", "--month", month, "--successor", term)
                                .exits(0)
                                .out())
                        .stream()
                        .filter(row -> !row.get("rate").equals(term))
                        .map(row -> String.join(",", row.get("rate"), row.get("item"), row.get("from"), restated(row)))
                        .toArray(String[]::new);
        if (lines.length > 0) {
            offer(office, dice, List.of(Sheet.of("rates", Territory.RATES, 3, lines)));
        }
    }

    /** What other moves change gets a figure, since the load that {@code same} would copy may not survive. */
    private static String restated(Map<String, String> row) {
        return switch (row.get("rate")) {
            case "swpa.peaking.capacity" -> "5.10";
            case "swpa.transformation.capacity" -> "0.52";
            case "swpa.ratchet.months" -> "11";
            default -> "same";
        };
    }

    private static Sheet rate(String line, YearMonth month, String account) {
        return Sheet.of("rates", Territory.RATES, 3, line).bearingOn(month, List.of(account));
    }

    private static void changeTheDefinition(Office office, Random dice) {

        offer(office, dice, List.of(office.newTariff(dice).bearingOn(office.month(), Territory.COOP)));
    }

    private static void amendAContract(Office office, Random dice) {
        YearMonth month = soon(office, dice);
        String line = "CEDAR-C," + month.atDay(2 + dice.nextInt(25)) + ",,CEDAR,coop-firm,"
                + (dice.nextBoolean() ? "yes" : "no");
        agree(
                office,
                dice,
                Sheet.of("contracts", Territory.COOP_CONTRACTS, 2, line).bearingOn(month, List.of("coop CEDAR")));
    }

    /** Sometimes with no address for the mail. */
    private static void readdress(Office office, Random dice) {
        String id = Office.any(Territory.CUSTOMERS, dice);
        offer(
                office,
                dice,
                List.of(Sheet.of(
                        "customers",
                        Territory.CUSTOMER_ROWS,
                        1,
                        id + "," + office.newName("City ") + "," + (dice.nextInt(3) == 0 ? "" : id + "@example.com"))));
    }

    private static void offerABadFile(Office office, Random dice) {
        offer(
                office,
                dice,
                List.of(
                        correction(office, dice),
                        Sheet.of("points", Territory.POINT_ROWS, 2, "NOWHERE-1,NOBODY-C,no,,")));
    }
}
