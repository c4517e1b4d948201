package strata.driver.cli;

import java.io.File;
import java.time.Duration;
import java.util.Optional;
import strata.backends.smt.Aim;
import strata.backends.smt.Script;
import strata.backends.smt.Side;
import strata.backends.solver.Answer;
import strata.driver.Verifier;
import strata.driver.report.Excerpts;
import strata.driver.verdict.Evidence;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Range;
import strata.transforms.Recheck;

/** Saves, rechecks and times the intermediate forms of one program, as the flags ask. */
final class Artefacts implements Verifier.Listener {
    private final Arguments arguments;
    private final Console console;
    private final String base;
    private final Progress progress;
    private final Optional<Profile> profile;
    private int passes;

    Artefacts(Arguments arguments, Console console, String file, Progress progress) {
        this.progress = progress;
        this.profile = arguments.has(Flag.PROFILE) ? Optional.of(new Profile(console.err())) : Optional.empty();
        this.arguments = arguments;
        this.console = console;
        this.base = file.equals("-") ? "stdin" : new File(file).getName().replaceFirst("(\\.core)?\\.\\w+$", "");
    }

    @Override
    public void after(String pass, Program result, Duration time) {
        int number = ++passes;
        arguments
                .last(Flag.KEEP_ALL_FILES)
                .ifPresent(folder -> console.write(
                        folder + "/" + base + "." + number + "." + pass + ".core.st", CorePrinter.print(result)));
        if (arguments.has(Flag.RECHECK)) {
            new Recheck().after(pass, result, time);
        }
        ended(pass);
    }

    @Override
    public void encoded(int procedure, Aim aim, Script script) {
        save(procedure, aim == Aim.MODELS ? ".models" : "", script);
    }

    @Override
    public void encodedSlice(int procedure, int slice, Script script) {
        save(procedure, ".slice" + slice, script);
    }

    private void save(int procedure, String suffix, Script script) {
        arguments.last(Flag.VC_DIRECTORY).ifPresent(folder -> {
            String name = script.procedure().replaceAll("[^\\w.$-]", "_");
            console.write(
                    folder + "/" + base + "." + (procedure + 1) + "." + name.substring(0, Math.min(name.length(), 100))
                            + suffix + ".smt2",
                    Script.PRELUDE + script.text());
        });
    }

    @Override
    public void asked(String procedure, Stmt.Check check, Duration time) {
        profile.ifPresent(times -> times.asked(procedure, check, time));
    }

    @Override
    public void decided(Evidence evidence) {
        Answer answer = evidence.answers().get(Side.VALIDITY);
        if (evidence.check().goal() == Stmt.Goal.ASSERT && answer != null && !(answer instanceof Answer.Unsat)) {
            Range place = evidence.check().place();
            progress.alert(
                    "no proof yet at " + Excerpts.printable(new File(place.file()).getName()) + ":" + place.line());
        }
    }

    @Override
    public void answered(int checks, int of) {
        progress.say("solving: " + checks + " of " + of + " checks");
    }

    @Override
    public void ended(String phase) {
        progress.say("done with " + phase);
        profile.ifPresent(times -> times.ended(phase));
    }

    /** A run that was cancelled has no profile. */
    void finish() {
        profile.filter(unused -> !Thread.currentThread().isInterrupted()).ifPresent(Profile::finish);
    }
}
