package strata.frontends.java.notation;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Type;
import strata.frontends.java.encode.Refs;
import strata.frontends.notation.InfixWriter;

/** Writes a term of one method as JML, whose arithmetic does not overflow. */
final class JmlWriter extends InfixWriter {
    private static final Pattern WRAP = Pattern.compile("\\$wrap(?:Sum)?\\.(\\w+)");

    private final JmlNames names;
    private final Map<Expr, String> shown;
    private final Set<Expr.Var> written;
    private final Function<String, Optional<Procedure>> pureMethods;
    private final Map<Expr.Var, String> bound = new HashMap<>();
    private boolean inOld;

    /**
     * @param shown the author's words for some terms, which tell a string's length from an array's
     * @param written the heaps that may differ from what they were on entry
     * @param pureMethods the method that a function stands for, by the function's name
     */
    JmlWriter(
            JmlNames names,
            Map<Expr, String> shown,
            Set<Expr.Var> written,
            Function<String, Optional<Procedure>> pureMethods) {
        this.pureMethods = pureMethods;
        this.names = names;
        this.shown = shown;
        this.written = written;
    }

    @Override
    protected Text write(Expr term) {
        if (!(term instanceof Expr.App app)) {
            return super.write(term);
        }
        if (app.head() == Op.EQ || app.head() == Op.NE) {
            // JML has no words for whole arrays, and its equality of floats is IEEE's.
            if (app.argument(0).type() instanceof Type.MapOf || app.argument(0).type() instanceof Type.Floating) {
                throw new Unspellable();
            }
            if (app.argument(0) instanceof Expr.App remainder
                    && remainder.head() == Op.INT_MOD
                    && app.argument(1) instanceof Literal.Int residue
                    && isResidue(residue, remainder.argument(1))) {
                Expr dividend = residue.value().signum() == 0
                        ? remainder.argument(0)
                        : Op.INT_SUB.of(remainder.argument(0), residue);
                return super.write(
                        ((Op) app.head()).of(Op.INT_MOD_T.of(dividend, remainder.argument(1)), Literal.of(0)));
            }
        }
        return super.write(term);
    }

    private static boolean isResidue(Literal.Int residue, Expr modulus) {
        return modulus instanceof Literal.Int(BigInteger size)
                && residue.value().signum() >= 0
                && residue.value().compareTo(size) < 0;
    }

    @Override
    protected Text other(Expr term) {
        if (term.equals(Refs.NULL)) {
            return Text.atom("null");
        }
        return switch (term) {
            case Literal.Int(BigInteger value)
            when value.bitLength() < Long.SIZE -> number(value, value.bitLength() < Integer.SIZE ? "" : "L");
            case Expr.Var variable -> variable(variable);
            case Expr.Old old -> onEntry(() -> staticField(old.variable()));
            case Expr.Quantifier quantifier -> quantifier(quantifier);
            case Expr.App app when app.head() instanceof Op op -> operator(op, app);
            case Expr.App app
            when app.head() instanceof Head.Select && app.equals(Refs.length(app.argument(0))) -> length(app);
            case Expr.App app
            when app.head() instanceof Head.Defined function ->
                pureMethods
                        .apply(function.name())
                        .map(method -> call(method, app))
                        .orElseGet(() -> cast(function, app));
            default -> throw new Unspellable();
        };
    }

    private Text variable(Expr.Var variable) {
        if (bound.containsKey(variable)) {
            return Text.atom(bound.get(variable));
        }
        if (names.isGlobal(variable)) {
            requireCurrent(variable);
            return staticField(variable);
        }
        if (inOld && names.isCopy(variable)) {
            throw new Unspellable();
        }
        String name = names.local(variable).orElseThrow(Unspellable::new);
        return Text.atom(names.isCopied(variable) && !inOld ? "\\old(" + name + ")" : name);
    }

    private Text staticField(Expr.Var heap) {
        if (heap.type() instanceof Type.MapOf || JmlNames.isGenerated(heap.name())) {
            throw new Unspellable();
        }
        return Text.atom(names.staticMember(heap.name()));
    }

    /** Inside {@code \old} there is no way back to the present. */
    private void requireCurrent(Expr.Var heap) {
        if (inOld && written.contains(heap)) {
            throw new Unspellable();
        }
    }

    private Text onEntry(Supplier<Text> inner) {
        if (inOld) {
            return inner.get();
        }
        inOld = true;
        try {
            return Text.atom("\\old(" + inner.get().text() + ")");
        } finally {
            inOld = false;
        }
    }

    private Text reading(Expr heap, Function<Expr.Var, Text> access) {
        if (heap instanceof Expr.Old old) {
            return onEntry(() -> access.apply(old.variable()));
        }
        if (!(heap instanceof Expr.Var variable) || !names.isGlobal(variable)) {
            throw new Unspellable();
        }
        requireCurrent(variable);
        return access.apply(variable);
    }

    private Text operator(Op op, Expr.App app) {
        return switch (op) {
            case SELECT -> select(app.argument(0), app.argument(1));
            case INT_DIV_T -> product(app, "/");
            case INT_MOD_T -> product(app, "%");
            case INT_MOD -> write(flooredRemainder(app));
            case INT_DIV ->
                write(Op.INT_DIV_T.of(Op.INT_SUB.of(app.argument(0), flooredRemainder(app)), app.argument(1)));
            case FP_LT -> comparison(app, "<");
            case FP_LE -> comparison(app, "<=");
            case FP_GT -> comparison(app, ">");
            case FP_GE -> comparison(app, ">=");
            case FP_EQ -> comparison(app, "==");
            case ITE ->
                Text.atom("(" + write(app.argument(0)).within(Level.CONNECTIVE) + " ? "
                        + write(app.argument(1)).within(Level.CONNECTIVE) + " : "
                        + write(app.argument(2)).within(Level.CONNECTIVE) + ")");
            default -> throw new Unspellable();
        };
    }

