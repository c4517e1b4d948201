package strata.driver.cli;

import java.util.ArrayList;
import java.util.List;
import strata.backends.limit.Deadline;
import strata.driver.Plan;
import strata.driver.Scrutiny;
import strata.driver.Verifier;
import strata.driver.api.Strata;
import strata.driver.report.BoogieText;
import strata.driver.report.Excerpts;
import strata.driver.verdict.Report;
import strata.dsl.ir.Body;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.meta.Key;

/** The command {@code boogie}. As Boogie does, it exits with 0 whatever it finds, and with 1 if the command line is wrong. */
final class StandIn {
    private StandIn() {}

    static ExitCode run(List<String> words, Console console) {
        if (words.stream().anyMatch(List.of("--help", "-h", "/help", "-help", "/?", "-?")::contains)) {
            console.out().print(Help.of(Command.BOOGIE));
            return ExitCode.SUCCESS;
        }
        BoogieFlags flags = BoogieFlags.parse(words);
        flags.notes().forEach(note -> console.err().println("strata: " + note));
        Arguments arguments = Arguments.parse(flags.words());
        String file = arguments.files().getFirst();
        Loading loading = new Loading(arguments, console, new Excerpts(console.directory()));
        Deadline deadline =
                Settings.seconds(arguments, Flag.TIMEOUT).map(Deadline::after).orElse(Deadline.NEVER);
        List<String> checked = new ArrayList<>();
        Report report = new Strata(loading.options(), Verifier.DEFAULT, deadline)
                .attempt(file, () -> {
                    Program program = loading.lower(file, loading.input(file));
                    checked.addAll(arguments.has(Flag.TYPE_CHECK) ? List.of() : implementations(program, flags));
                    return checked.isEmpty()
                            ? Report.accepted(file)
                            : verifier(arguments, console, checked).verify(file, program, deadline);
                })
                .report(done -> done);
        console.out().print(new BoogieText(report, checked, flags.errorLimit()).text());
        if (!report.bounds().isEmpty()) {
            console.err().println("strata: what is called verified here holds only within bounds: " + report.bounds());
        }
        return ExitCode.SUCCESS;
    }

    /** The procedure's name for each implementation that is to be checked. */
    private static List<String> implementations(Program program, BoogieFlags flags) {
        return program.procedures().stream()
                .filter(procedure -> !(procedure.body() instanceof Body.Absent)
                        && !procedure.metadata().has(Key.TRUSTED)
                        && !procedure.metadata().has(Key.INLINE_DEPTH))
                .map(Procedure::owner)
                .filter(flags::selects)
                .toList();
    }

    private static Verifier verifier(Arguments arguments, Console console, List<String> procedures) {
        Plan plan = Settings.plan(arguments);
        return new Verifier(
                new Plan(
                        plan.passes(),
                        procedures.stream().distinct().toList(),
                        plan.unroll(),
                        plan.pathCap(),
                        plan.sharesTerms(),
                        plan.prunesAxioms(),
                        plan.shard()),
                Settings.questions(arguments),
                Settings.solving(arguments, console.directory()),
                Scrutiny.NONE,
                Verifier.DEFAULT.listener(),
                Settings.inferring(arguments));
    }
}
