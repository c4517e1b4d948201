package strata.frontends.java.model;

import org.jspecify.annotations.Nullable;
import strata.dsl.source.Range;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;

/** A field with its type resolved. */
public record JavaField(JavaClass owner, Declaration.Field declaration, JavaType type) {
    public String name() {
        return declaration.variable().name();
    }

    public Range place() {
        return declaration.variable().place();
    }

    public boolean is(Modifier modifier) {
        return declaration.variable().is(modifier);
    }

    public boolean isStatic() {
        return is(Modifier.STATIC);
    }

    public @Nullable Expression initial() {
        return declaration.variable().initial();
    }

    public boolean excludesNull() {
        return !is(Modifier.MODEL)
                && owner.excludesNull(type, declaration.variable().modifiers(), false);
    }

    public Symbol.Field symbol() {
        return new Symbol.Field(owner.qualifiedName(), name());
    }
}
