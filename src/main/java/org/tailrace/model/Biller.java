package org.tailrace.model;

/** Who sends a bill: a built-in {@link Provider}, or one that a tariff definition names. Each numbers its own invoices. */
public sealed interface Biller permits Provider, DefinedProvider {

    /** The built-in ones first. */
    static int compare(Biller one, Biller other) {
        if (one instanceof Provider first && other instanceof Provider second) {
            return first.compareTo(second);
        }
        return one instanceof Provider
                ? -1
                : other instanceof Provider ? 1 : one.id().compareTo(other.id());
    }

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
