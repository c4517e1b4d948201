package strata.dsl.print;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Signature;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.MetaValue;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** Prints expressions and metadata with the fewest parentheses that keep their shape. */
final class ExprPrinter {
    private static final int BINDER = 0;
    private static final int PREFIX = 8;
    private static final int POSTFIX = 9;

    private final StringBuilder out;
    private final String home;
    private final Predicate<Range> showsPlace;
    private final Set<String> needTypeArguments = new HashSet<>();
    private final Set<String> variableNames = new HashSet<>();

    ExprPrinter(StringBuilder out, String home, Predicate<Range> showsPlace) {
        this.out = out;
        this.home = home;
        this.showsPlace = showsPlace;
    }

    /** Learns a function, so that its applications carry the type arguments that cannot be inferred. */
    void declare(String name, Signature signature) {
        if (!signature.isFixedByArguments()) {
            needTypeArguments.add(name);
        }
    }

    /** Learns the variables of the declaration about to be printed, since they hide functions of their names. */
    void hide(Collection<String> variables) {
        variableNames.clear();
        variableNames.addAll(variables);
    }

    void print(Expr expr) {
        print(expr, BINDER);
    }

    void printAll(List<Expr> exprs) {
        for (int i = 0; i < exprs.size(); i++) {
            out.append(i == 0 ? "" : ", ");
            print(exprs.get(i));
        }
    }

    private void print(Expr expr, int context) {
        if (expr instanceof Expr.At at && !showsPlace.test(at.place())) {
            print(at.inner(), context);
            return;
        }
        boolean parenthesized = level(expr) < context;
        out.append(parenthesized ? "(" : "");
        switch (expr) {
            case Literal literal -> out.append(Tokens.literal(literal));
            case Expr.Var variable -> out.append(Tokens.name(variable.name()));
            case Expr.Old old ->
                out.append("old ").append(Tokens.name(old.variable().name()));
            case Expr.App app -> application(app);
            case Expr.Quantifier quantifier -> quantifier(quantifier);
            case Expr.Lambda lambda ->
                sequence("fun " + TypePrinter.binding(lambda.parameter()) + " => ", lambda.body(), "");
            case Expr.Let let -> {
                sequence("have " + TypePrinter.binding(let.variable()) + " = ", let.value(), " in ");
                print(let.body());
            }
            case Expr.At at -> {
                metadata(Metadata.at(at.place()));
                print(at.inner(), POSTFIX);
            }
        }
        out.append(parenthesized ? ")" : "");
    }

    private static int level(Expr expr) {
        return switch (expr) {
            case Literal literal -> Tokens.literal(literal).startsWith("-") ? PREFIX : POSTFIX;
            case Expr.Var variable -> POSTFIX;
            case Expr.Old old -> POSTFIX;
            case Expr.At at -> PREFIX;
            case Expr.Quantifier quantifier -> BINDER;
            case Expr.Lambda lambda -> BINDER;
            case Expr.Let let -> BINDER;
            case Expr.App app -> {
                if (!(app.head() instanceof Op op)) {
                    yield POSTFIX;
                }
                yield op == Op.ITE
                        ? BINDER
                        : isPrefix(app)
                                ? PREFIX
                                : Infix.of(op).map(Infix::level).orElse(POSTFIX);
            }
        };
    }

    /** A minus before a number would read back as a negative literal. */
    private static boolean isPrefix(Expr.App app) {
        return app.head() == Op.NOT
                || (Infix.NEGATION.stream().anyMatch(app.head()::equals) && !(app.argument(0) instanceof Literal));
    }

    private void sequence(String before, Expr expr, String after) {
        out.append(before);
        print(expr);
        out.append(after);
    }

    private void quantifier(Expr.Quantifier quantifier) {
        out.append(quantifier.universal() ? "forall " : "exists ")
                .append(TypePrinter.parameters(quantifier.types()))
                .append(quantifier.types().isEmpty() ? "" : " ")
                .append(TypePrinter.bindings(quantifier.variables()))
                .append(" :: ");
        for (List<Expr> trigger : quantifier.triggers()) {
            out.append("{ ");
            printAll(trigger);
            out.append(" } ");
        }
        print(quantifier.body());
    }

    private void application(Expr.App app) {
        switch (app.head()) {
            case Op op -> operator(op, app);
            case Head.Defined function ->
                named(
                        function.name(),
                        function.typeArguments(),
                        app.arguments(),
                        app.arguments().isEmpty());
            case Head.Construct construct ->
                named(construct.constructor(), app.type().children(), app.arguments(), false);
            case Head.Is tester -> named(tester.spelling(), List.of(), app.arguments(), false);
            case Head.Select selector -> named(selector.spelling(), List.of(), app.arguments(), false);
        }
    }

