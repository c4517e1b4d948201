package strata.frontends.java;

import java.util.ArrayList;
import java.util.List;
import strata.dsl.ir.Program;
import strata.dsl.source.Diagnostics;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.Lowering;
import strata.frontends.java.lower.ProgramLowering;
import strata.frontends.java.model.Classes;
import strata.frontends.java.parse.JavaSyntax;
import strata.frontends.java.tree.SourceFile;

/** Java with JML contracts. Each method becomes a procedure, and is verified against the contracts of those that it calls. */
public final class JavaFrontend implements Frontend {
    @Override
    public void parse(List<Source> sources) {
        read(sources);
    }

    @Override
    public Program lower(List<Source> sources, Lowering options) {
        return ProgramLowering.lower(sources, new Classes(read(sources)), options);
    }

    private static List<SourceFile> read(List<Source> sources) {
        Diagnostics diagnostics = new Diagnostics();
        List<SourceFile> files = new ArrayList<>();
        for (Source source : sources) {
            try {
                files.add(JavaSyntax.read(source));
            } catch (Refusal refusal) {
                refusal.diagnostics().forEach(diagnostics::add);
            }
        }
        diagnostics.refuseOnError();
        return files;
    }
}
