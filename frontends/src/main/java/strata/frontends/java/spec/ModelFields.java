package strata.frontends.java.spec;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.encode.Globals;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.tree.Declaration;

/** A model field has the value that the object's class represents it by, and without one may depend on any state. */
final class ModelFields {
    private final SpecEvaluator spec;
    private final Set<Range> open = new HashSet<>();

    ModelFields(SpecEvaluator spec) {
        this.spec = spec;
    }

    Value read(JavaField field, @Nullable Expr object, Range at) {
        if (!open.add(field.place())) {
            throw Refusal.unsupported(at, "a model field that is defined by itself");
        }
        Expr value = represented(field, field.owner(), object).orElseGet(() -> unknown(field, object, at));
        if (object != null) {
            List<JavaClass> below = spec.program.classes.subtypes(field.owner()).stream()
                    .filter(type -> type != field.owner())
                    .sorted(Comparator.comparingInt(type -> type.ancestors().size()))
                    .toList();
            for (JavaClass type : below) {
                Optional<Expr> own = represented(field, type, object);
                if (own.isPresent()) {
                    value = Terms.choose(spec.program.typing.isInstance(object, type), own.get(), value);
                }
            }
        }
        open.remove(field.place());
        return new Value(field.type(), value);
    }

    /** That a definition is well defined is checked with the invariants of its class. */
    private Optional<Expr> represented(JavaField field, JavaClass type, @Nullable Expr object) {
        return type.members(Declaration.Represents.class).stream()
                .filter(each -> each.field().equals(field.name()))
                .findFirst()
                .map(each -> spec.within(
                        spec.context().inside(type, object),
                        () -> spec.quietly(() ->
                                spec.definition(each.value(), field.type()).term())));
    }

    private Expr unknown(JavaField field, @Nullable Expr object, Range at) {
        Globals globals = spec.program.globals;
        globals.hidden();
        if (spec.program.classes.subtypes(field.owner()).stream()
                .allMatch(type -> type.members(Declaration.Represents.class).isEmpty())) {
            spec.approximate(at, "nothing represents the model field `" + field.name() + "`");
        }
        List<Expr> state = Lists.map(globals.heaps(), spec::read);
        Expr value = globals.applyUnknown(
                field.owner().name() + "." + field.name() + ".value",
                object == null ? state : Lists.append(state, object),
                Typing.sort(field.type()));
        spec.know(spec.typeFact(new Value(field.type(), value)), at);
        return value;
    }
}
