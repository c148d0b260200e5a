package org.tailrace.intake.file.meter;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailrace.intake.file.meter.Series.Flow;

/**
 * The energy that an MDEF channel holds. Its label, unit code and flow may disagree: real files have
 * amps under the code for kWh, and received energy with the flow D. So no one of them decides alone.
 */
record MdefMeasure(String channel, Flow flow) {
    private static final Map<String, String> UNITS = Map.of("01", "kwh", "02", "kwh", "03", "kvarh", "05", "kvarh");
    private static final Pattern ENERGY = Pattern.compile("(KWH|KVARH)(.*)");
    private static final Pattern DELIVERED = Pattern.compile("D|DEL.*|LAG.*|IMP.*|FWD");
    private static final Pattern RECEIVED = Pattern.compile("R|REC.*|RCV.*|LEAD.*|EXP.*|REV.*");
    private static final Pattern OTHER_UNIT =
            Pattern.compile("[VI](2[TH])?[ABC123]{0,2}N?|(VOLT|AMP|PF|TEMP|KW|KV|KQ|MW|MV|WH|VAR).*");

    static boolean isEnergy(String unit) {
        return UNITS.containsKey(unit);
    }

    /** Empty for a channel of anything else, or one that contradicts itself. */
    static Optional<MdefMeasure> of(String label, String unit, String flow) {
        String channel = UNITS.get(unit);
        String letters = label.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
        Matcher energy = ENERGY.matcher(letters);
        boolean named = energy.matches();
        if (channel == null
                || (named
                        ? !energy.group(1).toLowerCase(Locale.ROOT).equals(channel)
                        : OTHER_UNIT.matcher(letters).matches())) {
            return Optional.empty();
        }
        String direction = named ? energy.group(2) : letters;
        if (RECEIVED.matcher(direction).matches()
                || (flow.equals("R") && !DELIVERED.matcher(direction).matches())) {
            return Optional.of(new MdefMeasure(channel, Flow.RECEIVED));
        }
        // The codes 02 and 05 have been seen only on received energy.
        return flow.equals("D") && (unit.equals("01") || unit.equals("03"))
                ? Optional.of(new MdefMeasure(channel, direction.equals("NET") ? Flow.NET : Flow.DELIVERED))
                : Optional.empty();
    }
}
