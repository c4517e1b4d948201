package strata.dsl.ir;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The built-in operators, with their names in Core and their signatures. */
public enum Op implements Head {
    NOT("!", Shape.BOOL_1),
    AND("&&", Shape.BOOL_2),
    OR("||", Shape.BOOL_2),
    IMPLIES("==>", Shape.BOOL_2),
    IFF("<==>", Shape.BOOL_2),
    EQ("==", Shape.EQUALITY),
    NE("!=", Shape.EQUALITY),
    /** Equality across types: true if both the types and the values are equal. */
    SAME("any.same", Shape.SAME),
    /** The map that holds a function's values. */
    MAP_OF("Map.of", Shape.MAP_OF),
    ITE("if", Shape.SYNTAX),
    APPLY("application", Shape.SYNTAX),
    SELECT("select", Shape.SYNTAX),
    STORE("update", Shape.SYNTAX),
    CONST_MAP("mapConst", Shape.SYNTAX),

    INT_NEG("int.neg", Shape.INT_1),
    INT_ADD("int.add", Shape.INT_2),
    INT_SUB("int.sub", Shape.INT_2),
    INT_MUL("int.mul", Shape.INT_2),
    INT_DIV("int.div", Shape.INT_2),
    INT_MOD("int.mod", Shape.INT_2),
    INT_DIV_T("int.divT", Shape.INT_2),
    INT_MOD_T("int.modT", Shape.INT_2),
    INT_SAFE_DIV("int.safeDiv", INT_DIV),
    INT_SAFE_MOD("int.safeMod", INT_MOD),
    INT_SAFE_DIV_T("int.safeDivT", INT_DIV_T),
    INT_SAFE_MOD_T("int.safeModT", INT_MOD_T),
    INT_LT("int.lt", Shape.INT_TEST),
    INT_LE("int.le", Shape.INT_TEST),
    INT_GT("int.gt", Shape.INT_TEST),
    INT_GE("int.ge", Shape.INT_TEST),
    INT_TO_REAL("int.toReal", Shape.INT_TO_REAL),

    REAL_NEG("real.neg", Shape.REAL_1),
    REAL_ADD("real.add", Shape.REAL_2),
    REAL_SUB("real.sub", Shape.REAL_2),
    REAL_MUL("real.mul", Shape.REAL_2),
    REAL_DIV("real.div", Shape.REAL_2),
    REAL_LT("real.lt", Shape.REAL_TEST),
    REAL_LE("real.le", Shape.REAL_TEST),
    REAL_GT("real.gt", Shape.REAL_TEST),
    REAL_GE("real.ge", Shape.REAL_TEST),
    REAL_FLOOR("real.floor", Shape.REAL_TO_INT),

