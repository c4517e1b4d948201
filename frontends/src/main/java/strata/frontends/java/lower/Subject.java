package strata.frontends.java.lower;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.tree.JavaType;

/** The procedure that is being built: its names, and how its counterexamples speak Java. */
final class Subject {
    final World world;
    final NameSupply names;
    private final @Nullable JavaMethod method;
    private final Map<Expr, Map<String, Expr>> reads = new HashMap<>();

    /** @param method absent for the checks that belong to a class as a whole */
    Subject(World world, @Nullable JavaMethod method) {
        this.world = world;
        this.method = method;
        this.names = world.localNames();
    }

    void note(Effects.Effect effect) {
        if (method != null) {
            world.effects.add(method, effect);
        }
    }

    /** Whether using the contract of a pure method here would make a proof rest on itself. */
    boolean isNeededBy(JavaMethod pure) {
        return method != null && world.effects.dependsOn(pure, method);
    }

    /** Whether the static fields of this class may still have their default values. */
    boolean initializes(JavaClass type) {
        return method != null && method.role() == JavaMethod.Role.STATIC_INITIALIZER && method.owner() == type;
    }

    /** Lets counterexamples show a field or an element under its source text. */
    void name(Value read, Range place, Time time) {
        String text = world.text(place);
        reads.put(read.term(), shown(time == Time.ENTRY ? "\\old(" + text + ")" : text, read, true));
    }

    /** The variables in scope, then the fields and elements that the condition reads. */
    Map<String, Expr> shown(Context context, Expr condition) {
        Map<String, Expr> shown = new LinkedHashMap<>();
        context.locals().forEach((name, local) -> {
            Value value = local.value();
            if (!local.entry().equals(value.term())) {
                shown.putAll(shown("\\old(" + name + ")", new Value(value.type(), local.entry()), !local.excludesNull()));
            }
            shown.putAll(shown(name, value, !local.excludesNull()));
        });
        Set<Expr.Var> free = Exprs.freeVariables(condition);
        condition.walk(term -> {
            boolean isRead = term instanceof Expr.Var || term instanceof Expr.Old || (term instanceof Expr.App app && app.head() == Op.SELECT);
            if (isRead && reads.containsKey(term) && free.containsAll(Exprs.freeVariables(term))) {
                reads.get(term).forEach(shown::putIfAbsent);
            }
        });
        shown.values().removeIf(Literal.class::isInstance);
        return shown;
    }

    static Map<String, Expr> shown(String name, Value value, boolean mayBeNull) {
        if (!value.type().isReference()) {
            return Map.of(name, value.term());
        }
        Map<String, Expr> shown = new LinkedHashMap<>();
        if (mayBeNull) {
            shown.put(name + " is null", Refs.isNull(value.term()));
        }
        if (value.type() instanceof JavaType.Array || value.type().equals(JavaType.STRING)) {
            shown.put(name + (value.type() instanceof JavaType.Array ? ".length" : ".length()"), Refs.length(value.term()));
        }
        return shown;
    }
}
