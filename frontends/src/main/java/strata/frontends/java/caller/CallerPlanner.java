package strata.frontends.java.caller;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strata.dsl.ir.Lists;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SourceFile;

/** Plans the callers of one method. They stand in its package, pass no null, and use only what the classes offer them. */
public final class CallerPlanner {
    private static final int CELLS = 6;
    private static final int OBJECTS = 3;
    private static final int DEPTH = 3;
    private static final int STEPS = 2;
    private static final int CALLS_IN_A_STEP = 4;

    private final Classes classes;
    private final JavaMethod method;
    private final Map<String, JavaType> inputs = new LinkedHashMap<>();

    private CallerPlanner(Classes classes, JavaMethod method) {
        this.classes = classes;
        this.method = method;
    }

    /** One that calls the method at once, and one that changes the receiver first if it can. None if they cannot make what it needs. */
    public static List<Caller> of(Classes classes, JavaMethod method) {
        return Stream.of(false, true)
                .flatMap(hasSteps -> new CallerPlanner(classes, method).plan(hasSteps).stream())
                .toList();
    }

    private Optional<Caller> plan(boolean hasSteps) {
        JavaClass owner = method.owner();
        boolean needsReceiver = !method.isStatic() && !method.isConstructor();
        if (!method.isPlain()
                || !canCall(method)
                || (method.isConstructor() && !canMake(owner))
                || (hasSteps && !needsReceiver)) {
            return Optional.empty();
        }
        Optional<Recipe.Call> call = call(method, "", DEPTH);
        Optional<Recipe> receiver = needsReceiver
                ? ofClass(
                        owner,
                        owner.type(),
                        "receiver",
                        DEPTH,
                        type -> method.implementationIn(type).equals(Optional.of(method)))
                : Optional.empty();
        List<Caller.Step> steps =
                hasSteps ? IntStream.rangeClosed(1, STEPS).mapToObj(this::step).toList() : List.of();
        if (call.isEmpty()
                || (needsReceiver && receiver.isEmpty())
                || steps.stream().anyMatch(step -> step.calls().isEmpty())) {
            return Optional.empty();
        }
        return Optional.of(new Caller(
                name() + (hasSteps ? "$history" : "$call"),
                Collections.unmodifiableMap(inputs),
                receiver.orElse(null),
                steps,
                call.get()));
    }

    /** Overloads that differ only in the bounds of their type variables have one title. */
    private String name() {
        int earlier = Lists.filter(
                        method.owner().methods(),
                        each -> each.name().equals(method.name())
                                && each.title().equals(method.title()))
                .indexOf(method);
        return method.title() + (earlier == 0 ? "" : "$" + earlier);
    }

    private Caller.Step step(int number) {
        boolean hasState = method.owner().allFields().stream()
                .anyMatch(field -> !field.isStatic()
                        && (!field.is(Modifier.FINAL) || field.type().isReference()));
        List<Recipe.Call> calls = method.owner().methods().stream()
                .filter(each -> hasState
                        && each.role() == JavaMethod.Role.METHOD
                        && !each.isStatic()
                        && canCall(each)
                        && each.overriders().isEmpty())
                .sorted(Comparator.comparing(each -> each.result() != Primitive.VOID))
                .limit(CALLS_IN_A_STEP)
                .flatMap(each -> call(each, "step" + number + "_" + each.name() + "_", 1).stream())
                .toList();
        return new Caller.Step(input("step" + number, Primitive.INT), calls);
    }

    private boolean canCall(JavaMethod other) {
        return other.hasBody()
                && other.role() != JavaMethod.Role.STATIC_INITIALIZER
                && !other.is(Modifier.PRIVATE)
                && !other.is(Modifier.MODEL)
                && canName(other.owner())
                && (other.is(Modifier.PUBLIC)
                        || other.owner().prefix().equals(method.owner().prefix()));
    }

    /** A test must compile against the project's source path, on which no compiler finds a file that is named after none of its classes. */
    private boolean isFound(JavaClass type) {
        return type.isLibrary()
                || !classes.compilation().hasSourcePath()
                || classes.find(classes.qualified(type.prefix()
                                + SourceFile.className(
                                        type.declaration().place().file())))
                        .isPresent();
    }

    private boolean canName(JavaClass type) {
        return isFound(type)
                && type.enclosing().stream()
                        .allMatch(each -> !each.is(Modifier.PRIVATE)
                                && !each.is(Modifier.LOCAL)
                                && !each.is(Modifier.COMPACT)
                                && (each.is(Modifier.PUBLIC)
                                        || each.prefix().equals(method.owner().prefix())));
    }

