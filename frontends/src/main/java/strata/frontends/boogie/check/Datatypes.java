package strata.frontends.boogie.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Components;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.DatatypeRules;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.DatatypeDeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.TypeDefinitionContext;

/** The program's datatypes. Boogie lets constructors share a field; in Core each gets its own. */
public final class Datatypes {
    /** A constructor with its fields' names as Boogie has them. */
    public record Case(Datatype datatype, Datatype.Constructor constructor, String name, List<String> fields) {
        public Expr test(Expr value) {
            return new Expr.App(new Head.Is(datatype.name(), constructor.name()), List.of(value), Basic.BOOL);
        }

        /** The fields of a value of this datatype at these type arguments. */
        public List<Expr> read(Expr value, List<Type> arguments) {
            Map<String, Type> bindings = Lists.zip(datatype.parameters(), arguments);
            return Lists.map(
                    constructor.fields(),
                    field -> new Expr.App(
                            new Head.Select(datatype.name(), constructor.name(), field.name(), false),
                            List.of(value),
                            field.type().substitute(bindings)));
        }
    }

    private final Places places;
    private final Map<String, List<Case>> cases = new LinkedHashMap<>();
    private final Map<String, Metadata> written = new HashMap<>();

    Datatypes(Places places) {
        this.places = places;
    }

    List<Case> casesOf(Type type) {
        return type instanceof Type.Named named ? cases.getOrDefault(named.name(), List.of()) : List.of();
    }

    List<Case> declare(DatatypeDeclarationContext node, Types types, NameSupply names) {
        Type.Named self = types.datatype(node);
        Scope<Type> scope = new Scope<>();
        types.bind(Types.parameterNames(node.typeParameters()), scope, Type.Variable::new);
        NameSupply fieldNames = new NameSupply();
        node.constructor().forEach(constructor -> fieldNames.reserve("is" + Places.name(constructor.name())));
        Map<String, Type> fieldTypes = new HashMap<>();
        List<List<String>> fieldsWritten = new ArrayList<>();
        List<Datatype.Constructor> constructors = Lists.map(node.constructor(), constructor -> {
            List<Formal> fields = Formal.of(constructor.variables(), places, types, scope, false);
            for (Formal field : fields) {
                if (!fieldTypes
                        .computeIfAbsent(field.name(), unused -> field.type())
                        .equals(field.type())) {
                    places.error(
                            Code.MISMATCH,
                            field.node(),
                            "field `" + field.name() + "` has another type in an earlier constructor");
                }
            }
            fieldsWritten.add(Lists.map(fields, Formal::name));
            return new Datatype.Constructor(
                    names.fresh(Places.name(constructor.name())),
                    Lists.map(fields, field -> fieldNames.freshVariable(field.name(), field.type())));
        });
        return declare(
                self,
                constructors,
                Lists.map(node.constructor(), constructor -> Places.name(constructor.name())),
                fieldsWritten,
                new Attributes(node.attribute()).onto(places.at(node)),
                names);
    }

    /** In the older syntax, where each constructor is a function whose result names the type's parameters. */
    List<Case> declare(
            TypeDefinitionContext node, Type.Named self, List<Symbols.FunctionHeader> functions, NameSupply names) {
        if (functions.isEmpty()) {
            places.error(Code.DATATYPE, node, "a datatype needs a function marked `:constructor`");
            return List.of();
        }
        NameSupply fieldNames = new NameSupply();
        functions.forEach(
                function -> fieldNames.reserve("is" + function.header().name()));
        List<List<String>> fields =
                Lists.map(functions, function -> Lists.map(function.header().parameters(), Expr.Var::name));
        List<Datatype.Constructor> constructors = Lists.map(functions, function -> {
            List<Type> given = function.header().result().children();
            if (!Set.copyOf(given)
                            .equals(Set.copyOf(Type.variables(function.header().typeParameters())))
                    || Set.copyOf(given).size() < given.size()) {
                places.error(
                        Code.DATATYPE,
                        function.syntax().name(),
                        "a constructor's result is its datatype at the constructor's own type parameters");
            }
            return new Datatype.Constructor(
                    function.header().name(),
                    Lists.map(
                            function.header().parameters(),
                            field -> fieldNames.freshVariable(
                                    field.name(), field.type().replace(given, self.arguments()))));
        });
        return declare(
                self,
                constructors,
                Lists.map(functions, function -> Places.name(function.syntax().name())),
                fields,
                places.at(node),
                names);
    }

    private List<Case> declare(
            Type.Named self,
            List<Datatype.Constructor> constructors,
            List<String> constructorNames,
            List<List<String>> fields,
            Metadata metadata,
            NameSupply names) {
        Datatype datatype = new Datatype(
                self.name(),
                Lists.map(self.arguments(), parameter -> ((Type.Variable) parameter).name()),
                constructors);
        datatype.members().forEach(member -> names.reserve(member.getKey()));
        written.put(self.name(), metadata);
        cases.put(
                self.name(),
                IntStream.range(0, constructors.size())
                        .mapToObj(i -> new Case(datatype, constructors.get(i), constructorNames.get(i), fields.get(i)))
                        .toList());
        return casesOf(self);
    }

    /** The declarations, with those that mention each other in one group. */
    List<Decl> groups() {
        return Lists.map(Components.of(cases.keySet(), this::mentioned).reversed(), names -> {
            List<Datatype> group = Lists.map(
                    names, name -> requireNonNull(cases.get(name)).getFirst().datatype());

            boolean nested = group.stream()
                    .anyMatch(datatype ->
                            DatatypeRules.violation(datatype, group, false).isPresent());
            group.forEach(datatype -> DatatypeRules.violation(datatype, group, true)
                    .ifPresent(message -> places.error(
                            Code.DATATYPE,
                            requireNonNull(written.get(datatype.name())).place(),
                            message)));
            Metadata metadata = requireNonNull(written.get(names.getFirst()));
            return new Decl.Datatypes(group, nested ? metadata.with(Key.NESTED) : metadata);
        });
    }

    private List<String> mentioned(String datatype) {
        List<Expr.Var> fields = Lists.flatMap(
                requireNonNull(cases.get(datatype)), each -> each.constructor().fields());
        return cases.keySet().stream()
                .filter(name -> fields.stream()
                        .anyMatch(field -> field.type()
                                .contains(part -> part instanceof Type.Named named
                                        && named.name().equals(name))))
                .toList();
    }
}
