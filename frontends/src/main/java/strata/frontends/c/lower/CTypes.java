package strata.frontends.c.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Names;
import strata.frontends.c.check.QualifiedType;
import strata.frontends.c.check.StructLayout;
import strata.frontends.c.check.Symbol;
import strata.frontends.c.check.Trust;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.Qualifier;
import strata.frontends.c.read.tree.TypeName;

/** Resolves written types. The length of a variable array is evaluated where its type is written. */
final class CTypes {
    private final Context context;

    CTypes(Context context) {
        this.context = context;
    }

    CType resolve(TypeName type) {
        return qualified(type).type();
    }

    QualifiedType qualified(TypeName type) {
        return derive(base(type.base(), false), type.derivations());
    }

    /** @param standsAlone whether the declaration declares nothing else, as {@code struct s;} does */
    QualifiedType base(TypeName.Base base, boolean standsAlone) {
        return switch (base) {
            case TypeName.Qualified written -> {
                QualifiedType inner = base(written.base(), standsAlone);
                yield new QualifiedType(
                        inner.type(),
                        Qualifier.union(inner.qualifiers(), written.qualifiers()),
                        inner.namesEnumeration());
            }
            case TypeName.Keyword keyword -> QualifiedType.plain(CType.Plain.valueOf(keyword.name()));
            case TypeName.Numeric numeric -> QualifiedType.plain(numeric(numeric.type()));
            case TypeName.Alias alias -> named(alias.name(), alias.place());
            case TypeName.TypeOf type -> {
                Meaning operand = context.unevaluated(() -> context.expressions.meaning(type.operand()));
                context.expressions.evaluateIfVariablySized(type.operand(), operand.type());
                yield new QualifiedType(
                        context.openArrays.isUsed() ? context.openArrays.sizedTypeOf(type.operand()) : operand.type(),
                        operand.qualifiers(),
                        false);
            }
            case TypeName.Aggregate aggregate -> QualifiedType.plain(aggregate(aggregate, standsAlone));
            case TypeName.Enumeration enumeration -> new QualifiedType(enumeration(enumeration), Set.of(), true);
        };
    }

    /** Exact reals have one precision. */
    CType numeric(ArithmeticType kind) {
        return new CType.Numeric(
                kind == ArithmeticType.LONG_DOUBLE && context.layout.isIdeal() ? ArithmeticType.DOUBLE : kind);
    }

    /** As in gcc, it is unsigned unless a constant is negative, and as wide as its constants need. */
    private CType enumeration(TypeName.Enumeration written) {
        if (written.constants() == null) {
            return context.names
                    .outward()
                    .map(names -> names.enumerations.get(written.tag()))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(CType.Numeric.INT);
        }
        List<BigInteger> values = new ArrayList<>();
        for (TypeName.Enumerator constant : written.constants()) {
            values.add(
                    constant.value() != null
                            ? context.expressions.constant(constant.value())
                            : values.isEmpty()
                                    ? BigInteger.ZERO
                                    : values.getLast().add(BigInteger.ONE));
            context.declarations.bind(
                    constant.name(), enumerator(values.getLast(), CType.Numeric.LONG), constant.place());
        }
        boolean isSigned = context.layout.isIdeal() || values.stream().anyMatch(value -> value.signum() < 0);
        ArithmeticType kind = values.stream().allMatch(value -> value.bitLength() + (isSigned ? 1 : 0) <= Integer.SIZE)
                ? ArithmeticType.INT
                : ArithmeticType.LONG;
        CType type = new CType.Numeric(isSigned ? kind : kind.unsigned());
        for (int i = 0; i < values.size(); i++) {
            context.names.symbols.put(written.constants().get(i).name(), enumerator(values.get(i), type));
        }
        if (written.tag() != null) {
            context.names.enumerations.put(written.tag(), type);
        }
        return type;
    }

    private static Symbol enumerator(BigInteger value, CType ifLarge) {
        return new Symbol.Constant(new Meaning.Operand(
                value.bitLength() < Integer.SIZE ? CType.Numeric.INT : ifLarge, new Literal.Int(value)));
    }

    private QualifiedType named(String name, Range place) {
        if (context.names.find(name).orElse(null) instanceof Symbol.Alias(QualifiedType type)) {
            return type;
        }
        throw Refusal.of(Code.UNDECLARED, place, "`" + name + "` is not a type");
    }

    private CType aggregate(TypeName.Aggregate written, boolean standsAlone) {
        String tag = Objects.requireNonNullElse(written.tag(), "");
        CType.Struct struct = tag.isEmpty()
                ? null
                : written.members() != null || standsAlone
                        ? context.names.tags.get(tag)
                        : context.names.findTag(tag).orElse(null);
        if (struct == null) {
            struct = new CType.Struct(written.isUnion(), tag);
            context.names.tags.put(tag, struct);
        }
        if (written.members() == null) {
            return struct;
        }
        if (struct.size != null) {
            throw Refusal.of(Code.DUPLICATE, written.place(), "`" + struct.show() + "` is already defined");
        }
        StructLayout layout = new StructLayout(struct, written.placement().packing(), written.place());
        Set<String> taken = new HashSet<>();
        for (TypeName.Members members : written.members()) {
            QualifiedType base = base(members.declaration().base(), false);
            List<CStmt.Declarator> declarators = members.declaration().declarators();
            if (declarators.isEmpty() && base.type() instanceof CType.Struct inner && inner.tag.isEmpty()) {
                if (written.isUnion()) {
                    OpenArrays.forbidIn(inner, "in a union", written.place());
                }
                layout.add("", base, written.placement().isPacked(), 1);
            }
            for (int i = 0; i < declarators.size(); i++) {
                CStmt.Declarator declarator = declarators.get(i);
                if (!declarator.name().isEmpty() && !taken.add(declarator.name())) {
                    throw Refusal.of(
                            Code.DUPLICATE,
                            declarator.place(),
                            "there is already a member `" + declarator.name() + "`");
                }
                QualifiedType type = derive(base, declarator.derivations());
                boolean isLast = i == declarators.size() - 1
                        && members.equals(written.members().getLast());
                // C's flexible member, which is last and has rows of one size, stays that.
                if (OpenArrays.lacksInnerLength(type.type())
                        || (!isLast && type.type() instanceof CType.Array array && array.length() == null)) {
                    type = OpenArrays.holder(type, declarator.place());
                }
                if (written.isUnion()) {
                    OpenArrays.forbidIn(type.type(), "in a union", declarator.place());
                }
                place(
                        layout,
                        declarator,
                        type,
                        members.placements().get(i),
                        written.placement().isPacked());
            }
        }
        layout.complete(alignment(written.placement()));
        return struct;
    }

