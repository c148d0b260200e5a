package org.tailrace.tariff.formula;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Contract;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Finding;
import org.tailrace.model.Holder;
import org.tailrace.model.Measure;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Registers;
import org.tailrace.model.Renewals;
import org.tailrace.model.Sha256;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Demand;
import org.tailrace.tariff.Pool;
import org.tailrace.tariff.formula.Type.Use;

/** What the formulas of one definition have in common: their pool, and all that they read beyond one member's month. */
public final class Formulas {
    /** Bills a charge of any kind in a view that is thrown away, and gives its rounded lines' sum for each contract. */
    public interface Amounts {
        Map<String, BigDecimal> of(String charge, Billing aside);
    }

    private final String tariff;
    private final YearMonth firstMonth;
    private final Set<String> services;
    private final Amounts amounts;
    private final Map<String, PoolFigure> poolFigures = new LinkedHashMap<>();
    private final Map<String, Recall> recalls = new LinkedHashMap<>();
    private final Map<String, History> histories = new LinkedHashMap<>();
    private final Set<String> pastFigures = new HashSet<>();
    private final List<Function<YearMonth, MonthRange>> windows = new ArrayList<>();
    private final List<Function<YearMonth, MonthRange>> poolWindows = new ArrayList<>();
    private final Set<String> areaInputs = new HashSet<>();
    private boolean readsSparseHours;

    public Formulas(String tariff, YearMonth firstMonth, Set<String> services, Amounts amounts) {
        this.tariff = tariff;
        this.firstMonth = firstMonth;
        this.services = services;
        this.amounts = amounts;
    }

    /** Each comes after those that it rests on. Without any, no member's bill rests on another's inputs. */
    public Collection<PoolFigure> poolFigures() {
        return poolFigures.values();
    }

    /** A month, and those that its formulas look back on. */
    public Stream<YearMonth> monthsBehind(YearMonth month) {
        return Stream.concat(
                windows.stream().flatMap(window -> window.apply(month).months().stream()), Stream.of(month));
    }

    public Set<String> areaInputs() {
        return areaInputs;
    }

    /** The columns of {@code monthly} in which the past of its quantities can be given. */
    public List<DeclaredInput> pastColumns() {
        return histories.values().stream().map(History::column).toList();
    }

    /** Called once a month's charges are billed. */
    public void finish(Billing month) {
        if (recalls.isEmpty() && poolFigures.isEmpty()) {
            return;
        }
        for (Member member : Evaluation.of(this, month).members(month.month().yearMonth())) {
            recalls.values().forEach(recall -> recall.remember(member));
            noticeHistoryOutsidePool(member);
            // The checks on later months' readings look back on these peaks.
            member.points()
                    .forEach(point -> Demand.METERED.peakIn(
                            member.month(),
                            month.unrecorded(),
                            point.places().get(0).point()));
        }
        if (readsSparseHours && !poolFigures.isEmpty()) {
            // Another member's absent hours count as zero only once they have passed, as the bill's own do.
            month.reads().needsHours(month.month().hours());
        }
    }

    /** It may be one that joined, with the history of its ratchet, or one whose contract was entered from too late. */
    private void noticeHistoryOutsidePool(Member member) {
        Billing billing = member.billing();
        List<String> lineage = member.lineage();
        poolWindows.stream()
                .flatMap(window -> window.apply(member.month()).months().stream())
                .filter(month -> member.evaluation().membersByHistory(month).stream()
                        .anyMatch(then -> lineage.contains(then.id())))
                .filter(month -> !members(billing, month).isEmpty())
                .min(Comparator.naturalOrder())
                .ifPresent(
                        month -> billing.notice(
                                member.contracts().get(0),
                                "history-outside-pool",
                                "History is given for " + month
                                        + ", before the contract begins, and the pool's figures of that"
                                        + " month leave it out. If it was a member then, begin the contract when it really began."));
    }

    /** The accounts that have a member in a month, in order. */
    public List<Account> members(Billing any, YearMonth month) {
        Registers registers = any.registers();
        return any.computation()
                .inputs()
                .pool()
                .once(
                        List.of(tariff, "members", month),
                        () -> registers.contractHolders().stream()
                                .filter(customer -> registers.contracts(customer, month).stream()
                                        .anyMatch(this::covers))
                                .map(customer -> new Account(any.schedule().biller(), customer))
                                .toList());
    }

