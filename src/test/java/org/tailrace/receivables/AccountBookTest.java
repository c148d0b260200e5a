package org.tailrace.receivables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Account;
import org.tailrace.model.Customer;
import org.tailrace.model.Entry;
import org.tailrace.model.InputFile;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.model.Provider;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.catalog.Tariffs;

/** The rules of docs/receivables.md, with no store. */
class AccountBookTest {
    private static final Customer TOWN = new Customer("T", "Town", "", "", "");
    private static final Account ACCOUNT = new Account(Provider.SWPA, "T");

    private final List<Invoice> documents = new ArrayList<>();
    private final List<Payment> payments = new ArrayList<>();
    private String method = "none";

    private String issue(Invoice.Type type, String issued, String due, String total, String reverses) {
        String number = "SWPA-%06d".formatted(documents.size() + 1);
        documents.add(new Invoice(
                number,
                type,
                Provider.SWPA,
                TOWN,
                YearMonth.of(2026, 1),
                LocalDate.parse(issued),
                due == null ? null : LocalDate.parse(due),
                new BigDecimal(total),
                1,
                reverses,
                ""));
        return number;
    }

    private String invoice(String issued, String due, String total) {
        return issue(Invoice.Type.REGULAR, issued, due, total, "");
    }

    private void pay(String received, String amount, String invoice) {
        payments.add(new Payment(
                "P" + payments.size(),
                ACCOUNT,
                LocalDate.parse(received),
                new BigDecimal(amount),
                invoice,
                "",
                "test"));
    }

    private Standing asOf(String day) {
        RateBook rates = Tariffs.rateBook(new Registers(List.of(new Entry(
                Register.RATES,
                Map.of("rate", "swpa.late.method", "from", "2020-01", "value", method),
                new InputFile(1, 1, "rates.csv", false),
                2))));
        return new AccountBook(
                        ACCOUNT,
                        documents,
                        Map.of(),
                        payments,
                        List.of(),
                        invoice -> new LateTerms(invoice, List::of, rates))
                .asOf(LocalDate.parse(day));
    }

    private List<String> open(String day) {
        return asOf(day).open().stream()
                .map(debt -> debt.principal() + " " + debt.interest() + " " + debt.penalty())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "federal, 2026-03-25, 60000.00 0.00 0.00",
        "federal, 2026-04-30, 30322.19 49.84 0.00",
        "federal, 2026-07-31, 30322.19 355.56 777.58",
        "ferc, 2026-03-25, 60453.70 59.63 0.00",
        "ferc, 2026-04-30, 30753.69 85.69 0.00",
        "ferc, 2026-07-31, 30753.69 612.96 0.00",
        "none, 2026-07-31, 30000.00 0.00 0.00"
    })
    void theManualsExample(String chosen, String day, String expected) {
        method = chosen;
        invoice("2026-02-05", "2026-02-25", "100000.00");
        pay("2026-03-20", "40000.00", "");
        pay("2026-04-15", "30000.00", "");
        assertThat(open(day)).containsExactly(expected);
    }

    /** $36,500 bears $4 a day of interest, and $6 of penalty. */
    @ParameterizedTest
    @CsvSource({"30, 0.00 0.00", "31, 124.00 0.00", "90, 360.00 0.00", "91, 364.00 546.00"})
    void graceAndPenaltyEndOnTheirLastDay(int daysLate, String expected) {
        method = "federal";
        invoice("2026-01-05", "2026-01-25", "36500.00");
        assertThat(open(LocalDate.of(2026, 1, 25).plusDays(daysLate).toString()))
                .containsExactly("36500.00 " + expected);
    }

    @Test
    void theFederalRateStaysThatOfTheFirstLateDay() {
        method = "federal";
        invoice("2023-03-10", "2023-03-30", "36500.00");
        assertThat(open("2023-05-29")).containsExactly("36500.00 60.00 0.00");
    }

    @Test
    void aMissingRateNamesTheRowToLoad() {
        method = "ferc";
        invoice("2026-09-01", "2026-09-21", "100.00");
        assertThatThrownBy(() -> asOf("2026-10-01")).hasMessageContaining("late.ferc_pct,2026-10,2026-12,");
    }

    @Test
    void moneyGoesToWhatItNamesAndThenToTheEarliestDue() {
        invoice("2026-01-05", "2026-03-01", "100.00");
        invoice("2026-01-06", "2026-02-01", "200.00");
        String named = invoice("2026-01-07", "2026-04-01", "400.00");
        pay("2026-01-07", "450.00", named);
        assertThat(open("2026-01-07")).containsExactly("150.00 0.00 0.00", "100.00 0.00 0.00");
    }

    @Test
    void creditWaitsForTheNextInvoice() {
        method = "ferc";
        pay("2026-01-02", "70.00", "");
        invoice("2026-01-05", null, "-50.00");
        invoice("2026-02-05", "2026-02-25", "100.00");
        assertThat(asOf("2026-02-04").credit()).isEqualTo("120.00");
        assertThat(asOf("2026-06-30").balance()).isEqualTo("-20.00");
    }

    @Test
    void aVoidInvoiceWasNeverIssuedOnceItsCreditNoteIs() {
        method = "ferc";
        String wrong = invoice("2026-01-05", "2026-01-25", "36500.00");
        pay("2026-02-04", "1000.00", wrong);
        issue(Invoice.Type.CREDIT_NOTE, "2026-03-01", null, "-36500.00", wrong);
        assertThat(open("2026-02-04")).containsExactly("35572.00 0.00 0.00");
        assertThat(asOf("2026-03-01").balance()).isEqualTo("-1000.00");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 1", "30, 1", "31, 2", "60, 2", "61, 3", "90, 3", "91, 4"})
    void ageingStepsAt30And60And90(int daysLate, int age) {
        invoice("2026-01-05", "2026-01-25", "10.00");
        assertThat(asOf(LocalDate.of(2026, 1, 25).plusDays(daysLate).toString())
                        .ageing()
                        .byAge()
                        .get(age))
                .isEqualTo("10.00");
    }
}
