package org.tailrace.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.job.Settings;
import org.tailrace.model.Refusal;

/** Reading the settings opens no connection. */
class MailSettingsTest {
    private static final Settings TOKEN = new Settings(Map.of(
            "mail.from", "billing@example.org",
            "mail.host", "127.0.0.1",
            "mail.user", "billing@example.org",
            "mail.token-url", "https://127.0.0.1/token",
            "mail.client-id", "tailrace",
            "mail.client-secret-file", "secret"));

    @ParameterizedTest
    @ValueSource(strings = {"https://login.example.invalid/token", "http://localhost:1/token", "http://[::1]:1/token"})
    void aTokenComesByHttpsOrFromThisMachine(String url) {
        assertThat(TOKEN.with("mail.token-url", url).mail().oauth().address()).hasToString(url);
    }

    @ParameterizedTest
    @CsvSource({
        "token-url, http://login.example.invalid/token",
        "token-url, http://127.0.0.1.example.invalid/token",
        "token-url, https://me:secret@login.example.invalid/token",
        "token-url, https://login.example.invalid/{tenant}/token",
        "token-url, login.example.invalid",
        "token-url, ''",
        "client-id, ''",
        "client-secret-file, ''",
        "user, ''",
        "password-file, password",
        "ehlo-name, two words",
        "retry-seconds, 1m",
        "retry-seconds, '10,'",
        "per-minute, -1"
    })
    void aWrongSettingIsNamed(String key, String value) {
        assertThatThrownBy(() -> TOKEN.checked("mail." + key, value).mail())
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("mail." + key)
                .hasMessageNotContaining("me:secret");
    }
}
