package strata.frontends.heyvl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Scope;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Spelling;

/** The variables of one declaration. Each has a Core name of its own, so shadowing needs no further thought. */
final class Locals {
    record Local(Expr.Var core, Sort sort, boolean writable) {}

    final Globals globals;
    final NameSupply names;
    final List<String> unsigned = new ArrayList<>();
    final List<Range> listComparisons = new ArrayList<>();
    private final Scope<Local> visible = new Scope<>();

    Locals(Globals globals) {
        this.globals = globals;
        this.names = new NameSupply(globals.taken);
    }

    <T> T nested(Supplier<T> action) {
        return visible.nested(action);
    }

    Expr.Var declare(Term.Binding binding, boolean writable) {
        Expr.Var variable = names.freshVariable(binding.name(), globals.type(binding.sort(), binding.place()));
        if (visible.hasInnermost(binding.name())) {
            throw Refusal.of(Code.DUPLICATE, binding.place(), "`" + binding.name() + "` is already declared");
        }
        visible.bind(binding.name(), new Local(variable, binding.sort(), writable));
        if (binding.sort().isUnsigned()) {
            unsigned.add(variable.name());
        }
        return variable;
    }

    Local find(Term.Name name) {
        return visible.find(name.name())
                .orElseThrow(() -> Refusal.of(
                        Code.UNDECLARED,
                        name.place(),
                        "`" + name.name() + "` is not declared" + Spelling.suggest(name.name(), visible.names())));
    }

    Local target(Term.Name name) {
        Local local = find(name);
        if (!local.writable()) {
            throw Refusal.of(Code.READ_ONLY, name.place(), "`" + name.name() + "` is an input, which cannot change");
        }
        return local;
    }

    /** That the unsigned ones among the variables are not negative. */
    Expr inRange(List<Expr.Var> variables) {
        return Exprs.all(Lists.map(
                Lists.filter(variables, variable -> unsigned.contains(variable.name())),
                variable -> variable.type() == Basic.INT
                        ? Op.INT_GE.of(variable, Literal.of(0))
                        : Op.REAL_GE.of(variable, new Literal.Real(Rational.of(BigInteger.ZERO)))));
    }

    /** Lets an expression be used several times. */
    Expr share(Expr value, Function<Expr.Var, Expr> use) {
        if (value instanceof Expr.Var variable) {
            return use.apply(variable);
        }
        Expr.Var variable = new Expr.Var(names.numbered("t"), value.type());
        return new Expr.Let(variable, value, use.apply(variable));
    }
}
