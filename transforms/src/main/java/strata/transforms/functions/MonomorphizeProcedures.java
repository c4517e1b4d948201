package strata.transforms.functions;

import java.util.List;
import java.util.Map;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.transforms.Construct;
import strata.transforms.Pass;

/** Replaces a procedure's type parameters by fresh opaque types: what holds for those holds for any. */
public final class MonomorphizeProcedures implements Pass {
    @Override
    public List<Construct> forbids() {
        return List.of(Construct.LOCAL_DECLARATION, Construct.TYPE_QUANTIFIER);
    }

    @Override
    public Program run(Program program) {
        if (!Construct.POLYMORPHIC_PROCEDURE.occursIn(program)) {
            return program;
        }
        NameSupply names = NameSupply.avoiding(program);
        return program.flatMap(declaration -> {
            if (!(declaration instanceof Procedure procedure)) {
                return List.of(declaration);
            }
            Construct.CALL.forbid(List.copyOf(Lists.filter(
                    Stmts.find(procedure.body().statements(), Stmt.Call.class),
                    call -> !call.typeArguments().isEmpty())));
            if (procedure.typeParameters().isEmpty()) {
                return List.of(procedure);
            }
            List<Decl.Sort> sorts = Lists.map(
                    procedure.typeParameters(),
                    parameter -> new Decl.Sort(
                            names.fresh(procedure.name() + "." + parameter),
                            List.of(),
                            procedure.metadata().origin()));
            Map<String, Type> bindings = Lists.zip(
                    procedure.typeParameters(), Lists.map(sorts, sort -> new Type.Named(sort.name(), List.of())));
            Procedure fixed = procedure.mapTypes(type -> type.substitute(bindings));
            return Lists.<Decl>append(
                    sorts,
                    new Procedure(
                            fixed.name(),
                            List.of(),
                            fixed.parameters(),
                            fixed.contract(),
                            fixed.body(),
                            fixed.metadata()));
        });
    }
}
