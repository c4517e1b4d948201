package strata.frontends.java.notation;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.LoopTargets;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.frontends.java.encode.Refs;
import strata.frontends.notation.ClauseKind;
import strata.frontends.notation.Definedness;
import strata.frontends.notation.Insertion;
import strata.frontends.notation.Notation;
import strata.frontends.notation.Phrase;
import strata.frontends.notation.Spot;

/** JML's notation. */
public final class JmlNotation implements Notation {
    private final Set<Expr.Var> globals;
    private final WrittenPlaces writes;
    /** By the name of the function that stands for each in specifications. */
    private final Map<String, Procedure> methods = new HashMap<>();

    public JmlNotation(Program program) {
        globals = Set.copyOf(Lists.map(program.all(Decl.Global.class), Decl.Global::variable));
        writes = new WrittenPlaces(program, globals);
        program.procedures().forEach(method -> methods.put("$" + method.name(), method));
    }

    @Override
    public Speller speller(Spot spot) {
        Procedure method = spot.procedure();
        Map<Expr, String> shown = new HashMap<>();
        Stmts.find(method.body().statements(), Stmt.Check.class)
                .forEach(check -> check.metadata().shown().forEach((text, term) -> shown.putIfAbsent(term, text)));
        method.contract()
                .ensures()
                .forEach(clause -> clause.metadata().shown().forEach((text, term) -> shown.putIfAbsent(term, text)));
        Set<Expr.Var> written = Set.copyOf(LoopTargets.of(method.body().statements(), call -> List.of()));
        JmlWriter writer = new JmlWriter(
                new JmlNames(spot, globals), shown, written, function -> Optional.ofNullable(methods.get(function)));
        Map<Expr, Phrase> frames = spot.kind() == ClauseKind.POSTCONDITION ? frame(method, writer) : Map.of();
        return new Speller() {
            @Override
            public Optional<Phrase> spell(Expr term) {
                return Optional.ofNullable(frames.get(term)).or(() -> writer.phrase(term));
            }

            @Override
            public List<Expr> frames() {
                return List.copyOf(frames.keySet());
            }
        };
    }

    /** An {@code assignable} clause for what the method seems to write, by its meaning. */
    private Map<Expr, Phrase> frame(Procedure method, JmlWriter writer) {
        List<Expr.Var> modified = method.contract().modifies();
        List<WrittenPlaces.Place> places = List.copyOf(writes.of(method));
        List<Optional<String>> words = Lists.map(places, place -> words(place, writer));
        if (modified.isEmpty() || words.contains(Optional.<String>empty())) {
            return Map.of();
        }
        List<Expr> kept = new ArrayList<>();
        for (Expr.Var heap : Lists.filter(modified, global -> !global.equals(Refs.NEXT))) {
            List<WrittenPlaces.Place> own =
                    Lists.filter(places, place -> place.heap().equals(heap));
            if (heap.type() instanceof Type.MapOf) {
                List<Expr> objects = Lists.map(
                        own,
                        place -> place.object()
                                .orElseThrow()
                                .rewrite(node -> node instanceof Expr.Var global && modified.contains(global)
                                        ? new Expr.Old(global)
                                        : node));
                kept.add(keptBut(heap, objects, modified.contains(Refs.NEXT) && allocatesIn(method, heap)));
            } else if (own.isEmpty()) {
                kept.add(Op.EQ.of(heap, new Expr.Old(heap)));
            }
        }
        return Map.of(
                Exprs.all(kept),
                new Phrase(
                        "assignable "
                                + (places.isEmpty()
                                        ? "\\nothing"
                                        : words.stream()
                                                .map(Optional::orElseThrow)
                                                .distinct()
                                                .collect(joining(", "))),
                        Phrase.Form.FRAME));
    }

    /** An equation is easier on the solver, and does where no new object has a part in the heap. */
    private static boolean allocatesIn(Procedure method, Expr.Var heap) {
        List<Stmt> body = method.body().statements();
        List<Expr.Var> assigned = LoopTargets.of(body, call -> List.of());
        return !Stmts.find(body, Stmt.Call.class).isEmpty()
                || (assigned.contains(Refs.NEXT) && assigned.contains(heap));
    }

