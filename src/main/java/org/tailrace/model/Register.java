package org.tailrace.model;

import java.util.List;
import java.util.Locale;

/** The kinds of input whose rows each describe one thing, and are replaced whole by a later row with the same key. */
public enum Register {
    CUSTOMERS("customer"),
    CONTRACTS("contract from"),
    POINTS("point contract from"),
    RESERVATIONS("reservation"),
    EVENTS("event"),
    RATES("rate item basis from"),
    /** A row is a whole definition. */
    TARIFFS("tariff"),
    PAYMENTS("payment"),
    /** The invoices of an earlier system that were open when Tailrace took over. */
    @Internal
    OPENING("invoice"),
    /** The receipts and returned items of the bank's files. They share their ids with the payments. */
    @Internal
    BANK("payment");

    private final String key;

    Register(String key) {
        this.key = key;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Internal
    public List<String> keyColumns() {
        return List.of(key.split(" "));
    }
}
