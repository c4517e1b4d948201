package strata.frontends.openmp;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Scope;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.CParser;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CExprPrinter;
import strata.frontends.c.read.tree.CNode;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.CTrees;
import strata.frontends.c.read.tree.TypeName;
import strata.frontends.c.read.tree.Unit;

/** Walks a unit, keeping track of which variables a task would share, and rewrites each directive. */
public final class OpenMp {
    /**
     * What a name is.
     *
     * @param level how many regions lie around its declaration, if it is an automatic variable; else -1
     */
    private record Known(boolean isVariable, boolean isScalar, int level) {}

    private final Scope<Known> names = new Scope<>();
    private final Set<String> criticals = new TreeSet<>();
    private final Set<String> threadPrivate = new HashSet<>();
    private final Set<String> onDevice = new HashSet<>();
    private boolean declaresForDevice;
    /** The innermost region or loop around, to which a {@code loop} directive binds. */
    private @Nullable Construct binding;

    private int level = -1;
    private @Nullable LoopNest doacross;

    private boolean sharesAllMemory;

    final Cancellation cancellation;

    /** The {@code declare reduction} directives in scope. */
    final List<Clauses> reductions = new ArrayList<>();

    private OpenMp(Unit unit) {
        cancellation = new Cancellation(unit);
    }

    public static Unit lower(Unit unit) {
        OpenMp rewriter = new OpenMp(unit);
        List<CStmt> items = Lists.filter(
                Lists.map(unit.items(), rewriter::rewrite),
                item -> !(item instanceof CStmt.Block block) || rejectAtFileScope(block));
        List<CStmt> locks = Lists.flatMap(
                List.copyOf(rewriter.criticals),
                name -> CParser.statements(Range.startOf(unit.file()), "void *" + name + ";"));
        return new Unit(unit.file(), Lists.concat(locks, items), unit.headers(), unit.mentioned(), unit.absentMacros());
    }

    private static boolean rejectAtFileScope(CStmt.Block block) {
        if (!block.statements().isEmpty()) {
            throw Refusal.of(Code.MISPLACED, block.place(), "this directive must be inside a function");
        }
        return false;
    }

    private CStmt rewrite(CStmt statement) {
        return switch (statement) {
            case CStmt.Directive directive -> {
                List<Construct> constructs = Lists.map(directive.words(), Construct::of);
                Clauses clauses = Clauses.of(directive, constructs);
                if (constructs.contains(Construct.DECLARE) && constructs.contains(Construct.TARGET)) {
                    onDevice.addAll(clauses.variables("", "to", "enter", "link"));
                    declaresForDevice = clauses.named("", "to", "enter", "link").isEmpty()
                            ? constructs.getFirst() != Construct.END
                            : declaresForDevice;
                }
                DefaultNone.check(
                        directive,
                        clauses,
                        name -> !threadPrivate.contains(name)
                                && names.find(name).filter(Known::isVariable).isPresent());
                Construct outer = binding;
                List<Construct> bound = constructs.equals(List.of(Construct.LOOP)) ? bind(clauses) : constructs;
                binding = constructs.getLast();
                CStmt rewritten = directive(
                        bound,
                        0,
                        clauses,
                        directive.body() == null ? new CStmt.Block(List.of(), directive.place()) : directive.body());
                binding = outer;
                // A priority is only a hint, and is evaluated all the same.
                yield clauses.argument("priority")
                        .<CStmt>map(priority ->
                                clauses.block(Lists.append(clauses.code("(void) (@0);", priority), rewritten)))
                        .orElse(rewritten);
            }
            case CStmt.Declaration declaration -> {
                declare(declaration);
                yield declaration;
            }
            case CStmt.Definition definition ->
                names.nested(() -> {
                    int outer = level;
                    level = Math.max(level, 0);
                    definition
                            .signature()
                            .parameters()
                            .forEach(parameter -> names.bind(
                                    parameter.name(),
                                    new Known(
                                            true,
                                            !parameter.type().derivations().isEmpty() || isScalar(parameter.type()),
                                            level)));
                    CStmt rewritten = CTrees.mapBodies(definition, this::rewrite);
                    level = outer;
                    return rewritten;
                });
            case CStmt.Over over -> within(over.variables(), () -> CTrees.mapBodies(over, this::rewrite));
            default -> {
                int known = reductions.size();
                CStmt rewritten = names.nested(() -> CTrees.mapBodies(statement, this::rewrite));
                reductions.subList(known, reductions.size()).clear();
                yield rewritten;
            }
        };
    }

