package org.tailrace.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What the rules give for one account and month. If anything is held, there are no charges.
 *
 * @param losses what becomes fixed when this is issued: a schedule in any case, any other with the invoice
 * @param inputs what the rules read, and what they did not
 */
public record Rated(
        List<Charge> charges,
        List<Finding> holds,
        List<Finding> notices,
        Backing backing,
        List<LossDue> losses,
        InputUse inputs) {
    /** The drafts of format 7 have no record of their inputs. */
    public Rated {
        inputs = Objects.requireNonNullElse(inputs, InputUse.NONE);
    }

    public Rated(
            List<Charge> charges, List<Finding> holds, List<Finding> notices, Backing backing, List<LossDue> losses) {
        this(charges, holds, notices, backing, losses, InputUse.NONE);
    }

    public static final Rated NOTHING = new Rated(List.of(), List.of(), List.of(), Backing.NONE, List.of());

    public static Rated heldFor(Finding hold) {
        return new Rated(List.of(), List.of(hold), List.of(), Backing.NONE, List.of());
    }

    /** The rules' notices, then those on what no rule read. Rules that stop at a hold leave much unread. */
    public List<Finding> allNotices() {
        return held() ? notices : both(notices, List.copyOf(inputs.unread().values()));
    }

    public boolean held() {
        return !holds.isEmpty();
    }

    /** The results of two schedules together. A hold under either holds the whole invoice. */
    public Rated and(Rated other) {
        return new Rated(
                held() || other.held() ? List.of() : both(charges, other.charges),
                both(holds, other.holds).stream().distinct().toList(),
                both(notices, other.notices).stream().distinct().toList(),
                backing.and(other.backing),
                both(losses, other.losses),
                inputs.and(other.inputs));
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
