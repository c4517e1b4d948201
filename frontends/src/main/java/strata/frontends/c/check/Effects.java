package strata.frontends.c.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;

/** What the code of one function does, in the order in which it is lowered. */
public final class Effects {
    public final List<Effect> log = new ArrayList<>();

    /** The addresses of its own objects. */
    public final Set<Expr> objects = new HashSet<>();

    /** For each pointer in a register, whether it only ever holds memory that this call allocates. */
    public final Map<Expr, Boolean> isFresh = new HashMap<>();

    /** How long the log was after the last effect that is more than a read. */
    public int lastChange;

    /** The result of an allocation, while nothing else has happened since. */
    public @Nullable Expr allocated;

    public void add(Effect effect, boolean changes) {
        log.add(effect);
        allocated = null;
        lastChange = changes ? log.size() : lastChange;
    }

    /** What a caller could notice. */
    Set<Effect> visible() {
        Set<Effect> visible = new HashSet<>(log);
        visible.removeIf(effect -> effect instanceof Effect.OnRegister
                || (effect instanceof Effect.OnMemory access
                        && (objects.contains(access.origin()) || isFresh.getOrDefault(access.origin(), false))));
        return visible;
    }
}
