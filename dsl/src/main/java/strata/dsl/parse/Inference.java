package strata.dsl.parse;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.ir.Unifier;
import strata.dsl.print.TypePrinter;
import strata.dsl.source.Code;

/** Type inference for one statement or clause. */
final class Inference {
    private final ParsedFile file;
    private final Unifier unifier = new Unifier();

    Inference(ParsedFile file) {
        this.file = file;
    }

    Type fresh() {
        return unifier.fresh();
    }

    Type head(Expr expr) {
        return unifier.head(expr.type());
    }

    boolean isUnknown(Expr expr) {
        return unifier.isUnknown(expr.type());
    }

    /** Reports an error, and gives an expression that fits anywhere. */
    Expr fail(Code code, EObject node, String message) {
        file.error(code, node, message);
        return new Expr.Var("", TypeResolver.ERRONEOUS);
    }

    boolean isErroneous(Type type) {
        return unifier.resolve(type).contains(TypeResolver.ERRONEOUS::equals);
    }

    Expr expect(Expr expr, Type wanted, EObject node) {
        if (!unifier.unify(expr.type(), wanted) && !isErroneous(wanted)) {
            mismatch(expr, node, show(wanted));
        }
        return expr;
    }

    Expr mismatch(Expr found, EObject node, String wanted) {
        return isErroneous(found.type())
                ? found
                : fail(Code.MISMATCH, node, "expected " + wanted + ", found " + show(found.type()));
    }

    private String show(Type type) {
        return "`" + TypePrinter.print(unifier.resolve(type, new Type.Variable("_"))) + "`";
    }

    /** Fills in the inferred types. One that nothing constrains becomes {@code int}. */
    Expr finish(Expr expr) {
        return unifier.isEmpty() ? expr : Exprs.mapTypes(expr, this::finish);
    }

    Type finish(Type type) {
        return unifier.resolve(type, Basic.INT);
    }

    /** The given type arguments, or unknowns if there are none. */
    List<Type> typeArguments(List<String> parameters, List<Type> given, EObject node) {
        if (given.size() == parameters.size()) {
            return given;
        }
        if (!given.isEmpty()) {
            file.error(Code.ARITY, node, "expected " + parameters.size() + " type argument(s), found " + given.size());
        }
        return Lists.map(parameters, parameter -> fresh());
    }

    /** Checks a type argument of a built-in operator, which must be known by now. */
    void restrict(String parameter, Type type, EObject node) {
        if (!Op.admits(parameter, unifier.head(type)) && !isErroneous(type)) {
            file.error(
                    Code.MISMATCH,
                    node,
                    "expected a " + parameter + " type, found " + show(type)
                            + "; a conversion names its types, as in `fp.fromReal::<float E8 S24>`");
        }
    }
}
