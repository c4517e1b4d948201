package strata.transforms.functions;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.ir.Body;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Substitution;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.transforms.Pass;

/** Moves local types and functions to the top level. A function's free variables are saved where it is declared, and passed to it. */
public final class LiftLocalDeclarations implements Pass {
    @Override
    public Program run(Program program) {
        if (program.procedures().stream().noneMatch(LiftLocalDeclarations::declaresLocally)) {
            return program;
        }
        NameSupply names = NameSupply.avoiding(program);
        return program.flatMap(declaration -> declaration instanceof Procedure procedure && declaresLocally(procedure)
                ? new Lifter(procedure, names).lift()
                : List.of(declaration));
    }

    private static boolean declaresLocally(Procedure procedure) {
        return Stmts.find(procedure.body().statements(), Stmt.class).stream()
                .anyMatch(s -> s instanceof Stmt.LocalFunction || s instanceof Stmt.LocalType);
    }

    private static final class Lifter {
        private record Lifted(String name, List<Expr> captured) {}

        private final Procedure procedure;
        private final NameSupply names;
        private final List<Decl> declarations = new ArrayList<>();
        private final Scope<Lifted> functions = new Scope<>();
        private final Scope<String> types = new Scope<>();

        Lifter(Procedure procedure, NameSupply names) {
            this.procedure = procedure;
            this.names = names;
        }

        List<Decl> lift() {
            Body body = procedure.body().map(this::inSameScope, this::redirect);
            return Lists.append(declarations, procedure.withBody(body));
        }

        private List<Stmt> inSameScope(List<Stmt> statements) {
            return Lists.flatMap(statements, this::statement);
        }

        private List<Stmt> statement(Stmt statement) {
            if (statement instanceof Stmt.LocalType(Decl.Sort sort)) {
                String name = names.fresh(procedure.name() + "." + sort.name());
                types.bind(sort.name(), name);
                declarations.add(
                        new Decl.Sort(name, sort.parameters(), sort.metadata().origin()));
                return List.of();
            }
            if (statement instanceof Stmt.LocalFunction(FunctionDef function)) {
                return function(function.mapTypes(this::retype).mapExprs(this::redirect));
            }
            Stmt own = Stmts.mapOwnExprs(statement, this::redirect);
            if (own instanceof Stmt.Call call) {
                own = new Stmt.Call(
                        call.procedure(),
                        Lists.map(call.typeArguments(), this::retype),
                        call.arguments(),
                        call.metadata());
            }
            return List.of(Stmts.mapBodies(own, body -> functions.nested(() -> types.nested(() -> inSameScope(body)))));
        }

        private List<Stmt> function(FunctionDef function) {
            Map<String, Expr> current = new HashMap<>();
            Map<String, Expr> old = new HashMap<>();
            List<Stmt> saves = new ArrayList<>();
            List<Expr.Var> captured = new ArrayList<>();
            for (Expr read : reads(function)) {
                Expr.Var variable = read instanceof Expr.Old entry ? entry.variable() : (Expr.Var) read;
                Expr.Var saved = names.freshVariable(function.name() + "." + variable.name(), variable.type());
                (read instanceof Expr.Old ? old : current).put(variable.name(), saved);
                saves.add(new Stmt.Declare(
                        saved, read, function.metadata().origin().with(Key.GENERATED)));
                captured.add(saved);
            }
            boolean owes = function.expressions().stream().anyMatch(expr -> expr.contains(Expr.At.class::isInstance));
            Metadata metadata = function.metadata().ownedBy(procedure.owner());
            if (owes && function.typeParameters().isEmpty()) {
                saves.add(trialRun(function));
                metadata = metadata.with(Key.TRUSTED);
            } else if (owes && !captured.isEmpty()) {
                metadata = metadata.with(
                        Key.APPROX,
                        Mark.under(
                                metadata.place(),
                                "this generic local function is checked for all values of the variables that it captures"));
            }
            String name = names.fresh(procedure.name() + "." + function.name());
            int shift = captured.size();
            FunctionDef closed = function.mapExprs(new Substitution(current, old));
            declarations.add(new Decl.Func(new FunctionDef(
                    name,
                    Lists.concat(procedure.typeParameters(), function.typeParameters()),
                    Lists.concat(captured, function.parameters()),
                    closed.result(),
                    closed.requires(),
                    function.cases().stream().map(i -> i + shift).findFirst(),
                    closed.measure(),
                    closed.body(),
                    closed.inline(),
                    metadata)));
            functions.bind(function.name(), new Lifted(name, List.copyOf(captured)));
            return saves;
        }

        /** Evaluates the body on arbitrary arguments, so that what it owes is checked here, where the captured values are known. */
        private Stmt trialRun(FunctionDef function) {
            Metadata origin = function.metadata().origin();
            List<Expr.Var> arguments = Lists.map(
                    function.parameters(),
                    parameter -> names.freshVariable(function.name() + "." + parameter.name(), parameter.type()));
            Substitution here = Substitution.of(function.parameters(), arguments);
            Stmt body = new Stmt.Declare(
                    names.freshVariable(function.name() + ".result", function.result()),
                    here.apply(requireNonNull(function.body())),
                    origin.with(Key.GENERATED));
            return new Stmt.If(
                    null,
                    List.of(),
                    Lists.append(
                            Lists.map(arguments, argument -> new Stmt.Declare(argument, null, origin)),
                            new Stmt.If(here.apply(function.domain()), List.of(body), List.of(), origin)),
                    origin);
        }

        /** The variables, current or old, that the function takes from its surroundings. */
        private static Set<Expr> reads(FunctionDef function) {
            Set<String> parameters = Set.copyOf(Lists.map(function.parameters(), Expr.Var::name));
            Set<Expr> reads = new LinkedHashSet<>();
            for (Expr expr : function.expressions()) {
                Exprs.freeVariables(expr).stream()
                        .filter(variable -> !parameters.contains(variable.name()))
                        .forEach(reads::add);
                expr.walk(node -> {
                    if (node instanceof Expr.Old) {
                        reads.add(node);
                    }
                });
            }
            return reads;
        }

        private Expr redirect(Expr expr) {
            return Exprs.mapTypes(expr, this::retype)
                    .rewrite(node -> node instanceof Expr.App app && app.head() instanceof Head.Defined callee
                            ? functions
                                    .find(callee.name())
                                    .<Expr>map(lifted -> new Expr.App(
                                            new Head.Defined(
                                                    lifted.name(),
                                                    Lists.concat(
                                                            Type.variables(procedure.typeParameters()),
                                                            callee.typeArguments())),
                                            Lists.concat(lifted.captured(), app.arguments()),
                                            app.type()))
                                    .orElse(node)
                            : node);
        }

        private Type retype(Type type) {
            Type inner = type.mapChildren(this::retype);
            return inner instanceof Type.Named named
                    ? new Type.Named(types.find(named.name()).orElse(named.name()), named.arguments())
                    : inner;
        }
    }
}
