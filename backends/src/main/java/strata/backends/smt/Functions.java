package strata.backends.smt;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Substitution;
import strata.dsl.meta.Key;
import strata.dsl.source.Range;

/** Declares and defines each function when it is first used. */
final class Functions {
    /** How often the solver may unfold a recursive function that has no {@code @[cases]}, when it looks for a proof. */
    private static final int UNFOLDINGS = 2;

    private final Index index;
    private final Theory theory;
    private final Set<String> declared = new HashSet<>();
    private final List<Range> recursiveGroups = new ArrayList<>();

    Functions(Index index, Theory theory) {
        this.index = index;
        this.theory = theory;
    }

    /** The places of the recursive definitions stated so far, which mean something only if they terminate. */
    List<Range> recursiveGroups() {
        return List.copyOf(recursiveGroups);
    }

    String symbol(String name) {
        Optional<String> builtin = index.function(name).metadata().builtin();
        if (builtin.isPresent()) {
            return builtin.get();
        }
        if (!declared.contains(name)) {
            Decl home = index.home(name);
            declared.addAll(home.names());
            if (home instanceof Decl.RecGroup group) {
                recursive(group);
            } else {
                plain(index.function(name));
            }
        }
        return symbol(name, 0);
    }

    private String symbol(String name, int unfoldings) {
        return theory.symbols().of(new Symbols.Defined(name, unfoldings));
    }

    /** Writes a term that mentions no variable of a procedure. */
    String closed(Expr expr, Range place) {
        return write(expr, this::symbol, place);
    }

    private String write(Expr expr, UnaryOperator<String> functions, Range place) {
        return TermWriter.write(
                expr,
                theory,
                new TermWriter.Names() {
                    @Override
                    public String function(String name) {
                        return functions.apply(name);
                    }

                    @Override
                    public void require(Expr.Var parameter) {}
                },
                place);
    }

    private void plain(FunctionDef function) {
        boolean triggered = index.isInTrigger(function.name())
                || (function.metadata().has(Key.TRIGGERED) && theory.aim() == Aim.PROOFS);
        Expr body = function.body();
        // A macro is gone before triggers are matched, so a function that one mentions needs an axiom instead.
        if (body == null
                || body instanceof Expr.Lambda
                || (triggered && !function.parameters().isEmpty())) {
            declare(function, 0);
            if (body != null) {
                axiom(definition(function, Literal.TRUE), function);
            }
        } else {
            theory.command("(define-fun " + header(function) + " "
                    + closed(body, function.metadata().place()) + ")");
        }
    }

    private String header(FunctionDef function) {
        return symbol(function.name(), 0) + " " + theory.sorts().bindings(function.parameters()) + " "
                + theory.sorts().of(function.result());
    }

    private void declare(FunctionDef function, int unfoldings) {
        String parameters = function.parameters().stream()
                .map(parameter -> theory.sorts().of(parameter.type()))
                .collect(joining(" "));
        theory.command("(declare-fun " + symbol(function.name(), unfoldings) + " (" + parameters + ") "
                + theory.sorts().of(function.result()) + ")");
    }

    private void axiom(Expr axiom, FunctionDef function) {
        theory.command("(assert " + closed(axiom, function.metadata().place()) + ")");
    }

    private static Expr call(FunctionDef function) {
        return function.apply(List.of(), function.parameters());
    }

    /** That the function equals its body where the premise holds, triggered by its applications. */
    private static Expr definition(FunctionDef function, Expr premise) {
        Expr body = requireNonNull(function.body());
        Expr call = call(function);
        List<Expr.Var> variables = function.parameters();
        if (body instanceof Expr.Lambda lambda) {
            NameSupply names = new NameSupply(Set.copyOf(Lists.map(variables, Expr.Var::name)));
            names.reserve(body);
            Expr.Var argument = names.freshVariable("x", lambda.parameter().type());
            variables = Lists.append(variables, argument);
            call = Op.APPLY.of(call, argument);
            body = new Expr.Let(lambda.parameter(), argument, lambda.body());
        }
        return Exprs.forall(variables, List.of(List.of(call)), Exprs.implies(premise, Op.EQ.of(call, body)));
    }

