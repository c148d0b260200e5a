package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.tailrace.job.Settings;
import org.tailrace.job.inquiry.Inquiry;
import org.tailrace.model.Area;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** The inputs as of the latest load, for the pages that name customers or show what is stored. */
public final class CurrentInputs {
    private final Store store;
    private final Settings settings;
    private final Snapshots snapshots;

    CurrentInputs(Store store, Settings settings) {
        this.store = store;
        this.settings = settings;
        this.snapshots = new Snapshots(store);
    }

    Inquiry inquiry() {
        return Inquiry.of(store, snapshots);
    }

    Registers registers() {
        return inquiry().inputs().registers();
    }

    /** A server is often left on UTC, which is no office's clock. That of most contracts then stands in. */
    ZoneId clock() {
        ZoneId machine = ZoneId.systemDefault();
        return settings.clock()
                .orElseGet(() -> machine.normalized().equals(ZoneOffset.UTC) ? ofMostContracts(registers()) : machine);
    }

    private static ZoneId ofMostContracts(Registers registers) {
        return registers.entries(Register.CONTRACTS).stream()
                .collect(groupingBy(
                        row -> registers.areaOf(row.text("service")).clock(),
                        LinkedHashMap::new,
                        Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(Area.SWPA.clock());
    }

    LocalDate today() {
        return LocalDate.now(clock());
    }
}