    private boolean canMake(JavaClass type) {
        return type.is(Declaration.Form.CLASS)
                && !type.is(Modifier.ABSTRACT)
                && type.ancestors().stream().noneMatch(JavaClass::isInner)
                && canName(type);
    }

    private Optional<Recipe.Call> call(JavaMethod callee, String prefix, int depth) {
        List<Recipe> arguments = new ArrayList<>();
        for (int i = 0; i < callee.parameterTypes().size(); i++) {
            Optional<Recipe> argument = recipe(
                    callee.parameterTypes().get(i),
                    prefix + callee.declaration().parameters().get(i).name(),
                    depth);
            if (argument.isEmpty()) {
                return Optional.empty();
            }
            arguments.add(argument.get());
        }
        return Optional.of(new Recipe.Call(callee, arguments));
    }

    private String input(String wanted, Primitive type) {
        String name = wanted;
        while (inputs.putIfAbsent(name, type) != null) {
            name += "_";
        }
        return name;
    }

    private Recipe.Scalar scalar(Primitive type, String name) {
        return new Recipe.Scalar(type, input(name, type));
    }

    private Optional<Recipe> recipe(JavaType declared, String name, int depth) {
        if (declared instanceof Primitive type) {
            return Optional.of(scalar(type, name));
        }
        // `Integer` stands for a type variable.
        JavaType type = declared.mapLeaves(
                leaf -> leaf instanceof JavaType.Parameter && classes.widens(Primitive.INT.box(), leaf)
                        ? Primitive.INT.box()
                        : leaf.erasure());
        if (type instanceof JavaType.Array array) {
            return several(array.element(), name, array.element().isReference() ? OBJECTS : CELLS, depth)
                    .map(cells -> new Recipe.Cells(array, input(name + "_length", Primitive.INT), cells));
        }
        Optional<Primitive> held = Primitive.boxedIn(type)
                .or(() -> Optional.of(Primitive.INT).filter(each -> classes.widens(each.box(), type)));
        if (held.isPresent()) {
            return Optional.of(new Recipe.Boxed(type, scalar(held.get(), name)));
        }
        if (classes.widens(JavaType.Named.STRING, type)) {
            return Optional.of(new Recipe.Text(
                    type,
                    input(name + "_length", Primitive.INT),
                    IntStream.range(0, CELLS)
                            .mapToObj(i -> scalar(Primitive.CHAR, name + "_" + i))
                            .toList()));
        }
        if (declared instanceof JavaType.Named named
                && named.arguments().size() == 1
                && classes.widens(classes.qualified(ArrayList.class.getName()), type)) {
            return several(named.arguments().getFirst(), name, OBJECTS, depth)
                    .map(items -> new Recipe.Items(type, input(name + "_size", Primitive.INT), items));
        }
        return classes.find(type).flatMap(known -> ofClass(known, type, name, depth, any -> true));
    }

    private Optional<List<Recipe>> several(JavaType type, String name, int count, int depth) {
        if (depth == 0 && type.isReference()) {
            return Optional.empty();
        }
        List<Recipe> all = IntStream.range(0, count)
                .boxed()
                .flatMap(i -> recipe(type, name + "_" + i, depth - 1).stream())
                .toList();
        return Optional.of(all).filter(each -> each.size() == count);
    }

    private Optional<Recipe> ofClass(
            JavaClass wanted, JavaType type, String name, int depth, Predicate<JavaClass> serves) {
        if (wanted.is(Declaration.Form.ENUM)) {
            boolean isUsable = canName(wanted)
                    && !wanted.declaration().constants().isEmpty()
                    && classes.subtypes(wanted).size() == 1;
            return isUsable ? Optional.of(new Recipe.Constant(wanted, input(name, Primitive.INT))) : Optional.empty();
        }
        if (depth <= 0 || !canName(wanted)) {
            return Optional.empty();
        }
        Map<String, JavaType> before = new LinkedHashMap<>(inputs);
        List<JavaMethod> constructors = classes.subtypes(wanted).stream()
                .filter(each -> !each.isLibrary() && canMake(each) && serves.test(each))
                .flatMap(each -> each.constructors().stream()
                        .sorted(Comparator.comparingInt(
                                constructor -> -constructor.parameterTypes().size())))
                .filter(this::canCall)
                .limit(OBJECTS)
                .toList();
        for (JavaMethod constructor : constructors) {
            Optional<Recipe.Call> call = call(constructor, name + "_", depth - 1);
            if (call.isPresent()) {
                return Optional.of(new Recipe.Instance(type, call.get()));
            }
            inputs.keySet().retainAll(before.keySet());
        }
        return Optional.empty();
    }
}
