package org.tailrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.security.crypto.bcrypt.BCrypt;
import org.tailrace.Desk;

class UserCommandTest {
    @TempDir
    Path folder;

    private static Desk.Printed typing(String input, Desk desk, Object... arguments) {
        InputStream keyboard = System.in;
        System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
        try {
            return desk.tailrace(arguments);
        } finally {
            System.setIn(keyboard);
        }
    }

    @Test
    void usersAreAddedChangedAndRemoved() {
        Desk desk = new Desk(folder);
        assertThat(desk.tailrace("user", "list").exits(0).out()).contains("There are no users");
        assertThat(typing("short\n", desk, "user", "add", "desk", "--role", "operator")
                        .exits(2)
                        .err())
                .contains("at least 12");
        assertThat(typing("", desk, "user", "add", "desk", "--role", "operator")
                        .exits(2)
                        .err())
                .contains("No password");
        assertThat(desk.tailrace("user", "add", "a:b", "--role", "finance")
                        .exits(2)
                        .err())
                .contains("letters, digits");

        typing("the first password\r\n", desk, "user", "add", "Desk", "--role", "operator")
                .exits(0);
        assertThat(desk.tailrace("user", "add", "desk", "--role", "finance")
                        .exits(2)
                        .err())
                .contains("already a user");
        typing("the second password\n", desk, "user", "password", "desk").exits(0);
        assertThat(BCrypt.checkpw(
                        "the second password",
                        desk.sql("select hash from console_user").get(0)))
                .isTrue();
        assertThat(desk.tailrace("user", "list").out()).containsPattern("desk +operator");

        desk.tailrace("user", "remove", "desk").exits(0);
        assertThat(desk.tailrace("user", "remove", "desk").exits(2).err()).contains("There is no user desk");
        assertThat(desk.sql("select action from audit order by at"))
                .containsExactly("add user desk as operator", "change the password of desk", "remove user desk");
    }
}
