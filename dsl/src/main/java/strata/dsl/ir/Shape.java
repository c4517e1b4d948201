package strata.dsl.ir;

import java.util.ArrayList;
import java.util.List;

/** The signatures that built-in operators share. */
enum Shape {
    /** Operators with syntax and typing rules of their own. */
    SYNTAX,
    BOOL_1,
    BOOL_2,
    EQUALITY,
    INT_1,
    INT_2,
    INT_TEST,
    INT_TO_REAL,
    REAL_1,
    REAL_2,
    REAL_TEST,
    REAL_TO_INT,
    BV_1,
    BV_2,
    BV_TEST_1,
    BV_TEST,
    BV_TO_INT,
    SAME,
    MAP_OF,
    FP_SIGN,
    FP_1,
    FP_2,
    FP_TEST_1,
    FP_TEST,
    FP_TO_REAL,
    FP_FROM_REAL,
    FP_CONVERT,
    FP_FROM_BITS,
    FP_TO_BITS,
    SEQ_LENGTH,
    SEQ_2,
    SEQ_BUILD,
    SEQ_CONTAINS,
    SEQ_SELECT,
    SEQ_UPDATE,
    SEQ_CUT,
    STR_LEN,
    STR_2,
    STR_3,
    STR_SUBSTR,
    STR_AT,
    STR_INDEX_OF,
    STR_TEST,
    STR_TO_RE,
    STR_IN_RE,
    RE_0,
    RE_1,
    RE_2,
    RE_RANGE,
    RE_LOOP,
    EREAL_0,
    EREAL_2,
    EREAL_OF,
    EREAL_TEST,
    EREAL_BINDER;

    static final String FLOAT = "float";
    static final String OTHER_FLOAT = "other float";
    static final String BITS = "bit-vector";

    boolean isSized() {
        return this == BV_1 || this == BV_2 || this == BV_TEST_1 || this == BV_TEST || this == BV_TO_INT;
    }

    Signature signature(Op op, int width) {
        List<Type> types = parametersThenResult(new Type.BitVec(width), new Type.Variable("a"));
        List<String> parameters = new ArrayList<>(0);
        for (Type type : types) {
            for (Type part : type.children().isEmpty() ? List.of(type) : type.children()) {
                if (part instanceof Type.Variable(String name) && !parameters.contains(name)) {
                    parameters.add(name);
                }
            }
        }
        return new Signature(op, parameters, types.subList(0, types.size() - 1), types.getLast());
    }

    private List<Type> parametersThenResult(Type bits, Type any) {
        Type bool = Basic.BOOL;
        Type integer = Basic.INT;
        Type real = Basic.REAL;
        Type string = Basic.STRING;
        Type regex = Basic.REGEX;
        Type sequence = new Type.SequenceOf(any);
        Type mode = Basic.RMODE;
        Type floating = new Type.Variable(FLOAT);
        return switch (this) {
            case SYNTAX -> throw new IllegalStateException("this operator has no plain signature");
            case BOOL_1 -> List.of(bool, bool);
            case BOOL_2 -> List.of(bool, bool, bool);
            case EQUALITY -> List.of(any, any, bool);
            case INT_1 -> List.of(integer, integer);
            case INT_2 -> List.of(integer, integer, integer);
            case INT_TEST -> List.of(integer, integer, bool);
            case INT_TO_REAL -> List.of(integer, real);
            case REAL_1 -> List.of(real, real);
            case REAL_2 -> List.of(real, real, real);
            case REAL_TEST -> List.of(real, real, bool);
            case REAL_TO_INT -> List.of(real, integer);
            case BV_1 -> List.of(bits, bits);
            case BV_2 -> List.of(bits, bits, bits);
            case BV_TEST_1 -> List.of(bits, bool);
            case BV_TEST -> List.of(bits, bits, bool);
            case BV_TO_INT -> List.of(bits, integer);
            case MAP_OF ->
                List.of(new Type.Arrow(any, new Type.Variable("b")), new Type.MapOf(any, new Type.Variable("b")));
            case SAME -> List.of(any, new Type.Variable("b"), bool);
            case FP_SIGN -> List.of(floating, floating);
            case FP_1 -> List.of(mode, floating, floating);
            case FP_2 -> List.of(mode, floating, floating, floating);
            case FP_TEST_1 -> List.of(floating, bool);
            case FP_TEST -> List.of(floating, floating, bool);
            case FP_TO_REAL -> List.of(floating, real);
            case FP_FROM_REAL -> List.of(mode, real, floating);
            case FP_CONVERT -> List.of(mode, floating, new Type.Variable(OTHER_FLOAT));
            case FP_FROM_BITS -> List.of(mode, new Type.Variable(BITS), floating);
            case FP_TO_BITS -> List.of(mode, floating, new Type.Variable(BITS));
            case SEQ_LENGTH -> List.of(sequence, integer);
            case SEQ_2 -> List.of(sequence, sequence, sequence);
            case SEQ_BUILD -> List.of(sequence, any, sequence);
            case SEQ_CONTAINS -> List.of(sequence, any, bool);
            case SEQ_SELECT -> List.of(sequence, integer, any);
            case SEQ_UPDATE -> List.of(sequence, integer, any, sequence);
            case SEQ_CUT -> List.of(sequence, integer, sequence);
            case STR_LEN -> List.of(string, integer);
            case STR_2 -> List.of(string, string, string);
            case STR_3 -> List.of(string, string, string, string);
            case STR_SUBSTR -> List.of(string, integer, integer, string);
            case STR_AT -> List.of(string, integer, string);
            case STR_INDEX_OF -> List.of(string, string, integer, integer);
            case STR_TEST -> List.of(string, string, bool);
            case STR_TO_RE -> List.of(string, regex);
            case STR_IN_RE -> List.of(string, regex, bool);
            case RE_0 -> List.of(regex);
            case RE_1 -> List.of(regex, regex);
            case RE_2 -> List.of(regex, regex, regex);
            case RE_RANGE -> List.of(string, string, regex);
            case RE_LOOP -> List.of(regex, integer, integer, regex);
            case EREAL_0 -> List.of(Basic.EREAL);
            case EREAL_2 -> List.of(Basic.EREAL, Basic.EREAL, Basic.EREAL);
            case EREAL_OF -> List.of(real, Basic.EREAL);
            case EREAL_TEST -> List.of(Basic.EREAL, Basic.EREAL, bool);
            case EREAL_BINDER -> List.of(new Type.Arrow(any, Basic.EREAL), Basic.EREAL);
        };
    }
}
