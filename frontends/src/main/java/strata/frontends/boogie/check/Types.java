package strata.frontends.boogie.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Type;
import strata.dsl.print.TypePrinter;
import strata.dsl.source.Code;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.read.Declarations;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.AttributeContext;
import strata.frontends.boogie.syntax.BoogieParser.DatatypeDeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.MapTypeContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;
import strata.frontends.boogie.syntax.BoogieParser.TypeArgumentsContext;
import strata.frontends.boogie.syntax.BoogieParser.TypeAtomContext;
import strata.frontends.boogie.syntax.BoogieParser.TypeContext;
import strata.frontends.boogie.syntax.BoogieParser.TypeDefinitionContext;
import strata.frontends.boogie.syntax.BoogieParser.TypeParametersContext;

/** The declared types, and the resolving of type syntax to Core's types. */
public final class Types {
    /** Stands in for a type that had an error, and fits everywhere. */
    static final Type ERRONEOUS = new Type.Named("", List.of());

    private static final Pattern SIZED = Pattern.compile("bv([0-9]+)|float([0-9]+)e([0-9]+)");
    private static final Map<String, Type> BUILT_IN =
            Map.of("string", Basic.STRING, "regex", Basic.REGEX, "rmode", Basic.RMODE);

    private record Constructor(List<String> parameters, Type body) {}

    private final Places places;
    private final Support support;
    private final PlainMaps maps;
    private final NameSupply names;
    private final Map<String, Declarations.Named<ParserRuleContext>> declared;
    private final Map<String, Constructor> resolved = new HashMap<>();
    private final Set<String> expanding = new HashSet<>();
    private final List<Decl> sorts = new ArrayList<>();

    Types(Places places, Declarations declarations, NameSupply names, Support support, PlainMaps maps) {
        this.maps = maps;
        this.places = places;
        this.support = support;
        this.names = names;
        declared = declarations.byName(declarations.all().stream()
                .flatMap(declaration -> declaration instanceof DatatypeDeclarationContext datatype
                        ? Stream.of(new Declarations.Named<ParserRuleContext>(
                                datatype.name(), new Attributes(datatype.attribute()), datatype))
                        : declaration.getRuleContexts(TypeDefinitionContext.class).stream()
                                .map(definition -> new Declarations.Named<ParserRuleContext>(
                                        definition.name(0),
                                        new Attributes(declaration.getRuleContexts(AttributeContext.class)),
                                        definition))));
    }

    /** The opaque types. */
    public List<Decl> declare() {
        declared.forEach((name, declaration) -> {
            if (SIZED.matcher(name).matches()) {
                places.error(Code.DUPLICATE, declaration.name(), "type `" + name + "` is built in");
            }
            constructor(name);
        });
        return sorts;
    }

    List<DatatypeDeclarationContext> datatypes() {
        return declared.values().stream()
                .map(Declarations.Named::syntax)
                .filter(DatatypeDeclarationContext.class::isInstance)
                .map(DatatypeDeclarationContext.class::cast)
                .toList();
    }

    /** Those of the form {@code type {:datatype} T;}, each applied to its own parameters. Functions declare their constructors. */
    Map<TypeDefinitionContext, Type.Named> olderDatatypes() {
        Map<TypeDefinitionContext, Type.Named> found = new LinkedHashMap<>();
        declared.forEach((name, declaration) -> {
            if (declaration.syntax() instanceof TypeDefinitionContext definition
                    && definition.type() == null
                    && declaration.attributes().isOn("datatype")
                    && constructor(name).body() instanceof Type.Named self) {
                found.put(definition, self);
            }
        });
        return found;
    }

    /** A datatype applied to its own parameters. */
    public Type.Named datatype(DatatypeDeclarationContext node) {
        return (Type.Named) constructor(Places.name(node.name())).body();
    }

