package strata.frontends.java.code;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Context;
import strata.frontends.java.scope.Overflow;
import strata.frontends.java.spec.SpecEvaluator;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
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
                .filter(wanted -> !wanted.isReference()
                        && values.stream().noneMatch(each -> each.type().isReference()))
                .orElseGet(() -> code.conversions.common(values, place));
        Expr.Var result = code.arbitrary(Typing.sort(type), place);
        code.jumps.block(
                end.block(),
                Stmts.rewrite(body, Stmt.Assign.class, assign -> {
                    Value yielded = end.results().get(assign.target());
                    return yielded == null || !assign.value().equals(assign.target())
                            ? List.of(assign)
                            : List.of(new Stmt.Assign(
                                    result,
                                    code.conversions
                                            .widen(new Value(yielded.type(), assign.target()), type)
                                            .term(),
                                    assign.metadata()));
                }),
                place);
        return new Value(type, result);
    }

    private void arms(Expression selector, List<Statement.Arm> arms) {
        Value chosen = code.evaluate(selector);
        Optional<JavaClass> enumeration =
                code.program.classes.find(chosen.type()).filter(type -> type.is(Declaration.Form.ENUM));
        if (enumeration.isPresent()) {
            code.requireNonNull(chosen.term(), selector.place());
        } else if (chosen.type().isReference()) {
            throw Refusal.unsupported(
                    selector.place(), "a switch on `" + chosen.type().spelling() + "`");
        }
        List<String> labels = Lists.map(arms, arm -> code.procedure.names.fresh("case"));
        String after = code.procedure.names.fresh("switched");
        String otherwise = after;
        List<Stmt> nest = new ArrayList<>();
        for (int i = 0; i < arms.size(); i++) {
            Expr matches = Terms.any(Lists.map(
                    arms.get(i).labels(),
                    label -> Terms.equal(chosen.term(), constant(label, chosen.type(), enumeration))));
            if (!arms.get(i).labels().isEmpty()) {
                nest.add(new Stmt.If(
                        matches,
                        List.of(new Stmt.Exit(labels.get(i), Metadata.at(place))),
                        List.of(),
                        Metadata.at(place)));
            }
            otherwise = arms.get(i).isDefault() ? labels.get(i) : otherwise;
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

    private Expr constant(Expression label, JavaType type, Optional<JavaClass> enumeration) {
        if (enumeration.isPresent()) {
            int ordinal = label instanceof Expression.Name name
                    ? enumeration.get().declaration().constants().indexOf(name.name())
                    : -1;
            if (ordinal < 0) {
                throw Refusal.unsupported(label.place(), "the label " + code.program.quote(label.place()));
            }
            return Typing.constant(enumeration.get(), ordinal);
        }
        Expr value = new SpecEvaluator(code.procedure, code.context().with(Overflow.WRAPPING))
                .assignable(label, type)
                .term();
        if (!(value instanceof Literal)) {
            throw Refusal.of(Code.MISMATCH, label.place(), "the label of a case must be a constant");
        }
        return value;
    }
}
