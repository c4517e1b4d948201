package strata.frontends.heyvl;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Calculus;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;

/** Checks and lowers HeyVL's statements. */
record CommandLowering(Locals locals, TermLowering terms, Optional<Calculus> calculus, Direction direction) {
    List<Stmt> block(List<Command> commands) {
        return locals.nested(() -> Lists.flatMap(commands, this::command));
    }

    private List<Stmt> command(Command command) {
        Metadata at = Metadata.at(command.place());
        return switch (command) {
            case Command.Block block -> block(block.body());
            case Command.Declare declare -> declare(declare, at);
            case Command.Assign assign ->
                List.of(assign(Lists.map(assign.targets(), locals::target), assign.value(), at));
            case Command.Primitive step ->
                List.of(new Stmt.Quantitative(
                        step.effect(),
                        Lists.map(step.targets(), name -> locals.target(name).core()),
                        Lists.map(step.operands(), terms::expectation),
                        Lists.map(step.bodies(), this::block),
                        at));
            case Command.Branch branch ->
                List.of(new Stmt.If(
                        terms.check(branch.condition(), Sort.Scalar.BOOL),
                        block(branch.whenTrue()),
                        block(branch.whenFalse()),
                        at));
            case Command.Loop loop ->
                List.of(new Stmt.Quantitative(
                        Effect.LOOP,
                        List.of(),
                        List.of(terms.check(loop.guard(), Sort.Scalar.BOOL)),
                        List.of(block(loop.body())),
                        at));
            case Command.Annotated annotated -> annotated(annotated, at);
        };
    }

    /** The value is read before the new variable hides an older one of its name. */
    private List<Stmt> declare(Command.Declare declare, Metadata at) {
        Term value = declare.value();
        Term.Binding binding = declare.variable();
        if (value == null) {
            return List.of(new Stmt.Declare(locals.declare(binding, true), null, at));
        }
        Expr.Var standIn =
                new Expr.Var(locals.names.numbered("new"), locals.globals.type(binding.sort(), binding.place()));
        Stmt lowered = assign(List.of(new Locals.Local(standIn, binding.sort(), true)), value, at);
        Expr.Var variable = locals.declare(binding, true);
        return lowered instanceof Stmt.Assign plain
                ? List.of(new Stmt.Declare(variable, plain.value(), at))
                : List.of(
                        new Stmt.Declare(variable, null, at),
                        Stmts.mapOwnExprs(lowered, expr -> expr.equals(standIn) ? variable : expr));
    }

    private Stmt assign(List<Locals.Local> targets, Term value, Metadata at) {
        if (value instanceof Term.Call call && locals.globals.procedures.containsKey(call.name())) {
            return call(targets, call, requireNonNull(locals.globals.procedures.get(call.name())), at);
        }
        if (targets.size() != 1) {
            throw Refusal.of(Code.ARITY, at.place(), "only a procedure's call can have no target or several");
        }
        Locals.Local target = targets.getFirst();
        if (value instanceof Term.Call call
                && !locals.globals.functions.containsKey(call.name())
                && Distribution.named(call.name()).isPresent()) {
            List<Expr> operands = Lists.flatMap(
                    Distribution.named(call.name()).orElseThrow().outcomes(call, terms),
                    outcome -> List.of(outcome.weight(), outcome.value().as(target.sort())));
            return new Stmt.Quantitative(Effect.SAMPLE, List.of(target.core()), operands, List.of(), at);
        }
        return new Stmt.Assign(target.core(), terms.check(value, target.sort()), at);
    }

    private Stmt call(List<Locals.Local> targets, Term.Call call, Declaration.Proc callee, Metadata at) {
        List<Sort> results = Lists.map(callee.outputs(), Term.Binding::sort);
        if (!results.equals(Lists.map(targets, Locals.Local::sort))) {
            throw Refusal.of(
                    Code.MISMATCH,
                    at.place(),
                    "the targets must have the types that `" + callee.name() + "` returns: ("
                            + results.stream().map(Sort::spelling).collect(joining(", ")) + ")");
        }
        if (Set.copyOf(targets).size() != targets.size()) {
            throw Refusal.of(Code.DUPLICATE, at.place(), "a call's targets must differ");
        }
        return new Stmt.Call(
                callee.name(),
                List.of(),
                Lists.concat(
                        Lists.map(
                                terms.arguments(call, callee.inputs()),
                                input -> new Stmt.Argument(Procedure.Mode.IN, input)),
                        Lists.map(targets, target -> new Stmt.Argument(Procedure.Mode.OUT, target.core()))),
                at);
    }

