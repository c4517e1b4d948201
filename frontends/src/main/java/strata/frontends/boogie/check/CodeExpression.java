package strata.frontends.boogie.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.source.Code;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.AssignCommandContext;
import strata.frontends.boogie.syntax.BoogieParser.CodeAtomContext;
import strata.frontends.boogie.syntax.BoogieParser.CodeBlockContext;
import strata.frontends.boogie.syntax.BoogieParser.CommandContext;
import strata.frontends.boogie.syntax.BoogieParser.HavocCommandContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;
import strata.frontends.boogie.syntax.BoogieParser.PredicateCommandContext;
import strata.frontends.boogie.syntax.BoogieParser.PruningCommandContext;

/** {@code |{ ... }|}, which holds if every run through its blocks passes its asserts and returns true. */
final class CodeExpression {
    private static final int MAX_BLOCK_COPIES = 10_000;

    private final Environment environment;
    private final ExprLowering lowering;
    private final Places places;
    private final CodeAtomContext node;
    private final Map<String, CodeBlockContext> blocks = new HashMap<>();
    private final Set<String> entered = new HashSet<>();
    private final List<Expr.Var> variables = new ArrayList<>();
    private int copies;

    CodeExpression(Environment environment, ExprLowering lowering, CodeAtomContext node) {
        this.environment = environment;
        this.lowering = lowering;
        this.places = environment.unit.places;
        this.node = node;
    }

    /** Call this in a scope of its own. */
    Expr lower() {
        for (Formal local : Lists.flatMap(
                node.localGroup(),
                locals -> Formal.of(locals.variables(), places, environment.unit.types, environment.types, true))) {
            if (local.where() != null) {
                places.error(Code.UNSUPPORTED, local.where(), "a `where` clause in a code expression is not supported");
            }
            environment.bind(local, true);
            variables.add(local.variable());
        }
        node.codeBlock().stream()
                .filter(block -> blocks.put(Places.name(block.name()), block) != null)
                .forEach(block -> places.error(
                        Code.DUPLICATE, block.name(), "label `" + block.name().getText() + "` is already declared"));
        return Exprs.forall(variables, List.of(), from(node.codeBlock(0).name()));
    }

    private Expr from(NameContext label) {
        String name = Places.name(label);
        CodeBlockContext block = blocks.get(name);
        if (block == null) {
            return lowering.typing.fail(Code.UNDECLARED, label, "there is no label `" + name + "`");
        }
        if (++copies > MAX_BLOCK_COPIES || !entered.add(name)) {
            return lowering.typing.fail(
                    Code.UNSUPPORTED,
                    label,
                    "a code expression with a loop, or with this many paths, is not supported");
        }
        Expr result = block.expr() != null
                ? lowering.check(block.expr(), Basic.BOOL)
                : Exprs.all(Lists.map(block.names().name(), this::from));
        entered.remove(name);
        for (CommandContext command : block.command().reversed()) {
            result = before(command, result);
        }
        return result;
    }

    /** The weakest precondition of one command. */
    private Expr before(CommandContext command, Expr after) {
        return switch (command) {
            case PredicateCommandContext predicate ->
                (predicate.check == null ? Op.IMPLIES : Op.AND).of(lowering.check(predicate.expr(), Basic.BOOL), after);
            case HavocCommandContext havoc ->
                Exprs.forall(
                        Lists.map(havoc.names().name(), this::target).stream()
                                .distinct()
                                .toList(),
                        List.of(),
                        after);
            case AssignCommandContext assign -> {
                Map<Expr.Var, Expr> writes = Assignments.of(assign, lowering, this::target);
                yield Binders.bindAtOnce(List.copyOf(writes.keySet()), List.copyOf(writes.values()), after);
            }
            case PruningCommandContext pruning -> after;
            default ->
                lowering.typing.fail(Code.UNSUPPORTED, command, "this command is not supported in a code expression");
        };
    }

    private Expr.Var target(NameContext name) {
        if (lowering.variable(name) instanceof Expr.Var variable
                && (variables.contains(variable) || variable.equals(Typing.erroneous()))) {
            return variable;
        }
        return (Expr.Var)
                lowering.typing.fail(Code.READ_ONLY, name, "a code expression can change only its own variables");
    }
}
