package org.tailrace.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PageFormatsTest {
    private final PageFormats say = PageFormats.INSTANCE;

    /** Unlike a bill's, since dates fill the columns of tables. */
    @Test
    void aDateIsShortAndAMonthIsSpeltOut() {
        assertThat(say.date(LocalDate.of(2021, 9, 5))).isEqualTo("Sep 5, 2021");
        assertThat(say.month(YearMonth.of(2021, 9))).isEqualTo("September 2021");
    }

    @Test
    void aCreditHasATrueMinusSign() {
        assertThat(say.dollars(new BigDecimal("-1234.5"))).isEqualTo("−$1,234.50");
        assertThat(say.change(new BigDecimal("-0.25"))).isEqualTo("−0.25");
    }

    @Test
    void aBarsFigureHasThreeDigits() {
        assertThat(Stream.of("0", "12.345", "2464", "999999", "-1250000")
                        .map(BigDecimal::new)
                        .map(PageFormats.INSTANCE::brief))
                .containsExactly("", "12.3", "2.46K", "1M", "−1.25M");
    }
}