    /**
     * In a month before the pool had any member, those whose history is given stand for it. Later, the history of one that
     * joins must not move the others' past.
     */
    <T> List<T> ofEachMember(Billing any, Function<Member, Optional<T>> part) {
        YearMonth month = any.month().yearMonth();
        boolean begun = !members(any, month).isEmpty();
        Registers registers = any.registers();
        List<Account> accounts = begun
                ? members(any, month)
                : registers.contractHolders().stream()
                        .filter(customer -> registers.contractIds(customer).stream()
                                .flatMap(id -> registers.rowsOf(id).stream())
                                .anyMatch(this::covers))
                        .map(customer -> new Account(any.schedule().biller(), customer))
                        .toList();
        Pool.Part<List<T>> parts = (account, inputs, past) -> {
            Evaluation own =
                    Evaluation.of(this, Billing.aside(any.schedule(), account.customer(), month, inputs, past));
            return (begun ? own.members(month) : own.membersByHistory(month))
                    .stream().flatMap(member -> part.apply(member).stream()).toList();
        };
        return any.computation().inputs().pool().ofEach(accounts, parts).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Whether it had members in a month, or the history of the area or of a member says that it did. */
    boolean hadPool(Billing any) {
        YearMonth month = any.month().yearMonth();
        return !members(any, month).isEmpty()
                || hasHistory(any, any.month().billingArea().id())
                || any.computation()
                        .inputs()
                        .pool()
                        .once(
                                List.of(tariff, "history", month),
                                () -> !ofEachMember(any, member -> Optional.of(member.id()))
                                        .isEmpty());
    }

    boolean hasHistory(Billing then, String id) {
        return then.measurements().monthly(id, then.month().yearMonth()).keySet().stream()
                .map(Measure::name)
                .anyMatch(pastFigures::contains);
    }

    Optional<History> history(String quantity) {
        return Optional.ofNullable(histories.get(quantity));
    }

    /** {@code names} are all that look-backs name themselves, inputs too. */
    void looksBackOn(List<History> quantities, Set<String> names) {
        pastFigures.addAll(names);
        for (History history : quantities) {
            DeclaredInput column = history.column();
            histories.put(column.column(), history);
            pastFigures.add(column.column());
            reads(column.holder(), column.column(), false);
        }
    }

    /** A contract that passes to another of the definition's services stays one member. */
    Renewals renewals(Registers registers) {
        return new Renewals(registers, services);
    }

    /** Holds a contract's invoice for a value's faults. One of another customer's contract keeps its words. */
    static void hold(Billing billing, Contract contract, Value value) {
        Set<String> own = billing.registers().contractIds(billing.customer());
        for (Finding fault : value.faults().keySet()) {
            String owner = fault.contract().isEmpty() ? contract.id() : fault.contract();
            billing.hold(
                    new Finding(owner, own.contains(owner) ? fault.code() : Finding.WAITS_FOR_POOL, fault.reason()));
        }
    }

    boolean covers(Contract contract) {
        return services.contains(contract.service());
    }

    Set<String> services() {
        return services;
    }

    YearMonth firstMonth() {
        return firstMonth;
    }

    Amounts amounts() {
        return amounts;
    }

    /** A short name for a formula, which stays the same for as long as its definition does. */
    String keyOf(Object formula) {
        return tariff + " " + Sha256.ofText(formula.toString()).substring(0, 16);
    }

    /** Formulas that are written alike share one figure. */
    PoolFigure poolFigure(Object formula, Function<Billing, Kept> work) {
        PoolFigure figure = new PoolFigure(keyOf(formula), work);
        poolFigures.put(figure.key(), figure);
        return figure;
    }

    void recalls(Recall recall) {
        recalls.put(recall.key(), recall);
    }

    void looksBack(Node node, Function<YearMonth, MonthRange> window) {
        windows.add(window);
        if (node.type().uses(Use.POOL)) {
            poolWindows.add(window);
        }
    }

    public void reads(Holder holder, String input, boolean sparseHours) {
        readsSparseHours |= sparseHours;
        if (holder == Holder.AREA) {
            areaInputs.add(input);
        }
    }
}
