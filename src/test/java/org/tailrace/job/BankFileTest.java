package org.tailrace.job;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.Desk;

/** The bank's files, on the store of {@link Clerk}. Town n has the account ACC-n. */
class BankFileTest {

    private static Desk billed;
    private Desk desk;
    private Clerk clerk;

    @BeforeAll
    static void billJanuary(@TempDir Path folder) {
        billed = Clerk.billed(folder);
    }

    @BeforeEach
    void copyTheBilledStore(@TempDir Path folder) {
        desk = billed.copyTo(folder);
        clerk = new Clerk(desk);
    }

    /** Each detail is its type, cents, reference and text. */
    private static String bai2(String day, String... details) {
        long total = Stream.of(details)
                        .mapToLong(detail -> Long.parseLong(detail.split(",", -1)[1]))
                        .sum()
                + 500;
        return Stream.of(
                        Stream.of(
                                "01,BANK,OFFICE,211101,0600,1,,,2/",
                                "02,OFFICE,BANK,1," + day + ",,USD,2/",
                                "03,4471,,010,500,,/"),
                        Stream.of(details)
                                .map(detail -> detail.replaceFirst("^(\\d+,\\d+),([^,]*),", "16,$1,V,211101,,$2,,")),
                        Stream.of(
                                "49," + total + "," + (details.length + 2) + "/",
                                "98," + total + ",1," + (details.length + 4) + "/",
                                "99," + total + ",1," + (details.length + 6) + "/"))
                .flatMap(lines -> lines)
                .collect(joining("\n"));
    }

    private static String camt(String closing, String... entries) {
        return """
        <?xml version="1.0"?><Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><BkToCstmrStmt><Stmt><Id>S1</Id>
        <Bal><Tp><CdOrPrtry><Cd>OPBD</Cd></CdOrPrtry></Tp><Amt Ccy="USD">10.00</Amt><CdtDbtInd>DBIT</CdtDbtInd></Bal>
        <Bal><Tp><CdOrPrtry><Cd>CLBD</Cd></CdOrPrtry></Tp><Amt Ccy="USD">%s</Amt><CdtDbtInd>CRDT</CdtDbtInd></Bal>
        %s</Stmt></BkToCstmrStmt></Document>""".formatted(closing, String.join("", entries));
    }

    private static String entry(String amount, String status, String... details) {
        return """
        <Ntry><Amt Ccy="USD">%s</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts><Cd>%s</Cd></Sts><BookgDt><DtTm>2021-09-20T23:30:00-05:00</DtTm></BookgDt>
        <AcctSvcrRef>E%1$s</AcctSvcrRef><NtryDtls>%s</NtryDtls></Ntry>""".formatted(amount, status, String.join("", details));
    }

    private static String detail(String amount, String payer, String text) {
        return "<TxDtls>" + (amount.isEmpty() ? "" : "<Amt Ccy='USD'>" + amount + "</Amt>")
                + "<RltdPties><Dbtr><Pty><Nm>" + payer + "</Nm></Pty></Dbtr></RltdPties><RmtInf><Ustrd>" + text
                + "</Ustrd></RmtInf></TxDtls>";
    }

    private Desk.Printed export(String... rows) {
        return desk.tailrace(
                "load",
                desk.file("export.csv", "Date,Description,Amount,Balance", String.join("\n", rows)),
                "--profile",
                desk.file(
                        "bank.profile",
                        "kind = bank",
                        "column Date = received",
                        "column Description = reference",
                        rows[0].endsWith(",") ? "ignore = *" : "column Balance = balance_after"));
    }

    private List<String> payments() {
        return desk.sql("select customer, amount, coalesce(invoice, '-') from payments order by amount, customer");
    }

    private List<String> unmatched(String columns) {
        return clerk.csv(columns, "receivables", "--unmatched");
    }

