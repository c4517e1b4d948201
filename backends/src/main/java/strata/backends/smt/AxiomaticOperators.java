package strata.backends.smt;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;

/**
 * Declares sequence operators and constant maps as uninterpreted functions with axioms, when first used. Every axiom
 * is true of the solver's own theory, but together they say less, so only {@code unsat} can be believed.
 */
final class AxiomaticOperators {
    private static final Pattern MENTION = Pattern.compile("\\{(\\w+)}");

    private final Symbols symbols;
    private final Sorts sorts;
    private final Consumer<String> commands;
    private final Set<Symbols.Operator> declared = new HashSet<>();

    AxiomaticOperators(Symbols symbols, Sorts sorts, Consumer<String> commands) {
        this.symbols = symbols;
        this.sorts = sorts;
        this.commands = commands;
    }

    /** @param type the sequence or map type that the operator works on, or the format that a real is rounded to */
    String symbol(Op op, Type type) {
        Symbols.Operator operator = new Symbols.Operator(type, op);
        String symbol = symbols.of(operator);
        if (declared.add(operator)) {
            String definition =
                    type instanceof Type.Floating format ? RealToFloat.definition("{f}", format) : definition(op);
            for (String command : definition.lines().toList()) {
                commands.accept(MENTION.matcher(command)
                        .replaceAll(mention -> Matcher.quoteReplacement(
                                switch (mention.group(1)) {
                                    case "S" -> sorts.of(type);
                                    case "K" -> sorts.of(type.children().getFirst());
                                    case "E" -> sorts.of(type.children().getLast());
                                    case "f" -> symbol;
                                    case "key" -> symbols.of(new Symbols.Operator(type, Op.SELECT));
                                    case "len" -> symbol(Op.SEQ_LENGTH, type);
                                    case "at" -> symbol(Op.SEQ_SELECT, type);
                                    default -> throw new IllegalStateException(mention.group());
                                })));
            }
        }
        return symbol;
    }

    private static String definition(Op op) {
        return switch (op) {
            case CONST_MAP -> """
                    (declare-fun {f} ({E}) {S})
                    (assert (forall ((v {E}) (k {K})) (! (= (select ({f} v) k) v) :pattern ((select ({f} v) k)))))
                    (declare-const {key} {K})
                    (assert (forall ((v {E})) (! (= (select ({f} v) {key}) v) :pattern (({f} v)))))
                    """;
            case SEQ_LENGTH -> """
                    (declare-fun {f} ({S}) Int)
                    (assert (forall ((s {S})) (! (<= 0 ({f} s)) :pattern (({f} s)))))
                    """;
            case SEQ_SELECT -> "(declare-fun {f} ({S} Int) {E})";
            case SEQ_EMPTY -> """
                    (declare-const {f} {S})
                    (assert (forall ((s {S})) (! (= (= ({len} s) 0) (= s {f})) :pattern (({len} s)))))
                    (assert (= ({len} {f}) 0))
                    """;
            case SEQ_BUILD -> """
                    (declare-fun {f} ({S} {E}) {S})
                    (assert (forall ((s {S}) (v {E})) (! (and (= ({len} ({f} s v)) (+ ({len} s) 1)) (= ({at} ({f} s v) ({len} s)) v)) :pattern (({f} s v)))))
                    (assert (forall ((s {S}) (v {E}) (i Int)) (! (=> (and (<= 0 i) (< i ({len} s))) (= ({at} ({f} s v) i) ({at} s i))) :pattern (({at} ({f} s v) i)) :pattern (({f} s v) ({at} s i)))))
                    """;
            case SEQ_APPEND -> """
                    (declare-fun {f} ({S} {S}) {S})
                    (assert (forall ((s {S}) (t {S})) (! (= ({len} ({f} s t)) (+ ({len} s) ({len} t))) :pattern (({f} s t)))))
                    (assert (forall ((s {S}) (t {S}) (i Int)) (! (=> (and (<= 0 i) (< i ({len} ({f} s t)))) (= ({at} ({f} s t) i) (ite (< i ({len} s)) ({at} s i) ({at} t (- i ({len} s)))))) :pattern (({at} ({f} s t) i)))))
                    """;
            case SEQ_UPDATE -> """
                    (declare-fun {f} ({S} Int {E}) {S})
                    (assert (forall ((s {S}) (i Int) (v {E})) (! (= ({len} ({f} s i v)) ({len} s)) :pattern (({f} s i v)))))
                    (assert (forall ((s {S}) (i Int) (v {E}) (j Int)) (! (=> (and (<= 0 j) (< j ({len} s))) (= ({at} ({f} s i v) j) (ite (= i j) v ({at} s j)))) :pattern (({at} ({f} s i v) j)))))
                    """;
            case SEQ_TAKE -> """
                    (declare-fun {f} ({S} Int) {S})
                    (assert (forall ((s {S}) (n Int)) (! (=> (and (<= 0 n) (<= n ({len} s))) (= ({len} ({f} s n)) n)) :pattern (({f} s n)))))
                    (assert (forall ((s {S}) (n Int) (i Int)) (! (=> (and (<= 0 i) (< i n) (<= n ({len} s))) (= ({at} ({f} s n) i) ({at} s i))) :pattern (({at} ({f} s n) i)))))
                    """;
            case SEQ_DROP -> """
                    (declare-fun {f} ({S} Int) {S})
                    (assert (forall ((s {S}) (n Int)) (! (=> (and (<= 0 n) (<= n ({len} s))) (= ({len} ({f} s n)) (- ({len} s) n))) :pattern (({f} s n)))))
                    (assert (forall ((s {S}) (n Int) (i Int)) (! (=> (and (<= 0 n) (<= 0 i) (< (+ i n) ({len} s))) (= ({at} ({f} s n) i) ({at} s (+ i n)))) :pattern (({at} ({f} s n) i)))))
                    """;
            case SEQ_CONTAINS -> """
                    (declare-fun {f} ({S} {E}) Bool)
                    (assert (forall ((s {S}) (v {E})) (! (= ({f} s v) (exists ((i Int)) (! (and (<= 0 i) (< i ({len} s)) (= ({at} s i) v)) :pattern (({at} s i))))) :pattern (({f} s v)))))
                    """;
            default -> throw new IllegalArgumentException(op + " has no axioms");
        };
    }
}
