package org.tailrace.tariff.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Days;
import org.tailrace.model.Point;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DayShare;

/** A member's month, or that of one of its points: a place for each part in which it is in service. */
final class Subject {
    private final Member member;
    private final String point;
    private final List<Place> places = new ArrayList<>(1);
    private final BitSet hours = new BitSet();

    /** {@code point} is empty for the member itself. */
    Subject(Member member, String point) {
        this.member = member;
        this.point = point;
    }

    void add(Billing part, @Nullable Contract terms, @Nullable Point row) {
        places.add(new Place(this, part, terms, row));
        hours.or(row == null ? part.hours() : part.metering().inService(row).hours());
    }

    /** Each interval takes the value of its own part. A value by the month is the mean of the parts', by days. */
    Value value(Node node) {
        ClockMonth month = member.billing().month();
        Value whole = places.get(0).value(node);
        if (places.size() > 1 && whole.grain() == Grain.MONTH) {
            String when = whole.when();
            return places.stream()
                    .map(place -> place.value(node).and(Value.of(shareOf(place).ratio()), month, Numbers::times))
                    .reduce((some, more) -> some.and(more, month, Numbers::plus))
                    .orElseThrow()
                    .setIn(when);
        }
        for (Place later : places.subList(1, places.size())) {
            BitSet since = month.allHours();
            since.clear(0, later.part().hours().nextSetBit(0));
            whole = later.value(node).or(whole.grain().meeting(since, Grain.HOUR, month), whole, month);
        }
        return whole;
    }

    /** The same, and 0 in the intervals in which it is not in service. */
    Value inService(Node node) {
        return value(node).inHours(hours, member.billing().month());
    }

    /** A part's days, of all on which it is in service. */
    DayShare shareOf(Place place) {
        return new DayShare(place.part().days().count(), days());
    }

    int days() {
        return places.stream().mapToInt(place -> place.part().days().count()).sum();
    }

    Optional<Place> on(Days days) {
        return places.stream().filter(place -> place.part().days().equals(days)).findFirst();
    }

    List<Place> places() {
        return places;
    }

    BitSet hours() {
        return hours;
    }

    Member member() {
        return member;
    }

    /** The same for all the ids that a point has had. */
    String point() {
        return point;
    }
}
