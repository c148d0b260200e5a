package org.tailrace.web.page;

import jakarta.servlet.http.HttpSession;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailrace.office.Office;

/** The month and the issue date at which an operator is working. The session keeps them from screen to screen. */
record Chosen(YearMonth month, LocalDate date) {
    private static final String KEPT = Chosen.class.getName();

    /** What is asked for is kept. Another month starts again from today's date. */
    static Chosen of(Office office, HttpSession session, @Nullable YearMonth month, @Nullable LocalDate date) {
        Optional<Chosen> kept =
                session.getAttribute(KEPT) instanceof Chosen earlier ? Optional.of(earlier) : Optional.empty();
        YearMonth shown = month != null ? month : kept.map(Chosen::month).orElseGet(() -> nextMonth(office));
        Chosen chosen = new Chosen(
                shown,
                date != null
                        ? date
                        : kept.filter(earlier -> earlier.month.equals(shown))
                                .map(Chosen::date)
                                .orElseGet(office::today));
        if (month != null) {
            session.setAttribute(KEPT, chosen);
        }
        return chosen;
    }

    /** The latest month while some of it is held, then the next; but none that has not ended. */
    private static YearMonth nextMonth(Office office) {
        YearMonth previous = YearMonth.from(office.today()).minusMonths(1);
        return office.months().page(1).items().stream()
                .findFirst()
                .map(latest -> latest.month().plusMonths(latest.held() > 0 ? 0 : 1))
                .or(() -> office.policies().current().firstMonth())
                .filter(previous::isAfter)
                .orElse(previous);
    }
}
