package org.tailrace.intake.interval;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.Remarks;

/** Sets what an hourly table's remarks and left-out columns say of its series against what they were taken to be. */
final class SeriesEvidence {
    private static final Pattern METER =
            Pattern.compile("(?i)\\W*(meter|point|contract)(?: ?(?:id|no\\.?|number|name|#))? ?[:=#]? +(\\S+)");
    private static final Pattern SCHEDULE =
            Pattern.compile("(?i)^(?:hourly[-_ ])?(?:scheduled[-_ ](?:energy|[km]w)|schedules?(?![a-z])(?! +\\S*\\d))");
    private static final Pattern OTHER_SERIES =
            Pattern.compile("(?i)\\b(?:[km]wh? received|received (?:energy|[km]w)|forecast)");
    private static final Pattern MULTIPLIER = Pattern.compile("(?i)\\bmultiplier\\W+(?!1(?:\\.0+)?(?![\\d,.]))\\d");

    private final InputTable table;
    private final Set<InputTable.Heading> flags = new LinkedHashSet<>();

    SeriesEvidence(InputTable table) {
        this.table = table;
    }

    static boolean isDoubtful(String cell) {
        return cell.length() > 2
                && !Character.isDigit(cell.charAt(0))
                && InputTable.DOUBTFUL.matcher(cell).matches();
    }

    void see(Row row) {
        for (InputTable.Heading column : table.leftOut().all()) {
            String cell = row.shown(column.index());
            if (isDoubtful(cell) && flags.add(column)) {
                table.note("the column " + column.text() + " is left out, but says " + BadCell.quote(cell) + " in row "
                        + row.number() + ". If it flags the readings, put `column " + column.text()
                        + " = quality` in a profile.");
            }
        }
    }

    /** Of a table whose rows were all given to one id. */
    void checkOwner(IdDirectory.Subject owner, IdDirectory directory) {
        Map<String, String> named = new HashMap<>();
        for (Remarks.Remark remark : table.remarks().all()) {
            Matcher meter = METER.matcher(remark.text());
            if (!meter.matches()) {
                continue;
            }
            String id = meter.group(2);
            String earlier = named.putIfAbsent(Words.key(meter.group(1)), id);
            if (earlier != null && !earlier.equalsIgnoreCase(id) && remark.reach() == Remarks.Reach.ROWS) {
                table.fault(
                        0,
                        "",
                        remark.place() + " speaks of " + id + " and an earlier line of " + earlier
                                + ", but all rows would go to " + owner.id()
                                + ". Give each a file of its own, or add a column id.");
            } else if (directory
                    .lookUp(id)
                    .filter(other -> !other.equals(owner) && other.holder() == owner.holder())
                    .isPresent()) {
                table.note("it speaks of " + id + ", but its values were given to " + owner.id() + ".");
            }
        }
    }

    /** {@code onlyMetered} is whether all values were taken for a meter's kWh, with no profile to say so. */
    void checkChannel(boolean onlyMetered) {
        Remarks remarks = table.remarks();
        if (onlyMetered) {
            remarks.first(SCHEDULE)
                    .ifPresent(
                            remark -> table.fault(
                                    0,
                                    "",
                                    remark.place()
                                            + " speaks of a schedule, but the values are read as metered energy. If they are a schedule, head them"
                                            + " scheduled_kwh or scheduled_mw, or say so in a profile. If not, give --unit kwh."));
            remarks.first(OTHER_SERIES)
                    .ifPresent(remark -> table.note(
                            "it says " + BadCell.quote(remark.text()) + ", but was read as the meter's own kwh."));
        }
        remarks.first(MULTIPLIER)
                .ifPresent(
                        remark -> table.note(
                                "it says " + BadCell.quote(remark.text())
                                        + table.profile()
                                                .get("multiplier")
                                                .map(own ->
                                                        ". Check that the profile's multiplier of " + own + " agrees.")
                                                .orElse(
                                                        ". The values were read as they stand, so check that they are multiplied already.")));
    }
}
