package org.tailrace.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.tailrace.Desk;
import org.tailrace.cli.Main;
import org.tailrace.store.Store;
import org.tailrace.store.Users;

/** Drives headless Chromium against a real {@code tailrace serve}. With {@code -Dpictures=FOLDER} it keeps each page that it looks at, at a desktop's width and a phone's. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class InBrowser {
    @TempDir
    Path folder;

    Process server;
    ChromeDriver browser;
    String address;

    @AfterEach
    void close() {
        if (browser != null) {
            browser.quit();
        }
        if (server != null) {
            server.destroyForcibly();
        }
    }

    void addUser(Desk desk, String name, String role) {
        try (Store store = Store.open(desk.location())) {
            new Users(store).add(name, Users.Role.named(role).orElseThrow(), Office.HASH, "test");
        }
    }

    void serve(Desk desk, String... options) throws IOException {
        server = tailrace(
                desk,
                Stream.concat(Stream.of("serve", "--port", "0"), Stream.of(options))
                        .toArray(String[]::new));
        address = server.inputReader(UTF_8).readLine().replace("The console is at ", "");
        assertThat(address).startsWith("http://127.0.0.1:");
        browser = chromium();
    }

    void signIn(String page, String name) {
        browser.get(address + page);
        fill("username", name, "password", Office.PASSWORD);
        press("Sign in");
    }

    /** Names and values in turn. */
    void fill(String... fields) {
        for (int index = 0; index < fields.length; index += 2) {
            WebElement box = browser.findElement(By.name(fields[index]));
            if (box.getTagName().equals("select")) {
                box.findElement(By.cssSelector("[value='" + fields[index + 1] + "']"))
                        .click();
            } else if (List.of("date", "month").contains(box.getDomProperty("type"))) {
                browser.executeScript("arguments[0].value = arguments[1]", box, fields[index + 1]);
            } else if (box.getDomProperty("type").equals("file")) {
                box.sendKeys(fields[index + 1]);
            } else {
                box.clear();
                box.sendKeys(fields[index + 1]);
            }
        }
    }

    /** A form that replaces something asks once more. */
    void save(String... fields) {
        fill(fields);
        press("Save");
        if (browser.findElement(By.cssSelector("[role=alert]")).getText().contains("This replaces")) {
            look("reading-form", "This replaces");
            press("Save these changes");
        }
        assertThat(browser.findElement(By.cssSelector("[role=alert]")).getText())
                .contains("Stored as load");
    }

    /** Returns when the next page has come. */
    void press(String button) {
        leave(() -> button(button).click());
    }

    /** The second click comes while the first is on its way. */
    void pressTwice(String button) {
        leave(() -> browser.executeScript(
                "const button = arguments[0]; button.click(); setTimeout(() => button.click(), 30)", button(button)));
    }

    void pressEnterIn(String field) {
        leave(() -> browser.findElement(By.name(field)).sendKeys(Keys.ENTER));
    }

    private WebElement button(String text) {
        return browser.findElement(By.xpath("//button[.='" + text + "']"));
    }

    String valueOf(String field) {
        return browser.findElement(By.name(field)).getDomProperty("value");
    }

    /** The tone of the page's banner, and its words. */
    String banner() {
        WebElement note = browser.findElement(By.cssSelector(".banner .note"));
        return note.getDomAttribute("class").replace("note ", "") + ": " + note.getText();
    }

    String text() {
        return browser.findElement(By.tagName("body")).getText();
    }

    void open(String page) {
        browser.get(address + page);
    }

    void changeTo(String name, String page) {
        press("Sign out");
        signIn(page, name);
    }

    private void leave(Runnable action) {
        browser.executeScript("document.documentElement.classList.add('left')");
        action.run();
        browser.findElement(By.cssSelector("html:not(.left)"));
    }

    /** The page says something, and fits a phone. */
    void look(String name, String words) {
        assertThat(text()).contains(words).doesNotContain("tailrace ");
        for (int width : List.of(390, 1280)) {
            browser.executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", width, "height", 700, "deviceScaleFactor", 1, "mobile", false));
            assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                    .as("the width of %s", name)
                    .isLessThanOrEqualTo(width);
            if (System.getProperty("pictures") != null) {
                Object height = browser.executeScript("return document.documentElement.scrollHeight");
                Object picture = browser.executeCdpCommand(
                                "Page.captureScreenshot",
                                Map.of(
                                        "captureBeyondViewport",
                                        true,
                                        "clip",
                                        Map.of("x", 0, "y", 0, "width", width, "height", height, "scale", 1)))
                        .get("data");
                try {
                    Files.write(
                            Path.of(System.getProperty("pictures"), name + "-" + width + ".png"),
                            Base64.getDecoder().decode((String) picture));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }

    void assertNothingWasBlocked() {
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .as("blocked or missing resources")
                .extracting(LogEntry::getMessage)
                .isEmpty();
    }

    void click(String link) {
        browser.findElement(By.linkText(link)).click();
    }

    private Process tailrace(Desk desk, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        var process =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
        process.environment().putAll(desk.environment());
        return process.start();
    }

    private ChromeDriver chromium() {
        var options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1280,900",
                        "--user-data-dir=" + folder.resolve("profile"))
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                folder.resolve("downloads").toString(),
                                "credentials_enable_service",
                                false,
                                "profile.password_manager_leak_detection",
                                false));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setImplicitWaitTimeout(Duration.ofSeconds(90));
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(directory -> new File(directory, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not on the PATH. .ci/browser installs it."));
    }

    Path downloaded(String name) throws IOException, InterruptedException {
        Path saved = folder.resolve("downloads").resolve(name);
        while (!Files.exists(saved) || Files.size(saved) == 0) {
            Thread.sleep(100);
        }
        return saved;
    }
}
