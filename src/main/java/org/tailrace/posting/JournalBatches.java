package org.tailrace.posting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.ledger.ChartOfAccounts;
import org.tailrace.model.Failure;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.posting.Batches.Batch;
import org.tailrace.posting.Batches.Row;
import org.tailrace.report.Csv;
import org.tailrace.report.OutputFolder;
import org.tailrace.report.Superseded;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** Makes the journal's batches, and writes them as files. */
public record JournalBatches(Store store, ChartOfAccounts chart, boolean csvBom, LocalDate today) {

    public static final String COLUMNS =
            "batch,date,service_month,document,customer,account,account_name,debit,credit,memo";

    /** An account's setting is its number and then its name, as in {@code 1200 Accounts receivable}. */
    private static final Pattern NUMBERED = Pattern.compile("(\\S*\\d\\S*) +(.*)");

    private static final int WARNINGS = 10;

    /** {@code batch} is null if there was nothing to post. */
    public record Next(@Nullable Batch batch, List<String> notes) {}

    /**
     * Does all of a {@code post} in its turn, from choosing the batch to recording its file.
     *
     * @param began when the command was given. A file that another has written since then is not replaced, as nobody can have imported it yet.
     */
    public void inTurn(Path file, Instant began, Runnable posting) {
        Batches batches = new Batches(store);
        store.runInTransaction(() -> {
            Optional<Integer> before = batches.lastWrittenTo(file, null);
            batches.waitForTurn();
            batches.lastWrittenTo(file, Duration.between(began, Instant.now()))
                    .or(() -> batches.lastWrittenTo(file, null).filter(now -> !before.equals(Optional.of(now))))
                    .ifPresent(batch -> {
                        throw new Failure(
                                "Another `post` has just written batch " + batch + " to " + file
                                        + ", so nothing was posted, and the file is left as it is. Import it once, and then post again.");
                    });
            posting.run();
        });
    }

    /** The batch that is to be written: one that was cut off before its file was whole, or else a new one. The caller has the turn. */
    public Next next(boolean byServiceMonth, boolean accruing, String who) {
        Batches batches = new Batches(store);
        return store.separatelyOnOneView(() -> {
            Optional<Batch> cutOff = batches.cutOff();
            if (cutOff.isPresent()) {
                return new Next(
                        cutOff.get(),
                        List.of(
                                "Batch " + cutOff.get().number()
                                        + " was cut off, so it is written again and no new one is made."
                                        + " Do not import it if that number is in the books already. Then post again for what is newer."));
            }
            Policy policy = new Policies(store).current();
            List<Invoice> documents = batches.unposted();
            Snapshot inputs = Snapshot.asOf(store, store.loads().latest());
            List<Row> ofDocuments = new DocumentEntries(store, chart, byServiceMonth).of(documents);
            ReceivableAccounts receivables = new ReceivableAccounts(store, inputs, chart, ofDocuments);
            PaymentEntries money = new PaymentEntries(store, inputs.registers().cashbook(), chart, receivables);
            List<Row> payments = money.rows();
            List<Row> rows = new ArrayList<>(ofDocuments);
            rows.addAll(payments);
            rows.addAll(receivables.transfers(rows));
            Accruals accruals = new Accruals(store, inputs, chart, policy);
            rows.addAll(accruals.rows(accruing, byServiceMonth ? documents : List.of()));
            rows.replaceAll(row -> row.on(policy.openDay(row.day())));
            return new Next(
                    rows.isEmpty() ? null : get(batches.add(rows, inputs.load(), who)),
                    Stream.of(
                                    accruals.notes().stream(),
                                    money.notes().stream(),
                                    receivables.notes().stream(),
                                    otherChart(payments),
                                    datedAhead(rows))
                            .flatMap(notes -> notes)
                            .toList());
        });
    }

    /** A sign that the job was left out, which would put the cash in the wrong account. */
    private Stream<String> otherChart(List<Row> payments) {

        return payments.stream()
                .filter(row -> row.sign() > 0
                        && row.owedFrom() != null
                        && !row.posting()
                                .account()
                                .equals(chart.receivable(row.source().account().biller())))
                .limit(1)
                .map(row -> "Payments credit " + row.posting().account()
                        + ", as their invoices debited it. These settings name another receivable, so check that their cash account, "
                        + chart.cash() + ", is the one that you mean.");
    }

