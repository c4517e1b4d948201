package strata.driver.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import strata.backends.limit.Deadline;
import strata.driver.Verifier;
import strata.driver.io.SourceFiles;
import strata.driver.limit.DeepStack;
import strata.driver.limit.Limits;
import strata.driver.verdict.Report;
import strata.dsl.ir.Program;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.Language;
import strata.frontends.Lowering;
import strata.transforms.Pipeline;

/**
 * Loads, transforms and verifies programs. It is immutable, may be shared between threads, and neither prints nor exits. Bad input
 * comes back as a value; an exception is a fault in strata. Interrupting a call ends it as if its time had run out.
 *
 * @param lowering how front ends read a program
 * @param verifier the passes, the questions and the solver
 * @param deadline when all calls on this value must end
 */
public record Strata(Lowering lowering, Verifier verifier, Deadline deadline) {
    /** The command line's defaults. */
    public static final Strata DEFAULT = new Strata(Lowering.DEFAULT, Verifier.DEFAULT, Deadline.NEVER);

    /** The time that the stages which watch the deadline get to hand in their results so far. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    /** The same, with a time limit that starts now. */
    public Strata within(Duration time) {
        return new Strata(lowering, verifier, deadline.within(time));
    }

    /** Reads a file, in the language of its extension. */
    public Result<Program> load(Path file) {
        String name = file.toString();
        return attempt(name, () -> {
            Frontend frontend = SourceFiles.language(name).frontend();
            List<Source> source = List.of(SourceFiles.read(name, file));
            return load(
                            frontend,
                            SourceFiles.withCompanions(
                                    frontend, source, file.getFileSystem().getPath("")))
                    .orThrow();
        });
    }

    /** Reads one or more texts as one program, which is named after the last. */
    public Result<Program> load(Language language, List<Source> sources) {
        return load(language.frontend(), sources);
    }

    /** Like {@link #load(Language, List)}, with any front end. */
    public Result<Program> load(Frontend frontend, List<Source> sources) {
        return attempt(sources.getLast().name(), () -> {
            sources.forEach(Limits::checkNesting);
            return frontend.lower(sources, lowering);
        });
    }

    /** Runs passes. What they approximate stays marked in the program, so that a later verdict says what it is worth. */
    public Result<Program> transform(Program program, Pipeline passes) {
        return attempt(program.file(), () -> passes.run(program, verifier.listener()));
    }

    /** Loads a file and verifies it. */
    public Report verify(Path file) {
        return load(file).report(program -> verify(file.toString(), program));
    }

    /** Gives each check of the program its result, in a report with this name. */
    public Report verify(String name, Program program) {
        return attempt(name, () -> verifier.verify(name, program, deadline)).report(report -> report);
    }

    /** Does any work on the named program as the steps above do theirs: on a deep stack, within the limits, refusals as values. */
    public <T> Result<T> attempt(String name, Callable<T> work) {
        Refusal refusal;
        try {
            return new Result.Done<>(
                    DeepStack.callUntil(deadline.plus(GRACE), work).orElseThrow(() -> Limits.outOfTime(name)));
        } catch (Refusal e) {
            refusal = e;
        } catch (StackOverflowError e) {
            refusal = Limits.outOfStack(name);
        } catch (OutOfMemoryError e) {
            refusal = Limits.outOfMemory(name);
        }
        return new Result.Refused<>(Report.refused(name, refusal));
    }
}
