package strata.frontends.boogie.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.frontends.boogie.syntax.BoogieParser.AxiomContext;
import strata.frontends.boogie.syntax.BoogieParser.AxiomDeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.BodyContext;
import strata.frontends.boogie.syntax.BoogieParser.DeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.LocalGroupContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;
import strata.frontends.boogie.syntax.BoogieParser.SignatureContext;
import strata.frontends.boogie.syntax.BoogieParser.TypeParametersContext;
import strata.frontends.boogie.syntax.BoogieParser.UsesContext;

/** The top-level syntax of all files. Order means nothing in Boogie. */
public record Declarations(List<DeclarationContext> all, Places places) {
    public <D extends DeclarationContext> List<D> of(Class<D> kind) {
        return all.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** A declaration of one name in one name space. */
    public record Named<T>(NameContext name, Attributes attributes, T syntax) {}

    /** One declaration for each name. One marked {@code :extern} yields to another; any other repeat is an error. */
    public <T> Map<String, Named<T>> byName(Stream<Named<T>> declarations) {
        Map<String, Named<T>> found = new LinkedHashMap<>();
        declarations
                .filter(named -> !named.attributes().isOn("ignore"))
                .forEach(named -> found.merge(Places.name(named.name()), named, (first, second) -> {
                    if (!first.attributes().isOn("extern")
                            && !second.attributes().isOn("extern")) {
                        places.error(
                                Code.DUPLICATE,
                                second.name(),
                                "`" + second.name().getText() + "` is already declared");
                    }
                    return first.attributes().isOn("extern") ? second : first;
                }));
        return found;
    }

    public List<AxiomContext> axioms() {
        return Lists.flatMap(
                all,
                declaration -> declaration instanceof AxiomDeclarationContext single
                        ? List.of(single.axiom())
                        : Lists.flatMap(declaration.getRuleContexts(UsesContext.class), UsesContext::axiom));
    }

    /** Whether anything has a type parameter. */
    public boolean bindTypes() {
        return all.stream()
                .anyMatch(declaration ->
                        !below(declaration, TypeParametersContext.class).isEmpty());
    }

    /** The names of all parameters and locals, which no global may keep in Core. */
    public Set<String> localNames() {
        Set<String> names = new HashSet<>();
        for (DeclarationContext declaration : all) {
            Stream.concat(
                            declaration.getRuleContexts(SignatureContext.class).stream()
                                    .flatMap(signature -> signature.variables().stream()),
                            declaration.getRuleContexts(BodyContext.class).stream()
                                    .flatMap(body -> body.localGroup().stream())
                                    .map(LocalGroupContext::variables))
                    .flatMap(variables -> variables.typedNames().stream())
                    .flatMap(group -> group.names().name().stream())
                    .forEach(name -> names.add(Places.name(name)));
        }
        return names;
    }

    /** All nodes of one kind below a node. */
    public static <N extends ParserRuleContext> List<N> below(ParserRuleContext node, Class<N> kind) {
        List<N> found = new ArrayList<>();
        collect(node, kind, found);
        return found;
    }

    private static <N> void collect(ParserRuleContext node, Class<N> kind, List<N> found) {
        if (kind.isInstance(node)) {
            found.add(kind.cast(node));
        }
        for (int i = 0; i < node.getChildCount(); i++) {
            if (node.getChild(i) instanceof ParserRuleContext child) {
                collect(child, kind, found);
            }
        }
    }
}
