package strata.frontends.java.library;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;
import strata.frontends.java.emit.Checkpoints;
import strata.frontends.java.emit.Emitter;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Tags;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Callees;
import strata.frontends.java.expression.Conversions;
import strata.frontends.java.expression.Library;
import strata.frontends.java.expression.OutsideCall;
import strata.frontends.java.intrinsic.Intrinsics;
import strata.frontends.java.intrinsic.Spellings;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.model.LibraryClasses;
import strata.frontends.java.spec.LibraryContracts;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;

/** Decides what a call from code to outside the program runs: an override in the program, a term, a specification, or unknown code. */
public record CodeLibrary(Emitter code) implements Library {
    /** With more overrides than this, a call that is checked by itself counts as unknown. */
    private static final int MOST_OVERRIDES = 8;

    @Override
    public Value call(OutsideCall written) {
        Optional<Value> term = new Intrinsics(code).call(written).or(() -> new ArrayMethods(code, written).emit());
        if (term.isPresent()) {
            return term.get();
        }
        Range place = written.place();
        Value object = written.receiver();
        // A call that is only a term leaves its operands as they are, which keeps the test of a loop readable.
        boolean isTerm = overrides(written).isEmpty()
                && LibraryContracts.of(code.program.classes, written)
                        .filter(SpecifiedCalls::isTerm)
                        .isPresent();
        OutsideCall call = isTerm
                ? written
                : new OutsideCall(
                        written.method(),
                        written.title(),
                        object == null ? null : code.snapshot(object, place),
                        Lists.map(written.arguments(), each -> code.snapshot(each, place)),
                        written.result(),
                        written.dispatches(),
                        written.isPacked(),
                        place);
        Map<JavaMethod, List<Expr>> overrides = overrides(call);
        if (overrides.size() > MOST_OVERRIDES
                && !code.program.isWhole()
                && overrides.keySet().stream().allMatch(JavaMethod::isPlain)) {
            code.release(place);
            return new UnknownCalls(code, call).emit();
        }
        List<Emitter.Option> options = Lists.map(
                List.copyOf(overrides.entrySet()),
                each -> new Emitter.Option(Terms.any(each.getValue()), () -> override(each.getKey(), call)));
        return code.choose(options, () -> inherited(call), call.result(), place);
    }

    /** The methods of the program that may run in its place, each with the tests for the classes that have it. */
    private Map<JavaMethod, List<Expr>> overrides(OutsideCall call) {
        Map<JavaMethod, List<Expr>> found = new LinkedHashMap<>();
        Value receiver = call.receiver();
        if (call.method() != null && receiver != null && call.dispatches() && !call.isConstructor()) {
            for (LibraryClasses.Implementation each :
                    code.program.classes.library().implementations(call.method())) {
                if (mayBe(each.type().type(), receiver)) {
                    found.computeIfAbsent(each.method(), unused -> new ArrayList<>())
                            .add(Terms.equal(
                                    Refs.tag(receiver.term()),
                                    Literal.of(each.type().tag())));
                }
            }
        }
        return found;
    }

    private boolean mayBe(JavaType type, Value value) {
        return code.program.classes.widens(type, value.type());
    }

    private Value override(JavaMethod method, OutsideCall call) {
        Range place = call.place();
        List<Value> arguments = IntStream.range(0, call.arguments().size())
                .mapToObj(i -> code.conversions.bridged(
                        call.arguments().get(i), method.parameterTypes().get(i), place))
                .toList();
        return new Callees(code, place)
                .invoke(method, requireNonNull(call.receiver()).term(), arguments, false);
    }

    private Value inherited(OutsideCall call) {
        Range place = call.place();
        Value receiver = call.receiver();
        Optional<JavaMethod> found = LibraryContracts.of(code.program.classes, call);
        if (found.isPresent() && mayCallOverrides(call)) {
            code.release(place);
            code.approximate(place, "`" + call.title() + "` may call what the class overrides");
            code.forgetEverything("`" + call.title() + "`", place);
        }
        boolean isOfObject = found.filter(each -> each.owner().allFields().isEmpty() && each.isPure())
                .isPresent();
        if (receiver != null
                && receiver.term().equals(code.context().unfinished())
                && !isOfObject
                && (found.isEmpty() || !call.isConstructor())) {
            code.release(place);
        }
        if (found.filter(method -> method.isConstructor()
                        || method.cases().stream()
                                .allMatch(each -> LibraryContracts.conjuncts(each.spec()).stream()
                                        .anyMatch(LibraryContracts::saysFresh)))
                .isEmpty()) {
            new Views(code).note(call);
        }
        // A lambda of the program is not checked against the specification of its interface.
        boolean mayBeLambda = found.filter(each -> each.owner().is(Declaration.Form.INTERFACE)
                        && code.program.unspecifiedObjects.contains(each.owner().type()))
                .isPresent();
        if (found.isEmpty() || mayBeLambda) {
            return new UnknownCalls(code, call).emit();
        }
        JavaMethod method = found.get();
        Expr isIrregular = receiver == null
                        || call.isConstructor()
                        || method.owner().allFields().isEmpty()
                ? Literal.FALSE
                : isIrregular(receiver);
        return code.choose(
                isIrregular.equals(Literal.FALSE)
                        ? List.of()
                        : List.of(new Emitter.Option(isIrregular, () -> new UnknownCalls(code, call).emit())),
                () -> specified(call, method),
                call.result(),
                place);
    }

