package org.tailrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Machine;
import org.tailrace.model.Refusal;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Store;
import org.tailrace.store.Users;
import org.tailrace.web.access.Passwords;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "user",
        description = "Manage who can sign in to the console and its API.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nA password is asked for at the terminal, or read from the first line of standard input.",
            "%nExamples:",
            "  tailrace user add night-desk --role operator",
            "  tailrace user add ledger-feed --role finance < password.txt"
        })
final class UserCommand {
    @ParentCommand
    private Tailrace tailrace;

    @Command(name = "add", description = "Add a user.")
    int add(
            @Parameters(paramLabel = "NAME", description = "Letters, digits and . _ @ -") String typed,
            @Option(
                            names = "--role",
                            required = true,
                            paramLabel = "ROLE",
                            description =
                                    "finance, who reads; operator, who also loads and runs; or approver, who approves drafts.")
                    String roleName) {
        Users.Role role = Users.Role.named(roleName)
                .orElseThrow(
                        () -> new Refusal("--role must be finance, operator or approver, not \"" + roleName + "\"."));
        return withUsers((users, store) -> {
            String name = users.freeName(typed);
            users.add(name, role, Passwords.hash(askPassword(name)), Machine.user());
            tailrace.out().println("Added " + name + " as " + role.id() + ".");
        });
    }

    @Command(name = "password", description = "Set a new password, and end the user's sessions.")
    int password(@Parameters(paramLabel = "NAME", description = "The user.") String name) {
        return withUsers((users, store) -> {
            Users.User user = users.get(name);
            users.changePassword(user, Passwords.hash(askPassword(user.name())), Machine.user());
            tailrace.out().println("Changed the password of " + user.name() + ", whose sessions have ended.");
        });
    }

    @Command(name = "remove", description = "Remove a user, and end the user's sessions.")
    int remove(@Parameters(paramLabel = "NAME", description = "The user.") String name) {
        return withUsers((users, store) -> {
            Users.User user = users.get(name);
            users.remove(user, Machine.user());
            tailrace.out().println("Removed " + user.name() + ", whose sessions have ended.");
        });
    }

    @Command(name = "list", description = "List the users.")
    int list() {
        return withUsers((users, store) -> {
            List<Users.User> all = users.all();
            if (all.isEmpty()) {
                tailrace.out().println("There are no users. Add one with `tailrace user add NAME --role operator`.");
                return;
            }
            ZoneId clock = tailrace.clock(store).zone();
            Listing.of("", all)
                    .text("user", Users.User::name)
                    .text("role", user -> user.role().id())
                    .text("password_set", user -> LocalDate.ofInstant(user.changedAt(), clock))
                    .print(tailrace.out());
        });
    }

    private int withUsers(BiConsumer<Users, Store> work) {
        try (Store store = tailrace.openStore()) {
            work.accept(new Users(store), store);
            return Exit.DONE;
        }
    }

    /** Java 22 to 24 give a console even for a pipe, and only there can it be asked whether it is a terminal. */
    private static boolean isTerminal(java.io.Console console) {
        try {
            return (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to tell.
    private static String askPassword(String name) {
        var terminal = System.console();
        if (terminal == null || !isTerminal(terminal)) {
            try {
                return given(new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        char[] first = terminal.readPassword("Password for %s: ", name);
        if (first != null && !Arrays.equals(first, terminal.readPassword("Again: "))) {
            throw new Refusal("The two passwords differ. Nothing was changed.");
        }
        return given(first == null ? null : new String(first));
    }

    private static String given(@Nullable String password) {
        if (password == null) {
            throw new Refusal("No password was given. Type it at the prompt, or send it on standard input.");
        }
        return password;
    }
}
