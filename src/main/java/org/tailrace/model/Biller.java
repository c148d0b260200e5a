package org.tailrace.model;

import java.util.Comparator;

/** Who sends a bill: a built-in {@link Provider}, or one that a tariff definition names. Each numbers its own invoices. */
public sealed interface Biller permits Provider, DefinedProvider {

    /** The built-in ones first. */
    Comparator<Biller> ORDER = Comparator.<Biller>comparingInt(
                    biller -> biller instanceof Provider builtIn ? builtIn.ordinal() : Integer.MAX_VALUE)
            .thenComparing(Biller::id);

    static Biller of(String id) {
        return Provider.named(id).map(Biller.class::cast).orElseGet(() -> new DefinedProvider(id));
    }

    String id();

    /** Whether its documents ask for payment. */
    boolean collects();

    /** For the members of the first release, which know no other. */
    @Internal
    default Provider builtIn() {
        if (this instanceof Provider provider) {
            return provider;
        }
        throw new IllegalStateException(id() + " comes from a tariff definition, and is no Provider. Use biller().");
    }
}
