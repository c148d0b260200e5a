package org.tailrace.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.tailrace.model.Internal;
import org.tailrace.model.Refusal;

/** Who may sign in to the console. Every change goes into the audit record. */
public final class Users {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9._@-]{0,63}");

    private final Store store;

    /** Finance reads. An operator also loads files and runs month-end, and an approver issues the drafts that wait. An admin sets policies and users. */
    public enum Role {
        FINANCE,
        OPERATOR,
        APPROVER,
        @Internal
        ADMIN;

        public static Optional<Role> named(String id) {
            return Arrays.stream(values()).filter(role -> role.id().equals(id)).findFirst();
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One user, with the hash of the password. */
    public record User(String name, Role role, String hash, Instant changedAt) {
        @Override
        public String toString() {
            return name;
        }
    }

    public Users(Store store) {
        this.store = store;
    }

    /** Names are kept in lower case, and may be typed in any. */
    public static String normalize(String typed) {
        return typed.strip().toLowerCase(Locale.ROOT);
    }

    public Optional<User> find(String typed) {
        String name = normalize(typed);
        return NAME.matcher(name).matches()
                ? store.sql("select * from console_user where name = ?")
                        .param(name)
                        .query(Users::user)
                        .optional()
                : Optional.empty();
    }

    public User get(String typed) {
        return find(typed)
                .orElseThrow(() -> new Refusal("There is no user " + typed + ". `tailrace user list` shows them."));
    }

    public List<User> all() {
        return store.sql("select * from console_user order by name")
                .query(Users::user)
                .list();
    }

    /** The names of those who have been removed too, since their work stays on record. */
    @Internal
    public Set<String> everAdded() {
        return store.sql(
                        "select name from console_user union select split_part(action, ' ', 3) from audit where starts_with(action, 'add user ')")
                .query((row, n) -> row.getString("name"))
                .set();
    }

    /** The name as it would be kept, unless it is malformed or taken. */
    public String freeName(String typed) {
        String name = normalize(typed);
        if (!NAME.matcher(name).matches()) {
            throw new Refusal(
                    "A user's name has up to 64 letters, digits and . _ @ -, and starts with a letter or digit. \""
                            + typed + "\" does not.");
        }
        if (find(name).isPresent()) {
            throw new Refusal(
                    "There is already a user " + name + ". `tailrace user password " + name + "` sets a new password.");
        }
        return name;
    }

    public void add(String typed, Role role, String hash, String who) {
        String name = freeName(typed);
        change(
                who,
                "add user " + name + " as " + role.id(),
                "insert into console_user (name, role, hash) values (?, ?, ?)",
                name,
                role.id(),
                hash);
    }

    public void changePassword(User user, String hash, String who) {
        change(
                who,
                "change the password of " + user.name(),
                "update console_user set hash = ?, changed_at = now() where name = ?",
                hash,
                user.name());
    }

    public void remove(User user, String who) {
        change(who, "remove user " + user.name(), "delete from console_user where name = ?", user.name());
    }

    private void change(String who, String action, String sql, Object... values) {
        store.inTransaction(() -> {
            store.audit().record(who, action);
            return store.sql(sql).params(values).update();
        });
    }

    private static User user(ResultSet row, int unused) throws SQLException {
        return new User(
                row.getString("name"),
                Role.named(row.getString("role")).orElseThrow(),
                row.getString("hash"),
                Columns.time(row, "changed_at"));
    }
}
