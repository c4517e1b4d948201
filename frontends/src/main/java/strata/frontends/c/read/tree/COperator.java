package strata.frontends.c.read.tree;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** C's operators, with how tightly the infix ones bind. */
public enum COperator {
    COMMA(",", 1),
    IMPLIES("=>", 5),
    OR("||", 6),
    AND("&&", 7),
    BIT_OR("|", 8),
    BIT_XOR("^", 9),
    BIT_AND("&", 10),
    EQUAL("==", 11),
    UNEQUAL("!=", 11),
    LESS("<", 12),
    GREATER(">", 12),
    AT_MOST("<=", 12),
    AT_LEAST(">=", 12),
    SHIFT_LEFT("<<", 13),
    SHIFT_RIGHT(">>", 13),
    ADD("+", 14),
    SUBTRACT("-", 14),
    MULTIPLY("*", 15),
    DIVIDE("/", 15),
    REMAINDER("%", 15),
    PLUS("+", 0),
    MINUS("-", 0),
    NOT("!", 0),
    COMPLEMENT("~", 0),
    DEREFERENCE("*", 0),
    ADDRESS("&", 0),
    INCREMENT("++", 0),
    DECREMENT("--", 0),
    SIZE_OF("sizeof", 0),
    POST_INCREMENT("++", -1),
    POST_DECREMENT("--", -1);

    private static final Map<String, COperator> INFIX = bySpelling(operator -> operator.strength > 0);
    private static final Map<String, COperator> PREFIX = bySpelling(operator -> operator.strength == 0);

    private final String spelling;
    private final int strength;

    COperator(String spelling, int strength) {
        this.spelling = spelling;
        this.strength = strength;
    }

    private static Map<String, COperator> bySpelling(Predicate<COperator> wanted) {
        return Arrays.stream(values())
                .filter(wanted)
                .collect(Collectors.toUnmodifiableMap(COperator::spelling, operator -> operator));
    }

    public static @Nullable COperator infix(String spelling) {
        return INFIX.get(spelling);
    }

    public static @Nullable COperator prefix(String spelling) {
        return PREFIX.get(spelling);
    }

    public String spelling() {
        return spelling;
    }

    public int strength() {
        return strength;
    }

    public boolean isComparison() {
        return strength == EQUAL.strength || strength == LESS.strength;
    }

    public boolean isLogical() {
        return this == AND || this == OR || this == IMPLIES;
    }

    /** Whether it is one of the four that add or subtract 1. */
    public boolean steps() {
        return this == INCREMENT || this == DECREMENT || strength < 0;
    }
}
