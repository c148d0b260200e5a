package org.tailrace.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.tailrace.job.Settings;
import org.tailrace.store.Store;
import org.tailrace.store.Users;
import org.tailrace.web.Console;
import org.tailrace.web.Visitor;

/** The office's people in the console. It starts when first needed, with the job's settings of that day. */
final class Browser implements AutoCloseable {
    static final String OPERATOR = "otto";
    /** The first also works on the command line. The second is not the operator, and never loads or runs anything. */
    static final List<String> APPROVERS = List.of("anna", "otto@finance.example");

    static final String ADMIN = "head";

    private static final String PASSWORD = "a long enough password";
    private static final String QUICK_HASH = new BCryptPasswordEncoder(4).encode(PASSWORD);

    private final Office office;
    private final Map<String, Visitor> visitors = new HashMap<>();
    private Store store;
    private Console console;

    Browser(Office office) {
        this.office = office;
    }

    Visitor as(String who) {
        if (console == null) {
            store = Store.open(office.desk().location());
            console = Console.start(
                    store,
                    Settings.of(office.jobFile())
                            .with("out", office.out().toString())
                            .with("mail.folder", office.mail.outbox().toString()),
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        }
        return visitors.computeIfAbsent(who, name -> {
            Users users = new Users(store);
            if (users.find(name).isEmpty()) {
                users.add(
                        name,
                        name.equals(OPERATOR)
                                ? Users.Role.OPERATOR
                                : name.equals(ADMIN) ? Users.Role.ADMIN : Users.Role.APPROVER,
                        QUICK_HASH,
                        "setup");
            }
            Visitor visitor = new Visitor(console.port());
            visitor.signIn(name, PASSWORD);
            return visitor;
        });
    }

    /** Follows a form to its last page. 400 is a refusal, and 409 a failure. */
    Command.Answer answer(String who, Visitor.Answer first) {
        assertThat(first.status())
                .as("The console answers every form: %s", first.text())
                .isIn(302, 400, 409);
        String page = first.status() == 302 ? as(who).open(first.header("Location")) : first.text();
        String words = page.substring(page.indexOf("</header>"))
                .replaceAll("<[^>]*>", " ")
                .replaceAll("\\s+", " ");
        int code = first.status() == 409
                ? 1
                : first.status() == 400
                                || (page.contains("note bad") && words.matches(".*Nothing was (issued|stored)\\..*"))
                        ? 2
                        : 0;
        return new Command.Answer(code, words, List.of());
    }

    @Override
    public void close() {
        if (console != null) {
            console.close();
            store.close();
        }
        console = null;
        visitors.clear();
    }
}