    private void named(String name, List<Type> types, List<Expr> arguments, boolean bare) {
        boolean explicit = needTypeArguments.contains(name) || variableNames.contains(name);
        call(Tokens.name(name) + (explicit ? TypePrinter.arguments(types) : ""), arguments, bare);
    }

    private void call(String function, List<Expr> arguments, boolean bare) {
        out.append(function).append(bare ? "" : "(");
        printAll(arguments);
        out.append(bare ? "" : ")");
    }

    private void operator(Op op, Expr.App app) {
        Optional<Infix> infix = Infix.of(op);
        if (infix.isPresent()) {
            int level = infix.get().level();
            print(app.argument(0), infix.get().grouping() == Infix.Grouping.LEFT ? level : level + 1);
            out.append(' ').append(infix.get().symbol()).append(' ');
            print(app.argument(1), infix.get().grouping() == Infix.Grouping.RIGHT ? level : level + 1);
        } else if (isPrefix(app)) {
            out.append(op == Op.NOT ? '!' : '-');
            print(app.argument(0), POSTFIX);
        } else {
            special(op, app);
        }
    }

    private void special(Op op, Expr.App app) {
        switch (op) {
            case ITE -> {
                sequence("if ", app.argument(0), " then ");
                sequence("", app.argument(1), " else ");
                print(app.argument(2));
            }
            case APPLY -> {
                sequence("(", app.argument(0), ")");
                sequence("(", app.argument(1), ")");
            }
            case SELECT, STORE -> {
                print(app.argument(0), POSTFIX);
                sequence("[", app.argument(1), op == Op.SELECT ? "]" : " := ");
                if (op == Op.STORE) {
                    sequence("", app.argument(2), "]");
                }
            }
            case CONST_MAP, SEQ_EMPTY ->
                call(
                        op.spelling() + "<"
                                + TypePrinter.print(app.type().children().getFirst()) + ">",
                        app.arguments(),
                        false);
            case FP_FROM_REAL ->
                call(op.spelling() + TypePrinter.arguments(List.of(app.type())), app.arguments(), false);
            case FP_CONVERT, FP_FROM_SIGNED, FP_TO_SIGNED ->
                call(
                        op.spelling()
                                + TypePrinter.arguments(List.of(app.argument(1).type(), app.type())),
                        app.arguments(),
                        false);
            case BV_FROM_INT -> call(op.spelling() + width(app), app.arguments(), false);
            case BV_CONCAT ->
                call(
                        op.spelling() + "{" + width(app.argument(0)) + "}{" + width(app.argument(1)) + "}",
                        app.arguments(),
                        false);
            case BV_EXTRACT ->
                sequence(
                        op.spelling() + "{" + Exprs.index(app.argument(1)) + "}{" + Exprs.index(app.argument(2)) + "}{"
                                + width(app.argument(0)) + "}(",
                        app.argument(0),
                        ")");
            default ->
                call(
                        op.isSized() ? "bv" + width(app.argument(0)) + "." + op.spelling() : op.spelling(),
                        app.arguments(),
                        false);
        }
    }

    private static int width(Expr expr) {
        return ((Type.BitVec) expr.type()).width();
    }

    /** Prints {@code @[...] }, unless there is nothing to say. */
    void metadata(Metadata metadata) {
        List<Metadata.Entry> entries = metadata.entries();
        if (showsPlace.test(metadata.place())) {
            entries = Lists.concat(
                    List.of(new Metadata.Entry(Key.AT.id(), new MetaValue.Place(metadata.place()))), entries);
        }
        if (!entries.isEmpty()) {
            out.append('@');
            entries(entries);
            out.append(' ');
        }
    }

    private void entries(List<Metadata.Entry> entries) {
        out.append('[');
        for (int i = 0; i < entries.size(); i++) {
            out.append(i == 0 ? "" : ", ").append(Tokens.name(entries.get(i).key()));
            switch (entries.get(i).value()) {
                case MetaValue.Switch on -> {}
                case MetaValue.Text(String text) -> out.append(" = ").append(Tokens.string(text));
                case MetaValue.Term(Expr expr) -> sequence(" = (", expr, ")");
                case MetaValue.Place(Range range) -> out.append(" = ").append(range(range));
                case MetaValue.Group(List<Metadata.Entry> inner) -> {
                    out.append(" = ");
                    entries(inner);
                }
            }
        }
        out.append(']');
    }

    private String range(Range range) {
        return (range.file().equals(home) ? "" : Tokens.string(range.file()) + ":") + range.line() + ":"
                + range.column() + "-" + range.endLine() + ":" + range.endColumn();
    }
}
