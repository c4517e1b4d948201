package strata.dsl.parse;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;

/** Upstream's sets, as maps to {@code bool}. A program's own declaration of one of these names hides it. */
enum SetOperations {
    CONTAINS,
    INSERT,
    REMOVE,
    UNION,
    INTERSECT,
    DIFFERENCE;

    static Optional<SetOperations> named(String name) {
        return Arrays.stream(values())
                .filter(operation -> name.equals("Set." + operation.name().toLowerCase(Locale.ROOT)))
                .findFirst();
    }

    static Type setOf(Type element) {
        return new Type.MapOf(element, Basic.BOOL);
    }

    static Expr empty(Type element) {
        return new Expr.App(Op.CONST_MAP, List.of(Literal.FALSE), setOf(element));
    }

    /** The first operand is always a set. */
    Type secondOperand(Type element) {
        return this == CONTAINS || this == INSERT || this == REMOVE ? element : setOf(element);
    }

    Expr apply(Expr set, Expr second, Type element) {
        NameSupply names = new NameSupply();
        names.reserve(set);
        names.reserve(second);
        Expr.Var each = names.freshVariable("$x", element);
        Function<Expr, Expr> where =
                test -> new Expr.App(Op.MAP_OF, List.of(new Expr.Lambda(each, test)), setOf(element));
        return switch (this) {
            case CONTAINS -> has(set, second);
            case INSERT, REMOVE ->
                new Expr.App(Op.STORE, List.of(set, second, Literal.of(this == INSERT)), setOf(element));
            case UNION -> where.apply(Op.OR.of(has(set, each), has(second, each)));
            case INTERSECT -> where.apply(Op.AND.of(has(set, each), has(second, each)));
            case DIFFERENCE -> where.apply(Op.AND.of(has(set, each), Op.NOT.of(has(second, each))));
        };
    }

    private static Expr has(Expr set, Expr member) {
        return new Expr.App(Op.SELECT, List.of(set, member), Basic.BOOL);
    }
}
