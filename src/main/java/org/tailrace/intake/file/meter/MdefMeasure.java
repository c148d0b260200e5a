package org.tailrace.intake.file.meter;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailrace.intake.file.meter.Series.Flow;

/**
 * The energy that an MDEF channel holds, by its unit code and flow. Its field for the meter's number counts only where
 * it is wholly the name of a channel. Real files use it so, and have amps under the code for kWh, and received energy
 * with the flow D.
 */
record MdefMeasure(String channel, Flow flow) {
    private static final Map<String, String> UNITS = Map.of("01", "kwh", "02", "kwh", "03", "kvarh", "05", "kvarh");
    private static final String DELIVERED = "D|DEL(?:IVERED)?|LAG(?:GING)?|IMP(?:ORT)?|FWD";
    private static final String RECEIVED = "R|REC(?:EIVED|V)?|RCVD?|LEAD(?:ING)?|EXP(?:ORT)?|REV(?:ERSE)?";
    private static final String DIRECTION = "(" + DELIVERED + "|" + RECEIVED + "|NET|)";
    private static final Pattern ENERGY = Pattern.compile("(KWH|KVARH)\\d?" + DIRECTION);
    private static final Pattern OTHER_UNIT =
            Pattern.compile("[VI](2[TH])?([ABC]{0,2}|[123])N?|(VOLT|AMP)S?[ABC]{0,2}N?"
                    + "|(PF|TEMP|[KM]?(WH?|VA?H?|VARH?|QH?))" + DIRECTION);

    static boolean isEnergy(String unit) {
        return UNITS.containsKey(unit);
    }

    /** Empty for a channel of anything else, or one that contradicts itself. */
    static Optional<MdefMeasure> of(String number, String unit, String flow) {
        String channel = UNITS.get(unit);
        String letters = number.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
        Matcher energy = ENERGY.matcher(letters);
        boolean named = energy.matches();
        if (channel == null
                || (named
                        ? !energy.group(1).toLowerCase(Locale.ROOT).equals(channel)
                        : OTHER_UNIT.matcher(letters).matches())) {
            return Optional.empty();
        }
        String direction = named ? energy.group(2) : "";
        if (direction.matches(RECEIVED) || (flow.equals("R") && !direction.matches(DELIVERED))) {
            return Optional.of(new MdefMeasure(channel, Flow.RECEIVED));
        }
        // The codes 02 and 05 have been seen only on received energy.
        return flow.equals("D") && (unit.equals("01") || unit.equals("03"))
                ? Optional.of(new MdefMeasure(channel, direction.equals("NET") ? Flow.NET : Flow.DELIVERED))
                : Optional.empty();
    }
}
