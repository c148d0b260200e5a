package org.tailrace.model;

import java.util.Arrays;
import java.util.Optional;

/** The providers of the built-in schedules. */
public enum Provider implements Biller {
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

    @Override
    public String id() {
        return id;
    }

    public String invoiceNumber(int serial) {
        return Invoice.numberOf(prefix, serial);
    }

    @Internal
    public String invoicePrefix() {
        return prefix;
    }

    @Override
    public boolean collects() {
        return collects;
    }
}
