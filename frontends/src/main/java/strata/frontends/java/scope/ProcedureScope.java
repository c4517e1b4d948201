package strata.frontends.java.scope;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.meta.Key;
import strata.dsl.meta.MetaValue;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.java.compiler.End;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.NonNullFlow;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.tree.JavaType;

/** The procedure that is being built: its names, and how its counterexamples speak Java. */
public final class ProcedureScope {
    /** A counterexample shows this many fields and elements beside those that its check reads. */
    private static final int FURTHER_READS = 6;

    public final ProgramScope program;
    public final NameSupply names;
    public final NonNullFlow flow;

    /** The variables that patterns bind, by where they are declared. */
    public final Map<End, Local> bindings = new LinkedHashMap<>();

    private final @Nullable JavaMethod method;
    private final Map<Expr, Map<String, Expr>> reads = new HashMap<>();
    private final Map<Expr, Map<String, Expr>> readsOfCode = new LinkedHashMap<>();

    /** The method is absent for the checks that belong to a class as a whole. */
    public ProcedureScope(ProgramScope program, @Nullable JavaMethod method) {
        this.program = program;
        this.method = method;
        this.names = program.localNames();
        this.flow = new NonNullFlow(program.globals::isHeap);
    }

    public void note(Effects.Effect effect) {
        if (method != null) {
            program.effects.add(method, effect);
        }
    }

    /** Whether using the contract of a pure method here would make a proof rest on itself. */
    public boolean isNeededBy(JavaMethod pure) {
        return method != null && program.effects.dependsOn(pure, method);
    }

    /** Whether the static fields of this class may still have their default values. */
    public boolean initializes(JavaClass type) {
        return method != null && method.role() == JavaMethod.Role.STATIC_INITIALIZER && method.owner() == type;
    }

    /** Lets counterexamples show a field or an element under its source text. */
    public void name(Value read, boolean mayBeNull, Range place, Time time, boolean isInCode) {
        String text = program.text(place);
        Map<String, Expr> shown = shown(time == Time.ENTRY ? "\\old(" + text + ")" : text, read, mayBeNull);
        reads.put(read.term(), shown);
        if (isInCode) {
            readsOfCode.put(read.term(), shown);
        }
    }

    /** Even with nothing to show, the key is set: a counterexample made without it would speak of the encoding. */
    public Metadata showing(Metadata check, Context context, Expr condition) {
        Metadata shown = check.showing(shown(context, condition));
        Metadata.Entry nothing = new Metadata.Entry(Key.SHOW.id(), new MetaValue.Group(List.of()));
        return shown.has(Key.SHOW) ? shown : new Metadata(shown.place(), Lists.append(shown.entries(), nothing));
    }

    /** The variables in scope, the fields and elements that the condition reads, then others that may have led to it. */
    private Map<String, Expr> shown(Context context, Expr condition) {
        Map<String, Expr> shown = new LinkedHashMap<>();
        Set<Expr.Var> free = Exprs.freeVariables(condition);
        Set<Expr> inScope = new HashSet<>();
        Optional.ofNullable(context.self()).ifPresent(inScope::add);
        context.locals().forEach((name, local) -> {
            Value value = local.value();
            inScope.add(value.term());
            if (name.equals(Context.COUNT) && !condition.contains(value.term()::equals)) {
                return;
            }
            if (!local.entry().equals(value.term())) {
                shown.putAll(
                        shown("\\old(" + name + ")", new Value(value.type(), local.entry()), !local.excludesNull()));
            }
            shown.putAll(shown(name, value, !local.excludesNull()));
        });
        condition.walk(term -> {
            boolean isRead = term instanceof Expr.Var
                    || term instanceof Expr.Old
                    || (term instanceof Expr.App app && app.head() == Op.SELECT);
            if (isRead && reads.containsKey(term) && free.containsAll(Exprs.freeVariables(term))) {
                reads.get(term).forEach(shown::putIfAbsent);
            }
        });
        readsOfCode.entrySet().stream()
                .filter(read -> Exprs.freeVariables(read.getKey()).stream()
                        .allMatch(each -> inScope.contains(each) || program.globals.isHeap(each)))
                .limit(FURTHER_READS)
                .forEach(read -> read.getValue().forEach(shown::putIfAbsent));
        shown.values().removeIf(Literal.class::isInstance);
        return shown;
    }

    private static Map<String, Expr> shown(String name, Value value, boolean mayBeNull) {
        if (value.type() instanceof JavaType.Table) {
            return Map.of();
        }
        if (!value.type().isReference()) {
            return Map.of(name, value.term());
        }
        Map<String, Expr> shown = new LinkedHashMap<>();
        if (mayBeNull) {
            shown.put(name + " is null", Refs.isNull(value.term()));
        }
        if (value.type() instanceof JavaType.Array || value.type().equals(JavaType.Named.STRING)) {
            shown.put(
                    name + (value.type() instanceof JavaType.Array ? ".length" : ".length()"),
                    Refs.length(value.term()));
        }
        return shown;
    }
}
