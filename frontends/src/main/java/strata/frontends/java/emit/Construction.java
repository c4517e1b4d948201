package strata.frontends.java.emit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.frontends.java.effects.Nullness;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.spec.Invariants;

/** Follows the non-null fields of an object or a class that is being initialised, which start out null. */
public final class Construction {
    private final Emitter code;
    private final JavaClass owner;
    private final Range place;

    public Construction(Emitter code, Range place) {
        this.code = code;
        this.owner = code.method.owner();
        this.place = place;
    }

    /** Other code takes an object's non-null fields for granted, so they must be set before it can get at the object. */
    public void requireFinished() {
        Expr object = code.context().unfinished();
        if (object == null) {
            return;
        }
        code.announce(Checkpoints.Event.RELEASES, place);
        for (JavaClass type : Lists.flatMap(code.program.classes.subtypes(owner), JavaClass::ancestors).stream()
                .distinct()
                .toList()) {
            requireSet(
                    type.fields(),
                    object,
                    owner.isSubtypeOf(type) ? Literal.TRUE : code.program.typing.isInstance(object, type));
        }
    }

    /** Keeps as candidates only those of the fields that have evidently been set. */
    public void claimSet(List<JavaField> fields, @Nullable Expr object) {
        candidates(fields, object)
                .forEach(field -> code.claim(Nullness.OfField.of(field), value(field, object), place));
    }

    /** States what another constructor of the object has made sure of. */
    public void knowSet(List<JavaField> fields, Expr object) {
        candidates(fields, object).forEach(field -> code.know(Refs.nonNull(value(field, object)), place));
    }

    private List<JavaField> candidates(List<JavaField> fields, @Nullable Expr object) {
        return Lists.filter(
                fields,
                field -> field.isStatic() == (object == null)
                        && code.program.nullness.holds(field)
                        && code.program.constants.of(field).isEmpty());
    }

    private Expr value(JavaField field, @Nullable Expr object) {
        Heap heap = code.program.globals.of(field);
        code.procedure.flow.lasting(heap);
        return object == null ? heap.variable() : Op.SELECT.of(heap.variable(), object);
    }

    void requireSet(List<JavaField> fields, @Nullable Expr object, Expr applies) {
        claimSet(fields, object);
        for (Condition each : areSet(fields, object)) {
            code.require(new Condition(
                    CheckKind.NULL,
                    Terms.implies(applies, each.term()),
                    place,
                    each.summary() + " when other code can see it"));
        }
    }

    /** For each such field, that it is set. Once true this stays so, since every store is checked. */
    public List<Expr> progress() {
        Expr object = code.context().unfinished();
        return object == null && !code.procedure.initializes(owner)
                ? List.of()
                : Lists.map(areSet(owner.allFields(), object), Condition::term);
    }

    private List<Condition> areSet(List<JavaField> fields, @Nullable Expr object) {
        return code.specifying(place, spec -> new Invariants(spec).initialized(fields, object));
    }
}
