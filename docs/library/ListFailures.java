import java.nio.file.Path;
import java.time.Duration;
import strata.driver.api.Strata;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Report;
import strata.driver.verdict.Verdict;
import strata.transforms.Pipeline;

/** Looks for bugs within three iterations of each loop, and lists the checks that do not pass. */
public final class ListFailures {
    public static void main(String[] files) {
        for (String file : files) {
            Strata strata = Strata.DEFAULT.within(Duration.ofMinutes(2));
            Report report = strata.load(Path.of(file))
                    .then(program -> strata.transform(program, Pipeline.parse("unroll(k=3)")))
                    .report(program -> strata.verify(file, program));
            System.out.println(file + ": " + report.status());
            report.diagnostics().forEach(diagnostic -> System.out.println("  " + diagnostic.message()));
            for (CheckResult result : report.results()) {
                if (result.verdict() != Verdict.PASS) {
                    System.out.println("  line " + result.id().place().line() + ": " + result.id().label());
                }
            }
        }
    }
}
