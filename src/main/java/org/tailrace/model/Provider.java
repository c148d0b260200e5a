package org.tailrace.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Who sends a bill. Each provider numbers its own invoices. */
public enum Provider {
    SWPA("swpa", "SWPA", true),
    UGP("ugp", "UGP", true),
    /** SPP bills the transmission customers, so these documents are statements that ask for no payment. */
    UGP_SPP("ugp-spp", "SPP", false),
    WACM("wacm", "WACM", true);

    private final String id;
    private final String prefix;
    private final boolean collects;

    Provider(String id, String prefix, boolean collects) {
        this.id = id;
        this.prefix = prefix;
        this.collects = collects;
    }

    public static Optional<Provider> named(String id) {
        return Arrays.stream(values()).filter(each -> each.id.equals(id)).findFirst();
    }

    public String id() {
        return id;
    }

    public String invoiceNumber(int serial) {
        return String.format(Locale.ROOT, "%s-%06d", prefix, serial);
    }

    /** Whether its documents ask for payment. */
    public boolean collects() {
        return collects;
    }
}
