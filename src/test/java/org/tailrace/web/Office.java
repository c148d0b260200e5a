package org.tailrace.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.tailrace.Desk;
import org.tailrace.job.Settings;
import org.tailrace.store.Store;
import org.tailrace.store.Users;
import org.tailrace.web.access.Passwords;

/** A console on a desk's store, with an operator and a finance user signed in. */
final class Office implements AutoCloseable {
    static final String PASSWORD = "a long enough password";
    static final String HASH = Passwords.hash(PASSWORD);

    final Desk desk;
    final Store store;
    final Console console;
    final Visitor operator;
    final Visitor finance;

    Office(Path folder) {
        desk = new Desk(folder);
        store = Store.open(desk.location());
        console = Console.start(
                store,
                Settings.defaults().with("out", desk.out().toString()),
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        operator = signedIn("night-desk", Users.Role.OPERATOR);
        finance = signedIn("accounts", Users.Role.FINANCE);
    }

    Visitor stranger() {
        return new Visitor(console.port());
    }

    /** A new user, who has both a session and the API's credentials. */
    Visitor signedIn(String name, Users.Role role) {
        new Users(store).add(name, role, HASH, "test");
        Visitor visitor = stranger().withBasic(name, PASSWORD);
        assertThat(visitor.signIn(name, PASSWORD)).isEqualTo("/");
        return visitor;
    }

    List<String> audit() {
        return store.audit().page(0, 1000).stream()
                .map(action -> action.who() + ": " + action.what())
                .toList();
    }

    @Override
    public void close() {
        console.close();
        store.close();
    }
}
