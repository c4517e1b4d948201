package strata.transforms.calls;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;

/** One call, with fresh variables that stand for the callee's parameters and for the entry values that it mentions. */
final class CallSite {
    private final Stmt.Call call;
    private final Procedure callee;
    private final NameSupply names;
    private final Map<String, String> renaming = new HashMap<>();
    private final Map<Expr.Var, Expr.Var> entryValues = new LinkedHashMap<>();

    CallSite(Stmt.Call call, Procedure generic, NameSupply names) {
        Map<String, Type> types = Lists.zip(generic.typeParameters(), call.typeArguments());
        this.call = call;
        this.callee = types.isEmpty() ? generic : generic.mapTypes(type -> type.substitute(types));
        this.names = names;
        callee.variables().forEach(this::adopt);
    }

    /** The callee at this call's types. */
    Procedure callee() {
        return callee;
    }

    /** Gives one of the callee's variables a name of its own in the caller. */
    void adopt(Expr.Var variable) {
        renaming.computeIfAbsent(variable.name(), name -> names.fresh(qualified(name)));
    }

    String qualified(String name) {
        return callee.name() + "." + name;
    }

    /** Reads one of the callee's expressions in the caller. */
    Expr translate(Expr expr) {
        Expr current = expr.rewrite(node -> node instanceof Expr.Old(Expr.Var variable)
                ? entryValues.computeIfAbsent(
                        variable, unused -> names.freshVariable(qualified("old." + variable.name()), variable.type()))
                : node);
        return Exprs.rename(current, renaming);
    }

    /** Evaluates the arguments and saves entry values. Call it after everything has been translated. */
    List<Stmt> prologue(boolean showsOutputs) {
        List<Stmt> statements = new ArrayList<>();
        Metadata origin = call.metadata().origin();
        for (int i = 0; i < call.arguments().size(); i++) {
            Stmt.Argument argument = call.arguments().get(i);
            Expr.Var parameter = callee.variables().get(i);
            Metadata metadata = argument.mode().isInput() || showsOutputs
                    ? origin.with(Key.SOURCE_NAME, qualified(parameter.name()))
                    : origin.with(Key.GENERATED);
            statements.add(
                    new Stmt.Declare(local(parameter), argument.mode().isInput() ? argument.value() : null, metadata));
        }
        entryValues.forEach((variable, saved) ->
                statements.add(new Stmt.Declare(saved, local(variable), origin.with(Key.GENERATED))));
        return statements;
    }

    /** Copies the outputs to the caller's variables. */
    List<Stmt> epilogue() {
        return IntStream.range(0, call.arguments().size())
                .filter(i -> call.arguments().get(i).mode().isOutput())
                .<Stmt>mapToObj(i -> new Stmt.Assign(
                        call.arguments().get(i).target(),
                        local(callee.variables().get(i)),
                        call.metadata().origin()))
                .toList();
    }

    Expr.Var local(Expr.Var variable) {
        return (Expr.Var) Exprs.rename(variable, renaming);
    }

    /** Asserts the preconditions at the call, each with its clause as the related place. */
    List<Stmt> preconditions(int number) {
        return Lists.map(
                callee.preconditionsOf(call),
                clause -> callee.precondition(
                        clause.map(this::translate),
                        "callElimAssert_" + callee.contract().label(callee.name(), clause) + "_" + number,
                        call.metadata()));
    }

    Stmt assume(Clause clause, int number) {
        Metadata metadata = call.metadata().origin();
        return new Stmt.Assume(
                "callElimAssume_" + callee.contract().label(callee.name(), clause) + "_" + number,
                translate(clause.expr()),
                (clause.free() ? metadata : metadata.with(Key.RELIES_ON, clause.place()))
                        .with(Key.RELIES_ON, call.place()));
    }
}
