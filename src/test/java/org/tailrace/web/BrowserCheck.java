package org.tailrace.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.tailrace.Desk;
import org.tailrace.cli.Main;

/** Drives headless Chromium against a real {@code tailrace serve}. Its name keeps it out of {@code mvn verify}; {@code .ci/browser} runs it. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BrowserCheck {
    @TempDir
    Path folder;

    private Process server;
    private ChromeDriver browser;

    @AfterEach
    void close() {
        if (browser != null) {
            browser.quit();
        }
        if (server != null) {
            server.destroyForcibly();
        }
    }

    @Test
    void anOperatorRestartsARunAndDownloadsABill() throws Exception {
        Desk desk = new Desk(folder);
        desk.sql("create trigger fault before insert on bill for each row execute function refuse_change()");
        desk.run("2021-06", "--input", "examples/1-southwestern").exits(1);
        desk.sql("drop trigger fault on bill");
        Process adding = tailrace(desk, "user", "add", "night-desk", "--role", "operator");
        try (OutputStream keyboard = adding.getOutputStream()) {
            keyboard.write((Office.PASSWORD + "\n").getBytes(UTF_8));
        }
        assertThat(adding.waitFor()).isZero();

        Files.writeString(folder.resolve("application.properties"), "server.servlet.context-path=/elsewhere");
        server = tailrace(desk, "serve", "--port", "0");
        String address = server.inputReader(UTF_8).readLine().replace("The console is at ", "");
        assertThat(address).startsWith("http://127.0.0.1:");
        browser = chromium();

        browser.get(address + "operate");
        browser.findElement(By.name("username")).sendKeys("night-desk");
        browser.findElement(By.name("password")).sendKeys(Office.PASSWORD + "\n");
        click("Open it to restart");
        browser.findElement(By.xpath("//button[.='Restart']")).click();
        // The page of the work leads on to the finished run by itself.
        click("June 2021");
        click("SWPA-000001");
        browser.findElement(By.partialLinkText("Power factor")).click();
        assertThat(browser.findElement(By.cssSelector(".chart path")).getRect().getWidth())
                .isGreaterThan(500);
        assertThat(browser.findElement(By.className("formula")).getText()).contains("$");

        browser.navigate().back();
        click("Download PDF");
        Path saved = folder.resolve("downloads/SWPA-000001.pdf");
        while (!Files.exists(saved) || Files.size(saved) == 0) {
            Thread.sleep(100);
        }
        assertThat(saved).hasSameBinaryContentAs(desk.out().resolve("2021-06/bills/SWPA-000001.pdf"));
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .as("blocked or missing resources")
                .extracting(LogEntry::getMessage)
                .isEmpty();

        server.destroy();
        assertThat(server.waitFor()).as("the exit code after SIGTERM").isZero();
    }

    private void click(String link) {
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
}