    private Stream<String> datedAhead(List<Row> rows) {

        return rows.stream()
                .filter(row -> row.source().kind() == Batches.Kind.PAYMENT
                        && row.sign() > 0
                        && row.day().isAfter(today))
                .map(row -> "Warning: payment " + row.source().document() + " is posted on " + row.day()
                        + ", which is after today.")
                .distinct()
                .limit(WARNINGS);
    }

    /** How many documents no batch has had. */
    public int unposted() {
        return new Batches(store).unposted().size();
    }

    public Batch get(int number) {
        return new Batches(store)
                .find(number)
                .orElseThrow(() -> new Refusal("There is no batch " + number + ". `tailrace post --list` shows them."));
    }

    /** Without a batch the file has its header alone, so that nothing old is left in it to import again. */
    public void write(@Nullable Batch batch, Path file) {
        Path whole = file.toAbsolutePath();
        new OutputFolder(requireNonNull(whole.getParent()), csvBom)
                .writeCsv(whole.getFileName().toString(), COLUMNS, csv -> writeRows(batch, csv));
        if (batch != null) {
            new Batches(store).recordFile(batch.number(), whole);
        }
    }

    private void writeRows(@Nullable Batch batch, Csv csv) {
        if (batch != null) {
            rows(batch.number()).rows().forEach(row -> csv.row(row.toArray()));
        }
    }

    /**
     * Moves a file aside unless this store can write it again. After a restore it may be the only record of a batch
     * that the accounts have.
     */
    public Optional<Path> keepIfForeign(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try {
            String text = new String(Files.readAllBytes(file), UTF_8).replace(Csv.BOM, "");
            String first = text.lines().skip(1).findFirst().orElse("");
            Batch own = first.matches("\\d{1,9},.*")
                    ? new Batches(store)
                            .find(Integer.parseInt(first.split(",", 2)[0]))
                            .orElse(null)
                    : null;
            StringWriter again = new StringWriter();
            writeRows(own, new Csv(again, COLUMNS.split(",")));
            return text.isEmpty() || text.equals(again.toString())
                    ? Optional.empty()
                    : Optional.of(Superseded.keep(file));
        } catch (IOException e) {
            throw new Failure(
                    "Cannot read " + file + ": " + Failure.describe(e)
                            + ". Allow that, or choose another file, and post again.",
                    e);
        }
    }

    public Listing<?> rows(int batch) {
        BigDecimal none = new BigDecimal("0.00");
        return Listing.of("Batch " + batch, new Batches(store).rowsOf(batch))
                .number("batch", row -> batch)
                .text("date", Row::day)
                .text("service_month", Row::serviceMonth)
                .text("document", row -> row.source().document())
                .text("customer", row -> row.source().account().customer())
                .text("account", row -> numberAndName(row.posting().account()).get(0))
                .text(
                        "account_name",
                        row -> numberAndName(row.posting().account()).get(1))
                .money("debit", row -> row.posting().amount().max(none))
                .money("credit", row -> row.posting().amount().negate().max(none))
                .text("memo", row -> row.posting().memo());
    }

    private static List<String> numberAndName(String account) {
        Matcher parts = NUMBERED.matcher(account);
        return parts.matches() ? List.of(parts.group(1), parts.group(2)) : List.of(account, "");
    }

    /** The latest first. */
    public Listing<?> list() {
        List<Batch> all = new Batches(store)
                .all().stream().sorted(comparing(Batch::number).reversed()).toList();
        return Listing.of("Batches of the journal", all)
                .number("batch", Batch::number)
                .text("made_at", batch -> batch.at().truncatedTo(ChronoUnit.SECONDS))
                .text("made_by", Batch::by)
                .number("rows", Batch::rows)
                .money("debits", Batch::debits)
                .text("file", Batch::file);
    }

    /**
     * The batch that a file holds, which is about to be replaced. Any other file is refused, since it may be a mistyped
     * name.
     */
    public static Optional<String> heldBy(Path file) {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try (InputStream bytes = Files.newInputStream(file)) {
            List<String> lines = new String(bytes.readNBytes(2 * COLUMNS.length()), UTF_8)
                    .replace(Csv.BOM, "")
                    .lines()
                    .toList();
            if (!lines.isEmpty() && !lines.get(0).equals(COLUMNS)) {
                throw new Refusal(
                        file + " exists, and is no batch of the journal. Choose another file. Nothing was posted.");
            }
            return lines.stream().skip(1).map(row -> row.split(",", 2)[0]).findFirst();
        } catch (IOException e) {
            throw new Refusal("--out must name a file, and " + file + " cannot be replaced: " + Failure.describe(e)
                    + ". Nothing was posted.");
        }
    }
}
