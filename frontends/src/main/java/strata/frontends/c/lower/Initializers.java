package strata.frontends.c.lower;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.QualifiedType;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CTrees;

/** Works out which part of an object each initialiser is for, with designators and left-out braces, and writes them. */
final class Initializers {
    private record Assignment(CType type, Expr offset, CType.@Nullable Bits bits, CExpr value) {}

    /** What an initialiser does, and the type that it completes. */
    record Plan(CType type, List<Assignment> assignments, boolean zeroes) {}

    /** An aggregate that is being filled. */
    private static final class Level {
        final CType type;
        final Expr offset;
        final CType.@Nullable Bits bits;
        long next;

        Level(CType type, Expr offset, CType.@Nullable Bits bits) {
            this.bits = bits;
            this.type = type;
            this.offset = offset;
        }

        boolean isFull() {
            return type instanceof CType.Struct struct
                    ? next >= struct.fields.size()
                    : ((CType.Array) type).length() instanceof Literal.Int(BigInteger length)
                            && next >= length.longValue();
        }

        void advance() {
            next = type instanceof CType.Struct struct && struct.isUnion ? struct.fields.size() : next + 1;
        }

        Level child(Range place) {
            if (OpenArrays.heldBy(type).isPresent()) {
                OpenArrays.forbidIn(type, "in a list of initialisers", place);
            }
            if (isFull() || next < 0) {
                throw TypeRules.mismatch(place, "`" + type.show() + "` has no room for this initialiser");
            }
            if (type instanceof CType.Struct struct) {
                return new Level(
                        struct.fields.get((int) next).type(),
                        Layout.plus(offset, struct.fields.get((int) next).offset()),
                        struct.fields.get((int) next).bits());
            }
            CType element = ((CType.Array) type).element();
            return new Level(
                    element,
                    Layout.plus(
                            offset,
                            next == 0 ? Layout.ZERO : Layout.times(Literal.of(next), Layout.size(element, place))),
                    null);
        }
    }

    private final Context context;

    Initializers(Context context) {
        this.context = context;
    }

    static boolean isList(CExpr value) {
        return value instanceof CExpr.Braces braces && braces.type() == null;
    }

    private static boolean isString(CType type, CExpr value) {
        return value instanceof CExpr.Text text
                && type instanceof CType.Array array
                && array.element() instanceof CType.Numeric(ArithmeticType kind)
                && kind.isInteger()
                && kind.size() == text.unit().size();
    }

    Plan plan(CType type, CExpr initializer) {
        List<Assignment> assignments = new ArrayList<>();
        long length = collect(new Level(type, Layout.ZERO, null), initializer, assignments);
        boolean isSpelt = isList(initializer) || isString(type, initializer);
        CType completed = !(type instanceof CType.Array array) || Layout.isComplete(type)
                ? type
                : isSpelt
                        ? new CType.Array(array.element(), Literal.of(length))
                        : context.openArrays.sizedTypeOf(initializer);
        if (type instanceof CType.Array && !type.fits(completed)) {
            throw TypeRules.mismatch(initializer.place(), "this is not an array of `" + type.show() + "`");
        }
        return new Plan(
                completed,
                isSpelt ? assignments : List.of(new Assignment(completed, Layout.ZERO, null, initializer)),
                isSpelt && type.isAggregate());
    }

    /** Returns how many elements the initialiser covers, for an array. */
    private long collect(Level whole, CExpr initializer, List<Assignment> out) {
        CType type = whole.type;
        if (!isList(initializer)) {
            out.add(new Assignment(type, whole.offset, whole.bits, initializer));
            return initializer instanceof CExpr.Text text ? text.length() + 1 : 0;
        }
        List<CExpr.Entry> entries = ((CExpr.Braces) initializer).entries();
        if (!type.isAggregate()
                || type.isComplex()
                || (entries.size() == 1 && isString(type, entries.getFirst().value()))) {
            if (entries.size() > 1) {
                throw TypeRules.mismatch(initializer.place(), "`" + type.show() + "` takes one initialiser");
            }
            return collect(
                    whole,
                    entries.isEmpty()
                            ? new CExpr.Numeral("0", initializer.place())
                            : entries.getFirst().value(),
                    out);
        }
        Deque<Level> levels = new ArrayDeque<>(List.of(whole));
        long length = 0;

        for (CExpr.Entry entry : Lists.flatMap(entries, this::withoutRanges)) {
            CExpr value = entry.value();
            designate(levels, entry.designators(), value.place());
            Level part = levels.getFirst().child(value.place());
            while (part.type.isAggregate()
                    && !part.type.isComplex()
                    && !isList(value)
                    && !isString(part.type, value)
                    && !(part.type instanceof CType.Struct
                            && context.expressions.typeOf(value).fits(part.type))) {
                levels.push(part);
                part = part.child(value.place());
            }
            if (isList(value)
                    && !entry.designators().isEmpty()
                    && part.type.isAggregate()
                    && !part.type.isComplex()
                    && Layout.isComplete(part.type)) {
                // A later list for the same part starts it afresh.
                out.add(new Assignment(part.type, part.offset, null, value));
            }
            collect(part, value, out);
            length = Math.max(length, levels.getLast().next + 1);
            for (levels.getFirst().advance();
                    levels.size() > 1 && levels.getFirst().isFull();
                    levels.getFirst().advance()) {
                levels.pop();
            }
        }
        return length;
    }

