package org.tailrace.office;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tailrace.store.Store;
import org.tailrace.store.Users;

/** Who may sign in to the console, and the record of what everyone has done. */
public record Staff(Store store, String who) {

    public List<Users.User> all() {
        return new Users(store).all();
    }

    /** As it would be kept, whether or not anybody has it. */
    public static String nameOf(String typed) {
        return Users.normalize(typed);
    }

    public Optional<Users.User> find(String typed) {
        return new Users(store).find(typed);
    }

    /** {@code hashFor} is given the name as it is kept, and is asked only if that is free. Gives that name. */
    public String add(String typed, Users.Role role, UnaryOperator<String> hashFor) {
        String name = new Users(store).freeName(typed);
        new Users(store).add(name, role, hashFor.apply(name), who);
        return name;
    }

    public String changePassword(String typed, UnaryOperator<String> hashFor) {
        Users.User user = new Users(store).get(typed);
        new Users(store).changePassword(user, hashFor.apply(user.name()), who);
        return user.name();
    }

    public String remove(String typed) {
        Users.User user = new Users(store).get(typed);
        new Users(store).remove(user, who);
        return user.name();
    }

    public void record(String action) {
        store.audit().record(who, action);
    }

    /** Only the first line of {@code why} is kept. */
    public void recordRefusal(String action, String why) {
        record(action + " refused: " + why.lines().findFirst().orElse(""));
    }

    /** The oldest first. */
    public List<AuditTrail.Row> actionsSince(Instant from) {
        return AuditTrail.since(store, from);
    }
}
