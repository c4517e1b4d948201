package strata.frontends.c.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tokens.CToken;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CStmt;

/** Reads an OpenMP directive, and the statement that it applies to. Which clauses fit it is checked later. */
final class DirectiveParser {
    /** The words that can follow a word in a directive's name. */
    private static final Map<String, Set<String>> CONTINUATIONS = Map.ofEntries(
            Map.entry("target", Set.of("teams", "parallel", "simd", "data", "enter", "exit", "update")),
            Map.entry("teams", Set.of("distribute", "loop")),
            Map.entry("distribute", Set.of("parallel", "simd")),
            Map.entry("parallel", Set.of("for", "sections", "master", "masked", "loop")),
            Map.entry("for", Set.of("simd")),
            Map.entry("master", Set.of("taskloop")),
            Map.entry("masked", Set.of("taskloop")),
            Map.entry("taskloop", Set.of("simd")),
            Map.entry("enter", Set.of("data")),
            Map.entry("exit", Set.of("data")),
            Map.entry("declare", Set.of("target", "simd", "reduction", "mapper")),
            Map.entry("cancellation", Set.of("point")),
            Map.entry("begin", Set.of("declare")),
            Map.entry("end", Set.of("declare")));

    private static final Set<String> KNOWN = Set.of(
            "target",
            "teams",
            "distribute",
            "parallel",
            "for",
            "simd",
            "loop",
            "sections",
            "section",
            "single",
            "master",
            "masked",
            "critical",
            "atomic",
            "ordered",
            "task",
            "taskloop",
            "taskgroup",
            "barrier",
            "flush",
            "taskwait",
            "taskyield",
            "threadprivate",
            "declare",
            "begin",
            "end",
            "nothing",
            "scope",
            "scan",
            "tile",
            "unroll",
            "cancel",
            "cancellation",
            "assume",
            "allocate",
            "requires");
    private static final Set<String> WITHOUT_BODY = Set.of(
            "barrier",
            "flush",
            "taskwait",
            "taskyield",
            "threadprivate",
            "declare",
            "nothing",
            "enter",
            "exit",
            "update",
            "scan",
            "cancel",
            "cancellation",
            "allocate",
            "requires");
    private static final Set<String> WITH_MODIFIERS = Set.of(
            "reduction",
            "in_reduction",
            "task_reduction",
            "depend",
            "doacross",
            "map",
            "schedule",
            "dist_schedule",
            "if",
            "lastprivate",
            "order",
            "defaultmap",
            "grainsize",
            "num_tasks");
    private static final Set<String> WITHOUT_EFFECT = Set.of("allocate", "uses_allocators", "absent", "contains");
    private static final Set<String> REDUCERS = Set.of("+", "-", "*", "&", "|", "^", "&&", "||");

    private final CParser in;

    DirectiveParser(CParser in) {
        this.in = in;
    }

    CStmt directive() {
        Range place = in.next().place();
        if (in.peek().kind() != CToken.Kind.NAME) {
            throw in.unexpected("an OpenMP directive");
        }
        List<String> words = new ArrayList<>(List.of(in.next().text()));
        while (CONTINUATIONS
                .getOrDefault(words.getLast(), Set.of())
                .contains(in.peek().text())) {
            words.add(in.next().text());
        }
        if (!KNOWN.contains(words.getFirst()) || words.getLast().matches("declare|begin|end")) {
            throw Refusal.unsupported(
                    place,
                    "the OpenMP directive `" + String.join(" ", words)
                            + (KNOWN.contains(words.getFirst())
                                    ? " " + in.peek().text()
                                    : "") + "` is not supported");
        }
        List<CStmt.Option> clauses = new ArrayList<>();
        if (words.getFirst().equals("declare") && !words.getLast().equals("target")) {
            return words.getLast().equals("reduction") ? reduction(words, place) : skipped(place);
        }
        in.expressions.allowsSections = true;
        while (in.peek().kind() != CToken.Kind.END) {
            clauses.add(clause(clauses.isEmpty()));
            in.accept(",");
        }
        in.expressions.allowsSections = false;
        in.next();
        boolean standsAlone = words.stream().anyMatch(WITHOUT_BODY::contains)
                || (words.getFirst().equals("ordered")
                        && clauses.stream()
                                .anyMatch(clause -> clause.name().equals("depend")
                                        || clause.name().equals("doacross")));
        return new CStmt.Directive(words, clauses, standsAlone ? null : in.statements.statement(), place);
    }

