package org.tailrace.tariff.oatt;

/** Where a provider's tariff sets each open-access charge, as a bill cites it. */
public record Sections(
        String network,
        String firm,
        String nonFirm,
        String scheduling,
        String reactive,
        String regulation,
        String energyImbalance,
        String spinning,
        String supplemental,
        String generatorImbalance,
        String emergencyEnergy,
        String imbalanceOffset,
        String unreservedUse) {
    /** As Western numbers them, in a family of schedules such as {@code UGP} or {@code WAUW}. */
    public static Sections western(String family) {
        return new Sections(
                family + "-NT1",
                family + "-FPT1",
                family + "-NFPT1",
                family + "-AS1",
                family + "-AS2",
                family + "-AS3",
                family + "-AS4",
                family + "-AS5",
                family + "-AS6",
                family + "-AS7",
                family + "-AS5/AS6",
                family + "-AS4/AS7",
                family + "-TSP1");
    }

    /** Where one section sets them all. */
    public static Sections all(String one) {
        return new Sections(one, one, one, one, one, one, one, one, one, one, one, one, one);
    }
}
