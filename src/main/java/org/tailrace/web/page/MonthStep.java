package org.tailrace.web.page;

import java.time.YearMonth;
import java.util.List;
import org.tailrace.model.Decimals;
import org.tailrace.office.MonthProgress;

/**
 * One step of a month, from its readings to its closing.
 *
 * @param state done, begun, to-do, later, or optional
 * @param words how it stands
 * @param action what to do about it
 */
record MonthStep(String title, String state, String words, Link action) {
    static List<MonthStep> of(MonthProgress done, Chosen chosen) {
        YearMonth month = chosen.month();
        String of = "?month=" + month;
        boolean issued = done.documents() > 0;
        boolean begun = issued || done.held() + done.waiting() > 0;
        int unrun = Math.max(0, done.unbilled() - done.waiting());
        return List.of(
                new MonthStep(
                        "Load the readings",
                        begun && done.held() == 0 ? "done" : done.hasInputs() ? "begun" : "to-do",
                        done.hasInputs()
                                ? "Data for this month has come. Readiness shows what each customer still lacks."
                                : "No readings or figures of this month have come.",
                        done.hasInputs()
                                ? new Link("See readiness", "/operate/readiness" + of)
                                : new Link("Upload files", "/operate/inputs")),
                new MonthStep(
                        "Preview and issue",
                        state(done.hasInputs() || begun, unrun > 0 || !begun),
                        (issued ? has(done.documents(), "document") + " been issued. " : "No invoice has been issued. ")
                                + (unrun > 0 ? has(unrun, "account") + " still to be billed." : ""),
                        issued && unrun == 0
                                ? new Link("See the month", "/months/" + month)
                                : new Link("Issue…", "/operate/issue" + of + "&date=" + chosen.date())),
                new MonthStep(
                        "Cure the holds",
                        state(begun, done.held() > 0),
                        done.held() > 0 ? has(done.held(), "invoice") + " been held." : "Nothing is held.",
                        new Link("See the holds", "/holds" + of)),
                new MonthStep(
                        "Approve the drafts",
                        state(begun, done.waiting() > 0),
                        done.waiting() > 0
                                ? has(done.waiting(), "draft") + " to be approved by an approver."
                                : "No draft waits.",
                        new Link("See the drafts", "/drafts" + of)),
                new MonthStep(
                        "Check the notices",
                        state(begun && (done.openNotices() > 0 || done.waiting() == 0), done.openNotices() > 0),
                        done.openNotices() > 0
                                ? has(done.openNotices(), "notice") + " not been checked."
                                : done.waiting() > 0
                                        ? "None so far. Issuing the drafts may bring some."
                                        : "No notice needs a person.",
                        new Link("See the notices", "/notices" + of)),
                new MonthStep(
                        "Send the bills",
                        state(issued || done.unsent() > 0, done.unsent() > 0),
                        done.unsent() > 0
                                ? has(done.unsent(), "document") + " not been delivered."
                                : issued ? "All have been delivered." : "",
                        new Link("See the deliveries", "/months/" + month + "/deliveries")),
                new MonthStep(
                        "Match the receipts",
                        done.unmatched() > 0 ? "to-do" : "optional",
                        done.unmatched() > 0
                                ? has(done.unmatched(), "receipt") + " no customer."
                                : "No receipt is unmatched. Upload the bank's file when it comes.",
                        done.unmatched() > 0
                                ? new Link("Assign them", "/unmatched")
                                : new Link("Upload files", "/operate/inputs")),
                new MonthStep(
                        "Bill the late charges",
                        done.lateChargesWaiting() > 0 ? "to-do" : done.lateCharges() > 0 ? "done" : "optional",
                        done.lateChargesWaiting() > 0
                                ? has(done.lateChargesWaiting(), "draft") + " to be approved by an approver."
                                : done.lateCharges() > 0
                                        ? has(done.lateCharges(), "document") + " been issued in this month."
                                        : "None has been billed in this month.",
                        done.lateChargesWaiting() > 0
                                ? new Link("See the drafts", "/drafts")
                                : new Link("See what has accrued", "/operate/late-charges")),
                new MonthStep(
                        "Post the journal",
                        state(issued || done.unposted() > 0, done.unposted() > 0),
                        done.unposted() > 0
                                ? has(done.unposted(), "document") + " not been posted, in all months."
                                : issued ? "Every document is in a batch. Post again for later payments." : "",
                        new Link("See the journal", "/batches")),
                new MonthStep(
                        "Tie it out",
                        state(issued && done.unposted() == 0, !done.tiesOut()),
                        done.tiesOut()
                                ? "It ties out. "
                                        + (done.closed()
                                                ? "The month is closed."
                                                : "An admin can close it with the policy closed-through.")
                                : issued && done.unposted() == 0 ? "It does not tie out." : "",
                        new Link("See the tie-out", "/months/" + month + "/tie-out")));
    }

    private static String state(boolean reached, boolean open) {
        return !reached ? "later" : open ? "to-do" : "done";
    }

    private static String has(int count, String noun) {
        return Decimals.count(count, noun) + (count == 1 ? " has" : " have");
    }
}
