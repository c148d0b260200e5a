package org.tailrace.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.model.Account;
import org.tailrace.model.Finding;
import org.tailrace.model.Provider;
import org.tailrace.store.Findings;

/** The run's report and the console sum up the notices, with those that need a person first. */
class NoticeKindsTest {
    @Test
    void theRareAndUrgentComeFirst(@TempDir Path folder) {
        try (Office office = new Office(folder)) {
            Desk desk = office.desk;
            desk.run("2021-01", "--input", Towns.write(folder.resolve("input"), 3, "2021-01"))
                    .exits(0);
            YearMonth month = YearMonth.of(2021, 1);
            Findings findings = office.store.findings();
            findings.addNotice(
                    1, month, new Account(Provider.SWPA, "T1"), new Finding("", "surplus-forfeited", "Routine."));
            for (String town : List.of("T2", "T2", "T3")) {
                findings.addNotice(
                        1,
                        month,
                        new Account(Provider.SWPA, town),
                        new Finding(
                                "", "unconfirmed-overrun", "Ask <them> " + desk.sql("select count(*) from finding")));
            }

            assertThat(desk.run("2021-01").exits(0).out().replaceAll(" +", " "))
                    .containsSubsequence(
                            "5 notices",
                            "unfinished-template 1 needs a person",
                            "unconfirmed-overrun 3 2 needs a person",
                            "surplus-forfeited 1 1 for the record");
            String page = office.finance.open("/notices?month=2021-01");
            assertThat(page)
                    .containsSubsequence(
                            "Needs a person", "For the record", "Every notice", "Ask &lt;them&gt;", "Routine.");
            assertThat(office.finance.open("/notices?code=surplus-forfeited").split("Notices of the kind", -1)[1])
                    .contains("Routine.")
                    .doesNotContain("Ask");
        }
    }
}
