package strata.frontends.c.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.tree.CExpr;
import strata.frontends.c.tree.CStmt;
import strata.frontends.c.tree.TypeName;

/** Resolves written types. The length of a variable array is evaluated where its type is written. */
final class CTypes {
    private final Context context;

    CTypes(Context context) {
        this.context = context;
    }

    CType resolve(TypeName type) {
        return derive(base(type.base(), false), type.derivations());
    }

    /** @param standsAlone whether the declaration declares nothing else, as {@code struct s;} does */
    CType base(TypeName.Base base, boolean standsAlone) {
        return switch (base) {
            case TypeName.Keyword keyword -> CType.Plain.valueOf(keyword.name());
            case TypeName.Numeric numeric -> new CType.Numeric(numeric.type());
            case TypeName.Alias alias -> named(alias.name(), alias.place());
            case TypeName.TypeOf type -> context.expressions.typeOf(type.operand());
            case TypeName.Aggregate aggregate -> aggregate(aggregate, standsAlone);
            case TypeName.Enumeration enumeration -> {
                BigInteger next = BigInteger.ZERO;
                for (TypeName.Enumerator constant :
                        enumeration.constants() == null ? List.<TypeName.Enumerator>of() : enumeration.constants()) {
                    next = constant.value() == null ? next : context.expressions.constant(constant.value());
                    context.declarations.bind(
                            constant.name(),
                            new Symbol.Constant(new Meaning.Operand(
                                    next.bitLength() < Integer.SIZE ? CType.Numeric.INT : CType.Numeric.LONG,
                                    new Literal.Int(next))),
                            constant.place());
                    next = next.add(BigInteger.ONE);
                }
                yield CType.Numeric.INT;
            }
        };
    }

    CType named(String name, Range place) {
        if (context.names.find(name).orElse(null) instanceof Symbol.Alias(CType type)) {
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
        List<CType.Field> members = new ArrayList<>();
        for (CStmt.Declaration member : written.members()) {
            CType base = base(member.base(), false);
            if (member.declarators().isEmpty() && base instanceof CType.Struct inner && inner.tag.isEmpty()) {
                members.add(new CType.Field("", base, Layout.ZERO));
            }
            for (CStmt.Declarator declarator : member.declarators()) {
                if (members.stream().anyMatch(earlier -> earlier.name().equals(declarator.name()))) {
                    throw Refusal.of(
                            Code.DUPLICATE,
                            declarator.place(),
                            "there is already a member `" + declarator.name() + "`");
                }
                members.add(new CType.Field(declarator.name(), derive(base, declarator.derivations()), Layout.ZERO));
            }
        }
        Layout.complete(struct, members, written.place());
        return struct;
    }

    CType derive(CType base, List<TypeName.Derivation> derivations) {
        CType type = base;
        for (TypeName.Derivation derivation : derivations) {
            type = switch (derivation) {
                case TypeName.PointerTo pointer -> new CType.Pointer(type);
                case TypeName.ArrayOf array ->
                    new CType.Array(type, array.length() == null ? null : length(array.length()));
                case TypeName.Returning signature ->
                    new CType.Function(
                            type,
                            context.unevaluated(() -> parameters(signature)),
                            signature.isVariadic(),
                            signature.hasPrototype());
            };
        }
        return type;
    }

    /** A parameter's type may mention those before it. */
    private List<CType> parameters(TypeName.Returning signature) {
        context.names = new Names(context.names);
        return Lists.map(signature.parameters(), parameter -> {
            CType type = parameter(parameter);
            context.names.symbols.put(
                    parameter.name(),
                    new Symbol.Constant(
                            new Meaning.Operand(type, context.flow().temporary(context.layout.core(type)))));
            return type;
        });
    }

    /** The first length of an array parameter says nothing, and is not evaluated. */
    CType parameter(TypeName.Parameter parameter) {
        List<TypeName.Derivation> derivations = new ArrayList<>(parameter.type().derivations());
        if (!derivations.isEmpty() && derivations.getLast() instanceof TypeName.ArrayOf) {
            derivations.set(derivations.size() - 1, new TypeName.PointerTo());
        }
        CType type = resolve(new TypeName(parameter.type().base(), derivations)).decayed();
        if (type == CType.Plain.VOID) {
            throw Context.mismatch(parameter.place(), "a parameter cannot be `void`");
        }
        return type;
    }

    private Expr length(CExpr written) {
        Expr length = context.expressions.integer(written);
        if (length instanceof Literal.Int(BigInteger value)) {
            if (value.signum() < 0) {
                throw Context.mismatch(written.place(), "an array's length is negative");
            }
            return length;
        }
        Expr.Var fixed = context.isAtFileScope() && !context.function.isUnevaluated
                ? context.assembly.globalVariable("$length", Basic.INT, written.place())
                : context.variable("$length", Basic.INT, false);
        context.at(written.place()).assign(fixed, length);
        context.operators.check(
                CheckKind.BOUNDS, Op.INT_GE.of(fixed, Layout.ZERO), "the array's length is not negative");
        return fixed;
    }
}
