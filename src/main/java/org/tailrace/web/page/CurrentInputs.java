package org.tailrace.web.page;

import java.time.LocalDate;
import java.time.ZoneId;
import org.tailrace.inquiry.Inquiry;
import org.tailrace.job.Settings;
import org.tailrace.model.Registers;
import org.tailrace.policy.OfficeClock;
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

    ZoneId clock() {
        return OfficeClock.of(store, settings.clock()).zone();
    }

    LocalDate today() {
        return OfficeClock.of(store, settings.clock()).today();
    }
}
