package strata.frontends.boogie.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Signature;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.read.Declarations;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.ConstDeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.ConstructorContext;
import strata.frontends.boogie.syntax.BoogieParser.DatatypeDeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.DeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.FormalContext;
import strata.frontends.boogie.syntax.BoogieParser.FunctionDeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.GlobalDeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;

/** The program's constants, globals and functions, by their names in Boogie. */
public final class Symbols {
    public record Global(Expr.Var variable, Formal formal) {}

    /** A function's header in Core, with the names by which its body knows its parameters; an unnamed one has none. */
    public record FunctionHeader(
            FunctionDef header, List<Optional<String>> parameterNames, FunctionDeclarationContext syntax) {}

    final Map<String, Expr> constants = new LinkedHashMap<>();
    public final Map<String, Global> globals = new LinkedHashMap<>();
    final Map<String, Signature> callables = new LinkedHashMap<>();
    public final Map<String, Datatypes.Case> constructors = new HashMap<>();
    public final List<FunctionHeader> functions = new ArrayList<>();
    final Datatypes datatypes;

    private final Places places;
    private final Declarations declarations;
    private final NameSupply names;
    private final Types types;

    Symbols(Places places, Declarations declarations, NameSupply names, Types types) {
        this.places = places;
        this.declarations = declarations;
        this.names = names;
        this.types = types;
        datatypes = new Datatypes(places);
    }

    /** Declares everything, and gives the datatypes, constants and globals in Core. */
    public List<Decl> declare() {
        for (DatatypeDeclarationContext node : types.datatypes()) {
            Lists.zip(Lists.map(node.constructor(), ConstructorContext::name), datatypes.declare(node, types, names))
                    .forEach(this::declareConstructor);
        }
        List<Declarations.Named<FunctionDeclarationContext>> written = List.copyOf(declarations
                .byName(declarations.of(FunctionDeclarationContext.class).stream()
                        .map(node -> new Declarations.Named<>(node.name(), new Attributes(node.attribute()), node)))
                .values());
        declareOlderDatatypes(Lists.map(
                Lists.filter(written, named -> named.attributes().isOn("constructor")),
                named -> header(named.syntax(), named.attributes())));
        List<Decl> result = Lists.concat(datatypes.groups(), variables());
        for (Declarations.Named<FunctionDeclarationContext> named :
                Lists.filter(written, each -> !each.attributes().isOn("constructor"))) {
            functions.add(header(named.syntax(), named.attributes()));
            declareCallable(named.name(), functions.getLast().header().signature());
        }
        return result;
    }

    private void declareConstructor(NameContext name, Datatypes.Case constructor) {
        constructors.put(constructor.name(), constructor);
        Datatype datatype = constructor.datatype();
        declareCallable(
                name,
                new Signature(
                        new Head.Construct(constructor.constructor().name()),
                        datatype.parameters(),
                        Lists.map(constructor.constructor().fields(), Expr.Var::type),
                        datatype.type()));
    }

    /** Their testers and selectors are functions too: {@code is#C} and {@code field#C}. */
    private void declareOlderDatatypes(List<FunctionHeader> all) {
        Set<FunctionHeader> stray = new LinkedHashSet<>(all);
        types.olderDatatypes().forEach((node, self) -> {
            List<FunctionHeader> own =
                    Lists.filter(all, function -> function.header().result().sameHead(self));
            own.forEach(stray::remove);
            Lists.zip(Lists.map(own, function -> function.syntax().name()), datatypes.declare(node, self, own, names))
                    .forEach((name, each) -> {
                        declareConstructor(name, each);
                        Expr.Var value = new Expr.Var("x", self);
                        BiConsumer<String, Expr> declare = (prefix, use) -> callables.put(
                                prefix + "#" + each.name(),
                                new Signature(
                                        ((Expr.App) use).head(),
                                        each.datatype().parameters(),
                                        List.of(self),
                                        use.type()));
                        declare.accept("is", each.test(value));
                        Lists.zip(each.fields(), each.read(value, self.arguments()))
                                .forEach(declare);
                    });
        });
        stray.forEach(function -> places.error(
                Code.DATATYPE, function.syntax().name(), "a constructor's result must be a type marked `:datatype`"));
    }

    private void declareCallable(NameContext name, Signature signature) {
        if (callables.putIfAbsent(Places.name(name), signature) != null) {
            places.error(Code.DUPLICATE, name, "`" + name.getText() + "` is already declared");
        }
    }

    private record Variable(Formal formal, @Nullable ConstDeclarationContext constant) {}