    /** An entry for each index of GNU C's {@code [first ... last]}. */
    private List<CExpr.Entry> withoutRanges(CExpr.Entry entry) {
        for (int i = 0; i < entry.designators().size(); i++) {
            CExpr.Designator range = entry.designators().get(i);
            if (range.index() != null && range.last() != null) {
                if (CTrees.contains(entry.value(), CTrees::hasEffect)) {
                    throw Refusal.unsupported(
                            entry.value().place(), "a range's initialiser with side effects is not supported");
                }
                List<CExpr.Entry> entries = new ArrayList<>();
                long last = context.expressions.constant(range.last()).longValue();
                for (long index = context.expressions.constant(range.index()).longValue(); index <= last; index++) {
                    List<CExpr.Designator> designators = new ArrayList<>(entry.designators());
                    designators.set(
                            i,
                            new CExpr.Designator(
                                    null,
                                    new CExpr.Numeral(
                                            Long.toString(index), range.last().place()),
                                    null));
                    entries.addAll(withoutRanges(new CExpr.Entry(designators, entry.value())));
                }
                return entries;
            }
        }
        return List.of(entry);
    }

    /** The size of a static object, whose last member may have more elements than its type says. */
    static Expr extent(Plan plan, Range place) {
        Expr size = Layout.size(plan.type(), place);
        for (Assignment assignment : plan.assignments()) {
            Expr own = assignment.value() instanceof CExpr.Text text && !Layout.isComplete(assignment.type())
                    ? Literal.of(text.bytes().length() + (long) text.unit().size())
                    : assignment.bits() == null ? Layout.size(assignment.type(), place) : Layout.ZERO;
            if (size instanceof Literal.Int(BigInteger known)
                    && Layout.plus(assignment.offset(), own) instanceof Literal.Int(BigInteger end)) {
                size = new Literal.Int(known.max(end));
            }
        }
        return size;
    }

    private void designate(Deque<Level> levels, List<CExpr.Designator> designators, Range place) {
        while (!designators.isEmpty() && levels.size() > 1) {
            levels.pop();
        }
        for (int i = 0; i < designators.size(); i++) {
            if (i > 0) {
                levels.push(levels.getFirst().child(place));
            }
            CExpr.Designator designator = designators.get(i);
            CType type = levels.getFirst().type;
            List<Integer> path = designator.member() != null && type instanceof CType.Struct struct
                    ? struct.pathTo(designator.member())
                    : List.of();
            if (designator.index() != null && type instanceof CType.Array) {
                levels.getFirst().next =
                        context.expressions.constant(designator.index()).longValue();
            } else if (path.isEmpty()) {
                throw Refusal.of(
                        Code.UNDECLARED,
                        place,
                        "`" + type.show() + "` has no "
                                + (designator.member() == null ? "elements" : "member `" + designator.member() + "`"));
            }
            for (int step = 0; step < path.size(); step++) {
                if (step > 0) {
                    levels.push(levels.getFirst().child(place));
                }
                levels.getFirst().next = path.get(step);
            }
        }
    }

    void write(Meaning object, Plan plan, Range place) {
        Flow flow = context.at(place);
        if (plan.zeroes()) {
            flow.run(Intrinsic.ZERO, ((Meaning.InMemory) object).address(), Layout.size(plan.type(), place));
        }
        Sequencing.Operands operands = context.sequencing.operands();
        for (Assignment assignment : plan.assignments()) {
            flow.scoped(() -> write(object, assignment, plan.type(), operands));
        }
        operands.end(place);
    }

    private void write(Meaning object, Assignment assignment, CType whole, Sequencing.Operands operands) {
        Range place = assignment.value().place();
        if (isList(assignment.value())) {
            context.flow()
                    .run(
                            Intrinsic.ZERO,
                            context.storage
                                    .part((Meaning.InMemory) object, assignment.type(), assignment.offset(), place)
                                    .address(),
                            Layout.size(assignment.type(), place));
            return;
        }
        if (assignment.value() instanceof CExpr.Text text && isString(assignment.type(), text)) {
            String bytes = text.bytes();
            if (((CType.Array) assignment.type()).length() instanceof Literal.Int(BigInteger length)
                    && length.longValue() < text.length()) {
                throw TypeRules.mismatch(place, "the string is too long for `" + whole.show() + "`");
            }
            context.flow()
                    .run(
                            Intrinsic.TEXT,
                            new Literal.Text(bytes),
                            context.storage
                                    .part((Meaning.InMemory) object, assignment.type(), assignment.offset(), place)
                                    .address());
            return;
        }
        Meaning.Operand value = operands.next(() -> context.expressions.value(assignment.value(), assignment.type()));
        context.storage.write(
                object instanceof Meaning.InMemory stored
                        ? assignment.bits() != null
                                ? context.storage.bitField(
                                        stored,
                                        assignment.type(),
                                        Set.of(),
                                        assignment.offset(),
                                        assignment.bits(),
                                        place)
                                : context.storage.part(stored, assignment.type(), assignment.offset(), place)
                        : object,
                value,
                place);
    }

    /** A compound literal. */
    Meaning literal(CExpr.Braces braces) {
        if (braces.type() == null) {
            throw Refusal.of(Code.MISPLACED, braces.place(), "a list in braces can only initialise");
        }
        QualifiedType declared = context.types.qualified(braces.type());
        Plan plan = plan(declared.type(), new CExpr.Braces(null, braces.entries(), braces.place()));
        Meaning.InMemory object = context.storage.declare(
                "", plan.type(), context.function.equals(context.assembly.start), braces.place());
        write(object, plan, braces.place());
        Meaning literal = new Meaning.InMemory(object.type(), declared.qualifiers(), object.address(), false, null);
        context.storage.seal(literal);
        return literal;
    }
}