    BV_NEG("neg", Shape.BV_1),
    BV_NOT("not", Shape.BV_1),
    BV_ADD("add", Shape.BV_2),
    BV_SUB("sub", Shape.BV_2),
    BV_MUL("mul", Shape.BV_2),
    BV_AND("and", Shape.BV_2),
    BV_OR("or", Shape.BV_2),
    BV_XOR("xor", Shape.BV_2),
    BV_SHL("shl", Shape.BV_2),
    BV_USHR("uShr", Shape.BV_2),
    BV_SSHR("sShr", Shape.BV_2),
    BV_UDIV("uDiv", Shape.BV_2),
    BV_UMOD("uMod", Shape.BV_2),
    BV_SDIV("sDiv", Shape.BV_2),
    BV_SMOD("sMod", Shape.BV_2),
    BV_ULT("uLt", Shape.BV_TEST),
    BV_ULE("uLe", Shape.BV_TEST),
    BV_UGT("uGt", Shape.BV_TEST),
    BV_UGE("uGe", Shape.BV_TEST),
    BV_SLT("sLt", Shape.BV_TEST),
    BV_SLE("sLe", Shape.BV_TEST),
    BV_SGT("sGt", Shape.BV_TEST),
    BV_SGE("sGe", Shape.BV_TEST),
    BV_SADD_OVERFLOW("sAddOverflow", Shape.BV_TEST),
    BV_SSUB_OVERFLOW("sSubOverflow", Shape.BV_TEST),
    BV_SMUL_OVERFLOW("sMulOverflow", Shape.BV_TEST),
    BV_SDIV_OVERFLOW("sDivOverflow", Shape.BV_TEST),
    BV_UADD_OVERFLOW("uAddOverflow", Shape.BV_TEST),
    BV_USUB_OVERFLOW("uSubOverflow", Shape.BV_TEST),
    BV_UMUL_OVERFLOW("uMulOverflow", Shape.BV_TEST),
    BV_SNEG_OVERFLOW("sNegOverflow", Shape.BV_TEST_1),
    BV_UNEG_OVERFLOW("uNegOverflow", Shape.BV_TEST_1),
    BV_SAFE_ADD("safeAdd", BV_ADD),
    BV_SAFE_SUB("safeSub", BV_SUB),
    BV_SAFE_MUL("safeMul", BV_MUL),
    BV_SAFE_NEG("safeNeg", BV_NEG),
    BV_SAFE_UADD("safeUAdd", BV_ADD),
    BV_SAFE_USUB("safeUSub", BV_SUB),
    BV_SAFE_UMUL("safeUMul", BV_MUL),
    BV_SAFE_UNEG("safeUNeg", BV_NEG),
    BV_SAFE_SDIV("safeSDiv", BV_SDIV),
    BV_SAFE_SMOD("safeSMod", BV_SMOD),
    BV_TO_UINT("toUInt", Shape.BV_TO_INT),
    BV_TO_INT("toInt", Shape.BV_TO_INT),
    BV_FROM_INT("as_bv", Shape.SYNTAX),
    BV_CONCAT("bvconcat", Shape.SYNTAX),
    /** Its arguments are the vector, then the highest and the lowest bit as literals. */
    BV_EXTRACT("bvextract", Shape.SYNTAX),

    FP_ADD("fp.add", Shape.FP_2),
    FP_SUB("fp.sub", Shape.FP_2),
    FP_MUL("fp.mul", Shape.FP_2),
    FP_DIV("fp.div", Shape.FP_2),
    FP_NEG("fp.neg", Shape.FP_SIGN),
    FP_ABS("fp.abs", Shape.FP_SIGN),
    FP_SQRT("fp.sqrt", Shape.FP_1),
    FP_ROUND("fp.round", Shape.FP_1),
    FP_LT("fp.lt", Shape.FP_TEST),
    FP_LE("fp.le", Shape.FP_TEST),
    FP_GT("fp.gt", Shape.FP_TEST),
    FP_GE("fp.ge", Shape.FP_TEST),
    /** IEEE equality. {@code ==} is identity, under which NaN equals itself. */
    FP_EQ("fp.eq", Shape.FP_TEST),
    FP_IS_NAN("fp.isNaN", Shape.FP_TEST_1),
    FP_IS_INFINITE("fp.isInfinite", Shape.FP_TEST_1),
    FP_TO_REAL("fp.toReal", Shape.FP_TO_REAL),
    FP_FROM_REAL("fp.fromReal", Shape.FP_FROM_REAL),
    FP_CONVERT("fp.convert", Shape.FP_CONVERT),
    FP_FROM_SIGNED("fp.fromSigned", Shape.FP_FROM_BITS),
    FP_TO_SIGNED("fp.toSigned", Shape.FP_TO_BITS),

