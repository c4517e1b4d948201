package strata.frontends.java.code;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Callees;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Context;
import strata.frontends.java.scope.Overflow;
import strata.frontends.java.spec.SpecEvaluator;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.Statement;

/** Lowers a switch to nested blocks: the dispatch leaves the block that ends just before the chosen arm. */
final class Switches {
    private final CodeEvaluator code;
    private final Range place;

    Switches(CodeEvaluator code, Range place) {
        this.code = code;
        this.place = place;
    }

    void statement(Statement.Switch choice) {
        code.jumps.target(Jumps.Kind.BREAK, Set.of(""), place, () -> arms(choice.selector(), choice.arms()));
    }

    Value expression(Expression.Switch choice) {
        Jumps.Yielding end = new Jumps.Yielding(code.procedure.names.fresh("yielded"), new LinkedHashMap<>());
        List<Stmt> body = code.jumps.inside(end, () -> {
            arms(choice.selector(), choice.arms());
            code.require(new Condition(CheckKind.ASSERTION, Literal.FALSE, place, "the switch yields a value"));
        });
        if (end.results().isEmpty()) {
            throw Refusal.of(Code.MISMATCH, place, "this switch yields no value");
        }
        // Where its value is assigned or passed, each arm converts to the type wanted there, and not to that of the
        // others.
        List<Value> values = List.copyOf(end.results().values());
        JavaType type = code.program
                .classes
                .typeAt(place)
                .filter(wanted -> values.stream()
                        .allMatch(each -> code.program.classes.converts(each.type(), wanted)
                                || !(wanted.isReference() || each.type().isReference())))
                .orElseGet(() -> code.conversions.common(values, place));
        Expr.Var result = code.arbitrary(Typing.sort(type), place);
        code.jumps.block(
                end.block(),
                Stmts.rewrite(body, Stmt.Assign.class, assign -> {
                    Value yielded = end.results().get(assign.target());
                    return yielded == null || !assign.value().equals(assign.target())
                            ? List.of(assign)
                            : code.collect(() -> {
                                Value value = new Value(yielded.type(), assign.target());
                                boolean isSmall = type instanceof Primitive small && yielded.isConstantIn(small);
                                code.assign(
                                        result,
                                        isSmall && Typing.sort(type) == Basic.INT
                                                ? value.term()
                                                : code.conversions
                                                        .assign(value, type, assign.place())
                                                        .term(),
                                        assign.place());
                            });
                }),
                place);
        return new Value(type, result);
    }

    private void arms(Expression selector, List<Statement.Arm> arms) {
        Value chosen = selected(selector, arms);
        List<String> labels = Lists.map(arms, arm -> code.procedure.names.fresh("case"));
        String after = code.procedure.names.fresh("switched");
        String otherwise = after;
        List<Stmt> nest = new ArrayList<>();
        for (int i = 0; i < arms.size(); i++) {
            Statement.Arm arm = arms.get(i);
            String label = labels.get(i);
            if (!arm.labels().isEmpty() || !arm.patterns().isEmpty()) {
                nest.addAll(code.collect(() ->
                        code.when(matches(chosen, arm), List.of(new Stmt.Exit(label, Metadata.at(place))), place)));
            }
            otherwise = arm.isDefault() ? label : otherwise;
        }
        if (otherwise.equals(after)
                && arms.stream().anyMatch(arm -> !arm.patterns().isEmpty())) {
            nest.addAll(code.collect(() -> unmatched(arms)));
        }
        nest.add(new Stmt.Exit(otherwise, Metadata.at(place)));
        for (int i = 0; i < arms.size(); i++) {
            nest = new ArrayList<>(List.of(new Stmt.Block(labels.get(i), nest, Metadata.at(place))));
            nest.addAll(arm(arms.get(i)));
        }
        code.jumps.block(after, nest, place);
    }

