package org.tailrace.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class CsvTest {

    @Test
    void textCannotBecomeAFormulaAndNumbersStayNumbers() {
        StringBuilder out = new StringBuilder();
        new Csv(out, "a", "b")
                .row(
                        "=1+1",
                        " @SUM(A1)",
                        "-2+3",
                        new BigDecimal("-2.50"),
                        new BigDecimal("1E+3"),
                        null,
                        "say \"hi\", twice");
        assertThat(out).hasToString("a,b\n'=1+1,' @SUM(A1),'-2+3,-2.50,1000,,\"say \"\"hi\"\", twice\"\n");
    }
}
