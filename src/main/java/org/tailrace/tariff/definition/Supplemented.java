package org.tailrace.tariff.definition;

import static java.util.stream.Collectors.toSet;

import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Entry;
import org.tailrace.model.Ratio;
import org.tailrace.model.Registers;
import org.tailrace.model.Service;
import org.tailrace.model.Tenure;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Deadline;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Outlook;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;

/** A built-in schedule with the charges that a definition adds to its services. They are billed after its own. */
public record Supplemented(Schedule builtIn, Definition added) implements Schedule {

    @Override
    public String id() {
        return builtIn.id();
    }

    @Override
    public List<String> sharedFiles() {
        return Stream.concat(builtIn.sharedFiles().stream(), Stream.of(added.id()))
                .toList();
    }

    @Override
    public RateName term() {
        return builtIn.term();
    }

    @Override
    public List<Service> services() {
        return builtIn.services().stream().map(this::withAddedTerms).toList();
    }

    private Service withAddedTerms(Service service) {
        Map<String, Term> terms = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(service),
                        added.services().stream().filter(each -> each.name().equals(service.name())))
                .forEach(each -> each.terms().forEach(term -> terms.merge(term.column(), term, Supplemented::joined)));
        return new Service(service.name(), service.biller(), service.billingArea(), List.copyOf(terms.values()));
    }

    static Term joined(Term first, Term second) {
        return new Term(
                first.column(),
                first.kind(),
                first.required(),
                Stream.concat(first.choices().stream(), second.choices().stream())
                        .distinct()
                        .toList());
    }

    @Override
    public boolean covers(Contract contract) {
        return builtIn.covers(contract);
    }

    @Override
    public List<ChargeType> charges() {
        return Stream.concat(builtIn.charges().stream(), added.charges()).toList();
    }

    @Override
    public void rate(Billing billing) {
        builtIn.rate(billing);
        added.bill(billing);
    }

    @Override
    public void rateHourly(Billing billing) {
        builtIn.rateHourly(billing);
        added.billHourly(billing);
    }

    @Override
    public List<Formula> formulas(RateBook rates, YearMonth month) {
        return Stream.concat(builtIn.formulas(rates, month).stream(), added.formulas())
                .toList();
    }

    @Override
    public List<Deadline> deadlines(Outlook outlook) {
        return builtIn.deadlines(outlook);
    }

    @Override
    public List<Contract> contractsToBill(Registers registers, RateBook rates, String customer, YearMonth month) {
        return builtIn.contractsToBill(registers, rates, customer, month);
    }

    @Override
    public List<PointCharge> chargesAt(Billing billing, Tenure tenure) {
        return Stream.concat(builtIn.chargesAt(billing, tenure).stream(), added.chargesAt(billing, tenure))
                .toList();
    }

    @Override
    public List<BiFunction<Billing, Contract, Ratio>> loadRatioShares(String service) {
        return builtIn.loadRatioShares(service);
    }

    @Override
    public boolean isAdded(ChargeType charge) {
        return builtIn.isAdded(charge) || added.charges().anyMatch(charge::equals);
    }

    @Override
    public Set<String> areaInputs() {
        return Stream.concat(builtIn.areaInputs().stream(), added.areaInputs()).collect(toSet());
    }

    @Override
    public List<Objection> objections(Contract contract) {
        return builtIn.objections(contract);
    }

    @Override
    public List<Objection> objections(Entry rate, RateBook rates) {
        return builtIn.objections(rate, rates);
    }
}
