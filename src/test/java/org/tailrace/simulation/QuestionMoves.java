package org.tailrace.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.tailrace.Desk;

/** Why, impact, forecast and a rate's history. Each must add up, and leave the store as it was. */
final class QuestionMoves {
    static final List<Move> ALL = List.of(
            new Move(1, QuestionMoves::why),
            new Move(1, QuestionMoves::impact),
            new Move(
                    1,
                    (office, dice) -> ask(
                            office,
                            "forecast",
                            "--month",
                            office.someMonth(dice).plusMonths(dice.nextInt(2)))),
            new Move(
                    1,
                    (office, dice) -> assertThat(ask(office, "rates", "--history", "swpa.peaking.adder"))
                            .as("A rate has a history")
                            .isNotEmpty()));

    private QuestionMoves() {}

    private static void why(Office office, Random dice) {
        Office.recent(
                        office.records().documents().stream()
                                .filter(document -> document.is("regular"))
                                .toList(),
                        dice)
                .ifPresent(invoice -> {
                    List<Map<String, String>> rows = ask(office, "why", invoice.number());
                    if (!rows.isEmpty()) {
                        assertThat(sum(rows, "now"))
                                .as("Why leads to the invoice's total: %s", invoice)
                                .isEqualByComparingTo(invoice.total());
                        assertThat(sum(rows, "before", "quantity_effect", "price_effect", "other_effect"))
                                .as("The effects add up to the change: %s", invoice)
                                .isEqualByComparingTo(invoice.total());
                    }
                });
    }

    private static void impact(Office office, Random dice) {
        YearMonth month = office.someMonth(dice);
        Path proposal = office.desk()
                .file(
                        "rates.csv",
                        "rate,from,value",
                        "swpa.peaking.adder," + month + ",0.0" + (100 + dice.nextInt(100)));
        ask(office, "impact", "--month", month, "--input", proposal, "--detail")
                .forEach(row -> assertThat(new BigDecimal(row.get("change")).signum())
                        .as("A higher adder raises the adder, and nothing else: %s", row)
                        .isBetween(0, row.get("charge").equals("purchased-power-adder") ? 1 : 0));
    }

    /** Gives no rows if it is refused. */
    private static List<Map<String, String>> ask(Office office, Object... words) {
        String before = office.records().state();
        Desk.Printed printed = office.desk()
                .tailrace(Stream.concat(Stream.of(words), Stream.of("--csv")).toArray());
        assertThat(printed.code())
                .as("A question is answered or refused: %s", printed.err())
                .isIn(0, 2, 3);
        assertThat(office.records().state()).as("A question stores nothing").isEqualTo(before);
        return printed.code() == 2 ? List.of() : Desk.parse(printed.out());
    }

    private static BigDecimal sum(List<Map<String, String>> rows, String... columns) {
        return rows.stream()
                .flatMap(row -> Stream.of(columns).map(row::get))
                .map(BigDecimal::new)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
