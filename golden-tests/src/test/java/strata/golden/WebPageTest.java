package strata.golden;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;
import strata.dsl.ir.Lists;

/** {@code --format html}, in a real browser. */
@Timeout(value = 3, unit = TimeUnit.MINUTES)
class WebPageTest {
    private static final Path EXAMPLES = Path.of("../examples");
    private static final int WIDE = 1280;
    private static final int NARROW = 375;

    private static final String EVERY_STANDING = """
            procedure Proved(x : int) { assert x == x; };
            procedure Bounded(n : int) { var i : int := 0; while (i < n) { i := i + 1; } assert i >= 0; };
            procedure Liar(x : int, out y : int) spec { ensures [positive]: y > 0; }
            {
              y := x;
              y := y - 3;
            };
            procedure Trusting() { var y : int; call Liar(5, out y); assert y > 0; };
            procedure Open(n : int) { assert str.in.re("a", re.loop(re.allchar(), 0, n)); };
            """;

    /** The least contrast between any text and what lies behind it, by WCAG's formula. */
    private static final String CONTRAST = """
            const light = colour => colour.match(/[\\d.]+/g).slice(0, 3).map(part => part / 255)
                .map(part => part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4)
                .reduce((sum, part, i) => sum + part * [0.2126, 0.7152, 0.0722][i], 0.05);
            const behind = element => {
              const colour = getComputedStyle(element).backgroundColor;
              return colour === 'rgba(0, 0, 0, 0)' ? behind(element.parentElement) : colour;
            };
            return Math.min(...[...document.querySelectorAll('body :not(script)')]
                .filter(element => [...element.childNodes].some(node => node.nodeType === 3 && node.data.trim()))
                .map(element => Math.exp(Math.abs(Math.log(light(getComputedStyle(element).color) / light(behind(element)))))));
            """;

    @TempDir
    static Path folder;

    private static Browser browser;