    /** The constructs that a lone {@code loop} stands for where it is. */
    private List<Construct> bind(Clauses clauses) {
        String written = clauses.argument("bind")
                .map(CExprPrinter::print)
                .orElse(
                        binding == Construct.PARALLEL
                                ? "parallel"
                                : binding == Construct.TEAMS ? "teams" : binding == null ? "" : "thread");
        return switch (written) {
            case "parallel" -> List.of(Construct.FOR, Construct.LOOP);
            case "teams" -> List.of(Construct.DISTRIBUTE, Construct.LOOP);
            case "thread" -> List.of(Construct.SIMD, Construct.LOOP);
            default ->
                throw Refusal.of(
                        Code.MISPLACED,
                        clauses.place(),
                        "this `loop` needs `bind(thread)`, `bind(parallel)` or `bind(teams)`");
        };
    }

    private void declare(CStmt.Declaration declaration) {
        if (declaresForDevice) {
            declaration.declarators().forEach(declarator -> onDevice.add(declarator.name()));
        }
        if (declaration.base().unqualified() instanceof TypeName.Enumeration enumeration
                && enumeration.constants() != null) {
            enumeration.constants().forEach(constant -> names.bind(constant.name(), new Known(false, true, -1)));
        }
        if (declaration.specifiers().contains(CStmt.Specifier.THREAD_LOCAL)) {
            declaration.declarators().forEach(declarator -> threadPrivate.add(declarator.name()));
        }
        boolean isAutomatic = !declaration.specifiers().contains(CStmt.Specifier.STATIC)
                && !declaration.specifiers().contains(CStmt.Specifier.EXTERN);
        for (CStmt.Declarator declarator : declaration.declarators()) {
            boolean isVariable = !declaration.specifiers().contains(CStmt.Specifier.TYPEDEF)
                    && (declarator.derivations().isEmpty()
                            || !(declarator.derivations().getLast() instanceof TypeName.Returning));
            names.bind(
                    declarator.name(),
                    new Known(
                            isVariable,
                            isScalar(new TypeName(declaration.base(), declarator.derivations())),
                            isVariable && isAutomatic ? level : -1));
        }
    }

    private boolean isScalar(TypeName type) {
        if (!type.derivations().isEmpty()) {
            return type.derivations().getLast() instanceof TypeName.PointerTo;
        }
        return type.base().unqualified() instanceof TypeName.Alias alias
                ? names.find(alias.name()).filter(Known::isScalar).isPresent()
                : type.base().unqualified() instanceof TypeName.Numeric
                        || type.base().unqualified() instanceof TypeName.Enumeration;
    }

    /** Whether each thread of the innermost team has its own, so that a task copies it by default. */
    boolean isPrivateHere(String name) {
        return names.find(name).filter(known -> known.level() == level).isPresent();
    }

    /** Rewrites something in the scope of new automatic variables. */
    CStmt within(Collection<String> variables, Supplier<CStmt> action) {
        return names.nested(() -> {
            variables.forEach(name -> names.bind(
                    name, new Known(true, names.find(name).map(Known::isScalar).orElse(true), level)));
            return action.get();
        });
    }

    CStmt hiding(Collection<String> privates, CStmt body) {
        return within(privates, () -> rewrite(body));
    }

    CStmt inLoop(@Nullable LoopNest ordered, Collection<String> privates, CStmt body) {
        LoopNest outer = doacross;
        doacross = ordered;
        CStmt rewritten = hiding(privates, body);
        doacross = outer;
        return rewritten;
    }

    /** The variables that a {@code default} clause of this kind applies to. */
    Set<String> defaulted(Clauses clauses, String kind, CStmt body) {
        String written = clauses.argument("default").map(CExprPrinter::print).orElse("none");
        if (!written.matches("none|shared|private|firstprivate")) {
            throw Refusal.unsupported(clauses.place(), "`default(" + written + ")` is not supported");
        }
        Set<String> found = written.equals(kind) ? CTrees.freeNames(body) : new LinkedHashSet<>();
        found.removeAll(clauses.variables(
                "shared", "private", "firstprivate", "lastprivate", "linear", "reduction", "in_reduction"));
        found.removeIf(name -> threadPrivate.contains(name)
                || names.find(name).filter(Known::isVariable).isEmpty());
        return found;
    }

    Privatization privatization(Clauses clauses, Set<String> counters, CStmt body) {
        return new Privatization(
                clauses,
                counters,
                defaulted(clauses, "firstprivate", body),
                defaulted(clauses, "private", body),
                reductions);
    }

