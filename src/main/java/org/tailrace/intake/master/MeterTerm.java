package org.tailrace.intake.master;

import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.model.Decimals;

/** A meter and its factor, as they stand between two signs of a sum. */
record MeterTerm(String id, BigDecimal factor) {
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?|\\.\\d+");
    private static final Pattern NEGATIVE = Pattern.compile("[*×]\\s*\\(?-|(^|[-+(]\\s*)-[\\d.]+\\s*[*×]");
    private static final Pattern LETTER_X = Pattern.compile("\\d*\\.\\d+ ?[xX] .+|.+ [xX] ?\\d*\\.\\d+");
    private static final BigDecimal LEAST = new BigDecimal("0.001");
    private static final BigDecimal MOST = BigDecimal.valueOf(2);

    /** Before the sum is cut at its signs, which would take this minus for one of them. */
    static void refuseNegativeFactor(String sum) {
        if (NEGATIVE.matcher(sum).find()) {
            throw new BadCell(
                    "A factor cannot be negative. To deduct a meter, put a minus and a space before its term, as in M-1 - 0.5 * M-2.");
        }
    }

    static MeterTerm read(String term, IdDirectory directory) {
        String[] sides = term.split("\\s*[*×]\\s*", -1);
        // An id that was loaded before there were factors may look like one.
        if (directory.lookUp(term).isPresent()
                || (sides.length == 1 && !LETTER_X.matcher(term).matches())) {
            return new MeterTerm(term, ONE);
        }
        if (sides.length != 2 || term.contains("(") || !(isNumber(sides[0]) || isNumber(sides[1]))) {
            throw BadCell.expected(
                    "one factor for one meter, with a decimal point and no brackets, as in 1.012 * M-1", term);
        }
        int at = isNumber(sides[0]) ? 0 : 1;
        if (isNumber(sides[0]) && isNumber(sides[1])) {
            at = sides[0].contains(".") ? 0 : 1;
            if (sides[0].contains(".") == sides[1].contains(".")
                    || directory.lookUp(sides[at]).isPresent()) {
                throw new BadCell(
                        "Either side of " + BadCell.quote(term)
                                + " could be the meter. Write the factor, and only the factor, with a decimal point, as in 2.0 * 4471.");
            }
        }
        BigDecimal factor = new BigDecimal(sides[at]);
        if (factor.compareTo(LEAST) < 0 || factor.compareTo(MOST) > 0) {
            throw new BadCell("The factor in " + BadCell.quote(term) + " must be from " + LEAST + " to " + MOST
                    + ". Write 1.012 for losses of 1.2%, and 0.5 for a half. Leave out a meter that does not count,"
                    + " and apply a meter's multiplier to its readings.");
        }
        return new MeterTerm(sides[1 - at], factor);
    }

    private static boolean isNumber(String side) {
        return NUMBER.matcher(side).matches();
    }

    /** The factor comes first, and keeps a decimal point, so that the clean form can be loaded again. */
    String clean(String meter) {
        String plain = Decimals.plain(factor);
        return plain.equals("1") ? meter : plain + (plain.contains(".") ? "" : ".0") + " * " + meter;
    }
}