    /** What to vectorise says nothing of a run, and a mapper's parts stay in the host's memory. */
    private CStmt skipped(Range place) {
        while (in.peek().kind() != CToken.Kind.END) {
            in.next();
        }
        in.next();
        return new CStmt.Directive(List.of("nothing"), List.of(), null, place);
    }

    /** The first clause has the reduction's name, and a value of each of its types. */
    private CStmt reduction(List<String> words, Range place) {
        in.expect("(");
        String name = in.next().text();
        in.expect(":");
        List<CStmt.Option> clauses = new ArrayList<>();
        clauses.add(new CStmt.Option(
                "",
                List.of(name),
                in.separated(() -> DeclarationParser.ofType(in.declarations.typeName(), place)),
                null,
                place));
        if (in.accept(":")) {
            clauses.add(new CStmt.Option("combiner", List.of(), List.of(in.expressions.expression()), null, place));
        }
        in.expect(")");
        while (in.peek().kind() != CToken.Kind.END) {
            clauses.add(
                    new CStmt.Option(in.name(), List.of(), List.of(in.parenthesized(this::initializer)), null, place));
        }
        in.next();
        return new CStmt.Directive(words, clauses, null, place);
    }

    private CExpr initializer() {
        if (!in.at("omp_priv") || !in.peek(1).is("=")) {
            return in.expressions.expression();
        }
        CToken name = in.next();
        in.next();
        return new CExpr.Assignment(
                null, new CExpr.Name(name.text(), name.place()), in.expressions.initializer(), name.place());
    }

    private CStmt.Option clause(boolean isFirst) {
        Range start = in.peek().place();
        if (in.peek().kind() != CToken.Kind.NAME && !(isFirst && in.at("("))) {
            throw in.unexpected("a clause");
        }
        String name = in.at("(") ? "" : in.next().text();
        if (WITHOUT_EFFECT.contains(name) && in.at("(")) {
            in.balanced();
        }
        if (!in.accept("(")) {
            return new CStmt.Option(name, List.of(), List.of(), null, start);
        }
        if (in.at("iterator") && in.peek(1).is("(")) {
            throw Refusal.unsupported(start, "iterators in a clause are not supported");
        }
        List<String> modifiers = WITH_MODIFIERS.contains(name) ? modifiers() : List.of();
        List<CExpr> arguments = in.at(")") ? List.of() : in.separated(this::argument);
        CExpr extra = !in.accept(":") ? null : name.equals("linear") ? linearStep() : in.expressions.assignment();
        in.expect(")");
        return new CStmt.Option(name, modifiers, arguments, extra, in.since(start));
    }

    private @Nullable CExpr linearStep() {
        CExpr found = null;
        for (CExpr each : in.separated(in.expressions::assignment)) {
            if (each instanceof CExpr.Call call
                    && call.function() instanceof CExpr.Name name
                    && name.name().equals("step")
                    && call.arguments().size() == 1) {
                found = call.arguments().getFirst();
            } else if (!(each instanceof CExpr.Name word && word.name().equals("val"))) {
                found = each;
            }
        }
        return found;
    }

    /** The words before a colon, if the clause starts so. */
    private List<String> modifiers() {
        List<String> words = new ArrayList<>();
        for (int ahead = 0;
                in.peek(ahead).kind() == CToken.Kind.NAME
                        || REDUCERS.contains(in.peek(ahead).text());
                ahead += 2) {
            words.add(in.peek(ahead).text());
            if (in.peek(ahead + 1).is(":")) {
                for (int i = 0; i < ahead + 2; i++) {
                    in.next();
                }
                return words;
            }
            if (!in.peek(ahead + 1).is(",")) {
                break;
            }
        }
        return List.of();
    }

    /** Some clauses take C's keywords as words. */
    private CExpr argument() {
        CToken token = in.peek();
        return token.is("static") || token.is("auto")
                ? new CExpr.Name(in.next().text(), token.place())
                : in.expressions.assignment();
    }
}
