package org.tailrace.model;

import java.util.List;

/** What a contract buys, such as {@code swpa-peaking}, and the terms that such a contract has. */
public record Service(String name, Biller biller, BillingArea billingArea, List<Term> terms) {

    public Service(String name, Provider provider, List<Term> terms) {
        this(name, provider, Area.ofService(name), terms);
    }

    public static Service of(String name, Provider provider, Term... terms) {
        return new Service(name, provider, List.of(terms));
    }

    /** @deprecated {@link #biller} also serves a provider that a tariff definition names */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Provider provider() {
        return biller().builtIn();
    }

    /** @deprecated {@link #billingArea} also serves the area of a defined provider */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Area area() {
        return billingArea().builtIn();
    }
}
