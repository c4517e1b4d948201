package strata.transforms;

import java.util.List;
import strata.dsl.ir.Decl;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.meta.Approximation;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;

/** A provider's pass, held to the approximation that it declares even if it leaves no marks of its own. */
record OutsidePass(PassInfo info, Pass pass) implements Pass {
    static PassInfo entry(PassInfo info) {
        return info.approximation() == Approximation.EXACT
                ? info
                : new PassInfo(
                        info.name(),
                        info.approximation(),
                        info.options(),
                        info.description(),
                        options -> new OutsidePass(info, info.factory().apply(options)));
    }

    @Override
    public List<Construct> forbids() {
        return pass.forbids();
    }

    @Override
    public boolean takesExpectations() {
        return pass.takesExpectations();
    }

    @Override
    public Program run(Program program) {
        Program result = pass.run(program);
        return result.with(Lists.map(result.declarations(), this::marked));
    }

    private Decl marked(Decl declaration) {
        return switch (declaration) {
            case Procedure procedure -> procedure.withMetadata(marked(procedure.metadata()));
            case Decl.Func func -> new Decl.Func(marked(func.function()));
            case Decl.RecGroup group -> new Decl.RecGroup(Lists.map(group.functions(), this::marked), group.metadata());
            default -> declaration;
        };
    }

    /** Functions are marked for the checks that later passes make of them. */
    private FunctionDef marked(FunctionDef function) {
        return function.body() == null ? function : function.withMetadata(marked(function.metadata()));
    }

    private Metadata marked(Metadata metadata) {
        return metadata.with(
                Key.APPROX,
                new Mark(
                        info.approximation(),
                        metadata.place(),
                        "pass `" + info.name() + "` " + info.description(),
                        null));
    }
}
