package strata.frontends.java.spec;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.meta.CheckKind;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Context;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;

/** What classes promise about their objects and their static fields, read in a specification's current context. */
public final class Invariants {
    private final SpecEvaluator spec;
    private final ProgramScope program;

    public Invariants(SpecEvaluator spec) {
        this.spec = spec;
        this.program = spec.program;
    }

    /** The invariants of an object that may be null, whichever subclass it has. */
    public List<Condition> of(Value object, String whose) {
        return Lists.map(ofExisting(object, whose), each -> each.given(Refs.nonNull(object.term())));
    }

    List<Condition> ofExisting(Value object, String whose) {
        return withSubclasses(
                object, type -> Lists.concat(declared(type, object.term(), whose), ofParts(type, object.term())));
    }

    /** What a constructor of the class establishes. That of a subclass has yet to run. */
    List<Condition> ofNew(JavaClass type, Expr object) {
        return Lists.flatMap(
                type.ancestors(), each -> Lists.concat(declared(each, object, "`this`"), ofParts(each, object)));
    }

    private List<Condition> withSubclasses(Value object, Function<JavaClass, List<Condition>> own) {
        return program.classes
                .find(object.type())
                .filter(type -> !type.isLibrary())
                .map(type -> {
                    List<Condition> conditions = new ArrayList<>(Lists.flatMap(type.ancestors(), own::apply));
                    Lists.flatMap(program.classes.subtypes(type), JavaClass::ancestors).stream()
                            .distinct()
                            .filter(other -> !type.isSubtypeOf(other))
                            .forEach(other -> own.apply(other)
                                    .forEach(each -> conditions.add(
                                            each.given(program.typing.isInstance(object.term(), other)))));
                    return conditions;
                })
                .orElseGet(ArrayList::new);
    }

    /** An object also vouches for the objects that its fields hold, so that its methods can call theirs. */
    private List<Condition> ofParts(JavaClass type, Expr object) {
        List<Condition> conditions = new ArrayList<>();
        for (JavaField field : type.fields()) {
            boolean holdsPart = program.classes
                    .find(field.type())
                    .filter(this::hasInvariants)
                    .isPresent();
            if (!field.isStatic() && !field.is(Modifier.MODEL) && holdsPart) {
                Value part = spec.places.read(field, object, field.place());
                withSubclasses(part, each -> declared(each, part.term(), "`" + field.name() + "`"))
                        .forEach(each -> conditions.add(each.given(Refs.nonNull(part.term()))));
            }
        }
        return conditions;
    }

    private boolean hasInvariants(JavaClass type) {
        return Lists.flatMap(program.classes.subtypes(type), JavaClass::ancestors).stream()
                .anyMatch(each -> !each.members(Declaration.Promise.class).isEmpty());
    }

    List<Condition> ofAllStatics() {
        return Lists.flatMap(program.classes.withStaticState(), this::ofStatics);
    }

    /** The static invariants of other classes that the initializer of this one could break. */
    public List<Condition> keptBy(JavaClass initialized) {
        List<Expr.Var> written = Lists.map(program.initializers.disturbedBy(initialized), Heap::variable);
        if (written.isEmpty()) {
            return List.of();
        }
        return Lists.filter(
                spec.quietly(() -> Lists.flatMap(
                        Lists.filter(program.classes.withStaticState(), type -> type != initialized), this::ofStatics)),
                each -> !Collections.disjoint(Exprs.freeVariables(each.term()), written));
    }

    public List<Condition> ofStatics(JavaClass type) {
        return declared(type, null, "`" + type.name() + "`");
    }

    /** A class's own invariants: those of an object, or without one the static ones. */
    public List<Condition> declared(JavaClass type, @Nullable Expr object, String whose) {
        List<Condition> conditions = new ArrayList<>();
        for (JavaField field : type.fields()) {
            if (field.isStatic() == (object == null)
                    && field.excludesNull()
                    && field.type() instanceof JavaType.Array(JavaType.Array rows)) {
                conditions.add(new Condition(
                        CheckKind.NULL,
                        spec.hasNoNulls(spec.places.read(field, object, field.place()), field.place()),
                        field.place(),
                        "no row of `" + field.name() + "` is null"));
            }
        }
        return promised(type, object, Declaration.When.INVARIANT, "the invariant of " + whose + " holds", conditions);
    }

    /** The {@code initially} or {@code constraint} clauses of some classes and their ancestors. */
    public List<Condition> inherited(List<JavaClass> types, @Nullable Expr object, Declaration.When when) {
        String summary = "the `" + when.name().toLowerCase(Locale.ROOT) + "` clause holds";
        return Lists.flatMap(
                Lists.flatMap(types, JavaClass::ancestors).stream().distinct().toList(),
                each -> promised(each, object, when, summary, List.of()));
    }

    private List<Condition> promised(
            JavaClass type, @Nullable Expr object, Declaration.When when, String summary, List<Condition> earlier) {
        List<Condition> conditions = new ArrayList<>(earlier);
        for (Declaration.Promise promise : type.members(Declaration.Promise.class)) {
            if (promise.when() == when && promise.isStatic() == (object == null)) {
                Context inside = spec.context().inside(type, object);
                Context context = when == Declaration.When.CONSTRAINT ? inside : inside.at(inside.now(), inside.now());
                Expr term = spec.assuming(Condition.all(conditions), () -> spec.formula(promise.formula(), context));
                conditions.add(new Condition(
                        CheckKind.INVARIANT, term, promise.formula().place(), summary));
            }
        }
        return conditions;
    }

    /** That the fields which may not be null have been given their values. */
    public List<Condition> initialized(List<JavaField> fields, @Nullable Expr object) {
        return fields.stream()
                .filter(field -> field.excludesNull()
                        && field.isStatic() == (object == null)
                        && program.constants.of(field).isEmpty())
                .map(field -> new Condition(
                        CheckKind.NULL,
                        Refs.nonNull(
                                spec.places.read(field, object, field.place()).term()),
                        field.place(),
                        "field `" + field.name() + "` is not null"))
                .toList();
    }
}
