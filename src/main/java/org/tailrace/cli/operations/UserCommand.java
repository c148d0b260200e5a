package org.tailrace.cli.operations;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.office.Staff;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Users;
import org.tailrace.web.access.Passwords;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
public final class UserCommand extends Subcommand {
    @Command(name = "add", description = "Add a user.")
    int add(
            @Parameters(paramLabel = "NAME", description = "Letters, digits and . _ @ -") String typed,
            @Option(
                            names = "--role",
                            required = true,
                            paramLabel = "ROLE",
                            description =
                                    "finance, who reads; operator, who also loads and runs; approver, who approves drafts; or admin, who sets policies and users.")
                    String roleName) {
        Users.Role role = Users.Role.named(roleName)
                .orElseThrow(() ->
                        new Refusal("--role must be finance, operator, approver or admin, not \"" + roleName + "\"."));
        return tell(staff -> "Added " + staff.add(typed, role, UserCommand::askForHash) + " as " + role.id() + ".");
    }

    @Command(name = "password", description = "Set a new password, and end the user's sessions.")
    int password(@Parameters(paramLabel = "NAME", description = "The user.") String name) {
        return tell(staff -> "Changed the password of " + staff.changePassword(name, UserCommand::askForHash)
                + ", whose sessions have ended.");
    }

    @Command(name = "remove", description = "Remove a user, and end the user's sessions.")
    int remove(@Parameters(paramLabel = "NAME", description = "The user.") String name) {
        return tell(staff -> "Removed " + staff.remove(name) + ", whose sessions have ended.");
    }

    @Command(name = "list", description = "List the users.")
    int list() {
        Office office = tailrace.office();
        List<Users.User> all = office.staff().all();
        if (all.isEmpty()) {
            say("There are no users. Add one with `tailrace user add NAME --role operator`.");
            return Exit.DONE;
        }
        ZoneId clock = office.clock().zone();
        Listing.of("", all)
                .text("user", Users.User::name)
                .text("role", user -> user.role().id())
                .text("password_set", user -> LocalDate.ofInstant(user.changedAt(), clock))
                .print(out());
        return Exit.DONE;
    }

    private int tell(Function<Staff, String> work) {
        Office office = tailrace.office();
        say(work.apply(office.staff()));
        return Exit.DONE;
    }

    private static String askForHash(String name) {
        return Passwords.hash(askPassword(name));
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
