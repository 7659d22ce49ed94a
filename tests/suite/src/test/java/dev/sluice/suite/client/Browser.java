package dev.sluice.suite.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, with the driver that is on the PATH. */
final class Browser implements AutoCloseable {
  /** A guard against a hang. */
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  /** Selenium warns that it lacks the classes of a protocol that these tests do not need. */
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;

  Browser() {
    SELENIUM_LOG.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--window-size=1280,1000",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    driver.manage().timeouts().implicitlyWait(PATIENCE);
  }

  void open(String address) {
    driver.get(address);
  }

  /** Waits for the element. */
  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  void clickButton(String label) {
    driver.findElement(By.xpath("//button[. = '" + label + "']")).click();
  }

  /** Types into whatever has the focus. */
  void press(CharSequence... keys) {
    driver.switchTo().activeElement().sendKeys(keys);
  }

  /** Clicks this far from the element's centre. */
  void clickAt(String selector, int right, int down) {
    new Actions(driver).moveToElement(find(selector), right, down).click().perform();
  }

  Object evaluate(String expression, Object... arguments) {
    return driver.executeScript("return " + expression, arguments);
  }

  /** The text of each element that is there now. */
  List<String> texts(String selector) {
    return ((List<?>)
            evaluate(
                "[...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector))
        .stream().map(String::valueOf).toList();
  }

  void awaitText(String selector, String part) throws InterruptedException {
    Instant limit = Instant.now().plus(PATIENCE);
    while (!String.join("|", texts(selector)).contains(part) && Instant.now().isBefore(limit)) {
      Thread.sleep(25);
    }
    assertThat(String.join("|", texts(selector))).contains(part);
  }

  /** Exceptions and breaches of the page's policy. A statement that fails is neither. */
  List<String> takeComplaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("status of 500"))
        .toList();
  }

  void prefer(String colorScheme) {
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colorScheme))));
  }

  /** Saves what the window shows in {@code target/screenshots}. */
  void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Project.TARGET.resolve("screenshots"));
    Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }

  private static File onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(program + " is not on the PATH."));
  }
}
