package strata.frontends.java.lower;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.frontends.java.emit.Checkpoints;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.tree.Declaration;

/** Proposes invariants for plain classes: how their numbers and the lengths of their arrays compare. Inference keeps those that it proves. */
final class FieldRanges {
    private static final int MOST_FIELDS = 6;
    private static final int MOST_NUMBERS = 2;

    private final ProgramScope program;
    private final Map<String, Procedure> procedures;

    /** For each heap, the procedures that assign it. */
    private final Map<Expr.Var, Set<String>> writers = new HashMap<>();

    private final Set<JavaClass> withUnreadCode = new HashSet<>();

    private FieldRanges(ProgramScope program, List<Procedure> lowered) {
        this.program = program;
        procedures = Lists.zip(Lists.map(lowered, Procedure::name), lowered);
        lowered.forEach(procedure -> stores(procedure.body().statements())
                .forEach(store -> writers.computeIfAbsent(store.target(), unused -> new HashSet<>())
                        .add(procedure.name())));
        for (JavaClass type : program.classes.declared()) {
            if (!type.members(Declaration.Unsupported.class).isEmpty()
                    || type.methods().stream()
                            .anyMatch(method -> procedure(method).metadata().has(Key.UNSUPPORTED))) {
                withUnreadCode.add(type.enclosing().getLast());
            }
        }
    }

    /** The procedures with the candidates of the checked classes, and without the events that told where those are owed. */
    static List<Procedure> proposed(ProgramScope program, List<JavaClass> checked, List<Procedure> lowered) {
        FieldRanges ranges = new FieldRanges(program, lowered);
        Map<String, Procedure> marked = new HashMap<>();
        checked.forEach(type -> ranges.marked(type).forEach(procedure -> marked.put(procedure.name(), procedure)));
        return Lists.map(
                lowered,
                procedure ->
                        marked.getOrDefault(procedure.name(), procedure).mapStatements(Checkpoints::withoutEvents));
    }

    private Procedure procedure(JavaMethod method) {
        return requireNonNull(procedures.get(program.procedureName(method)));
    }

    private static List<Stmt.Assign> stores(List<Stmt> statements) {
        return Stmts.find(statements, Stmt.Assign.class);
    }

    private List<Procedure> marked(JavaClass type) {
        List<JavaMethod> members = Lists.filter(type.methods(), method -> !method.isStatic() && method.hasBody());
        if (program.isWhole()
                || type.measuredFields().isEmpty()
                || type.constructors().isEmpty()
                || !members.containsAll(type.constructors())
                || withUnreadCode.contains(type.enclosing().getLast())) {
            return List.of();
        }
        Expr self = procedure(members.getFirst()).variables().getFirst();
        Map<String, Expr> candidates = candidates(type, members, self);
        return candidates.isEmpty()
                ? List.of()
                : Lists.map(
                        members,
                        method -> procedure(method)
                                .mapStatements(body -> Checkpoints.marked(
                                        body,
                                        self,
                                        method.isConstructor(),
                                        candidates,
                                        type.declaration().place())));
    }

    private Map<String, Expr> candidates(JavaClass type, List<JavaMethod> members, Expr self) {
        Map<String, Expr> measures = new LinkedHashMap<>();
        Set<Expr.Var> heaps = new HashSet<>();
        for (JavaField field : type.measuredFields()) {
            Expr.Var heap = program.globals.ifUsed(field).map(Heap::variable).orElse(null);
            if (heap != null
                    && measures.size() < MOST_FIELDS
                    && program.constants.of(field).isEmpty()
                    && isConfined(heap, members, self)) {
                Expr value = Op.SELECT.of(heap, self);
                measures.put(
                        field.name() + (field.type().isReference() ? ".length" : ""),
                        field.type().isReference() ? Refs.length(value) : value);
                heaps.add(heap);
            }
        }
        Set<BigInteger> numbers = new TreeSet<>(Lists.map(List.of(-1L, 0L, 1L), BigInteger::valueOf));
        numbers.addAll(numbersStored(Lists.filter(members, JavaMethod::isConstructor), heaps));
        Map<String, Expr> candidates = new LinkedHashMap<>();
        measures.forEach((name, measure) -> {
            numbers.forEach(number -> candidates.put(number + " <= " + name, Op.INT_LE.of(Terms.of(number), measure)));
            measures.forEach((otherName, other) -> {
                if (!other.equals(measure)) {
                    candidates.put(name + " <= " + otherName, Op.INT_LE.of(measure, other));
                    candidates.put(name + " < " + otherName, Op.INT_LT.of(measure, other));
                }
            });
        });
        return candidates;
    }

    /** The sizes that constructors write out, into a field or for a new array. */
    private List<BigInteger> numbersStored(List<JavaMethod> constructors, Set<Expr.Var> heaps) {
        return constructors.stream()
                .flatMap(constructor -> Stmts.find(procedure(constructor).body().statements(), Stmt.class).stream())
                .map(statement -> switch (statement) {
                    case Stmt.Assign store
                    when heaps.contains(store.target()) ->
                        store.value().children().getLast();
                    case Stmt.Declare made
                    when made.value() != null && made.value().type().equals(Refs.TYPE) -> Refs.length(made.value());
                    default -> Terms.ZERO;
                })
                .flatMap(
                        value -> value instanceof Literal.Int(BigInteger number) && number.compareTo(BigInteger.ONE) > 0
                                ? Stream.of(number)
                                : Stream.empty())
                .distinct()
                .limit(MOST_NUMBERS)
                .toList();
    }

    /** Whether only an object's own methods store into its field. A lambda in a constructor would be checked before the final fields are set. */
    private boolean isConfined(Expr.Var heap, List<JavaMethod> members, Expr self) {
        Predicate<Stmt.Assign> isOwn = store -> store.value() instanceof Expr.App app
                && app.head() == Op.STORE
                && app.argument(0).equals(heap)
                && app.argument(1).equals(self);
        for (JavaMethod method : members) {
            List<Stmt> body = procedure(method).body().statements();
            List<Stmt> lambdas = Lists.filter(
                    Stmts.find(body, Stmt.class), each -> each instanceof Stmt.If branch && branch.condition() == null);
            if (stores(body).stream().anyMatch(store -> store.target().equals(heap) && !isOwn.test(store))
                    || (method.isConstructor()
                            && stores(lambdas).stream()
                                    .anyMatch(store -> store.target().equals(heap)))) {
                return false;
            }
        }
        return Set.copyOf(Lists.map(members, program::procedureName)).containsAll(writers.getOrDefault(heap, Set.of()));
    }
}