    /** Rewrites a combined directive from one of its constructs on. The innermost takes the data-sharing clauses. */
    private CStmt directive(List<Construct> constructs, int position, Clauses clauses, CStmt body) {
        if (position == constructs.size()) {
            return rewrite(body);
        }
        Construct construct = constructs.get(position);
        Supplier<CStmt> inner = () -> directive(constructs, position + 1, clauses, body);
        boolean takesData = constructs.subList(position + 1, constructs.size()).stream()
                .allMatch(later -> later == Construct.MASTER || later == Construct.MASKED);
        Supplier<CStmt> privatized = !takesData
                ? inner
                : () -> {
                    Privatization privates = privatization(clauses, Set.of(), body);
                    return privates.around(Lists.append(
                            clauses.code(clauses.has("reduction") ? "$omp_notice_team();" : ""),
                            within(privates.names(), inner)));
                };
        return switch (construct) {
            case TARGET -> {
                Construct kind = Stream.of(Construct.ENTER, Construct.EXIT, Construct.UPDATE, Construct.DATA)
                        .filter(constructs::contains)
                        .findFirst()
                        .orElse(construct);
                yield new DataMapping(clauses, name -> sharesAllMemory || onDevice.contains(name))
                        .around(
                                kind,
                                kind == construct ? target(clauses, body, privatized) : asTask(clauses, rewrite(body)));
            }
            case SCOPE -> new WorkSharing(this, clauses).scope(body);
            case TILE -> tile(clauses, body);
            case UNROLL -> rewrite(body);
            case CANCEL, CANCELLATION -> cancellation.directive(clauses, construct == Construct.CANCEL);
            case ASSUME ->
                clauses.block(Lists.append(
                        Lists.flatMap(
                                Lists.flatMap(clauses.named("holds"), CStmt.Option::arguments),
                                claim -> clauses.code("$assert(@0);", claim)),
                        rewrite(body)));
            case DECLARE, REQUIRES -> {
                if (constructs.contains(Construct.REDUCTION)) {
                    reductions.add(clauses);
                }
                sharesAllMemory |= clauses.has("unified_shared_memory");
                yield clauses.block(List.of());
            }
            case SCAN ->
                throw Refusal.of(
                        Code.MISPLACED,
                        clauses.place(),
                        "a `scan` stands directly in a loop with an `inscan` reduction");
            case TEAMS ->
                region(
                        clauses,
                        "void $region(void) { @0 } $omp_teams($region, @1, @2);",
                        privatized,
                        clauses.argumentOr("num_teams", 0),
                        clauses.argumentOr("thread_limit", 0));
            case PARALLEL -> parallel(clauses, privatized);
            case DISTRIBUTE ->
                constructs.contains(Construct.PARALLEL)
                        ? inner.get()
                        : new WorkSharing(this, clauses).loop(constructs, body);
            case FOR, LOOP, SIMD -> new WorkSharing(this, clauses).loop(constructs, body);
            case SECTIONS -> new WorkSharing(this, clauses).sections(constructs, body);
            case SINGLE -> new WorkSharing(this, clauses).single(body);
            case MASTER, MASKED ->
                clauses.block(clauses.code("if ($omp_is_thread(@0)) @1", clauses.argumentOr("filter", 0), inner.get()));
            case CRITICAL -> {
                String lock = "$critical_"
                        + clauses.argument("").map(Clauses::variable).orElse("");
                criticals.add(lock);
                yield clauses.block(clauses.code(
                        "$omp_critical_begin(&" + lock + "); @0 $omp_critical_end(&" + lock + ");", rewrite(body)));
            }
            case ATOMIC -> new Atomics(clauses, body).rewrite();
            case ORDERED -> ordered(clauses, body);
            case TASK -> new Tasks(this, clauses).task(body);
            case TASKLOOP -> new Tasks(this, clauses).loop(body);
            case TASKGROUP -> new Tasks(this, clauses).group(rewrite(body));
            case TASKWAIT -> new Tasks(this, clauses).await();
            case BARRIER -> clauses.block(clauses.code("$omp_barrier(@0);", clauses.site()));
            case FLUSH -> flush(clauses);
            case THREADPRIVATE -> {
                threadPrivate.addAll(clauses.variables(""));
                yield CParser.statement(
                        clauses.place(),
                        clauses.variables("").stream()
                                .map(name -> "$threadprivate(" + name + ")")
                                .collect(joining(", ", "", ";")));
            }
            case TASKYIELD, NOTHING, ALLOCATE, REDUCTION, POINT, BEGIN, END, DATA, ENTER, EXIT, UPDATE ->
                clauses.block(List.of());
            case SECTION ->
                throw Refusal.of(Code.MISPLACED, clauses.place(), "a `section` stands directly in `sections`");
        };
    }

    /** A flush with a list neither releases nor acquires. */
    private static CStmt flush(Clauses clauses) {
        if (clauses.has("")) {
            return clauses.block(clauses.code(""));
        }
        int acquires = clauses.has("release") ? 0 : 1;
        int releases = clauses.has("acquire") ? 0 : 1;
        int isTotal = clauses.named("acquire", "release", "acq_rel").isEmpty() ? 1 : 0;
        return clauses.block(clauses.code("$omp_flush(" + acquires + ", " + releases + ", " + isTotal + ");"));
    }

