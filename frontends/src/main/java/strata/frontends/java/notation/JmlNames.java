package strata.frontends.java.notation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Refs;
import strata.frontends.notation.ClauseKind;
import strata.frontends.notation.Spot;

/** What JML calls the variables and heaps of one spot. The lowering's own names start with a dollar sign. */
final class JmlNames {
    private static final String RESULT = "$result";
    private static final String COUNT = "$count";

    private final Spot spot;
    private final Set<Expr.Var> globals;
    private final Map<Expr.Var, String> visible = new HashMap<>();
    private final Set<String> locals = new HashSet<>();
    /** The parameters that the method assigns, and so has a copy of. */
    private final Set<Expr.Var> copied = new HashSet<>();

    JmlNames(Spot spot, Set<Expr.Var> globals) {
        this.spot = spot;
        this.globals = globals;
        for (Expr.Var parameter : spot.procedure().variables()) {
            if (parameter.name().equals(RESULT)
                    ? spot.kind() == ClauseKind.POSTCONDITION
                    : !isGenerated(parameter.name())) {
                visible.put(parameter, parameter.name().equals(RESULT) ? "\\result" : plain(parameter.name()));
                locals.add(plain(parameter.name()));
            }
        }
        spot.loop().ifPresent(this::addLocals);
    }

    private void addLocals(Stmt.While loop) {
        List<Stmt> body = spot.procedure().body().statements();
        List<Range> otherLoops = Lists.filter(
                Lists.map(Stmts.find(body, Stmt.While.class), Stmt::place), other -> !encloses(other, loop.place()));
        for (Stmt.Declare local : Stmts.find(body, Stmt.Declare.class)) {
            String name = plain(local.variable().name());
            if (name.equals(COUNT)) {
                // Most loops have a counter of their own, which reads better.
                if (isCounted(loop, local.variable())) {
                    visible.put(local.variable(), "\\count");
                }
            } else if (!isGenerated(name) && otherLoops.stream().noneMatch(other -> encloses(other, local.place()))) {
                spot.procedure().variables().stream()
                        .filter(parameter -> plain(parameter.name()).equals(name))
                        .forEach(copied::add);
                visible.put(local.variable(), name);
                locals.add(name);
            }
        }
    }

    /** Whether the variable counts this loop's rounds, and something besides depends on it. */
    private static boolean isCounted(Stmt.While loop, Expr.Var count) {
        List<Stmt> uses = Lists.filter(
                Stmts.find(loop.body(), Stmt.class),
                statement -> statement instanceof Stmt.Check || statement instanceof Stmt.Declare);
        Stream<Expr> terms = Stream.of(
                        Stream.ofNullable(loop.condition()),
                        Stream.concat(Stream.ofNullable(loop.measure()), loop.invariants().stream())
                                .filter(clause -> !clause.free())
                                .map(Clause::expr),
                        uses.stream()
                                .flatMap(use -> Stream.ofNullable(
                                        use instanceof Stmt.Check check
                                                ? check.condition()
                                                : ((Stmt.Declare) use).value())))
                .flatMap(Function.identity());
        return loop.invariants().stream()
                        .anyMatch(clause -> clause.free() && clause.expr().equals(Op.INT_LE.of(Literal.of(0), count)))
                && terms.anyMatch(term -> term.contains(count::equals));
    }

    private static boolean encloses(Range outer, Range inner) {
        return outer.file().equals(inner.file())
                && (outer.line() < inner.line() || (outer.line() == inner.line() && outer.column() <= inner.column()))
                && (outer.endLine() > inner.endLine()
                        || (outer.endLine() == inner.endLine() && outer.endColumn() >= inner.endColumn()));
    }

    static boolean isGenerated(String name) {
        return name.startsWith("$");
    }

    /** Without the number that tells it from another of its name. */
    static String plain(String name) {
        return name.indexOf('@') < 0 ? name : name.substring(0, name.indexOf('@'));
    }

    boolean isGlobal(Expr.Var variable) {
        return globals.contains(variable);
    }

    boolean isCopied(Expr.Var parameter) {
        return copied.contains(parameter);
    }

    boolean isCopy(Expr.Var local) {
        return !copied.contains(local)
                && copied.stream().anyMatch(parameter -> plain(parameter.name()).equals(plain(local.name())));
    }

    Optional<String> local(Expr.Var variable) {
        return Optional.ofNullable(visible.get(variable));
    }

    /** Whether a local variable has this name. */
    boolean isTaken(String name) {
        return locals.contains(name);
    }

    /** A member's name without its class. */
    static String member(String qualified) {
        String name = plain(qualified);
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** With its class, unless it is the method's own and nothing hides it. */
    String staticMember(String qualified) {
        String name = plain(qualified);
        String owner = name.substring(0, name.length() - member(name).length());
        String method = spot.procedure().owner();
        return method.startsWith(owner) && !isTaken(member(name)) ? member(name) : name;
    }

    /** The heap of the elements of all arrays of one kind, or its value on entry. */
    static boolean holdsElements(Expr heap) {
        return heap.type() instanceof Type.MapOf(Type key, Type value)
                && key.equals(Refs.TYPE)
                && value instanceof Type.MapOf;
    }

    static boolean holdsField(Expr heap) {
        return heap.type() instanceof Type.MapOf(Type key, Type value)
                && key.equals(Refs.TYPE)
                && !(value instanceof Type.MapOf);
    }
}
