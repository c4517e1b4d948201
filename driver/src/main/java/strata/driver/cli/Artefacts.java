package strata.driver.cli;

import java.io.File;
import java.time.Duration;
import java.util.Locale;
import strata.backends.smt.Aim;
import strata.backends.smt.Script;
import strata.driver.Verifier;
import strata.dsl.ir.Program;
import strata.dsl.print.CorePrinter;
import strata.transforms.Recheck;

/** Saves, rechecks and times the intermediate forms of one program, as the flags ask. */
final class Artefacts implements Verifier.Listener {
    private final Arguments arguments;
    private final Console console;
    private final String base;
    private final long start = System.nanoTime();
    private int passes;

    Artefacts(Arguments arguments, Console console, String file) {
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
        profile(pass, time);
    }

    @Override
    public void encoded(int procedure, Aim aim, Script script) {
        String name = script.procedure().replaceAll("[^\\w.$-]", "_");
        arguments
                .last(Flag.VC_DIRECTORY)
                .ifPresent(folder -> console.write(
                        folder + "/" + base + "." + (procedure + 1) + "."
                                + name.substring(0, Math.min(name.length(), 100)) + (aim == Aim.MODELS ? ".models" : "")
                                + ".smt2",
                        Script.PRELUDE + script.text()));
    }

    /** Reports the time since this program was taken up. */
    void reached(String milestone) {
        profile("until " + milestone, Duration.ofNanos(System.nanoTime() - start));
    }

    private void profile(String phase, Duration time) {
        if (arguments.has(Flag.PROFILE)) {
            console.err().printf(Locale.ROOT, "%7d ms  %s%n", time.toMillis(), phase);
        }
    }
}
