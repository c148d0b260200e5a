package org.tailrace.report.bill;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProseTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            in 2020-08.                                      | in August 2020.
            2021-06, as corrected                            | June 2021, as corrected
            2021-07-05 to 2021-07-10                         | July 5 to 10, 2021
            (2021-06-28 to 2021-07-04)                       | (June 28 to July 4, 2021)
            2020-12-28 to 2021-01-03                         | December 28, 2020 to January 3, 2021
            ending 2021-06-17T18:00-05:00.                   | ending 6 p.m. CDT on June 17, 2021.
            2021-07-17T12:00-06:00                           | noon MDT on July 17, 2021
            2021-01-17T00:30-06:00                           | 12:30 a.m. CST on January 17, 2021
            2021-07-01T00:00-05:00                           | midnight CDT at the end of June 30, 2021
            2021-11-07T01:00-05:00                           | 1 a.m. CDT on November 7, 2021
            2021-11-07T01:00-06:00                           | 1 a.m. UTC−06:00 on November 7, 2021
            2021-07-13T14:30:15-05:00 to 2021-07-13T20:00-05:00 | 2:30:15 p.m. to 8 p.m. CDT on July 13, 2021
            2021-07-13T22:00-05:00 to 2021-07-14T02:00-05:00 | 10 p.m. CDT on July 13, 2021 to 2 a.m. CDT on July 14, 2021
            2021-07-13T00:00-05:00 to 2021-07-13T06:00-05:00 | midnight CDT at the start of July 13, 2021 to 6 a.m. CDT on July 13, 2021
            forfeits 2,453.8018 kWh                          | forfeits 2,454 kWh
            forfeits 0.0432 kWh                              | forfeits 0.04 kWh
            was 18,882.047785 kW, of 976.1234 MWh            | was 18,882.048 kW, of 976.123 MWh
            """)
    void readsAsAnAccountantWouldWriteIt(String recorded, String printed) {
        assertThat(Prose.BUILT_IN.of(recorded)).isEqualTo(printed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Reservation 2021-07: 5 kW",
                "Event 2021-07-13 ",
                "R-2021-07",
                "2021-07-A",
                "2021-0712",
                "at 1042-77",
                "$0.0094/kWh",
                "56,646.2 kW"
            })
    void leavesIdsAndRatesAlone(String text) {
        assertThat(Prose.BUILT_IN.of(text)).isEqualTo(text);
    }

    @Test
    void aDefinedProvidersTimesAreOnItsOwnClock() {
        assertThat(new TimesInWords(List.of(ZoneId.of("America/Phoenix"))).in("2025-07-19T18:30-07:00"))
                .isEqualTo("6:30 p.m. MST on July 19, 2025");
        assertThat(new TimesInWords(List.of()).in("2025-01-19T18:30-07:00"))
                .isEqualTo("6:30 p.m. UTC−07:00 on January 19, 2025");
    }
}
