package org.tailrace.intake.interval;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tailrace.intake.Memory;
import org.tailrace.intake.Receipt;
import org.tailrace.intake.file.Faults;

/** All that a load stores and tells, but for which reader took it. */
record Outcome(String refusal, Map<String, String> layers, List<?> told) {
    static Outcome of(Function<Memory, Receipt> load) {
        Memory into = new Memory();
        try {
            Receipt receipt = load.apply(into);
            List<?> details = receipt.files().stream()
                    .map(file -> List.of(
                            file.name(),
                            file.rows(),
                            file.understood().stream()
                                    .filter(detail -> !detail.heading().equals("reader"))
                                    .toList()))
                    .toList();
            return new Outcome("", into.layersInFull(), List.of(details, receipt.notes(), receipt.notices()));
        } catch (Faults.Found refusal) {
            return new Outcome(refusal.getMessage(), Map.of(), refusal.faults());
        }
    }
}
