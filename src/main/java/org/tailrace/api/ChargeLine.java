package org.tailrace.api;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of a document, with how it came about.
 *
 * @param number counts from 1, as {@code explain --line} does
 * @param serviceMonth earlier than the document's month on a true-up
 * @param corrects on a true-up, the number of the invoice that it corrects; else empty
 * @param contract its id
 * @param schedule the rate schedule, such as {@code P-13A}
 * @param section the schedule's section; may be empty
 * @param charge its name in {@code lines.csv}
 * @param item the point, reservation or the like that it is for; may be empty
 * @param quantity null if the line is no product of a quantity and a rate
 * @param unit of the quantity
 * @param rate null likewise
 * @param amount rounded to cents
 * @param formula the arithmetic, written out
 * @param reason why it is charged, in sentences
 * @param figures what went into it
 */
public record ChargeLine(
        int number,
        YearMonth serviceMonth,
        String corrects,
        String contract,
        String schedule,
        String section,
        String charge,
        String item,
        @Nullable BigDecimal quantity,
        String unit,
        @Nullable BigDecimal rate,
        BigDecimal amount,
        String formula,
        String reason,
        List<CitedFigure> figures) {}
