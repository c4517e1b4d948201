package strata.frontends.boogie.lower;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Substitution;
import strata.dsl.ir.Type;
import strata.dsl.meta.Assumption;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.frontends.boogie.check.Assignments;
import strata.frontends.boogie.check.Datatypes;
import strata.frontends.boogie.check.Environment;
import strata.frontends.boogie.check.ExprLowering;
import strata.frontends.boogie.check.Typing;
import strata.frontends.boogie.check.Unit;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.AssignCommandContext;
import strata.frontends.boogie.syntax.BoogieParser.AttributeContext;
import strata.frontends.boogie.syntax.BoogieParser.CallCommandContext;
import strata.frontends.boogie.syntax.BoogieParser.CommandContext;
import strata.frontends.boogie.syntax.BoogieParser.ExprContext;
import strata.frontends.boogie.syntax.BoogieParser.HavocCommandContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;
import strata.frontends.boogie.syntax.BoogieParser.NamesContext;
import strata.frontends.boogie.syntax.BoogieParser.PredicateCommandContext;
import strata.frontends.boogie.syntax.BoogieParser.PruningCommandContext;
import strata.frontends.boogie.syntax.BoogieParser.UnpackCommandContext;

/** Lowers the simple commands of one implementation. */
final class CommandLowering {
    private final Environment environment;
    private final Unit unit;
    private final Places places;
    private final Specification own;
    private final Procedures procedures;
    private final Map<Expr.Var, Clause> wheres;
    private final Set<Expr.Var> frame;
    private final List<Stmt> temporaries = new ArrayList<>();
    private int asserts;
    /** What the last {@code :sourceloc} said. */
    private @Nullable Range sourcePlace;

    CommandLowering(Environment environment, Specification own, Procedures procedures, Map<Expr.Var, Clause> wheres) {
        this.environment = environment;
        this.unit = environment.unit;
        this.places = unit.places;
        this.own = own;
        this.procedures = procedures;
        this.wheres = wheres;
        frame = Set.copyOf(own.header().contract().modifies());
    }

    List<Stmt> temporaries() {
        return temporaries;
    }

    Expr.Var temporary(String hint, Type type, Metadata at) {
        Expr.Var variable = new Expr.Var(hint + "@" + temporaries.size(), type);
        temporaries.add(new Stmt.Declare(variable, null, at.origin().with(Key.GENERATED)));
        return variable;
    }

    Expr condition(ExprContext node) {
        return environment.lower(node, Basic.BOOL, own.state());
    }

    /** What is assumed of variables that have just been given arbitrary values. */
    List<Stmt> assumeWheres(Collection<Expr.Var> variables) {
        return variables.stream()
                .map(wheres::get)
                .filter(Objects::nonNull)
                .map(CommandLowering::assume)
                .toList();
    }

    static Stmt assume(Clause clause) {
        return new Stmt.Assume(null, clause.expr(), clause.metadata().origin());
    }

    List<Stmt> lower(CommandContext node) {
        Attributes attributes = environment.attributes(node.getRuleContexts(AttributeContext.class));
        unit.claimId(attributes, node);
        sourcePlace = sourceloc(attributes).orElse(sourcePlace);
        boolean isReported = node instanceof CallCommandContext
                || (node instanceof PredicateCommandContext claim && claim.check != null);
        Metadata at = sourcePlace == null || !isReported
                ? places.at(node)
                : places.at(node).with(Key.GENERATED_FROM, sourcePlace);
        List<Stmt> hints = Lists.map(
                environment.poolTerms(attributes, term -> environment.lower(term, own.state())),
                fact -> new Stmt.Assume(null, fact, at));
        return Lists.concat(
                hints,
                switch (node) {
                    case PredicateCommandContext predicate ->
                        predicate(predicate.check != null, predicate.expr(), attributes, at);
                    case HavocCommandContext havoc -> {
                        List<Expr.Var> targets = Lists.map(havoc.names().name(), this::target);
                        yield Lists.concat(List.of(new Stmt.Havoc(targets, at)), assumeWheres(targets));
                    }
                    case AssignCommandContext assign -> {
                        ExprLowering lowering = new ExprLowering(environment, own.state());
                        Map<Expr.Var, Expr> writes = Assignments.of(assign, lowering, this::target);
                        yield assignAtOnce(
                                List.copyOf(writes.keySet()),
                                Lists.map(List.copyOf(writes.values()), lowering.typing::finish),
                                attributes.onto(at));
                    }
                    case UnpackCommandContext unpack -> unpack(unpack, attributes.onto(at));
                    case CallCommandContext call -> call(call, attributes, at);
                    // These steer the pruning of axioms, which is off.
                    case PruningCommandContext pruning -> List.<Stmt>of();
                    default -> throw new IllegalStateException("the grammar has no such command: " + node.getText());
                });
    }

