package org.tailrace.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import org.tailrace.Desk;

/** A simulated office: its store, calendar, job settings, files, accounts and mail. Moves give it their commands. */
final class Office implements AutoCloseable {
    /** On the command line. Anna mostly approves. */
    static final List<String> STAFF = List.of("otto", "otto", "nina", "nina", "anna");

    final Path folder;
    final Territory territory;
    final Papers papers;
    final GeneralLedger ledger;
    final Mailroom mail;
    final Browser browser = new Browser(this);
    final Map<String, String> job = new TreeMap<>(Map.of("threads", "1", "clock", "America/Chicago"));
    final Random founding;
    final boolean usesConsole;
    final boolean numbersBatches;

    /** Of Southwestern's documents. */
    final int firstNumber;
    /** Each that has been written, by its text. */
    final Map<String, CoopTariff> tariffs = new HashMap<>();

    private final String user = System.getProperty("user.name");
    private final Supervisor supervisor;
    private Desk desk;
    private Records records;
    private YearMonth month;
    private LocalDate today;
    private int names;

    /** {@code diary} gets a line for each command. */
    Office(Random dice, List<String> diary) {
        try {
            folder = Files.createTempDirectory("tailrace-office-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        founding = new Random(dice.nextLong());
        territory = new Territory(YearMonth.of(2021, 1 + founding.nextInt(6)));

        usesConsole = founding.nextBoolean();
        numbersBatches = founding.nextInt(3) == 0;
        firstNumber = founding.nextBoolean() ? 1 : 4712;
        papers = new Papers(folder);
        ledger = new GeneralLedger(this);
        mail = new Mailroom(this);
        supervisor = new Supervisor(this, diary);
        month = territory.first().minusMonths(1);
        today = territory.first().atDay(1);
        moveTo(new Desk(folder));
    }

    void play(Move move, Trouble trouble, Random dice) {
        supervisor.expect(trouble, dice);
        today = Collections.min(
                List.of(today.plusDays(dice.nextInt(4)), month.plusMonths(1).atEndOfMonth()));
        move.play().accept(this, dice);
    }

    /** Calls off the trouble that this move was to meet. */
    void calm() {
        supervisor.expect(Trouble.NONE, founding);
    }

    Command.Answer give(Command command) {
        return supervisor.give(command);
    }

    /** Gives a command that must succeed. */
    Command.Answer insist(Command command) {
        Command.Answer answer = give(command);
        assertThat(answer.code())
                .as("The office can go on: %s%n%s", command.text(), answer.words())
                .isZero();
        return answer;
    }

    /** A command line with the job's settings. */
    Command line(String who, Object... words) {
        return Command.of(
                who,
                Stream.concat(Stream.of(words), Stream.of("--job", jobFile())).toList());
    }

    /** The same for a command that issues documents, dated today. */
    Command issuingLine(String who, Object... words) {
        return line(
                who,
                Stream.concat(Stream.of(words), Stream.of("--out", out(), "--issue-date", today))
                        .toArray());
    }

    Command load(String who, List<Sheet> sheets, Object... options) {
        return line(
                who,
                Stream.concat(Stream.of("load", papers.write(sheets, who)), Stream.of(options))
                        .toArray());
    }

    /** Each wording has a file of its own, so a command that is repeated has the settings that it had. */
    Path jobFile() {
        try {
            List<String> lines = job.entrySet().stream()
                    .map(each -> each.getKey() + " = " + each.getValue())
                    .toList();
            return Files.write(folder.resolve("job-" + Integer.toHexString(lines.hashCode()) + ".properties"), lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Everything that Tailrace writes lies under it, so that it can be made unwritable at one stroke. */
    Path written() {
        return folder.resolve("written");
    }

    Path out() {
        return written().resolve("out");
    }

    Desk desk() {
        return desk;
    }

    Records records() {
        return records;
    }

    void moveTo(Desk other) {
        leaveTheStore();
        desk = other;
        records = new Records(other);
    }

    void turnTheMonth() {
        month = month.plusMonths(1);
        today = month.plusMonths(1).atDay(2);
    }

    /** The last that has ended. */
    YearMonth month() {
        return month.isBefore(territory.first()) ? territory.first() : month;
    }

    List<YearMonth> months() {
        return Stream.iterate(territory.first(), each -> !each.isAfter(month()), each -> each.plusMonths(1))
                .toList();
    }

    /** Most often a recent one. */
    YearMonth someMonth(Random dice) {
        List<YearMonth> months = months();
        return months.get(
                months.size() - 1 - dice.nextInt(dice.nextBoolean() ? months.size() : Math.min(2, months.size())));
    }

    LocalDate today() {
        return today;
    }

    /** False once the first load has been withdrawn. */
    boolean hasBooks() {
        return !papers.surviving(records.files(), "points").isEmpty();
    }

    Sheet newTariff(Random dice) {
        CoopTariff tariff = CoopTariff.of(dice);
        Sheet sheet = tariff.sheet(null, dice.nextLong());
        tariffs.put(sheet.lines().get(0), tariff);
        return sheet;
    }

    String newName(String prefix) {
        return prefix + ++names;
    }

    static <T> T any(Collection<T> all, Random dice) {
        return List.copyOf(all).get(dice.nextInt(all.size()));
    }

    /** One of the last few, if there is any. */
    static <T> Optional<T> recent(List<T> all, Random dice) {
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        all.get(all.size() - 1 - dice.nextInt(Math.min(all.size(), dice.nextBoolean() ? 4 : 40))));
    }

    private void leaveTheStore() {
        browser.close();
        if (records != null) {
            records.close();
        }
    }

    @Override
    public void close() {
        System.setProperty("user.name", user);
        leaveTheStore();
        mail.close();
        FileSystemUtils.deleteRecursively(folder.toFile());
    }
}
