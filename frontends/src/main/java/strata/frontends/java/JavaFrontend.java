package strata.frontends.java;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Program;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostics;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.Lowering;
import strata.frontends.java.caller.Caller;
import strata.frontends.java.caller.CallerPlanner;
import strata.frontends.java.caller.TestWriter;
import strata.frontends.java.compiler.Compilation;
import strata.frontends.java.compiler.JavaOptions;
import strata.frontends.java.lower.ProgramLowering;
import strata.frontends.java.lower.Reading;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.notation.CallMarks;
import strata.frontends.java.notation.JmlNotation;
import strata.frontends.java.parse.JavaSyntax;
import strata.frontends.java.parse.SpecificationFile;
import strata.frontends.java.tree.SourceFile;
import strata.frontends.notation.Notation;

/** Java with JML contracts. Each method becomes a procedure, and is verified against the contracts of those that it calls. */
public final class JavaFrontend implements Frontend {
    private static final String SOURCE = ".java";
    private static final String SPECIFICATION = ".jml";
    private static final String BENCHMARKS = "org.sosy_lab.sv_benchmarks.";

    @Override
    public Optional<String> companion(String file) {
        return file.toLowerCase(Locale.ROOT).endsWith(SOURCE)
                ? Optional.of(file.substring(0, file.length() - SOURCE.length()) + SPECIFICATION)
                : Optional.empty();
    }

    @Override
    public void parse(List<Source> sources) {
        Diagnostics diagnostics = new Diagnostics();
        read(sources, new SpecificationFile(), refusal -> refusal.diagnostics().forEach(diagnostics::add));
        diagnostics.refuseOnError();
    }

    @Override
    public Program lower(List<Source> sources, Lowering options) {
        return withReading(
                sources,
                options,
                reading -> CallMarks.apply(
                        ProgramLowering.lower(reading, options),
                        Lists.flatMap(reading.classes().declared(), JavaClass::methods),
                        code(reading.sources())));
    }

    @Override
    public Notation notation(Program program) {
        return new JmlNotation(program);
    }

    /**
     * A run of a procedure with {@link strata.dsl.meta.Key#CALLER} that ends in an exception.
     *
     * @param failure what goes wrong, in words
     */
    public record Witness(String caller, Map<String, Literal> inputs, Range place, String failure) {}

    /** For each run, the source of a class whose {@code main} does the same, by its path under a source root. */
    public Map<String, String> tests(List<Source> sources, Lowering options, List<Witness> witnesses) {
        return withReading(sources, options, reading -> {
            Map<String, Caller> callers = new HashMap<>();
            reading.classes()
                    .declared()
                    .forEach(type -> type.methods()
                            .forEach(method -> CallerPlanner.of(reading.classes(), method)
                                    .forEach(caller -> callers.put(caller.name(), caller))));
            Map<String, String> tests = new LinkedHashMap<>();
            for (Witness witness : witnesses) {
                Caller caller = requireNonNull(callers.get(witness.caller()));
                String folder = caller.call().method().owner().prefix().replace('.', '/');
                String name = SourceFile.className(witness.place().file()) + "Failure_"
                        + witness.place().line() + "_" + witness.place().column();
                while (tests.containsKey(folder + name + SOURCE)) {
                    name += "_";
                }
                tests.put(
                        folder + name + SOURCE,
                        new TestWriter(reading.classes(), caller, witness.inputs())
                                .source(name, "Fails at " + witness.place() + ": " + witness.failure()));
            }
            return tests;
        });
    }