    /** A file, a line and a column. SMACK gives line 0 for code that stands nowhere. */
    private static Optional<Range> sourceloc(Attributes attributes) {
        List<ExprContext> parts = Lists.flatMap(attributes.named("sourceloc"), Attributes::arguments);
        if (parts.size() != 3
                || !parts.get(1).getText().matches("[1-9][0-9]{0,8}")
                || !parts.get(2).getText().matches("[0-9]{1,9}")) {
            return Optional.empty();
        }
        int line = Integer.parseInt(parts.get(1).getText());
        int column = Math.max(1, Integer.parseInt(parts.get(2).getText()));
        return Attributes.string(parts.getFirst()).map(file -> new Range(file, line, column, line, column));
    }

    List<Stmt> predicate(boolean checked, ExprContext node, Attributes attributes, Metadata at) {
        Expr condition = condition(node);
        if (!checked) {
            // A soft assumption only says which counterexample is wanted.
            boolean soft = attributes.isOn("soft") || attributes.number("soft").orElse(0) > 0;
            return List.of(new Stmt.Assume(null, soft ? Literal.TRUE : condition, attributes.onto(at)));
        }
        String label = attributes.string("id").filter(id -> !id.isEmpty()).orElse("assert_" + asserts++);
        Metadata metadata = attributes.ontoCheck(at, condition);
        List<ExprContext> given = Lists.flatMap(attributes.named("verified_under"), Attributes::arguments);
        if (given.isEmpty()) {
            return List.of(Stmt.Check.asserting(label, condition, metadata));
        }
        Stmt rest = Stmt.Check.asserting(
                label,
                Op.OR.of(condition(given.getFirst()), condition),
                metadata.trusting(new Assumption(
                        "the assert on line " + at.place().line()
                                + " holds under the condition of its `:verified_under`",
                        at.place())));
        return metadata.has(Key.THEN_ASSUME) ? List.of(rest, new Stmt.Assume(null, condition, at)) : List.of(rest);
    }

    private Expr.Var target(NameContext node) {
        String name = Places.name(node);
        if (!(new ExprLowering(environment, own.state()).variable(node) instanceof Expr.Var variable)
                || environment
                        .locals
                        .find(name)
                        .filter(local -> !local.writable())
                        .isPresent()) {
            places.error(Code.READ_ONLY, node, "`" + name + "` cannot be changed");
            return (Expr.Var) Typing.erroneous();
        }
        if (!environment.locals.has(name) && !variable.equals(Typing.erroneous())) {
            requireInFrame(variable, node);
        }
        return variable;
    }

    private void requireInFrame(Expr.Var global, ParserRuleContext node) {
        if (!frame.contains(global)) {
            places.error(
                    Code.MODIFIES,
                    node,
                    "this changes the global `" + global.name().replaceFirst("@.*", "")
                            + "`, which the procedure's `modifies` does not list; `--infer-modifies` works such clauses out");
        }
    }

    private List<Expr.Var> distinctTargets(@Nullable NamesContext names, Code code) {
        List<Expr.Var> targets = names == null ? List.of() : Lists.map(names.name(), this::target);
        if (names != null
                && !targets.contains(Typing.erroneous())
                && Set.copyOf(targets).size() < targets.size()) {
            places.error(code, names, "a variable is assigned twice");
        }
        return targets;
    }

    private List<Stmt> assignAtOnce(List<Expr.Var> targets, List<Expr> values, Metadata at) {
        if (targets.size() == 1) {
            return List.of(new Stmt.Assign(targets.getFirst(), values.getFirst(), at));
        }
        List<Stmt> saves = new ArrayList<>();
        List<Stmt> writes = new ArrayList<>();
        for (int i = 0; i < targets.size(); i++) {
            Expr.Var saved = temporary("$new", targets.get(i).type(), at);
            saves.add(new Stmt.Assign(saved, values.get(i), at.origin()));
            writes.add(new Stmt.Assign(targets.get(i), saved, at));
        }
        return Lists.concat(saves, writes);
    }

    private List<Stmt> unpack(UnpackCommandContext node, Metadata at) {
        Datatypes.Case constructor = unit.symbols.constructors.get(Places.name(node.name()));
        List<Expr.Var> targets = distinctTargets(node.names(), Code.MISMATCH);
        if (constructor == null || constructor.fields().size() != targets.size()) {
            places.error(
                    Code.MISMATCH,
                    node,
                    "`" + node.name().getText() + "` is not a constructor with " + targets.size() + " field(s)");
            return List.of();
        }
        ExprLowering lowering = new ExprLowering(environment, own.state());
        List<Type> types =
                lowering.typing.fresh(constructor.datatype().parameters().size());
        Expr value = lowering.check(
                node.expr(), new Type.Named(constructor.datatype().name(), types));
        List<Expr> fields = constructor.read(value, types);
        IntStream.range(0, targets.size())
                .forEach(i ->
                        lowering.typing.expect(fields.get(i), targets.get(i).type(), node));
        Stmt check = Stmt.Check.asserting(
                "assert_" + asserts++,
                lowering.typing.finish(constructor.test(value)),
                at.origin()
                        .with(Key.SUMMARY, "the value is a `" + constructor.name() + "`")
                        .with(Key.THEN_ASSUME));
        return Lists.concat(List.of(check), assignAtOnce(targets, Lists.map(fields, lowering.typing::finish), at));
    }

