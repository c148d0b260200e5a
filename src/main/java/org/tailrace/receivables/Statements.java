package org.tailrace.receivables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Customer;
import org.tailrace.model.Sha256;
import org.tailrace.report.Output;
import org.tailrace.report.OutputFolder;
import org.tailrace.report.pdf.Stationery;
import org.tailrace.store.DefinedProviders;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** Prints statements of account, and names their files. For one thread. */
public final class Statements {

    private final Store store;
    private final Snapshot inputs;
    private final Output output;
    private final Map<Biller, Stationery> stationery = new HashMap<>();
    private final Supplier<Map<String, Long>> namesakes;

    public Statements(Store store, Snapshot inputs, Output output) {
        this.store = store;
        this.inputs = inputs;
        this.output = output;
        this.namesakes = SingletonSupplier.of(() -> new Receivables(store, inputs)
                .accounts().stream()
                        .collect(groupingBy(account -> nameOf(account).toLowerCase(Locale.ROOT), counting())));
    }

    public byte[] print(Standing standing) {
        return new StatementPdf(stationeryOf(standing), addressee(standing), standing, output.sample()).print();
    }

    public Customer addressee(Standing standing) {
        return standing.book().addressee(inputs.registers());
    }

    public Stationery stationeryOf(Standing standing) {
        return stationery.computeIfAbsent(
                standing.book().account().biller(),
                provider -> Stationery.of(
                        output.templates().get(), provider, new DefinedProviders(store).name(provider, inputs.load())));
    }

    /** Writes it to the output's folder {@code statements}, and gives the file. */
    public Path write(Standing standing) {
        OutputFolder folder = new OutputFolder(output.folder().resolve("statements"));
        String name = fileOf(standing);
        folder.write(name, print(standing));
        return folder.path().resolve(name);
    }

    /** Two accounts whose names read alike get a digest each. */
    public String fileOf(Standing standing) {
        String name = nameOf(standing.book().account());
        return (namesakes.get().getOrDefault(name.toLowerCase(Locale.ROOT), 0L) > 1
                        ? lastingName(standing)
                        : "statement-" + name + "-" + standing.asOf())
                + ".pdf";
    }

    /** One that no account of the future can change. */
    public static String lastingName(Standing standing) {
        Account account = standing.book().account();
        String digest = Sha256.of((account.biller().id() + " " + account.customer()).getBytes(UTF_8))
                .substring(0, 12);
        return "statement-" + nameOf(account) + "~" + digest + "-" + standing.asOf();
    }

    /** An id is any text, so what a file's name cannot hold is written as its code. */
    private static String nameOf(Account account) {
        String id =
                URLEncoder.encode(account.customer(), UTF_8).replace("*", "%2A").replace('%', '_');
        return account.biller().id() + "-" + (id.length() > 100 ? Sha256.of(id.getBytes(UTF_8)) : id);
    }
}