    @Test
    void aReceiptIsMatchedByItsTextAndNeverByItsAmount() {
        desk.load("customers.csv", "customer,name,account", "T2,Town 1 Électric,4120");
        desk.load(
                "day.bai",
                bai2(
                        "210920",
                        "165,100,A,ACH inv swpa 000001, thanks",
                        "165,200,B,ACC1",
                        "195,300,C,FROM TOWN 1 ELECTRIC",
                        "165,400,D,Town 1 for SWPA-000002",
                        "175,193700,E,DEPOSIT",
                        "165,500,F,Town 10 ACC-11 SWPA-0000010",
                        "165,600,G,OF 41.20 ON 4/1/20",
                        "698,700,H,Fee of Town 1"));

        assertThat(payments()).containsExactly("T1 1.00 SWPA-000001", "T1 2.00 -", "T2 3.00 -");
        assertThat(unmatched("receipt amount likely"))
                .containsExactly("D 4.00 T1; T2", "E 1937.00 T1", "F 5.00 T1", "G 6.00");
        assertThat(desk.tailrace("status").exits(0).out()).contains("4 unmatched receipts");
        assertThat(clerk.close()).containsExactly("1000 1958.00", "1200 5814.00", "2900 -1952.00", "4000 -5820.00");
    }

    @Test
    void aReceiptPaysEachInvoiceThatItNames() {
        desk.load(
                "opening.csv",
                "invoice,customer,issued,due,amount",
                "7001,T1,2021-06-01,2021-06-21,50",
                "7002,T1,2021-07-01,2021-07-21,60");
        desk.load("day.bai", bai2("210920", "165,200000,A,INV7002/SWPA-000001"));

        assertThat(clerk.open("2021-09-20")).containsExactly("7001 50.00 0.00", "SWPA-000002 3880.00 0.00");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "16,165,100,|16,165,101,|control total is 600, but the records before it give 601",
                "49,600,3|49,600,4|number of records",
                "98,600,1|98,600,2|number of accounts",
                "99,600,1,7/|''|cut off",
                "BANK,1,210920|BANK,4,210920|status 4",
                "USD|CAD|Expected USD"
            })
    void aFileThatIsNotWholeIsRefused(String right, String wrong, String fault) {
        assertThat(desk.tailrace(
                                "load",
                                desk.file(
                                        "day.txt",
                                        bai2("210920", "165,100,A,Town 1").replace(right, wrong)))
                        .exits(2)
                        .err())
                .contains(fault, "Nothing was stored");
    }

    @Test
    void aRecordMayGoOnAndSeveralMayShareALine() {
        desk.load(
                "day.dat",
                "01,B,O,211101,0600,1,,,2/  02,O,B,1,210920,,,2/",
                "03,4471,USD,100,250,1,S,250/",
                "88,0,0/",
                "16,165,250,D,2,0,200,1,50,REF,/",
                "88,PAID 09/16, FOR",
                "88,SWPA-000002/ 49,500,6/",
                "98,500,1,8/",
                "99,500,1,10/");

        assertThat(payments()).containsExactly("T2 2.50 SWPA-000002");
    }

    @Test
    void aStatementInXmlIsCheckedAndItsBatchesAreTakenApart() {
        String[] entries = {
            entry("30.00", "BOOK", detail("10.00", "Town 1", "Power"), detail("20.00", "Bank of Elm", "SWPA-000002")),
            entry("99.00", "PDNG", detail("", "Town 1", "")),
            entry("5.00", "BOOK", detail("", "Town 1", ""), detail("", "Unknown", ""))
        };
        assertThat(desk.tailrace("load", desk.file("s.xml", camt("25.01", entries)))
                        .exits(2)
                        .err())
                .contains("is 35.01, but its items give 35");
        assertThat(desk.tailrace(
                                "load",
                                desk.file("s.xml", camt("25.00", entries).replace(">20.00", ">19.00")))
                        .exits(2)
                        .err())
                .contains("batch of 2");
        desk.tailrace("load", desk.file("s.xml", camt("25.00", entries).replace("</Document>", "")))
                .exits(2);

        desk.load("s.xml", camt("25.00", entries));

        assertThat(payments()).containsExactly("T1 10.00 -", "T2 20.00 SWPA-000002");
        assertThat(unmatched("received text")).containsExactly("2021-09-20 Batch of 2 payments");
    }

    @Test
    void anOverlapAddsOnlyWhatIsNewAndUndoesNothing() {
        String[] first = {
            "9/10/2021,Town 1,10,",
            "9/10/2021,Town 1,10,",
            "9/11/2021,Town 2,20,",
            "9/12/2021,Deposit,30,",
            "9/13/2021,Interest,1,"
        };
        export(first).exits(0);
        List<String> ids = unmatched("receipt");
        String twenty =
                desk.sql("select payment from payments where amount = 20").get(0);
        desk.load(
                "payments.csv",
                "payment,customer,cancelled",
                ids.get(0) + ",T2,",
                ids.get(1) + ",,yes",
                twenty + ",,yes");
        clerk.close();

        assertThat(export(String.join("\n", first), "9/10/2021,Town 1,10,", "9/14/2021,Deposit,30,")
                        .exits(0)
                        .err())
                .contains("5 known already, 1 matched, 1 unmatched");
        desk.tailrace("unload", "2").exits(0);

        assertThat(payments()).containsExactly("T1 10.00 -", "T1 10.00 -", "T1 10.00 -", "T2 30.00 -");
        assertThat(clerk.close()).containsExactly("1000 90.00", "1200 5760.00", "2900 -30.00", "4000 -5820.00");
        assertThat(desk.tailrace("unload", "4").exits(2).err()).contains(ids.get(0) + ", which would be gone");
    }

    @Test
    void aReferenceThatTheBankUsesAgainLosesNothing() {
        desk.load("payments.csv", "payment,customer,received,amount", "WIRE-1,T1,2021-09-19,7");
        desk.load("day.bai", bai2("210920", "115,100,BOX7,Town 1", "115,100,BOX7,Town 2", "195,700,wire-1,Town 1"));
        desk.load("day.bai", bai2("210921", "115,200,BOX7,Town 1"));

        assertThat(payments()).containsExactly("T1 1.00 -", "T2 1.00 -", "T1 2.00 -", "T1 7.00 -");
    }

    @Test
    void aPayerIsRememberedUntilItIsAssignedToAnother() {
        desk.load("day.bai", bai2("210920", "165,100,A,ACH CREDIT ELM UTIL BD TRN 0012"));
        desk.load("payments.csv", "payment,customer", "A,T1");
        assertThat(desk.load("day.bai", bai2("211020", "165,200,B,Elm Util Bd oct trn 0077"))
                        .err())
                .contains("goes to T1");
        desk.load("payments.csv", "payment,customer", "B,T2");
        desk.load("day.bai", bai2("211021", "165,300,C,ELM UTIL BD"));

        assertThat(payments()).containsExactly("T1 1.00 -", "T2 2.00 -");
        assertThat(unmatched("receipt likely")).containsExactly("C T1; T2");
    }

    @Test
    void aReturnedItemCancelsItsReceiptIfThatCanBeTold() {
        String deposits = bai2(
                "210920",
                "175,100,A,Town 1 check 5501",
                "175,100,B,Town 1 check 5502",
                "175,200,C,Town 2",
                "175,300,D,Town 2");
        desk.load("day.bai", deposits);
        desk.load("payments.csv", "payment,customer", "C,T2");
        clerk.close();
        String returns = bai2(
                "210923",
                "555,100,X,CHK 5502",
                "469,200,Y,RETURNED ITEM TOWN 2",
                "555,300,Z,",
                "698,100,F,RETURNED ITEM FEE 5501");
        desk.load("day.bai", returns);
        desk.load("both.bai", deposits, returns);

        assertThat(payments()).containsExactly("T1 1.00 -", "T2 3.00 -");
        assertThat(unmatched("receipt amount")).containsExactly("Z -3.00");
        assertThat(clerk.csv("payment reason", "receivables", "--cancelled"))
                .containsExactly("B returned on 2021-09-23", "C returned on 2021-09-23");
        assertThat(clerk.close()).containsExactly("1000 1.00", "1200 5816.00", "2900 3.00", "4000 -5820.00");

        desk.load("payments.csv", "payment,cancelled", "D,yes", "Z,yes");
        assertThat(clerk.close()).containsExactly("1000 1.00", "1200 5819.00", "4000 -5820.00");
    }

    @Test
    void aRunningBalanceShowsARowThatIsMissing() {
        String[] newestFirst = {"9/12/2021,Town 2,20,125", "9/11/2021,Fee,(5.00),105", "9/10/2021,Town 1,10,110"};

        assertThat(export(newestFirst[0], newestFirst[2]).exits(2).err()).contains("A row is missing");
        export(newestFirst).exits(0);
        assertThat(payments()).containsExactly("T1 10.00 -", "T2 20.00 -");
    }

    @Test
    void aRowWithNoAmountIsNeverPassedOverInSilence() {
        assertThat(export("9/10/2021,Town 1,NaN,").exits(2).err()).contains("row 2, column Amount");
        assertThat(export("9/10/2021,Town 1,,").exits(0).err()).contains("1 row with no amount: 2.");
    }

    @Test
    void anItemInOtherWordsIsNeitherLostNorPaidTwice() {
        desk.load("day.bai", bai2("210920", "115,100,BOX7,Town 1"));
        desk.load("day.bai", bai2("210920", "115,100,BOX7,Town 2").replace("03,4471", "03,9920"));
        assertThat(desk.load("day.bai", bai2("210920", "115,100,BOX7,From Town 1"))
                        .err())
                .contains("with other words");

        assertThat(payments()).containsExactly("T1 1.00 -", "T2 1.00 -");
        assertThat(unmatched("amount likely")).containsExactly("1.00 T1");
    }

    @Test
    void aNameThatMayBeAnothersIsLeftToAClerkOrRemarkedOn() {
        desk.load("customers.csv", "customer,name", "T1,City of Marion", "T2,City of Marion Junction");
        String said = desk.load(
                        "day.bai",
                        bai2(
                                "210920",
                                "165,100,A,CITY OF MARION J",
                                "165,200,B,CITY OF MARION JCT",
                                "165,300,C,CITY OF MARION JUNE POWER",
                                "165,400,D,CITY OF MARION HEIGHTS",
                                "115,500,E,JUNCTION AND CITY OF MARION",
                                "165,600,F,CITY OF MARION ELECTRIC"))
                .err();

        assertThat(unmatched("receipt likely")).containsExactly("A T1; T2", "B T1; T2");
        assertThat(said).contains("\"heights\"", "\"junction\"").doesNotContain("Receipt C", "Receipt F");
    }

    @ParameterizedTest
    @CsvSource({
        "CHECK 4705,100,",
        "XXXXXX4705,100,",
        "POWER 2026,100,",
        "UNIT A 17,100,",
        "TRACE 104103,100,",
        "TRANSFER FROM ACCT ****4705,100,",
        "KESTREL TELECOM INV 2026-4705,100,",
        "WATER DEPT UTILITY BILL 4705 ELM STREET,100,",
        "EASEMENT ON CR-112,100,",
        "CHECK 4705,5000,T1 50.00 4705",
        "INV NO 2026 AND 4705,100,T1 1.00 2026; 4705",
        "Town 1 4705,100,T1 1.00 4705",
        "ACCT 10-4103,100,T2 1.00 -"
    })
    void aShortNumberNeedsSomethingToBearItOut(String text, int cents, String payment) {
        desk.load("customers.csv", "customer,account", "T2,10-4103");
        desk.load(
                "opening.csv",
                "invoice,customer,issued,due,amount",
                "4705,T1,2021-06-01,2021-06-21,50",
                "2026,T1,2021-06-01,2021-06-21,60",
                "A-17,T1,2021-06-01,2021-06-21,70",
                "CR-112,T1,2021-06-01,2021-06-21,80");
        desk.load("day.bai", bai2("210920", "165," + cents + ",A," + text));

        assertThat(payments()).isEqualTo(Stream.ofNullable(payment).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "BRANCH DEPOSIT MAIN STREET,BRANCH DEPOSIT MAIN STREET,200,1",
        "BILL.COM,BILL.COM,200,1",
        "STATE TREASURER,STATE TREASURER,200,1",
        "SCHOOL DISTRICT 12,SCHOOL DISTRICT 47,200,1",
        "SCHOOL DISTRICT 12 CHK 88,SCHOOL DISTRICT NO 12 CHK 89,200,0",
        "ELM AGENCY,ELM AGENCY,388000,1",
        "ELM AGENCY,ELM AGENCY,194000,0"
    })
    void onlyWhatNamesOnePayerIsRemembered(String first, String second, int cents, int left) {
        desk.load("day.bai", bai2("210920", "165,100,A," + first));
        desk.load("payments.csv", "payment,customer", "A,T1");
        desk.load("day.bai", bai2("211020", "165," + cents + ",B," + second));

        assertThat(unmatched("receipt")).hasSize(left);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Town 1 INV 4730|100|T1 1.00 OLD-004730",
                "Town 1 INVOICE NO 1|194000|T1 1940.00 SWPA-000001",
                "Town 1 INVOICE 01/2021|100|T1 1.00 -",
                "Town 1 INV 4730 004722|100|T1 1.00 OLD-004730; OLD-004722",
                "OLD-004722/004730|100|T1 1.00 OLD-004722; OLD-004730",
                "Town 1 REF 4730|6000|T1 60.00 OLD-004730",
                "Town 1 CHECK 4730|100|T1 1.00 -",
                "Town 1 INV 4730 1 OF 2|100|T1 1.00 OLD-004730",
                "Town 2 INV 4730|100|T2 1.00 -",
                "INV 4730|6000|"
            })
    void aNumberWithoutItsPrefixNamesAKnownCustomersInvoice(String text, int cents, String payment) {
        desk.load(
                "opening.csv",
                "invoice,customer,issued,due,amount",
                "OLD-004722,T1,2021-06-01,2021-06-21,50",
                "OLD-004730,T1,2021-07-01,2021-07-21,60");
        desk.load("day.bai", bai2("210920", "165," + cents + ",A," + text));

        assertThat(payments()).isEqualTo(Stream.ofNullable(payment).toList());
    }

    @Test
    void aReturnedCheckDoesNotCancelAnotherOfItsLockbox() {
        desk.load("day.bai", bai2("210920", "115,75000,A,LOCKBOX 5521 TOWN 1 CHECK 9001"));
        desk.load("day.bai", bai2("210923", "555,75000,X,LOCKBOX 5521 CHECK 4410 JENSEN AUTO"));

        assertThat(payments()).containsExactly("T1 750.00 -");
        assertThat(unmatched("receipt amount")).containsExactly("X -750.00");
    }

    @Test
    void theReturnOfADividedReceiptIsLeftToAClerk() {
        desk.load("day.bai", bai2("210920", "175,1000,A,Check 5501"));
        assertThat(desk.load("payments.csv", "payment,customer,received,amount", "A,T1,,6", "A2,T2,2021-09-20,4")
                        .err())
                .doesNotContain("dividing");
        assertThat(desk.load("day.bai", bai2("210923", "555,1000,X,Check 5501")).err())
                .contains("A was divided");

        assertThat(unmatched("receipt amount")).containsExactly("X -10.00");
    }

    @Test
    void aDebitThatMayTakeAReceiptBackIsNeverPassedOverInSilence() {
        export(
                        "9/10/2021,Town 1 check 7003,10,",
                        "9/10/2021,Town 1 check 6001,20,",
                        "9/10/2021,Town 2,4000,",
                        "9/11/2021,Town 2,120,")
                .exits(0);
        desk.load("payments.csv", Clerk.PAYMENTS, "R1,T2,2021-09-13,120,,refund");

        String said = export(
                        "9/14/2021,DEPOSITED ITEM UNPAID 7003,-10,",
                        "9/14/2021,RETURNED CHECK 6001 - FEE CHARGED SEPARATELY,-20,",
                        "9/14/2021,RETURN OF OVERPAYMENT TOWN 2,-120,",
                        "9/15/2021,RETURN TO TOWN 2,-120,")
                .exits(0)
                .err();

        assertThat(said)
                .containsOnlyOnce("is a debit like the receipt")
                .contains("of $20.00, which still counts", "may be the refund R1");
        assertThat(clerk.csv("amount", "receivables", "--cancelled")).containsExactly("10.00");
    }

    @Test
    void aClerksRowIsHeldToTheReceiptThatItNames() {
        desk.load("payments.csv", "payment,customer,received,amount", "BY-HAND,T1,2021-09-14,10");
        assertThat(desk.load("day.bai", bai2("210920", "175,1000,FT1001,Town 1"))
                        .err())
                .contains("looks like BY-HAND");

        assertThat(desk.tailrace("load", desk.file("payments.csv", "payment,customer", "FT1010,T2"))
                        .exits(2)
                        .err())
                .contains("There is no receipt", "FT1001");
        assertThat(desk.tailrace("load", desk.file("payments.csv", Clerk.PAYMENTS, "FT1001,T2,2021-10-01,99,,"))
                        .exits(2)
                        .err())
                .contains("an id of its own");
        assertThat(desk.load("payments.csv", "payment,customer", "FT1001,T2").err())
                .doesNotContain("withdraw");
    }
}