    private <T> T withReading(List<Source> sources, Lowering options, Function<Reading, T> work) {
        SpecificationFile specifications = new SpecificationFile();
        List<Refusal> refusals = new ArrayList<>();
        List<SourceFile> files = new ArrayList<>(read(sources, specifications, refusals::add));
        // The runs of a whole program may lead into any file.
        if (files.isEmpty() || (options.java().isWholeProgram() && !refusals.isEmpty())) {
            throw new Refusal(Lists.flatMap(refusals, Refusal::diagnostics));
        }
        if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
            throw Refusal.of(
                    Code.USAGE,
                    Range.startOf(sources.getFirst().name()),
                    "Java needs a full JDK, and this runtime lacks the module `jdk.compiler`; point JAVA_HOME at a JDK");
        }
        JavaOptions java = options.java();
        SpecificationSource library = new SpecificationSource(java);
        List<Source> code = code(sources);
        try (Compilation compilation = Compilation.of(
                Lists.concat(code, stubs(code, files, library)),
                java.directory(),
                java.sourcePath(),
                java.classPath())) {
            // A file on the source path that cannot be read is like a compiled one: its methods are unknown.
            List<Source> context = Lists.flatMap(compilation.context(), each -> withCompanion(each, java.directory()));
            files.addAll(read(context, specifications, refusal -> {
                if (java.isWholeProgram()) {
                    throw refusal;
                }
            }));
            // A default that nothing checks must not make a handler look dead.
            boolean nonNullByDefault = options.checkedKinds().contains(CheckKind.NULL)
                    || !compilation.observes(NullPointerException.class.getName());
            Classes classes = new Classes(
                    files,
                    compilation,
                    nonNullByDefault,
                    java.isWholeProgram(),
                    type -> library.find(type).map(JavaSyntax::readSpecification));
            return work.apply(new Reading(
                    code.getFirst().name(),
                    Lists.concat(sources, context),
                    classes,
                    Set.copyOf(Lists.map(context, Source::name)),
                    Lists.map(refusals, refusal -> refusal.diagnostics().getFirst()),
                    specifications.replaced(),
                    Lists.flatMap(files, SourceFile::lookalikes)));
        }
    }

    /** The specification of SV-COMP's {@code Verifier} also stands for the class, whose source its tasks do not bring along. */
    private static List<Source> stubs(List<Source> code, List<SourceFile> files, SpecificationSource library) {
        boolean isMissing = code.stream().anyMatch(source -> source.text().contains(BENCHMARKS))
                && files.stream().noneMatch(file -> file.prefix().equals(BENCHMARKS));
        return isMissing ? library.find(BENCHMARKS + "Verifier").stream().toList() : List.of();
    }

    private List<Source> withCompanion(Source source, Path directory) {
        Optional<String> beside = companion(source.name()).filter(name -> Files.isRegularFile(directory.resolve(name)));
        try {
            return beside.isEmpty()
                    ? List.of(source)
                    : List.of(source, new Source(beside.get(), Files.readString(directory.resolve(beside.get()))));
        } catch (IOException e) {
            throw Refusal.of(
                    Code.UNREADABLE,
                    Range.startOf(source.name()),
                    "cannot read `" + beside.orElseThrow() + "`: " + e.getMessage());
        }
    }

    /** All but the specification files, each of which must have its source. */
    private List<Source> code(List<Source> sources) {
        // A module's declaration holds no code, and only limits what the rest may name.
        List<Source> code = Lists.filter(
                sources,
                source -> !source.name().endsWith(SPECIFICATION)
                        && (sources.size() == 1 || !source.name().matches("(?s)(.*[/\\\\])?module-info\\.java")));
        Set<String> companions = code.stream()
                .flatMap(source -> companion(source.name()).stream())
                .collect(Collectors.toSet());
        for (Source source : sources) {
            if (source.name().endsWith(SPECIFICATION) && !companions.contains(source.name())) {
                throw Refusal.unsupported(
                        Range.startOf(source.name()), "a `.jml` file without its source is not supported");
            }
        }
        return code;
    }

    private List<SourceFile> read(
            List<Source> sources, SpecificationFile specifications, Consumer<Refusal> unreadable) {
        Map<String, Source> byName = new HashMap<>();
        sources.forEach(source -> byName.put(source.name(), source));
        List<SourceFile> files = new ArrayList<>();
        for (Source source : code(sources)) {
            try {
                SourceFile file = JavaSyntax.read(source);
                files.add(companion(source.name())
                        .map(byName::get)
                        .map(beside -> specifications.join(file, JavaSyntax.readSpecification(beside)))
                        .orElse(file));
            } catch (Refusal refusal) {
                unreadable.accept(refusal);
            }
        }
        return files;
    }
}
