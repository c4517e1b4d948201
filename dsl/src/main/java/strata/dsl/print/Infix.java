package strata.dsl.print;

import java.util.List;
import java.util.Optional;
import strata.dsl.ir.Op;

/** The infix operators: what each symbol can mean, and how tightly it binds. */
public record Infix(String symbol, int level, Grouping grouping, List<Op> meanings) {
    public static final List<Op> NEGATION = List.of(Op.INT_NEG, Op.REAL_NEG, Op.BV_NEG);

    private static final List<Infix> ALL = List.of(
            new Infix("<==>", 1, Grouping.LEFT, List.of(Op.IFF)),
            new Infix("==>", 2, Grouping.RIGHT, List.of(Op.IMPLIES)),
            new Infix("||", 3, Grouping.LEFT, List.of(Op.OR)),
            new Infix("&&", 4, Grouping.LEFT, List.of(Op.AND)),
            new Infix("==", 5, Grouping.NONE, List.of(Op.EQ)),
            new Infix("!=", 5, Grouping.NONE, List.of(Op.NE)),
            new Infix("<", 5, Grouping.NONE, List.of(Op.INT_LT, Op.REAL_LT)),
            new Infix("<=", 5, Grouping.NONE, List.of(Op.INT_LE, Op.REAL_LE)),
            new Infix(">", 5, Grouping.NONE, List.of(Op.INT_GT, Op.REAL_GT)),
            new Infix(">=", 5, Grouping.NONE, List.of(Op.INT_GE, Op.REAL_GE)),
            new Infix("+", 6, Grouping.LEFT, List.of(Op.INT_ADD, Op.REAL_ADD, Op.BV_ADD)),
            new Infix("-", 6, Grouping.LEFT, List.of(Op.INT_SUB, Op.REAL_SUB, Op.BV_SUB)),
            new Infix("*", 7, Grouping.LEFT, List.of(Op.INT_MUL, Op.REAL_MUL, Op.BV_MUL)),
            new Infix("/", 7, Grouping.LEFT, List.of(Op.INT_SAFE_DIV, Op.REAL_DIV)),
            new Infix("%", 7, Grouping.LEFT, List.of(Op.INT_SAFE_MOD)),
            new Infix("div", 7, Grouping.LEFT, List.of(Op.INT_DIV)),
            new Infix("mod", 7, Grouping.LEFT, List.of(Op.INT_MOD)));

    /** The side on which a chain of one level nests. */
    public enum Grouping {
        LEFT,
        RIGHT,
        NONE
    }

    public static List<Op> operators(String symbol) {
        return ALL.stream()
                .filter(infix -> infix.symbol.equals(symbol))
                .findFirst()
                .orElseThrow()
                .meanings;
    }

    static Optional<Infix> of(Op op) {
        return ALL.stream().filter(infix -> infix.meanings.contains(op)).findFirst();
    }
}
