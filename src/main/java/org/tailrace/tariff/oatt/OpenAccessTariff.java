package org.tailrace.tariff.oatt;

import org.tailrace.model.Provider;
import org.tailrace.tariff.RateName;

/**
 * What sets one provider's open access tariff apart from another's, besides the figures.
 *
 * @param title the provider's name on its worksheets
 * @param prefix begins the names of its rates, services and worksheets
 */
public record OpenAccessTariff(Provider provider, String title, String prefix, Sections sections) {
    RateName rate(String name) {
        return new RateName(prefix + "." + name);
    }
}
