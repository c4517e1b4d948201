package strata.frontends.c.check;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;

/** One scope of names and tags. */
public final class Names {
    public final @Nullable Names outer;
    public final Map<String, Symbol> symbols = new HashMap<>();
    public final Map<String, CType.Struct> tags = new HashMap<>();

    public final Map<String, CType> enumerations = new HashMap<>();

    /** The functions that this block defines, which a prototype before them declares. */
    public final Map<String, Optional<Link>> nested = new HashMap<>();

    /** The scope at run time, if this block or one around it has one. */
    public Expr.@Nullable Var scope;

    /** The block, for a scope that is one. */
    public Meaning.@Nullable Site block;

    /** Where names were found from here, which keeps deep nesting linear. */
    private final Map<String, Names> shortcuts = new HashMap<>();

    public Names(@Nullable Names outer) {
        this.outer = outer;
        scope = outer == null ? null : outer.scope;
    }

    public Optional<Symbol> find(String name) {
        Names names = this;
        while (names != null && !names.symbols.containsKey(name)) {
            names = names.shortcuts.getOrDefault(name, names.outer);
        }
        if (names == null) {
            return Optional.empty();
        }
        shortcuts.put(name, names);
        return Optional.ofNullable(names.symbols.get(name));
    }

    public Optional<CType.Struct> findTag(String tag) {
        return outward()
                .map(names -> names.tags.get(tag))
                .filter(Objects::nonNull)
                .findFirst();
    }

    public Stream<Names> outward() {
        return Stream.iterate(this, Objects::nonNull, names -> names.outer);
    }
}
