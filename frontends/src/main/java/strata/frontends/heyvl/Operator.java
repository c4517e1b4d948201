package strata.frontends.heyvl;

import java.util.Arrays;

/** The operators of HeyVL. */
public enum Operator {
    NOT("!"),
    CONOT("~"),
    EMBED("?"),
    IVERSON("["),
    TIMES("*"),
    DIVIDE("/"),
    MODULO("%"),
    PLUS("+"),
    MINUS("-"),
    MEET("\\cap"),
    JOIN("\\cup"),
    LESS("<"),
    AT_MOST("<="),
    GREATER(">"),
    AT_LEAST(">="),
    EQUAL("=="),
    UNEQUAL("!="),
    AND("&&"),
    OR("||"),
    IMPLIES("==>"),
    COIMPLIES("<=="),
    COMPARE("↘"),
    COCOMPARE("↖");

    private final String spelling;

    Operator(String spelling) {
        this.spelling = spelling;
    }

    public static Operator spelled(String text) {
        return Arrays.stream(values())
                .filter(operator -> operator.spelling.equals(text))
                .findFirst()
                .orElseThrow();
    }

    String spelling() {
        return spelling;
    }

    boolean isOrder() {
        return this == LESS || this == AT_MOST || this == GREATER || this == AT_LEAST;
    }

    boolean isEquality() {
        return this == EQUAL || this == UNEQUAL;
    }
}
