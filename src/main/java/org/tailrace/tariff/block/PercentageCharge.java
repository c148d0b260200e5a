package org.tailrace.tariff.block;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Particulars;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/** A tax, or with a negative figure a discount, on a contract's other charges. A change within the month goes by days. */
public record PercentageCharge(Heading heading, RateName pct, ChargeNames of) implements Block {

    @Override
    public void bill(Billing month, Contract contract) {
        heading.forEachPart(month, contract, (part, terms) -> {
            Subtotal base = Subtotal.of(month, contract, of);
            Rate share = part.rate(pct, terms);
            part.add(Line.of(heading.type(), terms)
                    .amount(
                            Ratio.of(base.dollars().multiply(share.fraction())),
                            Decimals.dollars(base.dollars()) + " × " + share)
                    .prorated(part.shareOf(terms))
                    .because(share + " of these charges: " + base.titles() + ".")
                    .listing(new Particulars<>(
                            List.of(share + " of " + Decimals.dollars(base.dollars()) + "."),
                            ofParts -> ofParts.stream().distinct().toList()))
                    .using(base.figures())
                    .using(share));
        });
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return figures.apply(pct) + " of the contract's " + of + ".";
    }

    @Override
    public Optional<ChargeNames> takenOf() {
        return Optional.of(of);
    }

    @Override
    public Stage stage() {
        return Stage.TOTAL;
    }
}