    private Constructor constructor(String name) {
        Constructor known = resolved.get(name);
        if (known != null) {
            return known;
        }
        Declarations.Named<ParserRuleContext> declaration = requireNonNull(declared.get(name));
        TypeDefinitionContext definition = declaration.syntax() instanceof TypeDefinitionContext plain ? plain : null;
        List<NameContext> written = definition != null
                ? definition.parameters
                : parameterNames(((DatatypeDeclarationContext) declaration.syntax()).typeParameters());
        NameSupply distinct = new NameSupply();
        List<String> parameters = Lists.map(written, parameter -> distinct.fresh(Places.name(parameter)));
        Type body;
        if (definition != null && definition.type() != null) {
            body = synonym(name, definition);
        } else if (declaration.attributes().string("builtin").isPresent()) {
            body = builtin(declaration.attributes().string("builtin").get(), parameters, declaration.name());
        } else {
            String core = names.fresh(name);
            body = new Type.Named(core, Type.variables(parameters));
            if (definition != null && !declaration.attributes().isOn("datatype")) {
                sorts.add(
                        new Decl.Sort(core, parameters, declaration.attributes().onto(places.at(definition))));
            }
        }
        resolved.put(name, new Constructor(parameters, body));
        return constructor(name);
    }

    private Type synonym(String name, TypeDefinitionContext definition) {
        if (!expanding.add(name)) {
            return fail(Code.RECURSION, definition, "synonym `" + name + "` is defined by itself");
        }
        Scope<Type> scope = new Scope<>();
        bind(definition.parameters, scope, Type.Variable::new);
        return resolve(definition.type(), scope);
    }

    private Type builtin(String sort, List<String> parameters, NameContext node) {
        return sort.equals("Seq") && parameters.size() == 1
                ? new Type.SequenceOf(new Type.Variable(parameters.getFirst()))
                : fail(Code.UNSUPPORTED, node, "the only built-in type that is supported is `Seq`, with one parameter");
    }

    public static List<NameContext> parameterNames(@Nullable TypeParametersContext node) {
        return node == null ? List.of() : node.names().name();
    }

    /** Brings type variables into scope. None may hide another. */
    public List<Type> bind(List<NameContext> written, Scope<Type> scope, Function<String, Type> make) {
        return Lists.map(written, node -> {
            String name = Places.name(node);
            if (scope.has(name)) {
                places.error(Code.DUPLICATE, node, "type variable `" + name + "` is already declared");
            }
            Type variable = make.apply(name);
            scope.bind(name, variable);
            return variable;
        });
    }

    /** Brings a function's or procedure's type parameters into scope, under names that no type has in Core. */
    public List<String> bindParameters(@Nullable TypeParametersContext node, Scope<Type> scope) {
        return Lists.map(
                bind(
                        parameterNames(node),
                        scope,
                        name -> new Type.Variable(
                                declared.containsKey(name) || BUILT_IN.containsKey(name)
                                        ? support.freshTypeName(name)
                                        : name)),
                variable -> ((Type.Variable) variable).name());
    }

    /** Each type variable must occur where a use can fix it. */
    public void requireOccurrences(List<Type> variables, List<Type> types, ParserRuleContext node) {
        if (types.stream().noneMatch(type -> type.contains(ERRONEOUS::equals))
                && !variables.stream()
                        .allMatch(variable -> types.stream().anyMatch(type -> type.contains(variable::equals)))) {
            places.error(Code.ARITY, node, "each type variable must occur in the types that follow it");
        }
    }

    public Type resolve(TypeContext node, Scope<Type> scope) {
        if (node.typeAtom() != null) {
            return atom(node.typeAtom(), scope);
        }
        if (node.mapType() != null) {
            return map(node.mapType(), scope);
        }
        List<Type> arguments = new ArrayList<>();
        for (TypeArgumentsContext rest = node.typeArguments(); rest != null; rest = rest.typeArguments()) {
            arguments.add(
                    rest.typeAtom() != null
                            ? atom(rest.typeAtom(), scope)
                            : rest.mapType() != null
                                    ? map(rest.mapType(), scope)
                                    : named(rest.name(), List.of(), scope));
        }
        return named(node.name(), arguments, scope);
    }

    private Type atom(TypeAtomContext node, Scope<Type> scope) {
        return node.basic == null
                ? resolve(node.type(), scope)
                : Basic.valueOf(node.basic.getText().toUpperCase(Locale.ROOT));
    }

