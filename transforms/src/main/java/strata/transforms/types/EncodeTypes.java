package strata.transforms.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import strata.dsl.ir.Body;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.transforms.Construct;
import strata.transforms.Pass;

/**
 * Makes a program monomorphic: by {@link TypeInstances} where that can be done, and else by turning types into values. A type that generic code cannot take apart keeps its own sort;
 * the others share one, whose members know their type. A program that does not speak of types is left alone.
 */
public final class EncodeTypes implements Pass {
    @Override
    public List<Construct> forbids() {
        return Construct.BEFORE_STRAIGHT_CODE;
    }

    @Override
    public Program run(Program program) {
        if (!Construct.TYPE_QUANTIFIER.occursIn(program)) {
            return program;
        }
        return TypeInstances.of(program).map(EncodeTypes::marked).orElseGet(() -> erased(program));
    }

    private static Program marked(Program instantiated) {
        return instantiated.mapProcedures(procedure -> procedure.withMetadata(procedure
                .metadata()
                .with(
                        Key.APPROX,
                        Mark.under(
                                procedure.place(),
                                "generic axioms were stated only for the types that the program uses"))));
    }

    private static Program erased(Program program) {
        NameSupply names = NameSupply.avoiding(program);
        Index index = new Index(program);
        Metadata origin = Metadata.at(Range.startOf(program.file()));
        Universe universe = new Universe(new NativeTypes(program, index), names, origin);
        Eraser eraser = new Eraser(index, universe, names, origin);
        Map<String, Expr.Var> globals = new HashMap<>();
        program.all(Decl.Global.class)
                .forEach(global -> globals.put(global.variable().name(), global.variable()));
        List<Decl> erased = Lists.flatMap(program.declarations(), declaration -> switch (declaration) {
            case Procedure procedure -> List.of(procedure(procedure, eraser, universe, globals));
            case Decl.Func func -> List.of();
            case Decl.RecGroup group -> List.of();
            case Decl.Alias alias -> List.of();
            case Decl.Axiom axiom -> List.of(eraser.axiom(axiom));
            case Decl.Distinct distinct -> List.of(distinct.mapExprs(term -> eraser.erase(term, distinct.place())));
            case Decl.Global global -> List.of(new Decl.Global(universe.erase(global.variable()), global.metadata()));
            case Decl.Sort sort -> List.of(sort);
            case Decl.Datatypes datatypes -> List.of(datatypes);
        });
        List<Decl> functions = eraser.declarations();
        return program.with(Lists.concat(Lists.concat(universe.declarations(), functions), erased));
    }

    private static Procedure procedure(
            Procedure procedure, Eraser eraser, Universe universe, Map<String, Expr.Var> globals) {
        Metadata origin = procedure.metadata().origin();
        BiFunction<List<Expr.Var>, Metadata, List<Stmt>> typed = (variables, at) -> Lists.map(
                Lists.filter(variables, variable -> !universe.isNative(variable.type())),
                variable -> new Stmt.Assume(null, universe.hasItsType(variable), at.origin()));
        List<Expr.Var> used = procedure.expressions().stream()
                .flatMap(expr -> Exprs.freeVariables(expr).stream())
                .distinct()
                .filter(variable -> globals.containsKey(variable.name()))
                .toList();
        List<Stmt> body = new ArrayList<>(Lists.map(
                Type.variables(procedure.typeParameters()),
                type -> new Stmt.Declare(universe.variableFor(type), null, origin.with(Key.GENERATED))));
        body.addAll(typed.apply(Lists.concat(procedure.variables(), used), origin));
        body.addAll(Stmts.rewrite(
                procedure.body().statements(),
                statement -> Lists.concat(
                        List.of(Stmts.mapOwnExprs(statement, expr -> eraser.erase(expr, statement.place()))),
                        typed.apply(
                                statement instanceof Stmt.Havoc havoc
                                        ? havoc.targets()
                                        : statement instanceof Stmt.Declare declare && declare.value() == null
                                                ? List.of(declare.variable())
                                                : List.of(),
                                statement.metadata()))));
        return new Procedure(
                procedure.name(),
                List.of(),
                Lists.map(
                        procedure.parameters(),
                        parameter -> new Procedure.Parameter(parameter.mode(), universe.erase(parameter.variable()))),
                procedure.contract().map(expr -> eraser.erase(expr, procedure.place())),
                new Body.Structured(body),
                procedure
                        .metadata()
                        .with(
                                Key.APPROX,
                                Mark.under(
                                        procedure.place(),
                                        "types were encoded as values, by axioms that leave out extensionality and induction")));
    }
}
