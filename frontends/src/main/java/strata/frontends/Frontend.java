package strata.frontends;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.source.Source;
import strata.frontends.notation.CoreNotation;
import strata.frontends.notation.Notation;

/** Lowers one input language to Core. */
public interface Frontend {
    /**
     * Parses the files and no more.
     *
     * @throws Refusal if they have syntax errors
     */
    void parse(List<Source> sources);

    /** Like {@link #parse(List)}, for a language whose preprocessor has options. */
    default void parse(List<Source> sources, Lowering options) {
        parse(sources);
    }

    /**
     * Lowers the files, as one program.
     *
     * @throws Refusal if they are ill-formed or use something unsupported
     */
    Program lower(List<Source> sources, Lowering options);

    /** The name of a file that belongs to a source if it exists, such as its specification. It is read with the source. */
    default Optional<String> companion(String file) {
        return Optional.empty();
    }

    /**
     * Tells each path that the sources include or would include, just before it is read.
     *
     * @throws Refusal if it cannot go on; what it has told until then is all that the refusal depends on
     */
    default void includes(List<Source> sources, Lowering options, Consumer<Path> listener) {}

    /** Writes formulas over a program that this front end lowered, as the program's author would. */
    default Notation notation(Program program) {
        return new CoreNotation(program);
    }

    /** The program as its author wrote it, in a form that stays the same when strata comes to lower it differently. */
    default String essence(List<Source> sources, Lowering options) {
        return String.join("\n", Lists.map(sources, Source::text));
    }
}