    private static Expr flooredRemainder(Expr.App division) {
        if (!(division.argument(1) instanceof Literal.Int divisor)
                || divisor.value().signum() <= 0) {
            throw new Unspellable();
        }
        return Op.INT_MOD_T.of(Op.INT_ADD.of(Op.INT_MOD_T.of(division.argument(0), divisor), divisor), divisor);
    }

    private Text select(Expr map, Expr key) {
        if (JmlNames.holdsField(map)) {
            return reading(map, heap -> field(heap, key));
        }
        if (!(map instanceof Expr.App row && row.head() == Op.SELECT && JmlNames.holdsElements(row.argument(0)))) {
            throw new Unspellable();
        }
        return reading(
                row.argument(0),
                heap -> Text.atom(write(row.argument(1)).within(Level.ATOM) + "["
                        + write(key).text() + "]"));
    }

    private Text field(Expr.Var heap, Expr object) {
        if (JmlNames.isGenerated(heap.name())) {
            throw new Unspellable();
        }
        String owner = write(object).within(Level.ATOM);
        String name = JmlNames.member(heap.name());
        return Text.atom(
                owner.equals("this") && !names.isTaken(name) && !bound.containsValue(name) ? name : owner + "." + name);
    }

    private Text length(Expr.App length) {
        String owner = write(length.argument(0)).within(Level.ATOM);
        String known = shown.getOrDefault(length, ".length");
        return Text.atom(owner + known.substring(Math.max(0, known.lastIndexOf('.'))));
    }

    /** The function also takes the heaps that the method reads. */
    private Text call(Procedure method, Expr.App app) {
        List<Expr.Var> parameters = Lists.map(
                Lists.filter(method.parameters(), parameter -> parameter.mode().isInput()),
                Procedure.Parameter::variable);
        List<Expr> heaps = Lists.filter(app.arguments(), argument -> argument.type() instanceof Type.MapOf);
        List<Expr> arguments = Lists.filter(app.arguments(), argument -> !heaps.contains(argument));
        if (arguments.size() != parameters.size()
                || !heaps.stream().allMatch(heap -> heap instanceof Expr.Var variable && names.isGlobal(variable))) {
            throw new Unspellable();
        }
        heaps.forEach(heap -> requireCurrent((Expr.Var) heap));
        String title = method.owner().replaceFirst("\\(.*", "");
        if (parameters.isEmpty() || !parameters.getFirst().name().equals("this")) {
            return Text.atom(names.staticMember(title) + "(" + list(arguments) + ")");
        }
        String receiver = write(arguments.getFirst()).within(Level.ATOM);
        return Text.atom((receiver.equals("this") ? "" : receiver + ".") + JmlNames.member(title) + "("
                + list(arguments.subList(1, arguments.size())) + ")");
    }

    private Text cast(Head.Defined function, Expr.App app) {
        Matcher wrap = WRAP.matcher(function.name());
        if (!wrap.matches()) {
            throw new Unspellable();
        }
        return prefix("(" + wrap.group(1) + ") ", app.argument(0));
    }

    private Text quantifier(Expr.Quantifier quantifier) {
        if (!quantifier.variables().stream().allMatch(variable -> variable.type() == Basic.INT)) {
            throw new Unspellable();
        }
        Map<Expr.Var, String> outer = new HashMap<>(bound);
        try {
            quantifier
                    .variables()
                    .forEach(variable -> bound.put(
                            variable, freeName(JmlNames.plain(variable.name()).replace("$", ""))));
            Expr body = quantifier.body();
            boolean hasRange =
                    body instanceof Expr.App app && app.head() == (quantifier.universal() ? Op.IMPLIES : Op.AND);
            Expr range = hasRange ? withoutTypeBounds(body.children().getFirst()) : Literal.TRUE;
            return Text.atom("(\\" + (quantifier.universal() ? "forall" : "exists") + " int "
                    + list(List.copyOf(quantifier.variables())) + "; "
                    + (range.equals(Literal.TRUE) ? "" : write(range).text() + "; ")
                    + write(hasRange ? body.children().getLast() : body).text() + ")");
        } finally {
            bound.clear();
            bound.putAll(outer);
        }
    }

    private String freeName(String wish) {
        return Stream.concat(Stream.of(wish), Stream.iterate(1, i -> i + 1).map(i -> wish + i))
                .filter(name -> !names.isTaken(name) && !bound.containsValue(name))
                .findFirst()
                .orElseThrow();
    }

    /** The variables' type says that they are ints. */
    private Expr withoutTypeBounds(Expr range) {
        if (range instanceof Expr.App app && app.head() == Op.AND) {
            return Exprs.and(withoutTypeBounds(app.argument(0)), withoutTypeBounds(app.argument(1)));
        }
        return bound.keySet().stream()
                        .anyMatch(variable -> range.equals(Op.INT_LE.of(Literal.of(Integer.MIN_VALUE), variable))
                                || range.equals(Op.INT_LE.of(variable, Literal.of(Integer.MAX_VALUE))))
                ? Literal.TRUE
                : range;
    }
}
