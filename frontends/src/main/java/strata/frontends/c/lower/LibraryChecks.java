package strata.frontends.c.lower;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CExprPrinter;

/** What only the caller of a library's function can check, as it knows the arguments' types. */
record LibraryChecks(Context context, String function, CExpr.Call call, List<Meaning.Operand> values) {
    private static final Map<String, Integer> FORMATS = Map.of("printf", 0, "fprintf", 1, "sprintf", 1, "snprintf", 2);
    private static final Set<String> EXITS = Set.of("exit", "_Exit", "_exit", "quick_exit");
    private static final Set<String> WRITE_A_COUNT = Set.of("memcpy", "mempcpy", "memmove", "memset", "strncpy");
    private static final Set<String> TAKE_A_COUNT =
            Set.of("memcpy", "mempcpy", "memmove", "memset", "memcmp", "memchr", "strncpy", "strncmp", "strncat");
    private static final Set<String> WRITE_A_STRING = Set.of("strcpy", "strcat", "strncat", "sprintf", "snprintf");
    private static final Pattern CONVERSION =
            Pattern.compile("%[-+ #0]*(\\*|[0-9]*)(\\.(?:\\*|[0-9]*))?(hh|ll|[hljztL]|)(.?)", Pattern.DOTALL);

    void before() {
        Integer position = FORMATS.get(function);
        if (position != null && call.arguments().get(position) instanceof CExpr.Text format) {
            checkFormat(format, position);
        }
        if (EXITS.contains(function)
                && !values.isEmpty()
                && values.getFirst().term() instanceof Expr.Var status
                && !context.layout.isIdeal()) {
            context.at(call.place()).run(Intrinsic.USE, status);
        }
        if (TAKE_A_COUNT.contains(function) && values.size() == 3 && !context.isLibrary && !context.layout.isIdeal()) {
            checkPointersOfAnEmptyStretch();
        }
        if (WRITE_A_COUNT.contains(function)) {
            innerArraySize()
                    .ifPresent(size -> checkRoom(Op.INT_LE, values.get(2).term(), size));
        }
    }

    /** With a count of 0 the library touches no memory, but C still asks for pointers to objects. */
    private void checkPointersOfAnEmptyStretch() {
        Expr isUsed = Layout.apply(Op.NE, values.get(2).term(), Layout.ZERO);
        for (Meaning.Operand value : values) {
            if (value.type() instanceof CType.Pointer && !isUsed.equals(Literal.TRUE)) {
                Expr isValid = context.at(call.place()).compute(Basic.BOOL, Intrinsic.VALID, value.term());
                context.operators.check(
                        CheckKind.POINTER,
                        Op.OR.of(isUsed, isValid),
                        "`" + function + "` gets a pointer to an object, even for 0 bytes");
            }
        }
    }

    void after() {
        if (WRITE_A_STRING.contains(function)) {
            innerArraySize()
                    .ifPresent(size -> checkRoom(
                            Op.INT_LT,
                            context.calls
                                    .library("strlen", call.place(), values.getFirst())
                                    .term(),
                            size));
        }
    }

    /** The machine knows where an object ends, but not where an array of characters within it does. */
    private Optional<Expr> innerArraySize() {
        CExpr target = call.arguments().getFirst();
        return (target instanceof CExpr.Member || target instanceof CExpr.Subscript)
                        && context.expressions.typeOf(target) instanceof CType.Array array
                        && array.length() instanceof Literal.Int(BigInteger length)
                        && length.compareTo(BigInteger.ONE) > 0
                ? Optional.of(Layout.size(array, target.place()))
                : Optional.empty();
    }

    private void checkRoom(Op test, Expr needed, Expr size) {
        context.at(call.place());
        context.operators.check(
                CheckKind.BOUNDS,
                Layout.apply(test, needed, size),
                "what `" + function + "` writes fits `"
                        + CExprPrinter.print(call.arguments().getFirst()) + "`");
    }

    private void checkFormat(CExpr.Text format, int position) {
        int last = position;
        for (Matcher match = CONVERSION.matcher(format.bytes()); match.find(); ) {
            String letter = match.group(4);
            if (letter.equals("n")) {
                throw Refusal.unsupported(format.place(), "`%n` is not supported");
            }
            if (!letter.matches("[diouxXfFeEgGaAcsp%]") || (match.group(2) != null && letter.matches("[cp]"))) {
                throw Refusal.of(
                        Code.LITERAL,
                        format.place(),
                        "`" + match.group().strip() + "` is not a conversion of `" + function + "`");
            }
            if (letter.equals("%")) {
                continue;
            }
            last += match.group().split("\\*", -1).length;
            // An ideal number has no width, and is printed as the conversion asks.
            if (last < values.size()
                    && !context.layout.isIdeal()
                    && !TypeRules.suits(values.get(last).type(), match.group(3), letter)) {
                context.at(call.arguments().get(last).place());
                context.operators.check(
                        CheckKind.CAST,
                        Literal.FALSE,
                        "`" + match.group() + "` suits an argument of type `"
                                + values.get(last).type().show() + "`");
            }
        }
        if (last >= values.size()) {
            throw Refusal.of(
                    Code.ARITY,
                    call.place(),
                    "the format needs " + (last - position) + " argument(s), but has "
                            + (values.size() - position - 1));
        }
    }
}
