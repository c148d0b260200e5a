package org.tailrace.model;

import static java.util.Comparator.comparing;

import java.util.Comparator;

/** A customer's business with one provider: the unit that is invoiced, or held. */
public record Account(Provider provider, String customer) implements Comparable<Account> {
    private static final Comparator<Account> ORDER =
            comparing(Account::provider).thenComparing(Account::customer);

    @Override
    public int compareTo(Account other) {
        return ORDER.compare(this, other);
    }
}