    private List<Stmt> call(CallCommandContext node, Attributes attributes, Metadata at) {
        ExprLowering lowering = new ExprLowering(environment, own.state());
        List<ExprContext> nodes = ExprLowering.list(node.exprs());
        List<Expr> values =
                Lists.concat(Lists.map(nodes, lowering::infer), distinctTargets(node.names(), Code.DUPLICATE));
        Specification callee = procedures.specifications().get(Places.name(node.name()));
        if (callee == null) {
            Unit.undeclared(
                    places,
                    "procedure",
                    node.name(),
                    procedures.specifications().keySet());
            return List.of();
        }
        Procedure header = callee.header();
        if (nodes.size() != callee.variables(Procedure.Mode.IN).size()
                || values.size() != header.parameters().size()) {
            places.error(
                    Code.ARITY,
                    node,
                    "`" + header.name() + "` takes "
                            + callee.variables(Procedure.Mode.IN).size() + " argument(s) and gives "
                            + callee.variables(Procedure.Mode.OUT).size() + " result(s)");
            return List.of();
        }
        if (own.pure() && !callee.pure()) {
            places.error(Code.MISPLACED, node, "a pure procedure can call only pure ones");
        }
        header.contract().modifies().forEach(global -> requireInFrame(global, node));
        List<Type> unknowns = lowering.typing.fresh(header.typeParameters().size());
        Map<String, Type> bindings = Lists.zip(header.typeParameters(), unknowns);
        IntStream.range(0, values.size())
                .forEach(i -> lowering.typing.expect(
                        values.get(i),
                        header.variables().get(i).type().substitute(bindings),
                        i < nodes.size() ? nodes.get(i) : node));
        List<Type> types = Lists.map(unknowns, lowering.typing::finish);
        List<Expr> arguments = Lists.map(values, lowering.typing::finish);
        UnaryOperator<Expr> here = expr -> Substitution.of(header.variables(), arguments)
                .apply(Exprs.instantiate(expr, Lists.zip(header.typeParameters(), types)));
        List<Stmt> statements = new ArrayList<>(measureCheck(callee, here, node));
        (node.free == null ? callee.atCalls() : callee.atFreeCalls())
                .forEach(clause -> statements.add(assume(clause.map(here))));
        if ((attributes.number("inline").isPresent() || unit.isInlined(header.name()))
                && unit.hasSeveralBodies(header.name())) {
            places.error(
                    Code.UNSUPPORTED,
                    node,
                    "`" + header.name() + "` has several implementations, and inlining would follow only one");
        }
        Metadata metadata =
                node.free == null ? attributes.onto(at) : attributes.onto(at).with(Key.FREE);
        statements.add(new Stmt.Call(
                header.name(),
                types,
                IntStream.range(0, arguments.size())
                        .mapToObj(i ->
                                new Stmt.Argument(header.parameters().get(i).mode(), arguments.get(i)))
                        .toList(),
                attributes.number("inline").map(metadata::withInlineDepth).orElse(metadata)));
        return statements;
    }

    private List<Stmt> measureCheck(Specification callee, UnaryOperator<Expr> here, CallCommandContext node) {
        if (own.measure().isEmpty()
                || !procedures.callEachOther(
                        own.header().name(), callee.header().name())) {
            return List.of();
        }
        List<Expr> now = Lists.map(callee.measure(), part -> here.apply(part.expr()));
        Map<String, Expr> onEntry = new HashMap<>();
        unit.symbols
                .globals
                .values()
                .forEach(global -> onEntry.put(global.variable().name(), new Expr.Old(global.variable())));
        List<Expr> before = Lists.map(own.measure(), part -> new Substitution(onEntry, Map.of()).apply(part.expr()));
        if (!Lists.map(now, Expr::type).equals(Lists.map(before, Expr::type))) {
            places.error(
                    Code.MISMATCH, node, "procedures that call each other need measures of the same length and types");
            return List.of();
        }
        return List.of(Measures.decreases(
                "measure_" + asserts++,
                now,
                before,
                places.of(node),
                own.measure().getFirst().place()));
    }
}
