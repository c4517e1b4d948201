package strata.frontends.c.lower;

import java.util.List;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Link;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.QualifiedType;
import strata.frontends.c.check.Trust;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.Qualifier;

/** Reads and writes what expressions stand for, and makes objects. */
final class Storage {
    private final Context context;

    Storage(Context context) {
        this.context = context;
    }

    /** An array becomes a pointer to its first element, and a function a pointer to it. */
    Meaning.Operand read(Meaning meaning, Range place) {
        if (AtomicObjects.isAtomic(meaning)) {
            return context.atomics.read(meaning, place);
        }
        Flow flow = context.at(place);
        return switch (meaning) {
            case Meaning.Operand operand -> new Meaning.Operand(operand.type().decayed(Set.of()), operand.term());
            case Meaning.InRegister variable -> {
                context.sequencing.access(variable, false);
                yield new Meaning.Operand(variable.type(), variable.variable());
            }
            case Meaning.Callee callee -> address(callee, place);
            case Meaning.InBits field -> {
                context.sequencing.access(field.run(), false);
                flow.visible();
                boolean isSigned = field.type() instanceof CType.Numeric(ArithmeticType kind) && !kind.isUnsigned();
                yield new Meaning.Operand(
                        TypeRules.ofBits(field.type(), field.bits().width()),
                        flow.into(
                                flow.temporary(Basic.INT),
                                Intrinsic.LOAD_BITS,
                                Lists.append(location(field), new Literal.Bool(isSigned))));
            }
            case Meaning.InMemory object -> {
                CType type = object.type();
                Expr address = object.address();
                if (type instanceof CType.Array || type instanceof CType.Function) {
                    yield new Meaning.Operand(type.decayed(object.qualifiers()), pointerTo(object, place));
                }
                context.sequencing.access(object, false);
                if (!type.isScalar()) {
                    yield new Meaning.Operand(type, address);
                }
                if (!object.isConstant()) {
                    flow.visible();
                }
                yield new Meaning.Operand(type, load(address, context.layout.cell(type), flow));
            }
        };
    }

    private Expr load(Expr address, Cell cell, Flow flow) {
        if (cell != Cell.BOOL || context.isLibrary || context.layout.isIdeal()) {
            return flow.compute(cell.type(), Intrinsic.LOAD, address, cell.literal());
        }
        Expr value = flow.compute(Basic.INT, Intrinsic.LOAD, address, Cell.U8.literal());
        context.operators.check(CheckKind.CAST, Op.INT_LE.of(value, Layout.ONE), "the byte of this `_Bool` is 0 or 1");
        return value;
    }

    Meaning.Operand address(Meaning meaning, Range place) {
        CType type = new CType.Pointer(meaning.type(), meaning.qualifiers());
        return new Meaning.Operand(
                type,
                switch (meaning) {
                    case Meaning.InMemory object -> pointerTo(object, place);
                    case Meaning.InRegister variable -> {
                        context.materialize(variable.site());
                        yield context.flow().nullPointer();
                    }
                    case Meaning.Callee(CType.Function function, Link link) -> {
                        if (link.intrinsic != null || link.uninterpreted != null) {
                            throw Refusal.unsupported(place, "`" + link.name + "` has no address");
                        }
                        context.calls.use(link);
                        context.sequencing.pointTo(link);
                        yield context.at(place)
                                .compute(Basic.POINTER, Intrinsic.CLOSURE, new Literal.Text(link.procedure));
                    }
                    case Meaning.InBits field -> throw TypeRules.mismatch(place, "a bit-field has no address");
                    case Meaning.Operand operand -> throw TypeRules.mismatch(place, "this value has no address");
                });
    }

    /** A pointer that came from a member reaches only that member. */
    private Expr pointerTo(Meaning.InMemory object, Range place) {
        context.sequencing.pointTo(object);
        Meaning.Member member = object.member();
        if (member == null || member.size() == null || context.isLibrary) {
            return object.address();
        }
        context.trust(Trust.SUBOBJECTS, place);
        return context.at(place)
                .compute(Basic.POINTER, Intrinsic.CONFINE, object.address(), member.start(), member.size());
    }

    /** Forbids further writes to a constant that has just got its value. One in a register has no address to write through. */
    void seal(Meaning variable) {
        if (variable instanceof Meaning.InMemory object && object.qualifiers().contains(Qualifier.CONST)) {
            context.flow().run(Intrinsic.FREEZE, object.address());
        }
    }

    /** Writes a value that has the target's type, and returns what the target then holds. */
    Meaning.Operand write(Meaning target, Meaning.Operand value, Range place) {
        if (AtomicObjects.isAtomic(target)) {
            return context.atomics.access(target, false, true, place, plain -> write(plain, value, place));
        }
        Flow flow = context.at(place);
        if (target instanceof Meaning.InRegister variable) {
            context.sequencing.assign(variable, value);
            flow.assign(variable.variable(), value.term());
            return new Meaning.Operand(variable.type(), variable.variable());
        }
        if (target instanceof Meaning.InBits field) {
            context.sequencing.access(field.run(), true);
            flow.visible();
            flow.run(
                    Intrinsic.STORE_BITS,
                    Lists.append(location(field), value.term()).toArray(Expr[]::new));
            return read(field, place);
        }
        CType type = target.type();
        if (!(target instanceof Meaning.InMemory object) || !(type.isScalar() || type.isAggregate())) {
            throw TypeRules.mismatch(place, "this cannot be assigned");
        }
        Expr address = object.address();
        context.sequencing.access(object, true);
        flow.visible();
        if (type.isScalar()) {
            flow.run(
                    Intrinsic.STORE,
                    address,
                    value.term(),
                    context.layout.cell(type).literal());
        } else if (OpenArrays.heldBy(type).isPresent()) {
            context.openArrays.assign(object, value, place);
        } else {
            flow.run(Intrinsic.COPY, address, value.term(), Layout.size(type, place));
            context.openArrays.unshare(object, place);
        }
        return value;
    }

