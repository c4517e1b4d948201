package strata.frontends.java.tree;

import java.util.Arrays;
import java.util.Optional;

/** The binary operators of Java and JML. One with a higher precedence binds more tightly. */
public enum Operator {
    EQUIVALENT("<==>", 1),
    INEQUIVALENT("<=!=>", 1),
    IMPLIES("==>", 2),
    FOLLOWS("<==", 2),
    OR("||", 3),
    AND("&&", 4),
    BIT_OR("|", 5),
    XOR("^", 6),
    BIT_AND("&", 7),
    EQUAL("==", 8),
    UNEQUAL("!=", 8),
    /** The very same value, NaN included. No source spells it. */
    IDENTICAL("===", 8),
    LESS("<", 9),
    AT_MOST("<=", 9),
    GREATER(">", 9),
    AT_LEAST(">=", 9),
    SHIFT_LEFT("<<", 10),
    SHIFT_RIGHT(">>", 10),
    SHIFT_UNSIGNED(">>>", 10),
    ADD("+", 11),
    SUBTRACT("-", 11),
    MULTIPLY("*", 12),
    DIVIDE("/", 12),
    REMAINDER("%", 12);

    private final String spelling;
    private final int precedence;

    Operator(String spelling, int precedence) {
        this.spelling = spelling;
        this.precedence = precedence;
    }

    public static Optional<Operator> spelled(String text) {
        return Arrays.stream(values())
                .filter(operator -> operator.spelling.equals(text))
                .findFirst();
    }

    public String spelling() {
        return spelling;
    }

    public int precedence() {
        return precedence;
    }

    public boolean isOrdering() {
        return precedence == LESS.precedence;
    }

    public boolean isShift() {
        return precedence == SHIFT_LEFT.precedence;
    }
}
