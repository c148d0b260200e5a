package org.tailrace.receivables;

import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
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
    private final List<TrueUp> trueUps = new ArrayList<>();
    private final List<Dispute> disputes = new ArrayList<>();
    private final List<String> rateRows = new ArrayList<>();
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
        book(Payment.Kind.PAYMENT, received, amount, invoice);
    }

    private void book(Payment.Kind kind, String day, String amount, String invoice) {
        payments.add(new Payment(
                "P" + payments.size(),
                ACCOUNT,
                LocalDate.parse(day),
                new BigDecimal(amount),
                invoice,
                "",
                "test",
                kind));
    }

    private void credit(String carrier, String corrects, String amount) {
        trueUps.add(new TrueUp(carrier, corrects, new BigDecimal(amount).negate()));
    }

    private Standing asOf(String day) {
        RateBook rates = Tariffs.rateBook(new Registers(Stream.concat(
                        Stream.of("swpa.late.method 2020-01 " + method), rateRows.stream())
                .map(row -> row.split(" "))
                .map(row -> new Entry(
                        Register.RATES,
                        Map.of("rate", row[0], "from", row[1], "value", row[2]),
                        new InputFile(1, 1, "rates.csv", false),
                        2))
                .toList()));
        return new AccountBook(
                        ACCOUNT,
                        documents,
                        List.of(),
                        Map.of(),
                        trueUps,
                        payments,
                        disputes,
                        invoice -> new LateTerms(invoice, List::of, rates))
                .asOf(LocalDate.parse(day));
    }

    private List<String> open(String day) {
        return asOf(day).open().stream()
                .map(debt -> debt.principal() + " " + debt.unpaid(Accrual.Kind.INTEREST) + " "
                        + debt.unpaid(Accrual.Kind.PENALTY))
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

    @ParameterizedTest
    @CsvSource({
        "2026-01-30, 100000.00 0.00",
        "2026-01-31, 100000.00 1500.00",
        "2026-02-27, 61500.00 0.00",
        "2026-02-28, 61500.00 922.50",
        "2026-03-30, 61500.00 922.50",
        "2026-03-31, 61500.00 1845.00"
    })
    void aMonthlyChargeFallsAsEachLateMonthBegins(String day, String expected) {
        method = "monthly";
        rateRows.add("swpa.late.monthly_pct 2020-01 1.5");
        invoice("2026-01-10", "2026-01-30", "100000.00");
        pay("2026-02-10", "40000.00", "");
        assertThat(open(day)).containsExactly(expected + " 0.00");
    }

    @Test
    void aMonthlyChargeIsNeverTakenForNothing() {
        method = "monthly";
        invoice("2026-01-10", "2026-01-30", "100.00");
        assertThatThrownBy(() -> asOf("2026-01-31"))
                .hasMessageContaining("swpa.late.monthly_pct,2026-01,,<percent a month>");
    }

    @ParameterizedTest
    @CsvSource({"2007-08-31, 319.35", "2007-09-30, 959.35", "2007-10-31, 1655.97", "2007-11-30, 2332.40"})
    void fercsTableRoundsEachMonthsFactor(String day, String interest) {
        rateRows.addAll(List.of(
                "swpa.late.method 2007-01 ferc-table", "late.ferc_pct 2007-07 7.74", "late.ferc_pct 2007-10 8.17"));
        invoice("2007-07-27", "2007-08-16", "100000.00");
        assertThat(open(day)).containsExactly("100000.00 " + interest + " 0.00");
    }

    /** 8.5% × 29 ÷ 366 is 0.0067, and ÷ 365 it would be 0.0068. */
    @Test
    void fercsTableKnowsALeapYear() {
        method = "ferc-table";
        rateRows.add("late.ferc_pct 2024-01 8.5");
        invoice("2024-01-11", "2024-01-31", "100000.00");
        assertThat(open("2024-02-29")).containsExactly("100000.00 670.00 0.00");
    }

    /** In 2025, $36,500 bears $5 a day of interest. */
    @Test
    void theAdministrativeCostFallsOnceAndIsCoveredAfterThePenalty() {
        method = "federal";
        rateRows.add("swpa.late.admin_cost 2020-01 25");
        invoice("2025-01-05", "2025-01-25", "36500.00");
        pay("2025-05-05", "610.00", "");
        assertThat(asOf("2025-02-24").balance()).isEqualTo("36500.00");
        assertThat(asOf("2025-02-25").balance()).isEqualTo("36680.00");
        assertThat(open("2025-05-05")).containsExactly("36500.00 500.00 0.00");
        assertThat(asOf("2025-05-06").open().get(0).unpaid(Accrual.Kind.ADMIN_COST))
                .isEqualTo("15.00");
    }

    @Test
    void anOfficeMayGiveADayMoreOfGrace() {
        method = "federal";
        rateRows.add("swpa.late.grace_days 2020-01 31");
        invoice("2026-01-05", "2026-01-25", "36500.00");
        assertThat(open("2026-02-25")).containsExactly("36500.00 0.00 0.00");
        assertThat(open("2026-02-26")).containsExactly("36500.00 128.00 0.00");
    }

    static Stream<Arguments> waysToWithhold() {
        return Stream.of("federal", "ferc", "ferc-table", "monthly")
                .flatMap(chosen -> Stream.of("named", "disputed", "unnamed")
                        .flatMap(paying ->
                                Stream.of(true, false).map(adjusted -> Arguments.of(chosen, paying, adjusted))));
    }

    /** Each month is worth $900,000, and January was billed $100,000 too high. The credit comes in July, by itself or on that month's bill. */
    @ParameterizedTest
    @MethodSource("waysToWithhold")
    void whoWithholdsAndIsCreditedInFullOwesNothing(String chosen, String paying, boolean adjusted) {
        method = chosen;
        rateRows.addAll(List.of("swpa.late.monthly_pct 2020-01 1.5", "swpa.late.admin_cost 2020-01 25"));
        for (int month = 2; month <= 7; month++) {
            String number = invoice(
                    "2025-0" + month + "-05",
                    "2025-0" + month + "-25",
                    month == 2 ? "1000000.00" : month == 7 && !adjusted ? "800000.00" : "900000.00");
            pay("2025-0" + month + "-25", "900000.00", paying.equals("named") ? number : "");
        }
        if (paying.equals("disputed")) {
            disputes.add(new Dispute(
                    "SWPA-000001", LocalDate.of(2025, 2, 20), new BigDecimal("100000.00"), "The peak", "clerk"));
        }
        BigDecimal before = asOf("2025-07-04").balance();

        credit(
                adjusted ? issue(Invoice.Type.ADJUSTMENT, "2025-07-05", "2025-07-25", "-100000.00", "") : "SWPA-000006",
                "SWPA-000001",
                "100000.00");

        assertThat(asOf("2025-07-04").balance()).isEqualTo(before);
        assertThat(asOf("2025-12-31").isSettled()).isTrue();
        assertThat(asOf("2025-12-31").accruals()).isEmpty();
    }

    /** 36.5% a year is a thousandth a day. */
    private String lateAtAThousandthADay(String total) {
        method = "ferc";
        rateRows.add("late.ferc_pct 2021-01 36.5");
        return invoice("2021-01-01", "2021-01-10", total);
    }

    @Test
    void onlyTheCreditedPartIsSparedAndOnlyUntilItsDocumentIsDue() {
        String wrong = lateAtAThousandthADay("3000.00");
        credit(invoice("2021-01-20", "2021-01-30", "500.00"), wrong, "1000.00");
        pay("2021-01-30", "500.00", "SWPA-000002");
        assertThat(open("2021-01-19")).containsExactly("3000.00 27.00 0.00");
        assertThat(open("2021-01-30")).containsExactly("3000.00 40.00 0.00");
        assertThat(open("2021-01-31")).containsExactly("3000.00 43.00 0.00");
    }

    @Test
    void aNegativeDocumentGoesToThePrincipalThatItCorrects() {
        lateAtAThousandthADay("700.00");
        String wrong = invoice("2021-01-02", "2021-01-20", "3000.00");
        credit(issue(Invoice.Type.ADJUSTMENT, "2021-01-30", "2021-02-19", "-1000.00", ""), wrong, "1000.00");
        assertThat(open("2021-01-31")).containsExactly("700.00 14.70 0.00", "2000.00 22.00 0.00");
    }

    @Test
    void aCreditGivesBackNoInterestOnWhatWasPaid() {
        String wrong = lateAtAThousandthADay("3000.00");
        pay("2021-01-20", "3030.00", "");
        credit(issue(Invoice.Type.ADJUSTMENT, "2021-01-30", "2021-02-19", "-1000.00", ""), wrong, "1000.00");
        assertThat(asOf("2021-03-31").balance()).isEqualTo("-1000.00");
    }

    @Test
    void aTrueUpThatIsTakenBackTakesItsOwnLateCharges() {
        String january = lateAtAThousandthADay("3000.00");
        pay("2021-01-10", "3000.00", january);
        credit(issue(Invoice.Type.ADJUSTMENT, "2021-01-15", "2021-01-25", "1000.00", ""), january, "-1000.00");
        credit(issue(Invoice.Type.ADJUSTMENT, "2021-03-15", "2021-03-25", "-1000.00", ""), january, "1000.00");
        assertThat(asOf("2021-03-31").isSettled()).isTrue();
    }

    @Test
    void aCreditThatIsVoidedWaivesNothing() {
        String wrong = lateAtAThousandthADay("3000.00");
        String adjustment = issue(Invoice.Type.ADJUSTMENT, "2021-01-20", "2021-01-30", "-1000.00", "");
        credit(adjustment, wrong, "1000.00");
        issue(Invoice.Type.CREDIT_NOTE, "2021-01-25", null, "1000.00", adjustment);
        assertThat(open("2021-01-30")).containsExactly("3000.00 60.00 0.00");
    }

    @Test
    void moneyThatNamesNothingGoesToWhatIsDisputedLast() {
        String first = invoice("2026-01-05", "2026-01-25", "1000.00");
        invoice("2026-02-05", "2026-02-25", "500.00");
        disputes.add(new Dispute(first, LocalDate.of(2026, 1, 10), new BigDecimal("300.00"), "The peak", "clerk"));
        pay("2026-02-10", "1100.00", "");
        pay("2026-02-11", "150.00", "");
        assertThat(open("2026-02-10")).containsExactly("300.00 0.00 0.00", "100.00 0.00 0.00");
        assertThat(open("2026-02-11")).containsExactly("250.00 0.00 0.00");
    }

    @Test
    void aWriteOffCoversPrincipalFirstAndWithItsLastWaivesTheRest() {
        String bad = lateAtAThousandthADay("3000.00");
        book(Payment.Kind.WRITE_OFF, "2021-01-20", "1000.00", bad);
        book(Payment.Kind.WRITE_OFF, "2021-01-30", "2000.00", bad);
        assertThat(open("2021-01-29")).containsExactly("2000.00 48.00 0.00");
        assertThat(asOf("2021-06-30").isSettled()).isTrue();
        assertThat(asOf("2021-06-30").accruals().map(Accrual::amount).reduce(ZERO, BigDecimal::add))
                .isZero();
    }

    @Test
    void aWriteOffNeverBecomesCredit() {
        String bad = invoice("2026-01-05", "2026-01-25", "1000.00");
        pay("2026-02-01", "400.00", bad);
        book(Payment.Kind.WRITE_OFF, "2026-03-01", "1000.00", bad);
        assertThat(asOf("2026-03-01").isSettled()).isTrue();
        assertThat(asOf("2026-03-01").appliedAsNamed(payments.get(1))).isEqualTo("600.00");
    }

    @Test
    void aRefundWhoseCreditHasGoneIsOwedBackWithoutInterest() {
        method = "ferc";
        pay("2026-01-02", "70.00", "");
        book(Payment.Kind.REFUND, "2026-01-10", "100.00", "");
        assertThat(open("2026-06-30")).containsExactly("30.00 0.00 0.00");
    }
}
