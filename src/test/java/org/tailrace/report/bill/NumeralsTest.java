package org.tailrace.report.bill;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class NumeralsTest {
    /** Like the bill's own patterns, it looks behind and ahead, and spans several numbers. */
    private static final Pattern SPAN = Pattern.compile("(?<![^ (])\\d+(?:-\\d+)?(?: \\d)?(?![-x])");

    @Property(tries = 2000, seed = "1")
    void itReplacesWhatASearchWould(
            @ForAll @Chars({'1', '2', '-', ' ', '(', 'x'}) @StringLength(max = 20) String text) {
        assertThat(Numerals.replace(text, SPAN, found -> "<" + found.group() + ">"))
                .isEqualTo(SPAN.matcher(text).replaceAll("<$0>"));
    }
}