    private CStmt tile(Clauses clauses, CStmt loops) {
        List<CExpr> sizes = Lists.flatMap(clauses.named("sizes"), CStmt.Option::arguments);
        if (sizes.isEmpty()) {
            throw Refusal.of(Code.SYNTAX, clauses.place(), "`tile` needs `sizes`");
        }
        LoopNest nest = LoopNest.of(loops, sizes.size(), clauses);
        return nest.tiled(sizes, hiding(nest.variables(), nest.loops().getLast().body()));
    }

    private CStmt region(Clauses clauses, String template, Supplier<CStmt> inner, CNode... operands) {
        level++;
        CStmt body = inner.get();
        level--;
        return clauses.block(clauses.code(
                template, Lists.concat(List.of(body), List.of(operands)).toArray(CNode[]::new)));
    }

    private CStmt parallel(Clauses clauses, Supplier<CStmt> inner) {
        Function<String, String> forEachCopy = template -> clauses.variables("copyin").stream()
                .map(name -> template.replace("X", name))
                .collect(joining());
        return region(
                clauses,
                forEachCopy.apply("typeof(X) *$primary_X = &X;") + "void $region(void) { "
                        + forEachCopy.apply("if ($primary_X != &X) X = *$primary_X;")
                        + (clauses.has("copyin") ? "$omp_barrier(@3);" : "")
                        + " @0 } $omp_parallel($region, " + (clauses.has("if") ? "@1 ? @2 : 1);" : "@2);"),
                inner,
                clauses.condition("parallel"),
                clauses.argumentOr("num_threads", 0),
                clauses.site());
    }

    /** A scalar that no clause names is copied. */
    private CStmt target(Clauses clauses, CStmt body, Supplier<CStmt> inner) {
        Set<String> copied = clauses.has("defaultmap") ? new LinkedHashSet<>() : CTrees.freeNames(body);
        copied.removeAll(
                clauses.variables("private", "firstprivate", "lastprivate", "linear", "reduction", "in_reduction"));
        clauses.named("map")
                .forEach(clause -> clause.arguments().stream()
                        .filter(CExpr.Name.class::isInstance)
                        .forEach(item -> copied.remove(Clauses.variable(item))));
        copied.removeIf(name -> names.find(name)
                .filter(known ->
                        known.isVariable() && known.isScalar() && (known.level() >= 0 || !onDevice.contains(name)))
                .isEmpty());
        boolean isTask = clauses.has("nowait") || clauses.has("depend");
        CStmt call = within(
                copied, () -> region(clauses, "void $region(void) { @0 } $omp_target($region, $on_device);", inner));
        if (isTask) {
            copied.add("$on_device");
        }
        CStmt whole = new Privatization(clauses.only(), Set.of(), copied, Set.of(), List.of())
                .around(Lists.append(clauses.code(isTask ? "$omp_task_begin();" : ""), call));
        return isTask ? new Tasks(this, clauses).deferred(whole, clauses.number(clauses.has("nowait") ? 1 : 0)) : whole;
    }

    /** The dependences of moving data order the tasks around it. */
    private CStmt asTask(Clauses clauses, CStmt body) {
        return clauses.has("depend")
                ? new Tasks(this, clauses)
                        .deferred(
                                clauses.block(clauses.code("$omp_task_begin();")),
                                clauses.number(clauses.has("nowait") ? 1 : 0))
                : body;
    }

    private CStmt ordered(Clauses clauses, CStmt body) {
        List<CStmt.Option> dependences = clauses.named("depend", "doacross");
        if (dependences.isEmpty()) {
            return clauses.block(clauses.code("$omp_ordered_begin(); @0 $omp_ordered_end();", rewrite(body)));
        }
        LoopNest nest = doacross;
        if (nest == null) {
            throw Refusal.of(Code.MISPLACED, clauses.place(), "this needs a loop with `ordered(n)` around it");
        }
        return clauses.block(Lists.flatMap(dependences, clause -> {
            if (!clause.modifiers().contains("sink")) {
                return clauses.code(
                        "$omp_source(@0);",
                        nest.iteration(
                                Lists.map(nest.loops(), loop -> new CExpr.Name(loop.variable(), clause.place()))));
            }
            if (clause.arguments().size() != nest.loops().size()) {
                throw Refusal.of(
                        Code.ARITY,
                        clause.place(),
                        "a sink names one value for each of the " + nest.loops().size() + " ordered loops");
            }
            return clauses.code("$omp_sink(@0);", nest.iteration(clause.arguments()));
        }));
    }
}
