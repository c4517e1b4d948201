package strata.frontends.java.library;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.frontends.java.emit.Emitter;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Globals;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Conversions;
import strata.frontends.java.expression.OutsideCall;
import strata.frontends.java.model.Classes;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.tree.JavaType;

/** Collections that show the elements of another collection or of an array. Once the program may have one, a change to any may show in all. */
record Views(Emitter code) {
    private static final List<String> KINDS = List.of("java.util.List", "java.util.Set", "java.util.Map");

    private boolean isCollection(JavaType type) {
        Classes classes = code.program.classes;
        return classes.isMissing(type)
                || Stream.of("java.util.Collection", "java.util.Map")
                        .anyMatch(each -> classes.widens(type, classes.qualified(each)));
    }

    /** Notes a call whose result may be a view. */
    void note(OutsideCall call) {
        if (!call.result().isReference() || !isCollection(call.result())) {
            return;
        }
        List<Value> inputs = call.inputs().subList(0, call.inputs().size() - (call.isPacked() ? 1 : 0));
        if (inputs.stream()
                .anyMatch(each -> each.type() instanceof JavaType.Array(JavaType element) && element.isReference())) {
            code.program.traits.add(ProgramScope.Trait.WRAPPED_ARRAYS);
        }
        if (inputs.stream()
                .anyMatch(each -> each.type().isReference()
                        && !(each.type() instanceof JavaType.Null)
                        && isCollection(Conversions.actual(each)))) {
            code.program.traits.add(ProgramScope.Trait.VIEWS);
        }
    }

    private List<Heap> state() {
        Classes classes = code.program.classes;
        return KINDS.stream()
                .flatMap(each -> classes.library().specifications(classes.qualified(each)).stream())
                .flatMap(type -> type.fields().stream())
                .flatMap(field -> code.program.globals.ifUsed(field).stream())
                .distinct()
                .toList();
    }

    /** What else may change when a collection does. */
    List<Heap> changedWith(Frame frame) {
        boolean wrapsArrays = code.program.traits.contains(ProgramScope.Trait.WRAPPED_ARRAYS);
        if ((!wrapsArrays && !code.program.traits.contains(ProgramScope.Trait.VIEWS))
                || Collections.disjoint(frame.heaps(), state())) {
            return List.of();
        }
        return wrapsArrays ? Lists.append(state(), code.program.globals.elements(JavaType.Named.OBJECT)) : state();
    }

    /** Before a collection is used: a store into an array may have changed its elements, though not its size. */
    void refresh(Value receiver, Range place) {
        if (code.program.traits.contains(ProgramScope.Trait.WRAPPED_ARRAYS) && isCollection(receiver.type())) {
            List<Heap> elements =
                    Lists.filter(state(), heap -> heap.variable().type().equals(Globals.ROWS_OF_REFERENCES));
            code.approximate(place, "the list may show the elements of an array");
            code.framing.checkWrites(
                    new Frame(false, new LinkedHashSet<>(elements), List.of()),
                    "what shows in a view of an array",
                    place);
            code.forget(elements, place);
        }
    }
}