    private static Expr keptBut(Expr.Var heap, List<Expr> objects, boolean allocates) {
        Expr before = new Expr.Old(heap);
        if (allocates) {
            Expr.Var any = new Expr.Var("$object", Refs.TYPE);
            Expr now = Op.SELECT.of(heap, any);
            Expr elsewhere = Exprs.all(Lists.append(
                    Lists.map(objects, object -> Op.NE.of(any, object)),
                    Op.INT_LT.of(Refs.id(any), new Expr.Old(Refs.NEXT))));
            return Exprs.forall(
                    List.of(any),
                    List.of(List.of(now)),
                    Exprs.implies(elsewhere, Op.EQ.of(now, Op.SELECT.of(before, any))));
        }
        for (Expr object : objects) {
            before = Op.STORE.of(before, object, Op.SELECT.of(heap, object));
        }
        return Op.EQ.of(heap, before);
    }

    private static Optional<String> words(WrittenPlaces.Place place, JmlWriter writer) {
        boolean isArray = JmlNames.holdsElements(place.heap());
        return writer.phrase(place.object()
                        .map(object -> isArray ? object : Op.SELECT.of(place.heap(), object))
                        .orElse(place.heap()))
                .map(phrase -> phrase.text() + (isArray ? "[*]" : ""));
    }

    @Override
    public boolean freeClausesAreFacts() {
        return true;
    }

    /** Nothing is read through null or out of bounds, and nothing is divided by 0. */
    @Override
    public Expr definedness(Expr formula) {
        return Definedness.of(formula, app -> {
            if (app.head() == Op.INT_DIV_T || app.head() == Op.INT_MOD_T) {
                return app.argument(1) instanceof Literal ? Literal.TRUE : Op.NE.of(app.argument(1), Literal.of(0));
            }
            if (app.head() instanceof Head.Select && app.equals(Refs.length(app.argument(0)))) {
                return exists(app.argument(0));
            }
            if (app.head() != Op.SELECT || app.type() instanceof Type.MapOf || isFrame(formula)) {
                return Literal.TRUE;
            }
            return app.argument(0) instanceof Expr.App row
                            && row.head() == Op.SELECT
                            && JmlNames.holdsElements(row.argument(0))
                    ? Exprs.and(exists(row.argument(1)), Refs.isIndex(row.argument(1), app.argument(1)))
                    : JmlNames.holdsField(app.argument(0)) ? exists(app.argument(1)) : Literal.TRUE;
        });
    }

    /** Only a frame speaks of whole heaps or of all objects. */
    private static boolean isFrame(Expr formula) {
        return formula.contains(node -> node instanceof Expr.Quantifier all
                ? all.variables().getFirst().type().equals(Refs.TYPE)
                : node instanceof Expr.App app
                        && app.head() == Op.EQ
                        && app.argument(0).type() instanceof Type.MapOf);
    }

    private static Expr exists(Expr object) {
        return object instanceof Expr.Var self && self.name().equals("this") ? Literal.TRUE : Refs.nonNull(object);
    }

    @Override
    public Optional<Insertion> insert(Source source, Range place, ClauseKind kind, List<Phrase> clauses) {
        String keyword = switch (kind) {
            case INVARIANT, RULE -> "loop_invariant ";
            case PRECONDITION -> "requires ";
            case POSTCONDITION -> "ensures ";
        };
        String indentation = Insertion.indentation(source, place);
        int start = source.offset(place.line(), place.column());
        return Optional.of(Insertion.before(
                source,
                kind == ClauseKind.INVARIANT ? start : declarationStart(source, place, start),
                Lists.map(
                        clauses,
                        clause -> "//@ " + (clause.form() == Phrase.Form.FRAME ? "" : keyword) + clause.text() + ";"),
                indentation,
                indentation));
    }

    /** A method's place is its name. Its declaration starts behind the member before it, or else with that line. */
    private static int declarationStart(Source source, Range name, int offset) {
        int line = source.offset(name.line(), 1);
        String before = source.text().substring(line, offset);
        String code = before.replaceAll("/\\*.*?\\*/", "");
        int end = code.chars().anyMatch(c -> "{};".indexOf(c) >= 0)
                ? Math.max(before.lastIndexOf('{'), Math.max(before.lastIndexOf('}'), before.lastIndexOf(';'))) + 1
                : 0;
        return offset - before.substring(end).stripLeading().length();
    }
}
