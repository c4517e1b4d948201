package strata.frontends.java.scope;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.tree.TypeVariable;

/**
 * What names mean at one point.
 *
 * @param unfinished an object under construction, whose non-null fields may still be null
 * @param now the state that is read
 * @param before the state that is read inside {@code \old}
 */
public record Context(
        JavaClass owner,
        List<TypeVariable> typeParameters,
        @Nullable Expr self,
        @Nullable Expr unfinished,
        Map<String, Local> locals,
        Time now,
        Time before,
        Overflow arithmetic) {
    /** The name of the number of iterations that the innermost loop has finished. */
    public static final String COUNT = "\\count";

    public static Context of(JavaClass owner, @Nullable Expr self) {
        return new Context(owner, List.of(), self, null, Map.of(), Time.NOW, Time.NOW, Overflow.UNBOUNDED);
    }

    public Context binding(String name, Local local) {
        Map<String, Local> more = new LinkedHashMap<>(locals);
        more.put(name, local);
        return withLocals(more);
    }

    public Context binding(String name, Value value) {
        return binding(name, Local.fixed(value));
    }

    public Context withLocals(Map<String, Local> changed) {
        return new Context(
                owner, typeParameters, self, unfinished, Collections.unmodifiableMap(changed), now, before, arithmetic);
    }

    public Context with(Overflow changed) {
        return new Context(owner, typeParameters, self, unfinished, locals, now, before, changed);
    }

    public Context at(Time newNow, Time newBefore) {
        return new Context(owner, typeParameters, self, unfinished, locals, newNow, newBefore, arithmetic);
    }

    /** The same with another receiver. */
    public Context about(Expr object) {
        return new Context(owner, typeParameters, object, unfinished, locals, now, before, arithmetic);
    }

    /** For a formula that a class states about an object, read in this context's states. */
    public Context inside(JavaClass type, @Nullable Expr object) {
        return new Context(type, List.of(), object, unfinished, Map.of(), now, before, Overflow.UNBOUNDED);
    }

    /** The context inside {@code \old}. */
    public Context old() {
        Map<String, Local> entry = new LinkedHashMap<>();
        locals.forEach((name, local) -> entry.put(
                name,
                new Local(
                        new Value(local.value().type(), local.entry()),
                        local.entry(),
                        Local.Kind.FIXED,
                        local.excludesNull())));
        return withLocals(entry).at(before, before);
    }
}
