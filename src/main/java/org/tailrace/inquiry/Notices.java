package org.tailrace.inquiry;

import static java.util.stream.Collectors.groupingBy;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.model.NoticeKind;
import org.tailrace.store.Columns;
import org.tailrace.store.Findings;
import org.tailrace.store.Store;

/** The notices of the months, and which of them a person has checked. */
public record Notices(Store store, String who) {

    /** {@code key} stands for it in a form. {@code checkedBy} is empty until somebody has checked it. */
    public record Notice(MonthFinding finding, String key, String checkedBy) {

        public boolean isOpen() {
            return checkedBy.isEmpty() && !NoticeKind.ROUTINE.contains(finding.code());
        }
    }

    private static final String WITH_CHECKS = """
            from finding f left join checked_notice c on (c.month, c.provider, c.customer, c.digest) = (f.month, f.provider, f.customer, md5(f.reason))
            where not hold and f.month between ? and ?""";

    /** The latest month first, and its routine ones last. */
    public List<Notice> of(MonthRange months) {
        return store.sql(
                        "select f.*, md5(concat_ws(' ', f.month, f.provider, f.customer, reason)) as key, checked_by "
                                + WITH_CHECKS
                                + " order by f.month desc, code = any (?), f.provider collate \"C\", f.customer collate \"C\", position")
                .params(
                        Columns.date(months.from()),
                        Columns.date(months.to()),
                        NoticeKind.ROUTINE.toArray(String[]::new))
                .query((row, n) ->
                        new Notice(Findings.finding(row), row.getString("key"), Columns.textOrEmpty(row, "checked_by")))
                .list();
    }

    /** How many of a month's still need a person. */
    public int open(YearMonth month) {
        return store.sql("select count(*) " + WITH_CHECKS + " and checked_by is null and code <> all (?)")
                .params(Columns.date(month), Columns.date(month), NoticeKind.ROUTINE.toArray(String[]::new))
                .query(Integer.class)
                .single();
    }

    /** Marks them as checked, or takes the mark away. */
    public void mark(List<Notice> notices, boolean checked) {
        store.runInTransaction(() -> notices.stream()
                .map(Notice::finding)
                .collect(groupingBy(MonthFinding::month))
                .forEach((month, own) -> {
                    own.forEach(notice -> store.sql(
                                    checked
                                            ? "insert into checked_notice values (:month, :provider, :customer, md5(:reason), :who) on conflict do nothing"
                                            : "delete from checked_notice where (month, provider, customer, digest) = (:month, :provider, :customer, md5(:reason))")
                            .params(Map.of(
                                    "month",
                                    Columns.date(month),
                                    "provider",
                                    notice.provider(),
                                    "customer",
                                    notice.customer(),
                                    "reason",
                                    notice.reason(),
                                    "who",
                                    who))
                            .update());
                    store.audit()
                            .record(
                                    who,
                                    (checked ? "check " : "uncheck ") + Decimals.count(own.size(), "notice") + " of "
                                            + month + ": "
                                            + Decimals.firstFew(
                                                    own.stream()
                                                            .map(notice ->
                                                                    (notice.code() + " " + notice.customer()).strip())
                                                            .distinct()
                                                            .toList(),
                                                    5));
                }));
    }
}
