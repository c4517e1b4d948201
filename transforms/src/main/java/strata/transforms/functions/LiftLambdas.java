package strata.transforms.functions;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Program;
import strata.dsl.ir.Substitution;
import strata.dsl.meta.Metadata;
import strata.transforms.Construct;
import strata.transforms.Pass;

/** Leaves a lambda only as the whole body of a function, whose parameters are the lambda's free variables. */
public final class LiftLambdas implements Pass {
    @Override
    public List<Construct> forbids() {
        return Lists.append(Construct.BEFORE_FINAL_FUNCTIONS, Construct.POLYMORPHIC_FUNCTION);
    }

    @Override
    public Program run(Program program) {
        if (program.declarations().stream()
                .noneMatch(declaration -> declaration.contains(Expr.Lambda.class::isInstance))) {
            return program;
        }
        NameSupply names = NameSupply.avoiding(program);
        return program.flatMap(declaration -> {
            Lifter lifter = new Lifter(names, declaration.metadata().origin());
            if (declaration instanceof Decl.RecGroup group) {
                // A lambda may call back into its group, so it joins it.
                List<FunctionDef> members = Lists.map(group.functions(), lifter::inFunction);
                return List.of(new Decl.RecGroup(Lists.concat(members, lifter.lifted()), group.metadata()));
            }
            Decl changed = declaration instanceof Decl.Func func
                    ? new Decl.Func(lifter.inFunction(func.function()))
                    : declaration.mapExprs(lifter::lift);
            return Lists.<Decl>append(Lists.map(lifter.lifted(), Decl.Func::new), changed);
        });
    }

    private static final class Lifter {
        private final NameSupply names;
        private final Metadata origin;
        private final Map<Expr, FunctionDef> functions = new LinkedHashMap<>();

        Lifter(NameSupply names, Metadata origin) {
            this.names = names;
            this.origin = origin;
        }

        List<FunctionDef> lifted() {
            return List.copyOf(functions.values());
        }

        FunctionDef inFunction(FunctionDef function) {
            return function.body() instanceof Expr.Lambda lambda
                    ? function.withBody(Literal.TRUE).mapExprs(this::lift).withBody(lambda.mapChildren(this::lift))
                    : function.mapExprs(this::lift);
        }

        Expr lift(Expr expr) {
            return expr.rewrite(node -> node instanceof Expr.Lambda ? replace(node) : node);
        }

        private Expr replace(Expr lambda) {
            Map<String, Expr> entryValues = new LinkedHashMap<>();
            Map<Expr, Expr> arguments = new HashMap<>();
            lambda.walk(node -> {
                if (node instanceof Expr.Old(Expr.Var variable)) {
                    arguments.put(
                            entryValues.computeIfAbsent(
                                    variable.name(), name -> names.freshVariable("old." + name, variable.type())),
                            node);
                }
            });
            Expr body = new Substitution(Map.of(), entryValues).apply(lambda);
            List<Expr.Var> captured = List.copyOf(Exprs.freeVariables(body));
            FunctionDef function = functions.computeIfAbsent(
                    shape(body),
                    unused ->
                            FunctionDef.of(names.numbered("$lambda"), List.of(), captured, body.type(), body, origin));
            return function.apply(
                    List.of(), Lists.map(captured, variable -> arguments.getOrDefault(variable, variable)));
        }

        /** Lambdas that differ only in names share a function, which lets a solver see that they are equal. */
        private static Expr shape(Expr lambda) {
            Map<String, String> numbers = new HashMap<>();
            lambda.walk(node -> (node instanceof Expr.Var variable ? List.of(variable) : node.binds())
                    .forEach(variable -> numbers.putIfAbsent(variable.name(), "v" + numbers.size())));
            return Exprs.rename(lambda, numbers);
        }
    }
}
