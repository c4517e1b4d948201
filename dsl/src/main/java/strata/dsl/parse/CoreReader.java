package strata.dsl.parse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Type;
import strata.dsl.print.CorePrinter;
import strata.dsl.print.Tokens;
import strata.dsl.print.TypePrinter;
import strata.dsl.source.Diagnostics;
import strata.dsl.source.Source;

/** Reads Core text into the IR. */
public final class CoreReader {
    private CoreReader() {}

    public static Program read(Source source) {
        return read(List.of(source));
    }

    /**
     * Reads several files as one program, in the given order.
     *
     * @throws Refusal with all syntax errors, or if there are none with all scope and type errors
     */
    public static Program read(List<Source> sources) {
        Diagnostics diagnostics = new Diagnostics();
        List<ParsedFile> files = parse(sources, diagnostics);
        List<Decl> declarations = new DeclResolver().resolve(files);
        diagnostics.refuseOnError();
        return new Program(files.getLast().origin(), declarations);
    }

    /** Reads a closed expression of the given type, which may mention the program's types and functions. */
    public static Expr readExpression(Program program, Source text, Type type) {
        Program context =
                program.with(Lists.filter(program.declarations(), declaration -> !(declaration instanceof Procedure)));
        String name = NameSupply.avoiding(program).fresh("$value");
        Source constant = new Source(
                text.name(),
                "const " + Tokens.name(name) + " : " + TypePrinter.print(type) + " := (" + text.text() + "\n);");
        return requireNonNull(new Index(read(List.of(new Source(program.file(), CorePrinter.print(context)), constant)))
                .function(name)
                .body());
    }

    /**
     * Parses the files and no more.
     *
     * @throws Refusal with all syntax errors
     */
    public static void checkSyntax(List<Source> sources) {
        parse(sources, new Diagnostics());
    }

    private static List<ParsedFile> parse(List<Source> sources, Diagnostics diagnostics) {
        SyntaxParser parser = new SyntaxParser();
        List<ParsedFile> files = new ArrayList<>();
        for (Source source : sources) {
            parser.parse(source, diagnostics).ifPresent(files::add);
        }
        diagnostics.refuseOnError();
        return files;
    }
}
