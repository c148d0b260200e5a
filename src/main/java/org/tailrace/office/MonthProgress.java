package org.tailrace.office;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tailrace.model.Account;
import org.tailrace.model.Invoice;
import org.tailrace.store.Columns;
import org.tailrace.store.SetAside;
import org.tailrace.store.Settlements;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Tariffs;

/**
 * How far a month has come, from its readings to its closing.
 *
 * @param unbilled how many accounts it has still to bill, those that are held or wait included
 * @param unsent how many documents that are not void have not been delivered
 * @param unposted how many documents of any month are in no batch
 * @param tiesOut it is asked only once all is billed and posted
 */
public record MonthProgress(
        boolean hasInputs,
        int unbilled,
        int documents,
        int held,
        int waiting,
        int openNotices,

        int unsent,
        int unmatched,
        int lateCharges,
        int lateChargesWaiting,
        int unposted,
        boolean tiesOut,
        boolean closed) {

    public static MonthProgress of(Office office, YearMonth month) {
        Store store = office.store();
        Snapshot inputs = office.inquiry().inputs();
        Map<Account, Settlements.Settlement> settled = store.settlements().of(month, inputs.load());
        Set<Account> setAside = new SetAside(store).of(month).keySet();
        int unbilled = (int) Tariffs.accounts(month, inputs.registers(), inputs.rates()).stream()
                .filter(account -> !setAside.contains(account)
                        && !(settled.containsKey(account)
                                && settled.get(account).state() == Settlements.State.BILLED))
                .count();
        List<Invoice> documents = store.invoices().ofMonth(month);
        int lateCharges = (int) documents.stream()
                .filter(document -> document.type() == Invoice.Type.LATE_CHARGE)
                .count();
        int unposted = office.batches().unposted();
        return new MonthProgress(
                store.sql(
                                "select exists (select from reading where month = :month) or exists (select from figure where month = :month)")
                        .param("month", Columns.date(month))
                        .query(Boolean.class)
                        .single(),
                unbilled,
                documents.size() - lateCharges,
                office.months()
                        .find(month)
                        .map(total -> office.months().overview(total).held())
                        .orElse(0),
                office.approvals().waiting(month).size(),
                office.notices().open(month),
                office.mail(month).outstanding().size(),
                inputs.registers().cashbook().unmatched().size(),
                lateCharges,
                office.approvals().lateCharges().size(),
                unposted,
                unposted == 0
                        && documents.size() > lateCharges
                        && office.tieOut(month).holds(),
                !office.policies().current().openDay(month.atEndOfMonth()).equals(month.atEndOfMonth()));
    }
}
