package org.pentad.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium, for pentad's pages. Each call starts it once, which takes a second or two. */
final class Browser {
    private static final String PROBE = """
            <script>
            addEventListener('load', async () => {
              let answer;
              try {
                answer = String(await (async () => { %s })());
              } catch (problem) {
                answer = 'the script failed: ' + problem;
              }
              document.documentElement.setAttribute('data-answer', encodeURIComponent(answer));
            });
            </script>
            """;

    private Browser() {}

    private static List<String> options(Path folder) {
        List<String> options = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1280,900"));
        // Chromium does not start as root with its sandbox.
        if ("root".equals(System.getProperty("user.name"))) {
            options.add("--no-sandbox");
        }
        return options;
    }

    /** One that stays open, to be clicked and typed into. */
    static WebDriver drive(Path folder) {
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(new File(Needs.program("chromedriver")))
                .build();
        return new ChromeDriver(
                service,
                new ChromeOptions().setBinary(Needs.program("chromium")).addArguments(options(folder)));
    }

    /**
     * Loads the page, runs the body of an async function in it, and returns what that returns, as a string. The
     * browser's files go beside the page, which should be in a temporary folder.
     */
    static String evaluate(Path page, String script) throws IOException {
        Path folder = Files.createTempDirectory(page.toAbsolutePath().getParent(), "browser");
        Path copy = Files.writeString(folder.resolve("page.html"), Files.readString(page) + PROBE.formatted(script));
        List<String> command = new ArrayList<>(List.of(Needs.program("chromium")));
        command.addAll(options(folder));
        command.addAll(List.of(
                "--virtual-time-budget=10000", "--dump-dom", copy.toUri().toString()));
        Child.Result result = Child.run(command.toArray()).expectExit(0);
        Matcher answer = Pattern.compile("<html[^>]* data-answer=\"([^\"]*)\"").matcher(result.out());
        assertThat(answer.find())
                .as("the script has finished; Chromium said:%n%s", result.err())
                .isTrue();
        return URLDecoder.decode(answer.group(1), UTF_8);
    }
}
