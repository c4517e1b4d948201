package strata.frontends.java.code;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.source.Range;
import strata.frontends.java.caller.Caller;
import strata.frontends.java.caller.Recipe;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.emit.Emitter;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Callees;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.scope.ProcedureScope;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.spec.Header;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.TypeName;

/** Lowers the code that calls into the program: the start of a whole program, and the callers from which failures are confirmed. */
public final class Entries {
    /** The most elements of an array or characters of a string that a caller passes. */
    private static final int LONGEST = 64;

    private final CodeEvaluator code;
    private final ProgramScope program;
    private final Range place;

    public Entries(ProcedureScope procedure, Header header) {
        this.code = new CodeEvaluator(procedure, header);
        this.program = code.program;
        this.place = code.method.declaration().namePlace();
    }

    /** No class has started, and the arguments are any strings. */
    public List<Stmt> start(JavaMethod main) {
        return Bodies.settled(code, code.collect(() -> {
            program.classes
                    .withStaticState()
                    .forEach(type ->
                            code.write(new Location(program.globals.started(type), null, null), Literal.FALSE, place));
            List<Value> arguments = Lists.map(main.parameterTypes(), type -> code.any(type, place));
            // A quantifier makes failing runs hard to find, and most programs never look at their arguments.
            boolean readsArguments =
                    main.declaration().parameters().stream().anyMatch(each -> each.is(Modifier.MENTIONED));
            arguments.forEach(each -> code.know(
                    readsArguments || !main.isPlain()
                            ? code.specifying(place, spec -> spec.hasNoNulls(each, place))
                            : Refs.nonNull(each.term()),
                    place));
            code.initialize(code.method.owner(), List.of(), place);
            Value receiver = main.isStatic()
                    ? null
                    : new Allocation(code, place)
                            .object(new Expression.New(
                                    null,
                                    new TypeName(code.method.owner().qualifiedName(), 0, place),
                                    List.of(),
                                    false,
                                    place));
            new Callees(code, place).invoke(main, receiver == null ? null : receiver.term(), arguments, false);
        }));
    }

    /** Absent if it would matter at what time the classes are initialised. */
    public Optional<List<Stmt>> call(Caller caller) {
        Set<JavaMethod> initializers = new LinkedHashSet<>();
        List<Stmt> calls = code.collect(() -> {
            Recipe recipe = caller.receiver();
            Value receiver = recipe == null ? null : make(recipe);
            for (Caller.Step step : caller.steps()) {
                for (int i = 0; i < step.calls().size(); i++) {
                    Recipe.Call call = step.calls().get(i);
                    code.when(
                            Terms.equal(input(step.choice()), Literal.of(i + 1L)),
                            code.collect(() -> run(call, receiver)),
                            place);
                }
            }
            run(caller.call(), receiver);
        });
        Set<JavaClass> seen = new HashSet<>();
        collectInitializers(code.method.owner(), seen, initializers);
        collectTriggered(code.method, seen, initializers);
        if (initializers.stream().anyMatch(each -> program.initializers.dependsOnTime(each.owner()))) {
            return Optional.empty();
        }
        List<Stmt> first = code.collect(() ->
                initializers.forEach(each -> code.invoke(new Invocation(each, null, List.of(), false), place)));
        return Optional.of(Bodies.settled(code, Lists.concat(first, calls)));
    }

    private void collectTriggered(JavaMethod method, Set<JavaClass> seen, Set<JavaMethod> found) {
        for (Effects.Effect effect : program.effects.of(method)) {
            if (effect instanceof Effects.Triggers(JavaMethod initializer)) {
                collectInitializers(initializer.owner(), seen, found);
            }
        }
    }

    /** Each comes after those that it uses. */
    private void collectInitializers(JavaClass type, Set<JavaClass> seen, Set<JavaMethod> found) {
        if (seen.add(type)) {
            type.initializedBefore().forEach(each -> collectInitializers(each, seen, found));
            type.staticInitializer().ifPresent(initializer -> {
                collectTriggered(initializer, seen, found);
                found.add(initializer);
            });
        }
    }

    private Expr input(String name) {
        return requireNonNull(code.context().locals().get(name)).value().term();
    }

    private Expr upTo(String name, int greatest) {
        code.know(Terms.between(Terms.ZERO, input(name), Literal.of(greatest)), place);
        return input(name);
    }

    private Value run(Recipe.Call call, @Nullable Value receiver) {
        JavaMethod method = call.method();
        List<Value> arguments = Lists.map(call.arguments(), this::make);
        if (!method.isConstructor()) {
            return new Callees(code, place).invoke(method, receiver == null ? null : receiver.term(), arguments, false);
        }
        code.initialize(method.owner(), List.of(), place);
        Expr object = new Allocation(code, place).allocate(method.owner(), null);
        new Callees(code, place).invoke(method, object, arguments, false);
        return new Value(method.owner().type(), object);
    }

    private Value make(Recipe recipe) {
        return new Value(
                recipe.type(),
                switch (recipe) {
                    case Recipe.Scalar scalar -> input(scalar.input());
                    case Recipe.Boxed(JavaType type, Recipe.Scalar value) ->
                        code.box(value.type(), input(value.input()), place);
                    case Recipe.Text text -> {
                        Expr string = code.fresh(upTo(text.length(), LONGEST), Refs.STRING_TAG, place);
                        code.initialize(
                                new Location(program.globals.texts().heap(), string, null),
                                row(text.characters(), Literal.of(' '), null),
                                place);
                        yield string;
                    }
                    case Recipe.Cells(JavaType.Array type, String length, List<Recipe> cells) -> {
                        Expr count = upTo(length, type.element().isReference() ? cells.size() : LONGEST);
                        yield code.newArray(type, count, row(cells, Typing.zero(type.element()), count), place)
                                .term();
                    }
                    case Recipe.Items(JavaType type, String length, List<Recipe> items) ->
                        list(upTo(length, items.size()), items);
                    case Recipe.Constant(JavaClass enumeration, String ordinal) -> {
                        code.initialize(enumeration, List.of(), place);
                        yield Refs.of(
                                Literal.of(-1),
                                upTo(
                                        ordinal,
                                        enumeration.declaration().constants().size() - 1),
                                enumeration.tag());
                    }
                    case Recipe.Instance instance ->
                        run(instance.constructor(), null).term();
                });
    }

    /** An object is made only if the test that is written from this run makes it too. */
    private Expr row(List<? extends Recipe> cells, Expr filler, @Nullable Expr count) {
        Expr row = Terms.filled(filler);
        for (int i = 0; i < cells.size(); i++) {
            Recipe cell = cells.get(i);
            Value value = count != null && cell instanceof Recipe.Instance
                    ? code.choose(
                            List.of(new Emitter.Option(Terms.less(Literal.of(i), count), () -> make(cell))),
                            () -> new Value(cell.type(), filler),
                            cell.type(),
                            place)
                    : make(cell);
            row = Op.STORE.of(row, Literal.of(i), value.term());
        }
        return row;
    }

    private Expr list(Expr size, List<Recipe> items) {
        JavaType type = program.classes.qualified(ArrayList.class.getName());
        Expr row = row(items, Refs.NULL, size);
        Expr list = code.fresh(Terms.ZERO, program.typing.tags().of(type), place);
        BiConsumer<String, Expr> set = (name, value) -> program.classes
                .library()
                .field(type, name)
                .ifPresent(field -> code.initialize(new Location(program.globals.of(field), list, null), value, place));
        set.accept("size", size);
        set.accept("items", row);
        return list;
    }
}
