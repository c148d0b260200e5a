package org.tailrace.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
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
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.cli.Main;

/** Drives headless Chromium against a real {@code tailrace serve}. Its name keeps it out of {@code mvn verify}; {@code .ci/browser} runs it. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BrowserCheck {
    @TempDir
    Path folder;

    private Process server;
    private ChromeDriver browser;
    private String address;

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
        Files.writeString(folder.resolve("application.properties"), "server.servlet.context-path=/elsewhere");
        addUser(desk, "night-desk", "operator");
        serve(desk);
        signIn("operate", "night-desk");
        click("Open it to restart");
        press("Restart");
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
        assertNothingWasBlocked();

        server.destroy();
        assertThat(server.waitFor()).as("the exit code after SIGTERM").isZero();
    }

    /** With {@code -Dpictures=FOLDER} it keeps each page as a picture, at a desktop's width and a phone's. */
    @Test
    void aNewOfficeGoesFromAnEmptyStoreThroughApprovalToAVoid() throws Exception {
        Desk desk = new Desk(folder);
        desk.tailrace("policy", "approval", "unusual").exits(0);
        desk.tailrace("policy", "second-person", "yes").exits(0);
        desk.tailrace("policy", "first-month", "2021-01").exits(0);
        addUser(desk, "clerk", "operator");
        addUser(desk, "controller", "approver");
        serve(desk);
        signIn("operate/inputs", "clerk");

        click("Customer");
        save("customer", "T1", "name", "Town of Alder", "address", "1 Mill Road\nAlder, AR", "reason", "New customer");
        click("Contract");
        fill("service", "swpa-interconnection");
        press("Continue");
        look("contract-form", "Losses");
        save("contract", "T1-I", "from", "2021-01", "customer", "T1", "losses", "metered", "reason", "New contract");
        click("Point");
        save("point", "T1-P", "contract", "T1-I", "transformation", "yes", "reason", "New point");
        Path hourly = Towns.write(folder.resolve("input"), 1, "2021-01").resolve("hourly.csv");
        Files.write(
                hourly,
                Files.readAllLines(hourly).stream()
                        .map(line -> line.replaceFirst("(01-12T12:00[^,]*,)[^,]*", "$1"))
                        .toList());
        browser.findElement(By.name("files")).sendKeys(hourly.toString());
        press("Load");
        look("inputs", "Stored as load 4");

        click("Month-end");
        press("Readiness");
        look("readiness", "Not ready");
        click("Month-end");
        press("Issue…");
        press("Run the month");
        click("1 invoice held or awaiting approval");
        look("holds", "Town of Alder");
        click("Dismiss…");
        look("dismiss", "Dismiss January 2021 of Town of Alder?");
        click("Cancel");
        click("Enter a reading");
        save("value", "998", "reason", "Read by hand");
        click("Single reading");
        save("id", "T1-P", "hour_ending", "2021-01-20 17:00", "value", "1500", "reason", "The meter was read again");

        click("Customers");
        look("customers", "swpa-interconnection");
        click("Month-end");
        press("Issue…");
        look("confirm", "$2,910.00");
        press("Issue the invoices");
        click("1 invoice held or awaiting approval");
        assertThat(desk.sql("select * from invoices")).isEmpty();

        press("Sign out");
        signIn("drafts", "controller");
        look("drafts", "It is the first bill.");
        click("Town of Alder");
        look("draft", "The meter was read again");
        press("Approve…");
        look("approve", "Approve 1 draft for $2,910.00?");
        press("Approve and issue");
        click("See January 2021");
        click("SWPA-000001");
        look("invoice", "by controller");

        press("Sign out");
        signIn("invoices/SWPA-000001", "clerk");
        click("Void…");
        look("void", "Void SWPA-000001?");
        fill("reason", "Sent to the wrong address");
        press("Issue the credit note");
        look("credit-note", "SWPA-000001 is void");
        click("T1");
        look("customer", "Twelve months to January 2021");
        click("T1-P");
        look("point", "corrected");
        click("Inputs");
        click("Load 6");
        look("load", "1,500");
        click("Invoices");
        look("invoices", "Town of Alder");
        assertThat(desk.sql("select type, total, approved_by from invoices order by invoice"))
                .containsExactly("regular 2910.00 controller", "credit-note -2910.00 null");
        assertNothingWasBlocked();
    }

    private void addUser(Desk desk, String name, String role) throws IOException, InterruptedException {
        Process adding = tailrace(desk, "user", "add", name, "--role", role);
        try (OutputStream keyboard = adding.getOutputStream()) {
            keyboard.write((Office.PASSWORD + "\n").getBytes(UTF_8));
        }
        assertThat(adding.waitFor()).isZero();
    }

    private void serve(Desk desk) throws IOException {
        server = tailrace(desk, "serve", "--port", "0");
        address = server.inputReader(UTF_8).readLine().replace("The console is at ", "");
        assertThat(address).startsWith("http://127.0.0.1:");
        browser = chromium();
    }

    private void signIn(String page, String name) {
        browser.get(address + page);
        fill("username", name, "password", Office.PASSWORD);
        press("Sign in");
    }

    /** Names and values in turn. */
    private void fill(String... fields) {
        for (int index = 0; index < fields.length; index += 2) {
            WebElement box = browser.findElement(By.name(fields[index]));
            if (box.getTagName().equals("select")) {
                box.findElement(By.cssSelector("[value='" + fields[index + 1] + "']"))
                        .click();
            } else {
                box.clear();
                box.sendKeys(fields[index + 1]);
            }
        }
    }

    /** A form that replaces something asks once more. */
    private void save(String... fields) {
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
    private void press(String button) {
        browser.executeScript("document.documentElement.classList.add('left')");
        browser.findElement(By.xpath("//button[.='" + button + "']")).click();
        browser.findElement(By.cssSelector("html:not(.left)"));
    }

    /** The page says something, and fits a phone. */
    private void look(String name, String words) {
        assertThat(browser.findElement(By.tagName("main")).getText()).contains(words);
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

    private void assertNothingWasBlocked() {
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .as("blocked or missing resources")
                .extracting(LogEntry::getMessage)
                .isEmpty();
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

    @Test
    void aPoolShowsItsTieOutAndWhatItWaitsFor() throws Exception {
        Desk desk = new Desk(folder);
        desk.tailrace("load", "templates/starters/agency.yaml", "src/test/resources/cases/agency-incomplete/input")
                .exits(0);
        desk.tailrace("run", "--month", "2025-06..2025-07", "--out", desk.out()).exits(3);
        addUser(desk, "clerk", "operator");
        serve(desk);
        signIn("months/2025-07", "clerk");
        look("pool-held", "What several bills wait for");
        click("See what to supply");
        look("pool-holds", "Load the missing readings");

        browser.get(address + "months/2025-06");
        look("pool", "109,358.06");
        click("TRPA-000001");
        browser.findElement(By.partialLinkText("Demand")).click();
        look("formula", "Demand at the agency's peak");
        assertNothingWasBlocked();
    }
}
