package strata.frontends.boogie.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.ir.Unifier;
import strata.dsl.source.Code;
import strata.frontends.boogie.read.Places;

/** Type inference for one command or clause. */
public final class Typing {
    private final Environment environment;
    private final Places places;
    private final Unifier unifier = new Unifier();

    public Typing(Environment environment) {
        this.environment = environment;
        this.places = environment.unit.places;
    }

    public List<Type> fresh(int count) {
        return IntStream.range(0, count).mapToObj(i -> unifier.fresh()).toList();
    }

    public Type head(Expr expr) {
        return unifier.head(expr.type());
    }

    Type known(Type type) {
        return unifier.resolve(type);
    }

    boolean isUnknown(Expr expr) {
        return unifier.isUnknown(expr.type());
    }

    boolean isErroneous(Type type) {
        return known(type).contains(Types.ERRONEOUS::equals);
    }

    public static Expr erroneous() {
        return new Expr.Var("", Types.ERRONEOUS);
    }

    Expr fail(Code code, ParserRuleContext node, String message) {
        places.error(code, node, message);
        return erroneous();
    }

    public Expr expect(Expr expr, Type wanted, ParserRuleContext node) {
        if (!unifier.unify(expr.type(), wanted) && !isErroneous(wanted)) {
            mismatch(expr, node, show(wanted));
        }
        return expr;
    }

    public Expr mismatch(Expr found, ParserRuleContext node, String wanted) {
        return isErroneous(found.type())
                ? erroneous()
                : fail(Code.MISMATCH, node, "expected " + wanted + ", found " + show(found.type()));
    }

    private String show(Type type) {
        return "`" + environment.unit.types.show(unifier.resolve(type, new Type.Variable("_"))) + "`";
    }

    /** Two sides may be compared if some instance of the type variables makes their types equal. */
    Expr equality(Expr left, Expr right, ParserRuleContext node) {
        Type one = known(left.type());
        Type other = known(right.type());
        if (!one.equals(other)
                && !wouldUnify(one, other, List.of())
                && wouldUnify(one, other, environment.variablesIn(new Type.Arrow(one, other)))) {
            return Op.SAME.of(left, right);
        }
        expect(right, one, node);
        return environment
                .unit
                .support
                .asPolymorphicMap(one)
                .map(shape -> shape.equal().apply(one.children(), List.of(left, right)))
                .orElseGet(() -> Op.EQ.of(left, right));
    }

    private boolean wouldUnify(Type one, Type other, List<Type> flexible) {
        Unifier trial = new Unifier();
        Map<Type, Type> copies = new HashMap<>();
        return trial.unify(loosen(one, flexible, trial, copies), loosen(other, flexible, trial, copies));
    }

    private Type loosen(Type type, List<Type> flexible, Unifier trial, Map<Type, Type> copies) {
        return unifier.isUnknown(type) || flexible.contains(type)
                ? copies.computeIfAbsent(type, unused -> trial.fresh())
                : type.mapChildren(child -> loosen(child, flexible, trial, copies));
    }

    /** Fills in the inferred types. As in Boogie, one that nothing fixes is {@code int}. */
    public Expr finish(Expr expr) {
        return unifier.isEmpty() ? expr : Exprs.mapTypes(expr, this::finish);
    }

    public Type finish(Type type) {
        return unifier.resolve(type, Basic.INT);
    }

    /** Like {@link #finish}, but commits to the choices, for what must be settled before its expression is complete. */
    Expr settle(Expr expr) {
        return Exprs.mapTypes(expr, type -> {
            unifier.unify(type, finish(type));
            return finish(type);
        });
    }
}