    private void recursive(Decl.RecGroup group) {
        recursiveGroups.add(group.place());
        List<FunctionDef> lambdas = Lists.filter(group.functions(), function -> function.body() instanceof Expr.Lambda);
        List<FunctionDef> others =
                Lists.filter(group.functions(), function -> !(function.body() instanceof Expr.Lambda));
        lambdas.forEach(function -> declare(function, 0));
        if (theory.aim() == Aim.MODELS) {
            defineRecursively(others);
        } else {
            axiomatise(others);
        }
        lambdas.forEach(function -> axiom(definition(function, function.domain()), function));
    }

    private void defineRecursively(List<FunctionDef> functions) {
        if (functions.isEmpty()) {
            return;
        }
        List<String> bodies = Lists.map(functions, function -> {
            Range place = function.metadata().place();
            String body = closed(requireNonNull(function.body()), place);
            if (function.requires().isEmpty()) {
                return body;
            }
            // Outside its preconditions the body may not terminate, so there the function is arbitrary.
            declare(function, 1);
            return "(ite " + closed(function.domain(), place) + " " + body + " "
                    + write(call(function), name -> symbol(name, 1), place) + ")";
        });
        theory.command("(define-funs-rec ("
                + functions.stream()
                        .map(function -> "(" + header(function) + ")")
                        .collect(joining(" ")) + ") (" + String.join(" ", bodies) + "))");
    }

    private void axiomatise(List<FunctionDef> functions) {
        List<FunctionDef> fuelled =
                Lists.filter(functions, function -> function.cases().isEmpty());
        functions.forEach(function -> IntStream.rangeClosed(0, function.cases().isEmpty() ? UNFOLDINGS : 0)
                .forEach(level -> declare(function, level)));
        Set<String> names = Set.copyOf(Lists.map(fuelled, FunctionDef::name));
        for (FunctionDef function : functions) {
            if (function.cases().isPresent()) {
                byCases(function, function.cases().getAsInt());
            } else {
                theory.weaken();
                IntStream.range(0, UNFOLDINGS).forEach(level -> unfoldOnce(function, level, names));
            }
        }
    }

    /** One axiom for each constructor, which fires only on that constructor and so cannot loop. */
    private void byCases(FunctionDef function, int position) {
        Expr.Var subject = function.parameters().get(position);
        for (Datatype.Constructor constructor : index.constructors(subject.type())) {
            NameSupply names = new NameSupply(NameSupply.localNames(new Decl.Func(function)));
            List<Expr.Var> fields =
                    Lists.map(constructor.fields(), field -> names.freshVariable(field.name(), field.type()));
            Expr value = new Expr.App(new Head.Construct(constructor.name()), List.copyOf(fields), subject.type());
            Expr trigger = Substitution.of(List.of(subject), List.of(value)).apply(call(function));
            Expr equation = Exprs.implies(function.domain(), Op.EQ.of(call(function), requireNonNull(function.body())));
            axiom(
                    Exprs.forall(
                            Lists.concat(
                                    fields,
                                    Lists.filter(function.parameters(), parameter -> !parameter.equals(subject))),
                            List.of(List.of(trigger)),
                            new Expr.Let(subject, value, equation)),
                    function);
        }
    }

    /** The body calls the next copy of each function, and the last copy has no definition, so unfolding ends. */
    private void unfoldOnce(FunctionDef function, int level, Set<String> fuelled) {
        Range place = function.metadata().place();
        UnaryOperator<String> next = name -> fuelled.contains(name) ? symbol(name, level + 1) : symbol(name);
        String call = write(call(function), name -> symbol(name, level), place);
        Expr equation = Exprs.implies(function.domain(), Op.EQ.of(call(function), requireNonNull(function.body())));
        String fact = "(and (= " + call + " " + write(call(function), next, place) + ") " + write(equation, next, place)
                + ")";
        theory.command("(assert "
                + (function.parameters().isEmpty()
                        ? fact
                        : "(forall " + theory.sorts().bindings(function.parameters()) + " (! " + fact + " :pattern ("
                                + call + ")))")
                + ")");
    }
}