    /** A variable of one arm is in scope in the later ones, so its declaration moves before them all. */
    private List<Stmt> arm(Statement.Arm arm) {
        List<Context> after = new ArrayList<>();
        List<Stmt> body = code.collect(() -> {
            arm.body().forEach(code.statements::lower);
            after.add(code.context());
        });
        code.enter(after.getFirst());
        Set<Expr> visible = code.context().locals().values().stream()
                .map(local -> local.value().term())
                .collect(Collectors.toSet());
        return Lists.flatMap(body, statement -> {
            if (!(statement instanceof Stmt.Declare declare)
                    || visible.stream().noneMatch(term -> term.contains(declare.variable()::equals))) {
                return List.of(statement);
            }
            code.emit(new Stmt.Declare(declare.variable(), null, declare.metadata()));
            return declare.value() == null
                    ? List.of()
                    : List.of(new Stmt.Assign(
                            declare.variable(),
                            declare.value(),
                            declare.metadata().origin()));
        });
    }

    private Value selected(Expression selector, List<Statement.Arm> arms) {
        Value value = code.conversions.withTypeArgument(code.evaluate(selector), selector.place());
        if (!value.type().isReference()) {
            return value;
        }
        if (arms.stream().flatMap(arm -> arm.labels().stream()).noneMatch(Expression.Null.class::isInstance)) {
            code.requireNonNull(value.term(), selector.place());
        }
        return code.snapshot(value, place);
    }

    private Expr matches(Value chosen, Statement.Arm arm) {
        Patterns patterns = new Patterns(code, place);
        Expr matches = Terms.any(Lists.concat(
                Lists.map(arm.labels(), label -> equalsLabel(chosen, label)),
                Lists.map(arm.patterns(), pattern -> patterns.test(chosen, pattern))));
        Expression guard = arm.guard();
        return guard == null ? matches : patterns.guarded(matches, () -> code.truth(guard));
    }

    /** The compiler has seen to it that patterns cover every value, but for a null inside a record. */
    private void unmatched(List<Statement.Arm> arms) {
        boolean mayMeetNull =
                arms.stream().flatMap(arm -> arm.patterns().stream()).anyMatch(each -> each.components() != null);
        if (mayMeetNull || !code.program.classes.compilation().errors().isEmpty()) {
            code.require(new Condition(CheckKind.ASSERTION, Literal.FALSE, place, "some case of the switch matches"));
        } else {
            code.emit(Stmt.Assume.never(Metadata.at(place)));
        }
    }

    private Expr equalsLabel(Value chosen, Expression label) {
        if (label instanceof Expression.Null) {
            return Refs.isNull(chosen.term());
        }
        Optional<JavaClass> enumeration =
                code.program.classes.find(chosen.type()).filter(type -> type.is(Declaration.Form.ENUM));
        if (enumeration.isPresent()
                && label instanceof Expression.Name name
                && enumeration.get().declaration().constants().contains(name.name())) {
            return Terms.equal(
                    chosen.term(),
                    Typing.constant(
                            enumeration.get(),
                            enumeration.get().declaration().constants().indexOf(name.name())));
        }
        SpecEvaluator spec = new SpecEvaluator(code.procedure, code.context().with(Overflow.WRAPPING));
        Optional<Primitive> held = Primitive.boxedIn(chosen.type());
        if (chosen.type().equals(JavaType.Named.STRING)) {
            return new Callees(code, label.place())
                    .implied(spec.evaluate(label), "equals", List.of(chosen))
                    .term();
        }
        if (chosen.type().isReference() && held.isEmpty()) {
            return Terms.equal(chosen.term(), code.evaluate(label).term());
        }
        Value number =
                held.map(type -> code.conversions.content(type, chosen.term())).orElse(chosen);
        Expr value = spec.assignable(label, number.type()).term();
        if (!(value instanceof Literal)) {
            throw Refusal.of(Code.MISMATCH, label.place(), "the label of a case must be a constant");
        }
        return Terms.and(
                held.isPresent() ? Refs.nonNull(chosen.term()) : Literal.TRUE, Terms.equal(number.term(), value));
    }
}
