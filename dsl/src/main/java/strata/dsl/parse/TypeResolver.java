package strata.dsl.parse;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.xtext.core.ArrowType;
import strata.dsl.xtext.core.BindingNode;
import strata.dsl.xtext.core.NamedType;
import strata.dsl.xtext.core.TypeDeclaration;
import strata.dsl.xtext.core.TypeNode;
import strata.dsl.xtext.core.TypeParametersNode;

/** Resolves types, expanding synonyms, and declares type names. */
final class TypeResolver {
    /** {@code float}, {@code rmode} and {@code Set} are not here: older upstream Core has none of them, so a program may declare its own. */
    static final Set<String> BUILT_IN = Set.of("bool", "int", "real", "string", "regex", "bv", "Map", "Sequence");

    /** Stands in for a type that had an error. It fits everywhere, so that the error is reported once. */
    static final Type ERRONEOUS = new Type.Named("", List.of());

    private static final Pattern FORMAT = Pattern.compile("E([0-9]+) S([0-9]+)");
    private static final Pattern WIDTH = Pattern.compile("W[0-9]+");

    private final ParsedFile file;
    private final Environment environment;

    TypeResolver(ParsedFile file, Environment environment) {
        this.file = file;
        this.environment = environment;
    }

    Type resolve(TypeNode node) {
        if (node instanceof ArrowType arrow) {
            return new Type.Arrow(resolve(arrow.getParameter()), resolve(arrow.getResult()));
        }
        NamedType named = (NamedType) node;
        String name = ParsedFile.name(named.getName());
        // A type parameter hides another type of its name only where it stands without arguments.
        boolean applied = !named.getArguments().isEmpty();
        Optional<Environment.TypeName> declared = environment.type(name);
        if (applied
                && declared.filter(type -> type.body() instanceof Type.Variable
                                && type.parameters().isEmpty())
                        .isPresent()) {
            declared = BUILT_IN.contains(name)
                    ? Optional.empty()
                    : environment.topLevelType(name).or(() -> environment.type(name));
        }
        if (declared.isPresent()) {
            Environment.TypeName type = declared.get();
            return apply(
                    named,
                    type.parameters().size(),
                    arguments -> type.body().substitute(Lists.zip(type.parameters(), arguments)));
        }
        return switch (name) {
            case "bv" -> bitVector(named);
            case "float" -> floating(named);
            case "Map" -> apply(named, 2, arguments -> new Type.MapOf(arguments.get(0), arguments.get(1)));
            case "Set" -> apply(named, 1, arguments -> SetOperations.setOf(arguments.getFirst()));
            case "Sequence" -> apply(named, 1, arguments -> new Type.SequenceOf(arguments.getFirst()));
            default ->
                Arrays.stream(Basic.values())
                        .filter(basic -> basic.spelling().equals(name))
                        .findFirst()
                        .map(basic -> apply(named, 0, arguments -> basic))
                        .orElseGet(() -> fail(Code.UNDECLARED, node, environment.explainUnknownType(name)));
        };
    }

    private Type apply(NamedType node, int arity, Function<List<Type>, Type> build) {
        if (node.getArguments().size() != arity) {
            return fail(
                    Code.ARITY,
                    node,
                    "type `" + node.getName() + "` takes " + arity + " argument(s), but has "
                            + node.getArguments().size());
        }
        return build.apply(Lists.map(node.getArguments(), this::resolve));
    }

    private Type bitVector(NamedType node) {
        if (node.getArguments().size() == 1
                && node.getArguments().getFirst() instanceof NamedType marker
                && marker.getArguments().isEmpty()
                && WIDTH.matcher(marker.getName()).matches()) {
            return new Type.BitVec(file.width(marker.getName().substring(1), marker));
        }
        return fail(Code.ARITY, node, "a bit-vector type needs a width, as in `bv W32`");
    }

    private Type floating(NamedType node) {
        Matcher format = FORMAT.matcher(node.getArguments().stream()
                .map(part -> part instanceof NamedType marker
                                && marker.getArguments().isEmpty()
                        ? marker.getName()
                        : "?")
                .collect(joining(" ")));
        return format.matches()
                ? file.format(format.group(1), format.group(2), node)
                : fail(Code.ARITY, node, "a floating-point type needs a format, as in `float E8 S24`");
    }

    private Type fail(Code code, EObject node, String message) {
        file.error(code, node, message);
        return ERRONEOUS;
    }

    Expr.Var variable(BindingNode node) {
        return new Expr.Var(ParsedFile.name(node.getName()), resolve(node.getType()));
    }

    /** Brings {@code <a, b>} into scope. */
    List<String> bindParameters(@Nullable TypeParametersNode node) {
        return node == null
                ? List.of()
                : bind(Lists.map(node.getNames(), name -> ParsedFile.name(name.getName())), node);
    }

    /** Brings a quantifier's types into scope. */
    List<String> bindQuantified(@Nullable TypeParametersNode node) {
        return node == null
                ? List.of()
                : Lists.map(node.getNames(), written -> {
                    String name = freshName(written.getName(), written);
                    environment.localTypes.bind(
                            name, new Environment.TypeName(List.of(), new Type.Named(name, List.of())));
                    return name;
                });
    }

    /** Brings {@code (a : Type, b : Type)} into scope. */
    List<String> bindParameters(List<BindingNode> nodes, EObject owner) {
        for (BindingNode node : nodes) {
            if (!(node.getType() instanceof NamedType kind
                    && kind.getName().equals("Type")
                    && kind.getArguments().isEmpty())) {
                file.error(Code.MISMATCH, node, "a type's parameter is written `" + node.getName() + " : Type`");
            }
        }
        return bind(Lists.map(nodes, node -> ParsedFile.name(node.getName())), owner);
    }

    private List<String> bind(List<String> names, EObject node) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            boolean hidesParameter = environment
                    .localTypes
                    .find(name)
                    .filter(type -> type.body() instanceof Type.Variable)
                    .isPresent();
            if (!seen.add(name) || hidesParameter) {
                file.error(Code.DUPLICATE, node, "type parameter `" + name + "` is already declared");
            }
            environment.localTypes.bind(name, new Environment.TypeName(List.of(), new Type.Variable(name)));
        }
        return names;
    }

    /** The name for a new type, which no other type may have. */
    String freshName(String token, EObject node) {
        String name = ParsedFile.name(token);
        if (BUILT_IN.contains(name) || environment.isTypeTaken(name)) {
            file.error(
                    Code.DUPLICATE,
                    node,
                    "type `" + name + "` is " + (BUILT_IN.contains(name) ? "built in" : "already declared"));
        }
        return name;
    }

    /** Resolves an opaque type or a synonym, and hands its meaning to {@code declare}. */
    Decl declaration(TypeDeclaration node, Metadata metadata, BiConsumer<String, Environment.TypeName> declare) {
        String name = freshName(node.getName(), node);
        Environment.TypeName meaning = environment.nested(() -> {
            List<String> parameters = bindParameters(node.getParameters(), node);
            return new Environment.TypeName(
                    parameters,
                    node.getAlias() == null
                            ? new Type.Named(name, Type.variables(parameters))
                            : resolve(node.getAlias()));
        });
        declare.accept(name, meaning);
        return node.getAlias() == null
                ? new Decl.Sort(name, meaning.parameters(), metadata)
                : new Decl.Alias(name, meaning.parameters(), meaning.body(), metadata);
    }
}
