package org.tailrace.export;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.tailrace.delivery.Courier;
import org.tailrace.delivery.Deliveries;
import org.tailrace.delivery.Letter;
import org.tailrace.delivery.MailSettings;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.receivables.Standing;
import org.tailrace.receivables.Statements;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.report.pdf.Stationery;
import org.tailrace.store.Store;

/** Mails statements of account, each once for its date unless a person asks again. */
public record StatementMail(Store store, Statements statements, String who, LocalDate today) {

    /** How one statement stands with the mail. {@code now} says whether this command sent it. */
    public record Mailed(Standing account, Optional<Deliveries.Attempt> last, boolean now) {
        public boolean hasGone() {
            return last.filter(attempt -> attempt.state() == Deliveries.State.SENT)
                    .isPresent();
        }
    }

    public List<Mailed> send(List<Standing> accounts, boolean again, MailSettings settings, Consumer<String> notes) {
        if (accounts.isEmpty()) {
            return List.of();
        }
        LocalDate day = accounts.get(0).asOf();
        if (day.isAfter(today)) {
            throw new Refusal(day
                    + " has not come yet, so its statements would ask for what may be paid by then. Nothing was sent.");
        }
        Deliveries deliveries = new Deliveries(store);
        return deliveries.inTurn(day, () -> {
            List<Mailed> all = new ArrayList<>();
            try (Courier courier = new Courier(store, settings, who, notes)) {
                for (Standing account : accounts) {
                    String name = Statements.lastingName(account);
                    List<Deliveries.Attempt> before = deliveries.of(name);
                    boolean sent = (again || Courier.mayGo(before))
                            && courier.send(name, statements.addressee(account).email(), before, () -> letter(account));
                    all.add(stateOf(account, sent));
                }
            }
            List<String> customers = all.stream()
                    .filter(Mailed::now)
                    .map(each -> each.account.book().account().customer())
                    .toList();
            if (!customers.isEmpty()) {
                store.audit()
                        .record(
                                who,
                                "send " + Decimals.count(customers.size(), "statement") + " of " + day + ": "
                                        + Decimals.firstFew(customers, 10));
            }
            return all;
        });
    }

    public List<Mailed> stateOf(List<Standing> accounts) {
        return accounts.stream().map(account -> stateOf(account, false)).toList();
    }

    private Mailed stateOf(Standing account, boolean now) {
        return new Mailed(
                account,
                new Deliveries(store)
                        .of(Statements.lastingName(account)).stream().reduce((earlier, later) -> later),
                now);
    }

    /** The wording takes its particulars from an invoice, so the statement poses as one. */
    private Letter letter(Standing account) {
        Stationery stationery = statements.stationeryOf(account);
        Invoice particulars = new Invoice(
                "",
                Invoice.Type.REGULAR,
                account.book().account().biller(),
                statements.addressee(account),
                YearMonth.from(account.asOf()),
                account.asOf(),
                null,
                account.balance(),
                0,
                "",
                "");
        return new Letter(
                stationery,
                stationery.wording("statement_subject", particulars),
                stationery.wording("statement_body", particulars) + "\n\n" + stationery.name() + "\n",
                Map.of(statements.fileOf(account), statements.print(account)));
    }

    public static Listing<?> listing(List<Mailed> all) {
        return Listing.of("", all)
                .text("provider", each -> each.account.book().account().biller().id())
                .text("customer", each -> each.account.book().account().customer())
                .money("balance", each -> each.account.balance())
                .text("state", each -> each.last.map(last -> last.state().id()).orElse("unsent"))
                .text(
                        "recipient",
                        each -> each.last.map(Deliveries.Attempt::recipient).orElse(""))
                .text(
                        "at",
                        each -> each.last
                                .map(last -> last.at().truncatedTo(ChronoUnit.SECONDS))
                                .orElse(null))
                .column(
                        "detail",
                        Column.Kind.NOTE,
                        each -> each.last.map(Deliveries.Attempt::detail).orElse(""));
    }
}
