package strata.frontends.boogie.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Type;
import strata.dsl.source.Code;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.AttributeContext;
import strata.frontends.boogie.syntax.BoogieParser.ExprContext;

/** The variables and type variables in scope, and the state that an expression may read. */
public final class Environment {
    /** Which states an expression may read. */
    public enum State {
        NONE,
        CURRENT,
        CURRENT_AND_OLD
    }

    public record Local(Expr.Var variable, boolean writable) {}

    public final Unit unit;
    public final Scope<Local> locals = new Scope<>();
    public final Scope<Type> types = new Scope<>();
    /** The variables that have been read or written. */
    public final Set<Expr.Var> used = new HashSet<>();

    public Environment(Unit unit) {
        this.unit = unit;
    }

    <R> R nested(Supplier<R> action) {
        return locals.nested(() -> types.nested(action));
    }

    public void bind(Formal formal, boolean writable) {
        locals.bind(formal.name(), new Local(formal.variable(), writable));
    }

    public Expr lower(ExprContext node, Type wanted, State state) {
        ExprLowering lowering = new ExprLowering(this, state);
        return lowering.typing.finish(lowering.check(node, wanted));
    }

    public Expr lower(ExprContext node, State state) {
        ExprLowering lowering = new ExprLowering(this, state);
        return lowering.typing.finish(lowering.infer(node));
    }

    /** An attribute's arguments must be well-formed even where they mean nothing. */
    public Attributes attributes(List<AttributeContext> nodes) {
        for (AttributeContext attribute : nodes) {
            List<ExprContext> arguments = Attributes.arguments(attribute);
            if (Places.name(attribute.name()).equals("nopats") && arguments.size() != 1) {
                unit.places.error(Code.SYNTAX, attribute, "`:nopats` takes one expression");
            }
            arguments.stream()
                    .filter(argument -> Attributes.string(argument).isEmpty())
                    .forEach(argument -> lower(argument, State.CURRENT_AND_OLD));
        }
        return new Attributes(nodes);
    }

    /** The facts that put the terms of {@code :add_to_pool} into their pools. */
    public List<Expr> poolTerms(Attributes attributes, Function<ExprContext, Expr> lower) {
        return Lists.flatMap(attributes.named("add_to_pool"), attribute -> {
            List<ExprContext> arguments = Attributes.arguments(attribute);
            return arguments.stream()
                    .limit(1)
                    .flatMap(first -> Attributes.string(first).stream())
                    .flatMap(pool -> arguments.stream()
                            .skip(1)
                            .map(lower)
                            .filter(term -> isGround(term.type()))
                            .map(term -> unit.support.inPool(pool, term, unit.places.of(attribute))))
                    .toList();
        });
    }

    /** The type variables in scope that the type mentions. */
    List<Type> variablesIn(Type type) {
        return types.names().stream()
                .map(name -> types.find(name).orElseThrow())
                .filter(variable -> type.contains(variable::equals))
                .toList();
    }

    boolean isGround(Type type) {
        return variablesIn(type).isEmpty();
    }
}
