package org.tailrace.web.page;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   If that is not meant, withdraw it with `tailrace unload 7`. | If that is not meant, withdraw it [on its page /operate/loads/7].
   Draft it afresh with `tailrace run --month 2021-03`, and review that. | Draft it afresh [by running the month /operate?month=2021-03], and review that.
   Make room, or choose another folder with --out. | Make room.
   Give --stamp ending or --stamp beginning. | Give the option stamp ending or the option stamp beginning.
   `tailrace init DIR --example cooperative` writes one to start from. | The manual’s page on tariffs has one to start from.
   A $1 fee, and a--zone. | A $1 fee, and a--zone.
   """)
    void aCommandBecomesALink(String message, String shown) {
        assertThat(Messages.of(message).stream()
                        .map(piece ->
                                piece.href().isEmpty() ? piece.text() : "[" + piece.text() + " " + piece.href() + "]")
                        .collect(joining()))
                .isEqualTo(shown);
    }

    @Test
    void anActionKeepsItsWords() {
        List<Messages.Piece> pieces = Messages.linked("run 4: run --month 2021-03, void SWPA-000001, unload 2");
        assertThat(pieces.stream().map(Messages.Piece::text).collect(joining()))
                .isEqualTo("run 4: run --month 2021-03, void SWPA-000001, unload 2");
        assertThat(pieces)
                .extracting(Messages.Piece::href)
                .filteredOn(href -> !href.isEmpty())
                .containsExactly("/operate/runs/4", "/invoices/SWPA-000001", "/operate/loads/2");
    }

    @Test
    void aRefusalIsQuotedAsItsPageShowedIt() {
        assertThat(Messages.linked(
                                "/approve refused: Finish it with `tailrace restart`, or give it up with `tailrace abandon`.")
                        .stream()
                        .map(Messages.Piece::text)
                        .collect(joining()))
                .isEqualTo("/approve refused: An operator restarts or abandons it under Runs.");
    }
}