    /** Here and not once for all, so that each test is reported as skipped, with the reason. */
    @BeforeEach
    void start() {
        browser = browser == null ? new Browser() : browser;
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    private static Path page(Path directory, String... words) throws IOException {
        Invocation run = Invocation.of(directory, "", Lists.concat(List.of("verify", "--format=html"), List.of(words)));
        assertThat(run.err()).isEmpty();
        return Files.writeString(Files.createTempFile(folder, "report", ".html"), run.out());
    }

    private static String write(String name, String text) {
        return new Workspace(folder).write(name, text);
    }

    private static Path everyStanding() throws IOException {
        return page(folder, "--unroll=2", write("all.core.st", EVERY_STANDING));
    }

    private static void show(Path page) {
        browser.open(page, WIDE, "light", true);
    }

    private static double centre(WebElement lane) {
        return lane.getRect().getX() + lane.getRect().getWidth() / 2.0;
    }

    @Test
    void theSourceIsThereInFullWithEachCheckOnItsLine() throws IOException {
        show(everyStanding());
        assertThat(browser.texts(".line > code"))
                .isEqualTo(EVERY_STANDING.lines().toList());
        assertThat(browser.texts("#f0-1 .k")).containsExactly("procedure", "int");
        assertThat(Stream.of(1, 2, 7, 8, 9).flatMap(line -> browser.texts("#f0-" + line + " summary .badge").stream()))
                .containsExactly("✓ proved", "≤ bounded", "✕ failing", "◐ conditional", "? open");
        assertThat(browser.texts(".counts dt"))
                .containsExactly("✕ 1 failing", "? 1 open", "◐ 1 conditional", "≤ 1 bounded", "✓ 1 proved");
        browser.one("#f0-2 summary").click();
        assertThat(browser.one("#f0-2 ul").getText()).contains("within the bounds unroll=2", "approximation");
        browser.one("#f0-8 summary").click();
        assertThat(browser.one("#f0-8 ul").getText()).contains("relies on positive, which did not pass line 7");
        browser.photograph("standings");
    }

    @Test
    void aPassNamesItsInferredClausesAndAssumptions() throws IOException {
        show(page(folder, write("p.bpl", """
                procedure Next() returns (r: int); ensures r > 0;
                procedure P() {
                  var i, step: int;
                  i := 0;
                  while (*) { call step := Next(); i := i + step; }
                  assert i != -1;
                }
                """)));
        assertThat(browser.texts(".headline .badge")).containsExactly("✓ verified");
        assertThat(browser.texts("#f0-5 + .note").getFirst()).contains("inferred", "invariant 0 <= i");
        browser.one("#f0-6 summary").click();
        assertThat(browser.one("#f0-6 ul").getText())
                .contains("inferred invariant 0 <= i", "the program's 1 assumption");
        browser.one("#f0-6 a[href$=trust]").click();
        assertThat(browser.one(".trust ul").getText()).contains("Next, which is trusted, keeps its contract");
        browser.photograph("inferred");
    }

    @Test
    void aProjectsFilesAreOrderedByWhatNeedsAttention() throws IOException {
        Files.createDirectories(folder.resolve("project"));
        write("project/a_proved.bpl", "procedure A() { assert true; }");
        write("project/b_empty.bpl", "type T;");
        write("project/c_one.bpl", "procedure C(x: int) { assert x > 0; }");
        write("project/d_two.bpl", "procedure D(x: int, y: int) { assert x > 0; assert y > 0; }");
        show(page(folder, "project"));
        assertThat(browser.texts(".files a"))
                .containsExactly(
                        "project/d_two.bpl", "project/c_one.bpl", "project/a_proved.bpl", "project/b_empty.bpl");
        assertThat(browser.texts(".file h2 > span")).isEqualTo(browser.texts(".files a"));
        assertThat(
                        browser.run(
                                "return [...document.links].filter(link => !document.getElementById(link.hash.slice(1))).length"))
                .isEqualTo(0L);
    }

    @Test
    void whatIsRejectedOrMissingIsNotShownAsAPass() throws IOException {
        show(page(
                folder,
                write("good.bpl", "procedure A() { assert true; }"),
                write("bad.bpl", "procedure B() {\n"),
                "missing.bpl"));
        assertThat(browser.texts(".headline .badge")).containsExactly("✕ 2 rejected", "✓ 1 verified");
        assertThat(browser.texts("aside .card > span"))
                .containsExactly("unexpected end of file", "cannot read the file: there is no such file");
    }

    @Test
    void theKeyboardStepsThroughARunBesideTheSource() throws IOException {
        show(everyStanding());
        assertThat(browser.one(".card[open] .values").getText()).contains("x = ", "y = ");
        browser.press(Keys.ARROW_LEFT);
        assertThat(browser.texts(".line.here .no")).containsExactly("7");
        browser.press(Keys.ARROW_LEFT);
        assertThat(browser.texts(".line.here .no")).containsExactly("6");
        assertThat(browser.one(".step[aria-current]").getText()).contains("y := y - 3");
        browser.press(Keys.HOME);
        assertThat(browser.one("output").getText()).startsWith("1 of ");
        browser.press(Keys.ARROW_RIGHT);
        assertThat(browser.one("output").getText()).startsWith("2 of ");
        assertThat(browser.one("aside").getRect().getX())
                .isGreaterThan(browser.one(".line.here").getRect().getWidth());
        browser.press("n");
        assertThat(browser.texts(".card[open] > summary > .badge")).containsExactly("? unsupported");
        assertThat(browser.texts(".line.here .no")).containsExactly("9");
    }

    @Test
    void aRaceIsALineBetweenTheLanesOfItsTwoAccesses() throws IOException {
        show(page(EXAMPLES, "openmp/smooth_bug.c"));
        assertThat(browser.texts(".lanes span")).containsExactly("process 0", "thread 0", "thread 1");
        assertThat(browser.texts(".access small")).containsExactly("thread 0 · line 12", "thread 1 · line 12");
        assertThat(browser.texts(".access p")).containsExactly("racing write of a[1]", "racing read of a[1]");
        String line = "return document.querySelector('.race line').getBoundingClientRect().";
        List<WebElement> lanes = browser.all(".lanes span");
        List<WebElement> accesses = browser.all(".access");
        assertThat(browser.number(line + "left")).isCloseTo(centre(lanes.get(1)), within(2.0));
        assertThat(browser.number(line + "right")).isCloseTo(centre(lanes.get(2)), within(2.0));
        assertThat(browser.number(line + "top"))
                .isCloseTo(accesses.getFirst().getRect().getY() + 14, within(2.0));
        assertThat(browser.number(line + "bottom"))
                .isCloseTo(accesses.getLast().getRect().getY() + 14, within(2.0));
        browser.photograph("race");
    }

    @Test
    void aDeadlockHasAnArrowFromEachRankToTheOneItWaitsFor() throws IOException {
        browser.open(page(EXAMPLES, "mpi/ring_bug.c"), WIDE, "dark", true);
        assertThat(browser.texts(".lanes span")).containsExactly("rank 0", "rank 1");
        assertThat(browser.texts(".wait p"))
                .containsExactly("waits for a receive by rank 1", "waits for a receive by rank 0");
        String arrow = "return document.querySelectorAll('.arrow path')[arguments[0]].getBoundingClientRect().";
        List<WebElement> lanes = browser.all(".lanes span");
        assertThat(browser.number(arrow + "right", 0)).isCloseTo(centre(lanes.get(1)), within(2.0));
        assertThat(browser.number(arrow + "left", 1)).isCloseTo(centre(lanes.get(0)), within(2.0));
        browser.photograph("deadlock");
    }

    @ParameterizedTest
    @ValueSource(strings = {"light", "dark"})
    void itIsLegibleOnANarrowScreen(String scheme) throws IOException {
        String race = EXAMPLES.resolve("threads/account_bug.c").toAbsolutePath().toString();
        for (Path page :
                List.of(everyStanding(), page(folder, race, write("good.bpl", "procedure A() { assert true; }")))) {
            browser.open(page, NARROW, scheme, true);
            browser.press(Keys.ARROW_RIGHT);
            assertThat(browser.number(CONTRAST)).isGreaterThanOrEqualTo(4.5);
            assertThat(browser.number("return document.documentElement.scrollWidth"))
                    .isEqualTo(NARROW);
            assertThat(browser.number("return +getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]") < 128)
                    .isEqualTo(scheme.equals("dark"));
        }
        browser.photograph("narrow-" + scheme);
    }

    @Test
    void itsContentIsThereWithoutScripts() throws IOException {
        browser.open(everyStanding(), WIDE, "light", false);
        assertThat(browser.one("button").isDisplayed()).isFalse();
        assertThat(browser.one("aside").getText()).contains("x = ", "y := y - 3", "fails here", "strata run");
        browser.one("#f0-8 summary").click();
        assertThat(browser.one("#f0-8 ul").getText()).contains("which did not pass");
        browser.one(".failure a").click();
        assertThat(browser.one(".line:target .no").getText()).isEqualTo("7");
    }

    @Test
    void programTextStaysText() throws IOException {
        String markup = "</code></script><img src=x onerror=document.title=1><script>document.title=2</script>&amp;";
        String text = "// " + markup + "\nprocedure P(s : string) { assert [|<u>|]: s != \"" + markup + "\"; };\n";
        show(page(folder, write("<u a=\"b\">.core.st", text + "// " + Character.toString(0x202E) + "\n")));
        assertThat(browser.texts(".line > code"))
                .isEqualTo(Lists.append(text.lines().toList(), "// �"));
        assertThat(browser.texts(".values").getFirst()).contains("<img src=x");
        assertThat(browser.all("img, u, link, [src], [href]:not([href^='#'])")).isEmpty();
        assertThat(browser.all("script")).hasSize(1);
        assertThat(browser.run("return document.title")).isEqualTo("<u a=\"b\">.core.st · strata");
        assertThat(browser.run("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
    }

    @Test
    void aFileThatIsOnlyNamedAsAPlaceIsNotGivenAway() throws IOException {
        write("private.txt", "do not publish\n".repeat(3));
        Path page = page(
                folder, write("names.c", "#line 1 \"private.txt\"\nint main(void) { int n = 0; return 1 / n; }\n"));
        assertThat(page).content().contains("private.txt").doesNotContain("do not publish");
    }

    @Test
    void itIsQuickWithTenThousandChecks() throws IOException {
        String text = IntStream.range(0, 500)
                .mapToObj(i -> "procedure P" + i + "(x : int) {\n" + "  assert x + 1 > x;\n".repeat(19)
                        + "  assert x != " + (i % 25 == 0 ? "0" : "x + 1") + ";\n};\n")
                .collect(joining());
        show(page(folder, "--no-infer", "--no-confirm", write("large.core.st", text)));
        assertThat(browser.texts(".counts dt")).contains("✕ 20 failing", "✓ 9,980 proved");
        // Several times what two busy cores need.
        assertThat(browser.number("return performance.getEntriesByType('navigation')[0].domComplete"))
                .isLessThan(10_000);
        long start = System.nanoTime();
        browser.press("n".repeat(19));
        assertThat(browser.texts(".line.here .no")).containsExactly(Integer.toString(475 * 22 + 21));
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(Duration.ofSeconds(10));
        assertThat(browser.number("return document.querySelector('.line.here').getBoundingClientRect().top"))
                .isBetween(0.0, 760.0);
        browser.photograph("large");
    }
}
