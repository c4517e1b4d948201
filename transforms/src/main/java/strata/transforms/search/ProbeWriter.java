package strata.transforms.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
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
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** Writes a {@link Probe}. Assumptions and checks become flags, so that what follows a failure cannot rule its run out. */
final class ProbeWriter {
    private record Watch(
            Predicate<Stmt.Check> target, Expr.Var failed, Expr.Var failedCleanly, Map<String, Expr.Var> shown) {}

    private final Program program;
    private final Index index;
    private final Procedure procedure;
    private final Set<CheckKind> kinds;
    private final NameSupply names;
    private final Metadata here;
    private final List<Stmt> declarations = new ArrayList<>();
    private final Map<String, Expr> recorded = new LinkedHashMap<>();
    private final List<Probe.Choice> choices = new ArrayList<>();
    private final List<Expr> free = new ArrayList<>();
    private final List<Watch> watches;
    private final Expr.Var alive;
    private final Expr.Var clean;
    private final String end;
    private boolean pastTarget;

    ProbeWriter(Program program, List<Predicate<Stmt.Check>> targets, Set<CheckKind> kinds) {
        this.program = program;
        this.kinds = kinds;
        index = new Index(program);
        procedure = program.procedures().getFirst();
        names = NameSupply.avoiding(program);
        here = Metadata.at(procedure.place());
        end = names.numbered("$run");
        alive = declare(Basic.BOOL, Literal.TRUE);
        clean = declare(Basic.BOOL, Literal.TRUE);
        watches = Lists.map(
                targets,
                target -> new Watch(
                        target,
                        declare(Basic.BOOL, Literal.FALSE),
                        declare(Basic.BOOL, Literal.FALSE),
                        new LinkedHashMap<>()));
    }

    Probe write() {
        Map<String, String> inputs = new LinkedHashMap<>();
        inputs().forEach((name, term) -> {
            if (Exprs.hasWrittenValues(term.type())) {
                Expr.Var initial = declare(term.type(), term);
                free.add(initial);
                inputs.put(name, record(initial));
            }
        });
        Stmt run = new Stmt.Block(end, statements(procedure.body().statements()), here);
        List<Stmt> questions =
                Lists.flatMap(watches, watch -> Lists.map(List.of(Probe.Wish.values()), wish -> question(watch, wish)));
        List<Map<String, String>> shown = Lists.map(
                watches,
                watch -> Lists.zip(
                        List.copyOf(watch.shown().keySet()),
                        Lists.map(List.copyOf(watch.shown().values()), Expr.Var::name)));
        Body body = new Body.Structured(Lists.concat(Lists.append(declarations, run), questions));
        return new Probe(program.mapProcedures(only -> only.withBody(body)), inputs, List.copyOf(choices), shown);
    }

    private Map<String, Expr> inputs() {
        Map<String, Expr> inputs = new LinkedHashMap<>();
        procedure.parameters().stream()
                .filter(parameter -> parameter.mode().isInput())
                .forEach(parameter -> inputs.put(parameter.variable().name(), parameter.variable()));
        Set<String> mentioned = NameSupply.localNames(procedure);
        program.all(Decl.Global.class).stream()
                .map(Decl.Global::variable)
                .filter(global -> mentioned.contains(global.name()))
                .forEach(global -> inputs.putIfAbsent(global.name(), global));
        List<FunctionDef> constants = Lists.filter(
                Lists.map(program.all(Decl.Func.class), Decl.Func::function), FunctionDef::isUndefinedConstant);
        // Axioms tie constants to each other, so one needs them all.
        if (!Collections.disjoint(
                index.reachableFunctions(procedure.mentionedFunctions()), Lists.map(constants, FunctionDef::name))) {
            constants.forEach(constant -> inputs.putIfAbsent(constant.name(), constant.apply(List.of(), List.of())));
        }
        return inputs;
    }

    private Expr.Var declare(Type type, @Nullable Expr value) {
        Expr.Var variable = new Expr.Var(names.numbered("$probe"), type);
        declarations.add(new Stmt.Declare(variable, value, here));
        return variable;
    }

    private String record(Expr.Var variable) {
        recorded.put(variable.name(), variable);
        return variable.name();
    }

    private Stmt set(Expr.Var target, Expr value) {
        return new Stmt.Assign(target, value, here);
    }

    private List<Stmt> statements(List<Stmt> statements) {
        List<Stmt> out = new ArrayList<>();
        statements.forEach(statement -> statement(statement, out));
        return out;
    }