    private void place(
            StructLayout layout,
            CStmt.Declarator declarator,
            QualifiedType type,
            TypeName.Placement placement,
            boolean isInPacked) {
        if (type.isConst()) {
            context.trust(Trust.CONST_MEMBERS, declarator.place());
        }
        boolean isPacked = isInPacked || placement.isPacked();
        if (placement.width() == null) {
            layout.add(declarator.name(), type, isPacked, alignment(placement));
            return;
        }
        int width = context.expressions.constant(placement.width()).intValue();
        if (!type.type().isInteger()
                || width < (declarator.name().isEmpty() ? 0 : 1)
                || width > Byte.SIZE * Layout.alignment(type.type())) {
            throw TypeRules.mismatch(
                    declarator.place(), "`" + type.type().show() + "` has no bit-field of width " + width);
        }
        if (width > Integer.SIZE && width < Long.SIZE) {
            context.trust(Trust.WIDE_BIT_FIELDS, declarator.place());
        }
        layout.addBits(declarator.name(), type, isPacked, alignment(placement), width);
    }

    private int alignment(TypeName.Placement placement) {
        return placement.alignments().stream()
                .mapToInt(each -> context.expressions.constant(each).intValue())
                .reduce(1, Math::max);
    }

    QualifiedType derive(QualifiedType base, List<TypeName.Derivation> derivations) {
        QualifiedType type = base;
        for (TypeName.Derivation derivation : derivations) {
            type = switch (derivation) {
                case TypeName.PointerTo pointer -> {
                    if (pointer.qualifiers().contains(Qualifier.RESTRICT)) {
                        context.trust(Trust.RESTRICT, context.flow().place);
                    }
                    yield new QualifiedType(
                            new CType.Pointer(type.type(), type.qualifiers()),
                            pointer.qualifiers(),
                            type.namesEnumeration());
                }
                case TypeName.ArrayOf array ->
                    type.withType(new CType.Array(type.type(), array.length() == null ? null : length(array.length())));
                case TypeName.Returning signature ->
                    new QualifiedType(
                            new CType.Function(
                                    type.type(),
                                    context.unevaluated(() -> parameters(signature)),
                                    signature.isVariadic(),
                                    signature.hasPrototype()),
                            Set.of(),
                            type.namesEnumeration());
            };
        }
        return type;
    }

    /** A parameter's type may mention those before it. */
    private List<CType> parameters(TypeName.Returning signature) {
        context.names = new Names(context.names);
        return Lists.map(signature.parameters(), parameter -> {
            CType type = parameter(parameter).type();
            context.names.symbols.put(
                    parameter.name(),
                    new Symbol.Constant(
                            new Meaning.Operand(type, context.flow().temporary(context.layout.core(type)))));
            return signature.hasPrototype() ? type : TypeRules.promoted(type);
        });
    }

    /** The first length of an array parameter is no part of its type. */
    QualifiedType parameter(TypeName.Parameter parameter) {
        List<TypeName.Derivation> derivations = new ArrayList<>(parameter.type().derivations());
        if (!derivations.isEmpty() && derivations.getLast() instanceof TypeName.ArrayOf) {
            derivations.set(derivations.size() - 1, TypeName.PointerTo.PLAIN);
        }
        QualifiedType written = qualified(new TypeName(parameter.type().base(), derivations));
        if (written.type() == CType.Plain.VOID) {
            throw TypeRules.mismatch(parameter.place(), "a parameter cannot be `void`");
        }
        return written.type() instanceof CType.Array || written.type() instanceof CType.Function
                ? QualifiedType.plain(written.type().decayed(written.qualifiers()))
                : written;
    }

    private Expr length(CExpr written) {
        Expr length = context.expressions.integer(written);
        if (length instanceof Literal.Int(BigInteger value)) {
            if (value.signum() < 0) {
                throw TypeRules.mismatch(written.place(), "an array's length is negative");
            }
            return length;
        }
        Expr.Var fixed = context.isAtFileScope() && !context.function.isUnevaluated
                ? context.assembly.globalVariable("$length", Basic.INT, written.place())
                : context.variable("$length", Basic.INT, false);
        context.at(written.place()).assign(fixed, length);
        context.trust(Trust.VARIABLE_ARRAYS, written.place());
        context.operators.check(
                CheckKind.BOUNDS, Op.INT_GE.of(fixed, Layout.ZERO), "the array's length is not negative");
        return fixed;
    }
}