    private static List<Expr> location(Meaning.InBits field) {
        return List.of(
                field.run().address(),
                Literal.of(field.bits().runSize()),
                Literal.of(field.bits().first()),
                Literal.of(field.bits().width()));
    }

    /** A bit-field whose run starts at an offset of an object. */
    Meaning.InBits bitField(
            Meaning.InMemory whole, CType type, Set<Qualifier> qualifiers, Expr offset, CType.Bits bits, Range place) {
        return new Meaning.InBits(
                type,
                qualifiers,
                part(whole, new CType.Array(CType.Numeric.CHAR, Literal.of(bits.runSize())), offset, place),
                bits);
    }

    /** A part of an object. */
    Meaning.InMemory part(Meaning.InMemory whole, CType type, Expr offset, Range place) {
        return new Meaning.InMemory(
                type,
                offset.equals(Layout.ZERO)
                        ? whole.address()
                        : context.at(place)
                                .compute(Basic.POINTER, Intrinsic.OFFSET, whole.address(), offset, Layout.ONE),
                whole.isConstant());
    }

    /** A sequence, which is an array without a length, starts empty. */
    static List<Expr> shape(CType type, Range place) {
        boolean isSequence = type instanceof CType.Array array && array.length() == null;
        return Lists.concat(List.of(isSequence ? Layout.ZERO : Layout.size(type, place)), Layout.strides(type, place));
    }

    /**
     * Makes an object that lasts to the end of the block.
     *
     * @param outlives whether it lasts while anything points to it instead
     */
    Meaning.InMemory declare(String name, CType type, boolean outlives, Range place) {
        Flow flow = context.at(place);
        Expr.Var address = context.variable(name.isEmpty() ? "$object" : "$" + name, Basic.POINTER, false);
        List<Expr> shape = shape(type, place);
        context.sequencing.declare(address);
        Expr.Var scope = context.names.scope;
        Runnable make = () -> flow.scoped(() -> flow.into(
                address,
                outlives ? Intrinsic.KEEP : Intrinsic.DECLARE,
                Lists.concat(
                        List.of(
                                new Literal.Text(name.startsWith("$") || context.isLibrary ? "" : name),
                                scope == null ? flow.nullPointer() : scope),
                        shape)));
        make.run();
        Shapes.annotate(context, address, type, place);
        context.function.open(
                name.isEmpty()
                        ? () -> {}
                        : shape.getFirst() instanceof Literal
                                ? make
                                : () -> {
                                    throw Refusal.of(
                                            Code.MISPLACED,
                                            flow.place,
                                            "this jumps into the scope of `" + name + "`, whose size varies");
                                },
                outlives ? () -> {} : () -> flow.run(Intrinsic.RELEASE, address));
        if (!name.isEmpty()) {
            pauseBeforeEnd();
        }
        return new Meaning.InMemory(type, address, false);
    }

    /** Lets others run before what has been made so far ends, in a program that could tell. */
    void pauseBeforeEnd() {
        Flow flow = context.flow();
        if (context.assembly.asksForEnds && !context.isLibrary) {
            context.function.open(() -> {}, () -> flow.run(Intrinsic.STEP));
        }
    }

    /** Makes a local variable without a value. */
    Meaning local(String name, QualifiedType declared, Range place) {
        CType type = declared.type();
        Meaning.Site site = new Meaning.Site(name, place);
        boolean isShared = context.materialized.contains(new Meaning.Site(Functions.CAPTURED + name, place));
        if (!type.isScalar() || isShared || context.materialized.contains(site)) {
            // CIVL-C keeps a scope for as long as a process runs in it.
            Expr address = declare(name, type, isShared && context.assembly.interleaves, place)
                    .address();
            return new Meaning.InMemory(type, declared.qualifiers(), address, false, null);
        }
        Flow flow = context.at(place);
        Expr.Var variable = context.variable(name, context.layout.core(type), true);
        context.function.open(() -> flow.into(variable, Intrinsic.UNDEFINED, List.of()), () -> {});
        return new Meaning.InRegister(type, declared.qualifiers(), variable, site);
    }

    /** Gives an object any value that its type allows. */
    void scramble(Meaning.InMemory object, String name, Range place) {
        Flow flow = context.at(place);
        OpenArrays.forbidIn(object.type(), "in `$havoc`", place);
        if (!object.type().isScalar()) {
            flow.visible();
            flow.run(Intrinsic.SCRAMBLE, object.address(), Layout.size(object.type(), place));
            return;
        }
        Cell cell = context.layout.cell(object.type());
        Expr value = flow.compute(cell.type(), Intrinsic.ARBITRARY, new Literal.Text(name), cell.literal());
        if (object.type() instanceof CType.Numeric(ArithmeticType kind) && kind.isUnsigned() && !cell.isBounded()) {
            flow.emit(new Stmt.Assume(null, Op.INT_GE.of(value, Layout.ZERO), flow.here()));
        }
        write(object, new Meaning.Operand(object.type(), value), place);
    }
}