    private List<Stmt> annotated(Command.Annotated command, Metadata at) {
        List<Term> arguments = command.arguments();
        if (command.annotation() == Command.Annotation.UNROLL && arguments.size() == 1) {
            return loop(command, Effect.UNROLL, List.of(count(arguments.getFirst()), iterationStart()), at);
        }
        if (command.annotation() == Command.Annotation.OMEGA_INVARIANT && arguments.size() == 3) {
            Expr written = terms.expectation(arguments.getLast());
            if (!written.equals(iterationStart())
                    && !(direction == Direction.UPPER
                            && (written.equals(Ereals.ONE) || written.equals(Ereals.INFINITY)))) {
                throw Refusal.unsupported(
                        arguments.getLast().place(), "an omega-invariant starts where its calculus does");
            }
            return annotated(
                    new Command.Annotated(
                            command.annotation(), arguments.subList(0, 2), command.inner(), command.place()),
                    at);
        }
        TermLowering.requireArity(
                new Term.Call(command.annotation().spelling(), arguments, command.place()), command.annotation().arity);
        IntFunction<Expr> value = i -> terms.expectation(arguments.get(i));
        return switch (command.annotation()) {
            case SLICE_ERROR, SLICE_VERIFY, SUCCESS_MSG -> command(command.inner());
            case ERROR_MSG -> {
                if (!(arguments.getFirst() instanceof Term.Text message)) {
                    throw Refusal.of(Code.LITERAL, command.place(), "a message is a string");
                }
                yield Stmts.rewrite(
                        command(command.inner()),
                        statement -> List.of(
                                statement.metadata().has(Key.SUMMARY)
                                        ? statement
                                        : Stmts.withMetadata(
                                                statement, statement.metadata().with(Key.SUMMARY, message.value()))));
            }
            case INVARIANT -> loop(command, Effect.K_INDUCTION, List.of(Literal.of(1), value.apply(0)), at);
            case K_INDUCTION -> loop(command, Effect.K_INDUCTION, List.of(count(arguments.get(0)), value.apply(1)), at);
            case UNROLL -> loop(command, Effect.UNROLL, List.of(count(arguments.get(0)), value.apply(1)), at);
            case OMEGA_INVARIANT ->
                loop(
                        command,
                        Effect.OMEGA,
                        List.of(function(arguments.get(0), Sort.Scalar.UINT, arguments.get(1))),
                        at);
            case OST -> loop(command, Effect.OST, Lists.map(arguments, terms::expectation), at);
            case PAST -> loop(command, Effect.PAST, Lists.map(arguments, terms::expectation), at);
            case AST ->
                loop(
                        command,
                        Effect.AST,
                        List.of(
                                terms.check(arguments.get(0), Sort.Scalar.BOOL),
                                value.apply(1),
                                function(arguments.get(2), Sort.Scalar.UREAL, arguments.get(3)),
                                function(arguments.get(2), Sort.Scalar.UREAL, arguments.get(4))),
                        at);
        };
    }

    /** Without a calculus, the start from which unrolling proves this procedure's bound. */
    private Expr iterationStart() {
        return calculus.map(Ereals::start).orElse(Ereals.neutral(direction.dual()));
    }

    private Expr count(Term term) {
        if (terms.check(term, Sort.Scalar.UINT) instanceof Literal literal) {
            return literal;
        }
        throw Refusal.of(Code.LITERAL, term.place(), "k must be a literal");
    }

    private Expr function(Term name, Sort sort, Term body) {
        return locals.nested(() ->
                new Expr.Lambda(locals.declare(TermLowering.binding(name, sort), false), terms.expectation(body)));
    }

    private List<Stmt> loop(Command.Annotated command, Effect rule, List<Expr> operands, Metadata at) {
        if (!(command.inner() instanceof Command.Loop loop)) {
            throw Refusal.of(
                    Code.MISPLACED,
                    command.place(),
                    "`" + command.annotation().spelling() + "` must stand before a loop");
        }
        return List.of(new Stmt.Quantitative(
                rule,
                List.of(),
                Lists.concat(List.of(terms.check(loop.guard(), Sort.Scalar.BOOL)), operands),
                List.of(block(loop.body())),
                at));
    }
}