    private void statement(Stmt statement, List<Stmt> out) {
        if (!Mark.combine(statement.metadata().marks(Key.APPROX)).keepsRefutations()) {
            out.add(set(clean, Literal.FALSE));
        }
        switch (statement) {
            case Stmt.Assume assume -> assume(assume.condition(), out);
            case Stmt.Check check -> check(check, out);
            case Stmt.Return exit -> out.add(new Stmt.Exit(end, here));
            case Stmt.Havoc havoc ->
                havoc.targets().forEach(target -> out.add(set(target, choose(target.type(), havoc.place(), out))));
            case Stmt.If branch
            when branch.condition() == null -> {
                Expr choice = choose(Basic.BOOL, branch.place(), out);
                out.add(new Stmt.If(choice, statements(branch.whenTrue()), statements(branch.whenFalse()), here));
            }
            default -> out.add(Stmts.mapBodies(statement, this::statements));
        }
    }

    /** An assumption before every target can stay one, which is easier on the solver. */
    private void assume(Expr condition, List<Stmt> out) {
        out.add(pastTarget ? set(alive, Exprs.and(alive, condition)) : new Stmt.Assume(null, condition, here));
    }

    private Expr choose(Type type, Range place, List<Stmt> out) {
        Expr.Var value = declare(type, null);
        if (Exprs.hasWrittenValues(type)) {
            Expr.Var made = declare(Basic.BOOL, Literal.FALSE);
            out.add(set(made, alive));
            choices.add(new Probe.Choice(place.line(), record(made), record(value)));
            free.add(value);
        }
        return value;
    }

    private void check(Stmt.Check check, List<Stmt> out) {
        if (check.goal() == Stmt.Goal.COVER) {
            return;
        }
        Expr.Var holds = new Expr.Var(names.numbered("$holds"), Basic.BOOL);
        out.add(new Stmt.Declare(holds, check.condition(), here));
        for (Watch watch : Lists.filter(watches, candidate -> candidate.target().test(check))) {
            pastTarget = true;
            List<Stmt> failure =
                    new ArrayList<>(List.of(set(watch.failed(), Literal.TRUE), set(watch.failedCleanly(), clean)));
            check.metadata().shown().forEach((name, term) -> {
                Expr.Var kept = watch.shown().computeIfAbsent(name, unused -> declare(term.type(), null));
                if (kept.type().equals(term.type())) {
                    failure.add(set(kept, term));
                }
            });
            out.add(new Stmt.If(
                    Exprs.all(List.of(alive, Exprs.not(holds), Exprs.not(watch.failed()))), failure, List.of(), here));
        }
        if (check.metadata().has(Key.THEN_ASSUME)) {
            assume(holds, out);
        } else if (kinds.contains(check.kind())) {
            out.add(set(clean, Exprs.and(clean, holds)));
        }
    }

    private Stmt question(Watch watch, Probe.Wish wish) {
        Map<String, Expr> shown = new LinkedHashMap<>(recorded);
        watch.shown().values().forEach(variable -> shown.put(variable.name(), variable));
        Expr small =
                wish.magnitude == 0 ? Literal.TRUE : Exprs.all(Lists.map(free, term -> atMost(term, wish.magnitude)));
        return Stmt.Check.asserting(
                names.numbered("$wish"),
                Exprs.not(Exprs.and(wish.clean ? watch.failedCleanly() : watch.failed(), small)),
                here.showing(shown));
    }

    /** Bounds an integer, the length of a sequence, or the integer fields of a record. */
    private Expr atMost(Expr term, int magnitude) {
        if (term.type() == Basic.INT) {
            return Exprs.and(Op.INT_LE.of(Literal.of(-magnitude), term), Op.INT_LE.of(term, Literal.of(magnitude)));
        }
        if (term.type() instanceof Type.SequenceOf) {
            return atMost(Op.SEQ_LENGTH.of(term), magnitude);
        }
        List<Datatype.Constructor> constructors = index.constructors(term.type());
        if (constructors.size() != 1 || !(term.type() instanceof Type.Named named)) {
            return Literal.TRUE;
        }
        Datatype.Constructor only = constructors.getFirst();
        return Exprs.all(Lists.map(
                Lists.filter(only.fields(), field -> field.type() == Basic.INT),
                field -> atMost(
                        new Expr.App(
                                new Head.Select(named.name(), only.name(), field.name(), false),
                                List.of(term),
                                Basic.INT),
                        magnitude)));
    }
}
