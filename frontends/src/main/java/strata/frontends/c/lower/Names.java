package strata.frontends.c.lower;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;

/** One scope of names and tags. */
final class Names {
    final @Nullable Names outer;
    final Map<String, Symbol> symbols = new HashMap<>();
    final Map<String, CType.Struct> tags = new HashMap<>();

    final Map<String, CType> enumerations = new HashMap<>();

    /** The functions that this block defines, which a prototype before them declares. */
    final Map<String, Optional<Link>> nested = new HashMap<>();

    /** The scope at run time, if this block or one around it has one. */
    Expr.@Nullable Var scope;

    /** The block, for a scope that is one. */
    Meaning.@Nullable Site block;

    /** Where names were found from here, which keeps deep nesting linear. */
    private final Map<String, Names> shortcuts = new HashMap<>();

    Names(@Nullable Names outer) {
        this.outer = outer;
        scope = outer == null ? null : outer.scope;
    }

    Optional<Symbol> find(String name) {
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

    Optional<CType.Struct> findTag(String tag) {
        return outward()
                .map(names -> names.tags.get(tag))
                .filter(Objects::nonNull)
                .findFirst();
    }

    Stream<Names> outward() {
        return Stream.iterate(this, Objects::nonNull, names -> names.outer);
    }
}
