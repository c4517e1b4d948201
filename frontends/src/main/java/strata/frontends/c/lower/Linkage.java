package strata.frontends.c.lower;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Global;
import strata.frontends.c.check.Link;
import strata.frontends.c.read.CParser;
import strata.frontends.c.read.IfCondition;
import strata.frontends.c.read.tokens.Bundled;
import strata.frontends.c.read.tokens.Preprocessor;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.Unit;

/** The external names of one program, and the library that supplies those it leaves undefined. */
final class Linkage {
    private static final Pattern DEFINITION = Pattern.compile("(?m)^[\\w$][^(\\n]*?([\\w$]+)\\([^;]*?\\) \\{");

    final Map<String, Global> outputs = new LinkedHashMap<>();

    private final Assembly assembly;
    private final Map<String, Link> functions = new HashMap<>();
    private final Map<String, Global> objects = new HashMap<>();
    private final Deque<Link> used = new ArrayDeque<>();
    private final Deque<String> unindexed = new ArrayDeque<>(Bundled.LIBRARIES);
    private final Map<String, Source> definers = new HashMap<>();
    private final Set<Source> loaded = new HashSet<>();

    /** The functions that the program's own files define. */
    private final Set<String> own = new HashSet<>();

    Linkage(Assembly assembly, List<Unit> units) {
        this.assembly = assembly;
        for (CStmt item : Lists.flatMap(units, Unit::items)) {
            if (item instanceof CStmt.Definition definition && !Bundled.owns(item.place())) {
                own.add(definition.declarator().name());
            }
        }
    }

    boolean isOwn(String function) {
        return own.contains(function);
    }

    /** Whether the program calls a function of the library, or takes its address. */
    boolean uses(String function) {
        return find(function).filter(link -> link.isUsed && !link.isDefined).isPresent();
    }

    Link function(String name, CType.Function type, Range place) {
        return functions.computeIfAbsent(name, unused -> new Link(name, assembly.names.fresh(name), type, place));
    }

    Global object(String name, CType type, Range place) {
        return objects.computeIfAbsent(name, unused -> assembly.global(name, type, place));
    }

    Optional<Link> find(String name) {
        return Optional.ofNullable(functions.get(name));
    }

    void use(Link link) {
        if (!link.isUsed) {
            link.isUsed = true;
            used.add(link);
        }
    }

    Context lower(Unit unit, boolean isLibrary) {
        Context context = new Context(assembly, this, isLibrary);
        unit.items().forEach(context.statements::lower);
        return context;
    }

    /** The function of this name that the program or the library has. */
    Optional<Link> fromLibrary(String name) {
        if (find(name).filter(link -> link.isDefined || link.fallback != null).isPresent()) {
            return find(name);
        }
        while (!definers.containsKey(name) && !unindexed.isEmpty()) {
            Source source = Bundled.library(unindexed.pop());
            DEFINITION.matcher(source.text()).results().forEach(match -> definers.putIfAbsent(match.group(1), source));
        }
        Source source = definers.get(name);
        if (source != null && loaded.add(source)) {
            Range place = assembly.start.flow.place;
            assembly.start.flow.indivisibly(() -> lower(
                    CParser.unit(
                            source.name(),
                            new Preprocessor(
                                            Path.of(""),
                                            List.of(),
                                            assembly.readsErrno ? List.of("$READS_ERRNO") : List.of(),
                                            IfCondition::holds)
                                    .run(source)),
                    true));
            assembly.start.flow.place = place;
        }
        return find(name);
    }

    /** Gives every function in use a procedure, which has no body if nothing defines it. */
    void close() {
        while (!used.isEmpty()) {
            Link link = used.pop();
            if (link.isDefined || link.uninterpreted != null) {
                continue;
            }
            if (link.fallback == null) {
                fromLibrary(link.name);
            }
            if (link.fallback != null) {
                link.fallback.run();
            } else {
                assembly.addAbsent(link);
            }
        }
    }
}
