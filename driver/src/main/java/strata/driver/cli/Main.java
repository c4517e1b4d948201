package strata.driver.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import strata.backends.solver.Solvers;
import strata.driver.report.Style;

/** The entry point of the {@code strata} command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        if (expectsSolver(arguments)) {
            Solvers.warmUp();
        }
        PrintStream out =
                new PrintStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)), false, UTF_8);
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        // The launcher sets this to the locale's encoding if standard output is a terminal.
        Style style = Style.of(System.getProperty("strata.screen"), System.getenv());
        int code = Cli.run(List.of(arguments), new Console(Path.of(""), System.in, out, err, style));
        out.flush();
        Solvers.stop();
        System.exit(code);
    }

    /** A guess, made before the command line is parsed, which takes a while. C often needs no solver. */
    private static boolean expectsSolver(String[] arguments) {
        boolean proves = false;
        for (String word : arguments) {
            if (word.endsWith(".c") || word.endsWith(".cvl")) {
                return false;
            }
            proves |= word.equals("verify") || word.equals("boogie") || word.equals("infer");
        }
        return proves;
    }
}