    SEQ_EMPTY("Sequence.empty", Shape.SYNTAX),
    SEQ_LENGTH("Sequence.length", Shape.SEQ_LENGTH),
    SEQ_APPEND("Sequence.append", Shape.SEQ_2),
    SEQ_BUILD("Sequence.build", Shape.SEQ_BUILD),
    SEQ_CONTAINS("Sequence.contains", Shape.SEQ_CONTAINS),
    SEQ_SELECT("Sequence.select!", Shape.SEQ_SELECT),
    SEQ_UPDATE("Sequence.update!", Shape.SEQ_UPDATE),
    SEQ_TAKE("Sequence.take!", Shape.SEQ_CUT),
    SEQ_DROP("Sequence.drop!", Shape.SEQ_CUT),
    SEQ_SAFE_SELECT("Sequence.select", SEQ_SELECT),
    SEQ_SAFE_UPDATE("Sequence.update", SEQ_UPDATE),
    SEQ_SAFE_TAKE("Sequence.take", SEQ_TAKE),
    SEQ_SAFE_DROP("Sequence.drop", SEQ_DROP),

    STR_LEN("str.len", Shape.STR_LEN),
    STR_CONCAT("str.concat", Shape.STR_2),
    STR_SUBSTR("str.substr", Shape.STR_SUBSTR),
    STR_AT("str.at", Shape.STR_AT),
    STR_INDEX_OF("str.indexof", Shape.STR_INDEX_OF),
    STR_REPLACE("str.replace", Shape.STR_3),
    STR_CONTAINS("str.contains", Shape.STR_TEST),
    STR_PREFIX_OF("str.prefixof", Shape.STR_TEST),
    STR_SUFFIX_OF("str.suffixof", Shape.STR_TEST),
    STR_LT("str.lt", Shape.STR_TEST),
    STR_LE("str.le", Shape.STR_TEST),
    STR_TO_RE("str.to.re", Shape.STR_TO_RE),
    STR_IN_RE("str.in.re", Shape.STR_IN_RE),

    RE_ALL("re.all", Shape.RE_0),
    RE_ALL_CHAR("re.allchar", Shape.RE_0),
    RE_NONE("re.none", Shape.RE_0),
    RE_RANGE("re.range", Shape.RE_RANGE),
    RE_CONCAT("re.concat", Shape.RE_2),
    RE_UNION("re.union", Shape.RE_2),
    RE_INTER("re.inter", Shape.RE_2),
    RE_COMP("re.comp", Shape.RE_1),
    RE_STAR("re.*", Shape.RE_1),
    RE_PLUS("re.+", Shape.RE_1),
    RE_LOOP("re.loop", Shape.RE_LOOP),

    /** The argument, or 0 if it is negative. It opens the quantitative operators, which come last. */
    INT_TRUNCATE("int.truncate", Shape.INT_1),
    REAL_TRUNCATE("real.truncate", Shape.REAL_1),
    EREAL_OF("ereal.of", Shape.EREAL_OF),
    EREAL_INFINITY("ereal.infinity", Shape.EREAL_0),
    EREAL_ADD("ereal.add", Shape.EREAL_2),
    EREAL_SUB("ereal.sub", Shape.EREAL_2),
    EREAL_MUL("ereal.mul", Shape.EREAL_2),
    EREAL_MIN("ereal.min", Shape.EREAL_2),
    EREAL_MAX("ereal.max", Shape.EREAL_2),
    EREAL_LE("ereal.le", Shape.EREAL_TEST),
    EREAL_INF("ereal.inf", Shape.EREAL_BINDER),
    EREAL_SUP("ereal.sup", Shape.EREAL_BINDER);

    private static final Pattern SIZED = Pattern.compile("bv([1-9][0-9]{0,5})\\.(\\w+)|as_bv([1-9][0-9]{0,5})");
    private static final Map<String, Op> BY_SPELLING = Arrays.stream(values())
            .filter(op -> op.shape != Shape.SYNTAX)
            .collect(Collectors.toUnmodifiableMap(op -> op.spelling, op -> op));

    private final String spelling;
    private final Shape shape;
    private final @Nullable Op total;

    Op(String spelling, Shape shape) {
        this.spelling = spelling;
        this.shape = shape;
        this.total = null;
    }

    Op(String spelling, Op total) {
        this.spelling = spelling;
        this.shape = total.shape;
        this.total = total;
    }

