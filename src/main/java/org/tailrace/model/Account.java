package org.tailrace.model;

import static java.util.Comparator.comparing;

import java.util.Comparator;

/** A customer's business with one provider: the unit that is invoiced, or held. */
public record Account(Biller biller, String customer) implements Comparable<Account> {
    private static final Comparator<Account> ORDER =
            comparing(Account::biller, Biller::compare).thenComparing(Account::customer);

    public Account(Provider provider, String customer) {
        this((Biller) provider, customer);
    }

    /** @deprecated {@link #biller} also serves a provider that a tariff definition names */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Provider provider() {
        return biller().builtIn();
    }

    @Override
    public int compareTo(Account other) {
        return ORDER.compare(this, other);
    }
}