    private Stream<Variable> variablesOf(DeclarationContext declaration) {
        if (declaration instanceof ConstDeclarationContext node) {
            Type type = types.resolve(node.type(), new Scope<>());
            return node.names().name().stream()
                    .map(name -> new Variable(new Formal(name, type, null, new Attributes(node.attribute())), node));
        }
        return !(declaration instanceof GlobalDeclarationContext node)
                ? Stream.empty()
                : node.typedNames().stream()
                        .flatMap(group -> Formal.of(group, places, types, new Scope<>(), true).stream())
                        .map(formal -> new Variable(
                                new Formal(
                                        formal.node(), formal.type(), formal.where(), new Attributes(node.attribute())),
                                null));
    }

    private List<Decl> variables() {
        Set<String> locals = declarations.localNames();
        List<Decl> result = new ArrayList<>();
        Map<Type, List<Expr>> unique = new LinkedHashMap<>();
        Map<Type, Metadata> firstUnique = new HashMap<>();
        declarations
                .byName(declarations.all().stream()
                        .flatMap(this::variablesOf)
                        .map(each -> new Declarations.Named<>(
                                each.formal().node(), each.formal().attributes(), each)))
                .forEach((name, named) -> {
                    Formal formal = named.syntax().formal();
                    ConstDeclarationContext constant = named.syntax().constant();
                    Metadata metadata = formal.attributes().onto(places.at(formal.node()));
                    if (constant == null) {
                        Expr.Var variable = new Expr.Var(
                                locals.contains(name) ? names.numbered(name) : names.fresh(name), formal.type());
                        globals.put(name, new Global(variable, formal));
                        result.add(new Decl.Global(
                                variable,
                                variable.name().equals(name) ? metadata : metadata.with(Key.SOURCE_NAME, name)));
                        return;
                    }
                    FunctionDef function = FunctionDef.of(
                            names.fresh(name),
                            List.of(),
                            List.of(),
                            formal.type(),
                            null,
                            formal.attributes().isOn("existential") ? metadata.with(Key.EXISTENTIAL) : metadata);
                    constants.put(name, function.apply(List.of(), List.of()));
                    result.add(new Decl.Func(function));
                    if (constant.unique != null) {
                        unique.computeIfAbsent(formal.type(), unused -> new ArrayList<>())
                                .add(function.apply(List.of(), List.of()));
                        firstUnique.putIfAbsent(formal.type(), metadata.origin());
                    }
                });
        unique.forEach(
                (type, terms) -> result.add(new Decl.Distinct(null, terms, requireNonNull(firstUnique.get(type)))));
        return result;
    }

    private FunctionHeader header(FunctionDeclarationContext node, Attributes attributes) {
        Scope<Type> scope = new Scope<>();
        List<String> typeParameters = types.bindParameters(node.typeParameters(), scope);
        List<FormalContext> formals = Lists.filter(node.formal(), formal -> !formal.equals(node.result));
        boolean named = formals.stream().anyMatch(formal -> formal.name() != null);
        Deque<Optional<String>> written = new ArrayDeque<>();
        Deque<Type> parameterTypes = new ArrayDeque<>();
        // Once one parameter has a name, all do: in `f(x, y: int)` the `x` is a name that shares the next type.
        for (FormalContext formal : formals.reversed()) {
            boolean shares = named && formal.name() == null;
            if (shares
                    && (parameterTypes.isEmpty()
                            || formal.type().name() == null
                            || formal.type().typeArguments() != null)) {
                places.error(
                        Code.SYNTAX,
                        formal,
                        parameterTypes.isEmpty() ? "the last parameter has no type" : "expected a parameter's name");
                shares = false;
            }
            written.push(Optional.ofNullable(shares ? formal.type().name() : formal.name())
                    .map(Places::name));
            parameterTypes.push(shares ? parameterTypes.getFirst() : types.resolve(formal.type(), scope));
        }
        List<Optional<String>> parameterNames = List.copyOf(written);
        if (parameterNames.stream().flatMap(Optional::stream).distinct().count()
                < parameterNames.stream().flatMap(Optional::stream).count()) {
            places.error(Code.DUPLICATE, node.name(), "two parameters have one name");
        }
        List<Expr.Var> parameters = IntStream.range(0, formals.size())
                .mapToObj(i -> Formal.variable(parameterNames.get(i).orElse("x@" + i), parameterTypes.pop()))
                .toList();
        Type result = types.resolve(node.result == null ? node.type() : node.result.type(), scope);
        types.requireOccurrences(
                Type.variables(typeParameters),
                Lists.append(Lists.map(parameters, Expr.Var::type), result),
                node.name());
        FunctionDef header = FunctionDef.of(
                names.fresh(Places.name(node.name())),
                typeParameters,
                parameters,
                result,
                null,
                attributes.onto(places.at(node)));
        return new FunctionHeader(header, parameterNames, node);
    }
}