    /** Looks up a name such as {@code int.add} or {@code bv12.xor}. */
    public static Optional<Signature> named(String name) {
        Matcher sized = name.contains("bv") ? SIZED.matcher(name) : null;
        if (sized == null || !sized.matches()) {
            return Optional.ofNullable(BY_SPELLING.get(name))
                    .filter(op -> !op.isSized())
                    .map(op -> op.signature(0));
        }
        if (sized.group(3) != null) {
            return Optional.of(new Signature(
                    BV_FROM_INT, List.of(), List.of(Basic.INT), new Type.BitVec(Integer.parseInt(sized.group(3)))));
        }
        return Optional.ofNullable(BY_SPELLING.get(sized.group(2)))
                .filter(Op::isSized)
                .map(op -> op.signature(Integer.parseInt(sized.group(1))));
    }

    public static Set<String> spellings() {
        return BY_SPELLING.keySet();
    }

    /** The name, without the {@code bvN.} that a sized operator takes. */
    public String spelling() {
        return spelling;
    }

    public boolean isSized() {
        return shape.isSized();
    }

    /** Whether only the quantitative layer has this operator. */
    public boolean isQuantitative() {
        return compareTo(INT_TRUNCATE) >= 0;
    }

    /** Whether each application owes a check. */
    public boolean isChecked() {
        return total != null;
    }

    /** The operator with the same value that owes nothing. */
    public Op unchecked() {
        return total == null ? this : total;
    }

    /** The signature at a bit-vector width, which only sized operators use. */
    public Signature signature(int width) {
        return shape.signature(this, width);
    }

    /** Applies this operator, working out the result's type. */
    public Expr of(Expr... arguments) {
        return of(List.of(arguments));
    }

    public Expr of(List<Expr> arguments) {
        return new Expr.App(this, arguments, resultType(arguments));
    }

    private Type resultType(List<Expr> arguments) {
        // Most terms are of these shapes, and a signature takes a while to make.
        switch (shape) {
            case BOOL_1, BOOL_2, EQUALITY, INT_TEST -> {
                return Basic.BOOL;
            }
            case INT_1, INT_2 -> {
                return Basic.INT;
            }
            default -> {}
        }
        Type first = arguments.isEmpty() ? Basic.BOOL : arguments.getFirst().type();
        if (this == MAP_OF) {
            return new Type.MapOf(first.children().get(0), first.children().get(1));
        }
        if (shape != Shape.SYNTAX) {
            Signature signature = signature(first instanceof Type.BitVec(int width) ? width : 0);
            if (signature.typeParameters().isEmpty() || signature.result() instanceof Basic) {
                return signature.result();
            }
            Type element = first instanceof Type.SequenceOf sequence
                    ? sequence.element()
                    : arguments.getLast().type();
            if (!signature.isFixedByArguments()) {
                throw new IllegalArgumentException("the arguments of " + this + " do not fix its type");
            }
            return signature
                    .result()
                    .substitute(Map.of(signature.typeParameters().getFirst(), element));
        }
        return switch (this) {
            case ITE -> arguments.get(1).type();
            case APPLY, SELECT -> first.children().get(1);
            case STORE -> first;
            case BV_CONCAT ->
                new Type.BitVec(((Type.BitVec) first).width()
                        + ((Type.BitVec) arguments.get(1).type()).width());
            case BV_EXTRACT -> new Type.BitVec(Exprs.index(arguments.get(1)) - Exprs.index(arguments.get(2)) + 1);
            default -> throw new IllegalArgumentException("the arguments of " + this + " do not fix its type");
        };
    }

    /** Whether a type can stand for one of this operator's type parameters, some of which range over floats or bit-vectors only. */
    public static boolean admits(String typeParameter, Type type) {
        return switch (typeParameter) {
            case Shape.FLOAT, Shape.OTHER_FLOAT -> type instanceof Type.Floating;
            case Shape.BITS -> type instanceof Type.BitVec;
            default -> true;
        };
    }
}
