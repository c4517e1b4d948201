package strata.transforms;

import java.time.Duration;
import java.util.List;
import strata.dsl.ir.Decl;
import strata.dsl.ir.DependencyOrder;
import strata.dsl.ir.Program;
import strata.dsl.parse.CoreReader;
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

/** Checks the IR after a pass: its text must type-check and read back as the very same program. */
public final class Recheck implements Pipeline.Observer {
    @Override
    public void after(String pass, Program result, Duration time) {
        String text = CorePrinter.print(result);
        List<Decl> expected = DependencyOrder.of(result).declarations();
        List<Decl> actual;
        try {
            actual = CoreReader.read(new Source("<after " + pass + ">", text)).declarations();
        } catch (Refusal refusal) {
            throw new IllegalStateException(
                    "`" + pass + "` left an ill-formed program:\n" + refusal.getMessage() + "\n" + text, refusal);
        }
        if (!expected.equals(actual)) {
            Decl changed = expected.stream()
                    .filter(declaration -> !actual.contains(declaration))
                    .findFirst()
                    .orElse(expected.getLast());
            throw new IllegalStateException("`" + pass + "` left a declaration that does not read back as itself: "
                    + changed.names() + " at " + changed.place() + "\n" + text);
        }
    }
}
