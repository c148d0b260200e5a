package org.tailrace.delivery;

import java.time.YearMonth;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.tailrace.delivery.Deliveries.Attempt;
import org.tailrace.delivery.Deliveries.State;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.report.pdf.Templates;
import org.tailrace.store.Store;

/** The mail of one month's documents, as a person asks for it. */
public record MonthMail(Store store, YearMonth month, String who) {

    /** Two commands on one month take turns, so that neither calls the other's message uncertain. */
    public <T> T inTurn(Supplier<T> work) {
        return new Deliveries(store).inTurn(month, work);
    }

    /** Sends those that have not gone, and again those that are named. Gives those that went. */
    public List<Invoice> send(MailSettings settings, Templates templates, List<String> again, Consumer<String> notes) {
        List<Invoice> sent = new Mailer(store, settings, templates, notes).send(month, numbers(again), who);
        record("send ", sent.stream().map(Invoice::number).toList());
        return sent;
    }

    /** A person has found that uncertain documents did arrive, or has delivered them by other means. Gives their numbers. */
    public Set<String> confirm(List<String> typed) {
        Set<String> numbers = numbers(typed);
        numbers.forEach(this::confirm);
        record("mark as delivered ", List.copyOf(numbers));
        return numbers;
    }

    /** The numbers of those that are not void, and are not known to have gone. */
    public List<String> outstanding() {
        List<Invoice> documents = store.invoices().ofMonth(month);
        Set<String> voided = documents.stream().map(Invoice::reverses).collect(Collectors.toSet());
        Map<String, Attempt> tried = new Deliveries(store).lastOfMonth(month);
        return documents.stream()
                .map(Invoice::number)
                .filter(number -> !voided.contains(number)
                        && !(tried.containsKey(number) && tried.get(number).state() == State.SENT))
                .toList();
    }

    public List<String> undelivered() {
        return Undelivered.of(store, month);
    }

    private void record(String action, List<String> numbers) {
        if (!numbers.isEmpty()) {
            store.audit()
                    .record(
                            who,
                            action + Decimals.count(numbers.size(), "document") + " of " + month + ": "
                                    + Decimals.firstFew(numbers, 10));
        }
    }

    private void confirm(String number) {
        Deliveries deliveries = new Deliveries(store);
        List<Attempt> before = deliveries.of(number);
        State last =
                before.isEmpty() ? State.FAILED : before.get(before.size() - 1).state();
        if (last == State.UNCERTAIN || (last == State.FAILED && deliveries.begin(number, before.size() + 1, "", who))) {
            deliveries.end(number, before.size() + (last == State.UNCERTAIN ? 0 : 1), true, "confirmed by " + who);
        }
    }

    private Set<String> numbers(List<String> typed) {
        List<Invoice> documents = typed.stream().map(store.invoices()::get).toList();
        documents.stream()
                .filter(document -> !document.billMonth().equals(month))
                .findFirst()
                .ifPresent(other -> {
                    throw new Refusal(other.number() + " is of " + other.billMonth() + ", and not of " + month
                            + ". Nothing was sent.");
                });
        return documents.stream().map(Invoice::number).collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
