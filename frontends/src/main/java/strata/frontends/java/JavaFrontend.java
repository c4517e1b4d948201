package strata.frontends.java;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostics;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.Lowering;
import strata.frontends.java.compiler.Compilation;
import strata.frontends.java.lower.ProgramLowering;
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

    @Override
    public Optional<String> companion(String file) {
        return file.toLowerCase(Locale.ROOT).endsWith(SOURCE)
                ? Optional.of(file.substring(0, file.length() - SOURCE.length()) + SPECIFICATION)
                : Optional.empty();
    }

    @Override
    public void parse(List<Source> sources) {
        read(sources, new SpecificationFile());
    }

    @Override
    public Program lower(List<Source> sources, Lowering options) {
        SpecificationFile specifications = new SpecificationFile();
        List<SourceFile> files = read(sources, specifications);
        if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
            throw Refusal.of(
                    Code.USAGE,
                    Range.startOf(sources.getFirst().name()),
                    "Java needs a full JDK, and this runtime lacks the module `jdk.compiler`; point JAVA_HOME at a JDK");
        }
        List<Source> code = code(sources);
        try (Compilation compilation = Compilation.of(code)) {
            // A default that nothing checks must not make a handler look dead.
            boolean nonNullByDefault = options.checkedKinds().contains(CheckKind.NULL)
                    || !compilation.observes(NullPointerException.class.getName());
            Classes classes = new Classes(files, compilation, nonNullByDefault);
            return CallMarks.apply(
                    ProgramLowering.lower(code.getFirst().name(), sources, classes, specifications.replaced(), options),
                    Lists.flatMap(classes.declared(), JavaClass::methods),
                    code);
        }
    }

    /** All but the specification files, each of which must have its source. */
    private List<Source> code(List<Source> sources) {
        List<Source> code = Lists.filter(sources, source -> !source.name().endsWith(SPECIFICATION));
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

    private List<SourceFile> read(List<Source> sources, SpecificationFile specifications) {
        Map<String, Source> byName = new HashMap<>();
        sources.forEach(source -> byName.put(source.name(), source));
        Diagnostics diagnostics = new Diagnostics();
        List<SourceFile> files = new ArrayList<>();
        for (Source source : code(sources)) {
            try {
                SourceFile file = JavaSyntax.read(source);
                files.add(companion(source.name())
                        .map(byName::get)
                        .map(beside -> specifications.join(file, JavaSyntax.readSpecification(beside)))
                        .orElse(file));
            } catch (Refusal refusal) {
                refusal.diagnostics().forEach(diagnostics::add);
            }
        }
        diagnostics.refuseOnError();
        return files;
    }

    @Override
    public Notation notation(Program program) {
        return new JmlNotation(program);
    }
}
