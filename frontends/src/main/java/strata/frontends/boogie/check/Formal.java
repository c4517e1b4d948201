package strata.frontends.boogie.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Type;
import strata.dsl.source.Code;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.ExprContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;
import strata.frontends.boogie.syntax.BoogieParser.TypedNamesContext;
import strata.frontends.boogie.syntax.BoogieParser.VariablesContext;

/** A declared variable as written: a parameter, local, global, field or bound variable. */
public record Formal(NameContext node, Type type, @Nullable ExprContext where, Attributes attributes) {
    public String name() {
        return Places.name(node);
    }

    /** The variable in Core, where a few names belong to operators. */
    public Expr.Var variable() {
        return variable(name(), type);
    }

    public static Expr.Var variable(String name, Type type) {
        boolean reserved =
                Op.named(name).isPresent() || Literal.Rounding.named(name).isPresent();
        return new Expr.Var(reserved ? name + "@" : name, type);
    }

    public static List<Formal> of(
            @Nullable VariablesContext node, Places places, Types types, Scope<Type> scope, boolean allowsWhere) {
        List<Formal> formals = node == null
                ? List.of()
                : Lists.flatMap(node.typedNames(), group -> of(group, places, types, scope, allowsWhere));
        requireDistinct(formals, places);
        return formals;
    }

    public static List<Formal> of(
            TypedNamesContext group, Places places, Types types, Scope<Type> scope, boolean allowsWhere) {
        if (group.expr() != null && !allowsWhere) {
            places.error(Code.MISPLACED, group.expr(), "a `where` clause is not allowed here");
        }
        Type type = types.resolve(group.type(), scope);
        return Lists.map(
                group.names().name(), name -> new Formal(name, type, group.expr(), new Attributes(group.attribute())));
    }

    public static void requireDistinct(List<Formal> formals, Places places) {
        Set<String> seen = new HashSet<>();
        formals.stream()
                .filter(formal -> !seen.add(formal.name()))
                .forEach(formal ->
                        places.error(Code.DUPLICATE, formal.node(), "`" + formal.name() + "` is already declared"));
    }
}
