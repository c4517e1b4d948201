package strata.frontends.c;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.Lowering;
import strata.frontends.c.lower.Assembly;
import strata.frontends.c.read.CParser;
import strata.frontends.c.read.IfCondition;
import strata.frontends.c.read.tokens.Bundled;
import strata.frontends.c.read.tokens.CToken;
import strata.frontends.c.read.tokens.Preprocessor;
import strata.frontends.c.read.tree.CPrinter;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.Unit;
import strata.frontends.openmp.OpenMp;

/** Reads C and CIVL-C. Each file is a translation unit, and OpenMP in it is rewritten into CIVL-C first. */
public final class CFrontend implements Frontend {
    private static final String SETTING = "#pragma strata arithmetic ";

    private final COptions.Numbers usual;

    /** @param usual the arithmetic that holds unless the command or a pragma chooses another */
    public CFrontend(COptions.Numbers usual) {
        this.usual = usual;
    }

    private record Read(List<Unit> units, COptions.Numbers numbers) {}

    @Override
    public void parse(List<Source> sources) {
        parse(sources, Lowering.DEFAULT);
    }

    @Override
    public void parse(List<Source> sources, Lowering options) {
        read(sources, options);
    }

    @Override
    public Program lower(List<Source> sources, Lowering options) {
        Read read = read(sources, options);
        return assembly(sources, read, options.c()).program(read.units());
    }

    /** One program that runs both on the same inputs, and asserts that their outputs are equal. */
    public Program compare(List<Source> specification, CFrontend other, List<Source> implementation, Lowering options) {
        Read first = read(specification, options);
        Read second = other.read(implementation, options);
        if (first.numbers() != second.numbers()) {
            throw Refusal.of(
                    Code.USAGE,
                    Range.startOf(implementation.getLast().name()),
                    "the two programs have different arithmetic; choose one with `--arithmetic`");
        }
        return assembly(implementation, first, options.c()).comparison(first.units(), second.units());
    }

    private static Assembly assembly(List<Source> sources, Read read, COptions options) {
        return new Assembly(
                sources.getLast().name(),
                read.numbers() == COptions.Numbers.IDEAL,
                options.inputs(),
                options.arguments(),
                options.ranks(),
                options.argumentOrder() == COptions.ArgumentOrder.RIGHT);
    }

    /** The file as CIVL-C: preprocessed, and without OpenMP. */
    public String toCivl(List<Source> sources, Lowering options) {
        Read read = read(sources, options);
        if (read.units().size() > 1) {
            throw Refusal.of(
                    Code.USAGE,
                    Range.startOf(sources.getLast().name()),
                    "`--to civl` prints one file; translate each, and link the results");
        }
        return SETTING + read.numbers().id() + "\n"
                + CPrinter.print(read.units().getFirst());
    }

    /** The preprocessed tokens, without those of the bundled headers. */
    @Override
    public String essence(List<Source> sources, Lowering options) {
        return sources.stream()
                .map(source -> preprocess(source, options))
                .flatMap(output ->
                        Stream.concat(output.settings().stream().flatMap(List::stream), output.tokens().stream()))
                .filter(token -> !Bundled.owns(token.place()))
                .map(CToken::text)
                .collect(joining(" "));
    }

    @Override
    public void includes(List<Source> sources, Lowering options, Consumer<Path> listener) {
        sources.forEach(
                source -> preprocessor(source, options).telling(listener).run(source));
    }

    private static Preprocessor.Output preprocess(Source source, Lowering options) {
        return preprocessor(source, options).run(source);
    }

    private static Preprocessor preprocessor(Source source, Lowering options) {
        COptions.Build build = build(source, options);
        return new Preprocessor(
                options.c().directory(),
                Lists.concat(options.c().includeFolders(), build.includeFolders()),
                Lists.concat(
                        build.definitions(), options.defines().stream().sorted().toList()),
                IfCondition::holds);
    }

    private static COptions.Build build(Source source, Lowering options) {
        return options.c().builds().getOrDefault(source.name(), COptions.Build.PLAIN);
    }

    private Read read(List<Source> sources, Lowering options) {
        List<Unit> units = new ArrayList<>();
        COptions.Numbers numbers = usual;
        for (Source source : sources) {
            Preprocessor.Output tokens = preprocess(source, options);
            for (List<CToken> setting : tokens.settings()) {
                numbers = numbers(setting);
            }
            Unit unit = CParser.unit(source.name(), tokens);
            if (build(source, options).isOptional()
                    && unit.items().stream()
                            .anyMatch(item -> item instanceof CStmt.Definition definition
                                    && definition.declarator().name().equals("main"))) {
                continue;
            }
            units.add(
                    tokens.tokens().stream().anyMatch(token -> token.kind() == CToken.Kind.PRAGMA)
                            ? OpenMp.lower(unit)
                            : unit);
        }
        return new Read(units, options.c().numbers().orElse(numbers));
    }

    private static COptions.Numbers numbers(List<CToken> setting) {
        String text = "#pragma " + String.join(" ", Lists.map(setting, CToken::text));
        return Arrays.stream(COptions.Numbers.values())
                .filter(numbers -> text.equals(SETTING + numbers.id()))
                .findFirst()
                .orElseThrow(() -> Refusal.of(
                        Code.SYNTAX,
                        setting.getFirst().place(),
                        "the only such pragma is `" + SETTING + "machine` or `ideal`"));
    }
}