    private Type map(MapTypeContext node, Scope<Type> scope) {
        return scope.nested(() -> {
            List<Type> bound = bind(
                    parameterNames(node.typeParameters()),
                    scope,
                    name -> new Type.Variable(support.freshTypeName(name)));
            return map(bound, Lists.map(node.keys, key -> resolve(key, scope)), resolve(node.value, scope), node);
        });
    }

    public Type map(List<Type> bound, List<Type> keys, Type value, ParserRuleContext node) {
        if (bound.isEmpty()) {
            return maps.type(keys, value, places.of(node));
        }
        requireOccurrences(bound, Lists.append(keys, value), node);
        return support.polymorphicMap(bound, Lists.append(keys, value), places.of(node));
    }

    private Type named(NameContext node, List<Type> arguments, Scope<Type> scope) {
        String name = Places.name(node);
        Matcher sized = SIZED.matcher(name);
        Constructor constructor;
        if (sized.matches()) {
            constructor = new Constructor(
                    List.of(),
                    sized.group(1) != null
                            ? bitVector(new BigInteger(sized.group(1)), node)
                            : floating(sized.group(2), sized.group(3), node));
        } else if (scope.has(name)) {
            constructor = new Constructor(List.of(), scope.find(name).orElseThrow());
        } else if (declared.containsKey(name)) {
            constructor = constructor(name);
        } else if (BUILT_IN.containsKey(name)) {
            constructor = new Constructor(List.of(), requireNonNull(BUILT_IN.get(name)));
        } else {
            Unit.undeclared(places, "type", node, declared.keySet());
            return ERRONEOUS;
        }
        return arguments.size() == constructor.parameters().size()
                ? constructor.body().substitute(Lists.zip(constructor.parameters(), arguments))
                : fail(
                        Code.ARITY,
                        node,
                        "type `" + name + "` takes " + constructor.parameters().size() + " argument(s), but has "
                                + arguments.size());
    }

    /** {@code bv0} has one value, as the empty key does. */
    Type bitVector(BigInteger width, ParserRuleContext node) {
        if (width.compareTo(BigInteger.valueOf(Type.BitVec.MAX_WIDTH)) > 0) {
            return fail(Code.UNSUPPORTED, node, "a bit-vector may be at most " + Type.BitVec.MAX_WIDTH + " bits wide");
        }
        return width.signum() == 0 ? support.key(List.of(), places.of(node)) : new Type.BitVec(width.intValue());
    }

    Type floating(String significand, String exponent, ParserRuleContext node) {
        boolean fits = significand.length() <= 5
                && exponent.length() <= 2
                && Integer.parseInt(significand) > 1
                && Integer.parseInt(exponent) > 1
                && Integer.parseInt(exponent) <= Type.Floating.MAX_EXPONENT;
        return fits
                ? new Type.Floating(Integer.parseInt(exponent), Integer.parseInt(significand))
                : fail(
                        Code.LITERAL,
                        node,
                        "a float needs at least 2 bits of significand, and from 2 to " + Type.Floating.MAX_EXPONENT
                                + " of exponent");
    }

    private Type fail(Code code, ParserRuleContext node, String message) {
        places.error(code, node, message);
        return ERRONEOUS;
    }

    /** A type as Boogie writes it, as far as Core's type still shows that. */
    String show(Type type) {
        return maps.shape(type)
                .map(map -> map.indices().stream().map(this::show).collect(joining(", ", "[", "]")) + show(map.value()))
                .orElseGet(() -> showOther(type));
    }

    private String showOther(Type type) {
        return switch (type) {
            case Type.BitVec(int width) -> "bv" + width;
            case Type.Floating(int exponent, int significand) -> "float" + significand + "e" + exponent;
            case Type.Named named ->
                (support.asPolymorphicMap(named).isPresent()
                                ? "a polymorphic map over"
                                : named.name().replaceFirst("@.*", ""))
                        + named.arguments().stream()
                                .map(argument -> argument.children().isEmpty()
                                        ? " " + show(argument)
                                        : " (" + show(argument) + ")")
                                .collect(joining());
            default -> TypePrinter.print(type);
        };
    }
}