    /** A superclass's constructor may call what a subclass overrides, whatever its specification says of an object of its own. */
    private boolean mayCallOverrides(OutsideCall call) {
        Value object = call.receiver();
        return call.isConstructor()
                && object != null
                && !call.result().equals(JavaType.Named.OBJECT)
                && code.program.classes.find(object.type()).stream()
                        .flatMap(type -> code.program.classes.subtypes(type).stream())
                        .flatMap(type -> type.ancestors().stream())
                        .flatMap(type -> type.methods().stream())
                        .anyMatch(code.program.classes.library()::isCallback);
    }

    /** The state that a specification gives an object says nothing of a subclass in the program, nor after a constructor that it lacks. */
    private Expr isIrregular(Value receiver) {
        Tags tags = code.program.typing.tags();
        return Terms.any(Stream.concat(
                        code.program.classes.library().withOutsideAncestors().stream()
                                .map(JavaClass::type),
                        code.program.unspecifiedObjects.stream())
                .filter(type -> mayBe(type, receiver))
                .map(type -> Terms.equal(Refs.tag(receiver.term()), Literal.of(tags.of(type))))
                .toList());
    }

    private Value specified(OutsideCall call, JavaMethod method) {
        Range place = call.place();
        if (call.receiver() != null) {
            new Views(code).refresh(call.receiver(), place);
        }
        if (!call.inputs().stream()
                        .allMatch(each -> LibraryContracts.isInert(code.program.classes, each)
                                || each.type() instanceof JavaType.Array(Primitive element))
                && !method.is(Modifier.EXACT_CONTRACT)) {
            describing(call);
        }
        return new SpecifiedCalls(code, call, method).emit();
    }

    /** The callee may print, hash or compare the objects that it holds. */
    private void describing(OutsideCall call) {
        Range place = call.place();
        code.announce(Checkpoints.Event.YIELDS, place);
        Set<Heap> changed = code.program.changedByDescribing();
        if (!changed.isEmpty()) {
            code.approximate(
                    place,
                    "`" + call.title() + "` may call an override of `toString`, `hashCode`, `equals` or `compareTo`");
            code.framing.checkWrites(
                    new Frame(false, changed, List.of()), "what `" + call.title() + "` may write", place);
            code.forget(List.copyOf(changed), place);
        }
        new UnknownCalls(code, call).runCallbacks();
    }

    @Override
    public Value concatenate(Value left, Value right, Range place) {
        Spellings spellings = new Spellings(code, place);
        Value later = code.snapshot(right, place);
        Value first = code.snapshot(printable(left, place), place);
        Value second = printable(later, place);
        Spellings.Text text = spellings.join(spellings.of(first), spellings.of(second));
        Value joined = new Value(JavaType.Named.STRING, code.fresh(text.length(), Refs.STRING_TAG, place));
        code.know(code.typeFact(joined), place);
        code.initialize(
                new Location(code.program.globals.texts().heap(), joined.term(), null), text.characters(), place);
        return joined;
    }

    private static boolean isSpelled(Value value) {
        JavaType type = Conversions.actual(value);
        return !type.isReference()
                || type.equals(JavaType.Named.STRING)
                || Primitive.boxedIn(type).isPresent();
    }

    /** A primitive value, a box, or a string that may be null. */
    private Value printable(Value value, Range place) {
        if (isSpelled(value)) {
            return value;
        }
        Value object = new Value(
                code.program.classes.isMissing(value.type()) || value.type() instanceof JavaType.Null
                        ? JavaType.Named.OBJECT
                        : value.type(),
                value.term());
        Supplier<Value> text = () -> new Callees(code, place).implied(object, "toString", List.of());
        return code.isEvidentlyNonNull(value.term())
                ? text.get()
                : code.choose(
                        List.of(new Emitter.Option(Refs.nonNull(value.term()), text)),
                        () -> new Value(JavaType.Named.STRING, Refs.NULL),
                        JavaType.Named.STRING,
                        place);
    }

    @Override
    public void describe(Value value, Range place) {
        boolean mayRunCode = Stream.of("toString", "hashCode", "getMessage", "getLocalizedMessage")
                .anyMatch(
                        name -> !code.program.classes.library().namesakes(name).isEmpty());
        if (mayRunCode && !LibraryContracts.isInert(code.program.classes, value)) {
            printable(code.snapshot(value, place), place);
        }
    }
}
