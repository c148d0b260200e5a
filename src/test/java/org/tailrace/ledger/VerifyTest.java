package org.tailrace.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.Desk;
import org.tailrace.Towns;

class VerifyTest {
    /** A superuser can switch the triggers off. This is what verify is for. */
    private static final String BEHIND_THE_TRIGGERS = "set session_replication_role = replica; ";

    @TempDir
    Path scratch;

    private static Desk billed;
    private Desk desk;

    @BeforeAll
    static void billJanuary(@TempDir Path folder) {
        billed = new Desk(folder);
        billed.run("2021-01", "--input", Towns.write(folder.resolve("input"), 3, "2021-01"))
                .exits(0);
    }

    @BeforeEach
    void copyTheBilledStore(@TempDir Path folder) {
        desk = billed.copyTo(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "update invoice_line set amount = amount + case line when 1 then 0.01 else -0.01 end where invoice = 'SWPA-000002' | SWPA-000002: interconnection of T2-I (T2-P) for 2021-01 stands billed at $2,960.01, but load 1 gives $2,960.00",
                "update invoice_line set quantity = 999 where invoice = 'SWPA-000001' | shows a quantity of 999",
                "update invoice set total = 1 where invoice = 'SWPA-000002' | its total is $1.00",
                "delete from invoice where invoice = 'SWPA-000002' | SWPA-000002 is missing",
                "delete from invoice where invoice = 'SWPA-000003' | SWPA-000003 is missing",
                "update posting set amount = 1 where position = 2 | does not balance",
                "update posting set amount = amount * 2 | the journal does not carry its total",
                "delete from bill where invoice = 'SWPA-000003' | SWPA-000003: it has no PDF yet",
                "update bill set pdf = overlay(pdf placing 'x' from 2) where invoice = 'SWPA-000003' | SWPA-000003: the PDF in the store does not match"
            })
    void catchesTampering(String sql, String fault) {
        desk.sql(BEHIND_THE_TRIGGERS + sql);
        assertThat(desk.tailrace("verify").exits(4).out()).contains(fault);
    }

    @Test
    void catchesATamperedPdfOnDiskWhichExportMends() throws IOException {
        Files.writeString(desk.out().resolve("2021-01/bills/SWPA-000002.pdf"), " ", StandardOpenOption.APPEND);
        assertThat(desk.tailrace("verify").exits(4).out()).contains("SWPA-000002.pdf is not the PDF that was issued");

        desk.tailrace("export", "--month", "2021-01", "--out", desk.out()).exits(0);
        assertThat(desk.tailrace("verify").exits(0).out())
                .contains("3 invoices with 6 lines, and 3 exported PDFs: all agree");
    }

    @Test
    void theDatabaseItselfRefusesToChangeWhatWasIssued() {
        String copy =
                "insert into invoice select 'X', provider, %d, type, customer, name, address, email, account, %s, 'other', issued, due, total, lines, "
                        + "load, run, reverses, reason, backing, notices from invoice where serial = 1";
        Map<String, String> refusals = Map.of(
                "update invoice set total = 0",
                "append-only",
                "update invoice_line set amount = 0",
                "append-only",
                "delete from invoice_line",
                "append-only",
                "truncate invoice cascade",
                "append-only",
                "delete from reading",
                "append-only",
                copy.formatted(4, "bill_month"),
                "already has an invoice for 2021-01",
                copy.formatted(5, "'2021-02-01'"),
                "would leave a gap",
                copy.formatted(4, "'2021-02-01'"),
                "is not the sum of its lines",
                "insert into invoice_line select invoice, 3, service_month, null, null, null, contract, schedule, section, charge, title, item, "
                        + "quantity, unit, rate, amount, formula, reason, figures from invoice_line limit 1",
                "cannot be added to an issued invoice",
                "insert into posting values ('SWPA-000001', 9, 'x', 5, '')",
                "does not balance");
        assertThatThrownBy(() -> desk.sql(
                        "insert into posting values ('SWPA-000001', 8, 'x', 5, ''), ('SWPA-000001', 9, 'y', -5, '')"))
                .rootCause()
                .hasMessageContaining("one journal entry");
        refusals.forEach((sql, reason) ->
                assertThatThrownBy(() -> desk.sql(sql)).as(sql).rootCause().hasMessageContaining(reason));
        desk.tailrace("verify").exits(0);
    }

    @ParameterizedTest
    @CsvSource({"SWPA-000004, stands billed at", "SWPA-000007, its lines are not the reverse of those of SWPA-000002"})
    void catchesATamperedTrueUpOrCreditNote(String invoice, String fault) {
        desk.tailrace("load", Towns.write(scratch.resolve("more"), 3, "2021-02"))
                .exits(0);
        desk.load("hourly-late.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,1500");
        desk.run("2021-02").exits(0);
        desk.issuing("void", "SWPA-000002", "--reason", "Wrong address").exits(0);
        desk.tailrace("verify").exits(0);

        desk.sql(BEHIND_THE_TRIGGERS
                + "update invoice_line set amount = amount + case charge when 'transformation' then 1 else -1 end"
                + " where service_month = '2021-01-01' and invoice = '" + invoice + "'");
        assertThat(desk.tailrace("verify").exits(4).out()).contains(invoice + ": ", fault);
    }
}
