package strata.frontends.boogie.check;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.dsl.source.Spelling;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.read.Declarations;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.BodyContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;
import strata.frontends.boogie.syntax.BoogieParser.SignatureContext;

/** What the parts of one program's lowering share. */
public final class Unit {
    /** The names of Boogie's standard library, which {@code /lib} adds. */
    private static final Pattern LIBRARY =
            Pattern.compile("Vec|(Vec|Seq|Set|Map|One|Loc)_[A-Z]\\w*|Map(Const|Eq|Ite|Or|And|Not|Imp|Iff|Diff|One)");

    public final Places places;
    public final Declarations declarations;
    /** Names for Core's functions, constants and globals. */
    final NameSupply names = new NameSupply();

    final NameSupply typeNames =
            new NameSupply(Set.of("bool", "int", "real", "string", "regex", "rmode", "bv", "float", "Map", "Sequence"));
    public final Support support = new Support(names, typeNames);
    final PlainMaps maps;
    public final Types types;
    public final Symbols symbols;
    private final Set<String> inlined = new HashSet<>();
    private final Map<String, Integer> bodies = new HashMap<>();
    private final Set<String> statementIds = new HashSet<>();

    public Unit(Places places, Declarations declarations) {
        this.places = places;
        this.declarations = declarations;
        Arrays.stream(Literal.Rounding.values()).forEach(mode -> names.reserve(mode.spelling()));
        Lists.flatMap(declarations.all(), declaration -> declaration.getRuleContexts(SignatureContext.class)).stream()
                .filter(signature ->
                        new Attributes(signature.attribute()).number("inline").isPresent())
                .forEach(signature -> inlined.add(Places.name(signature.name())));
        Lists.filter(declarations.all(), declaration -> declaration.getRuleContext(BodyContext.class, 0) != null)
                .forEach(declaration -> bodies.merge(
                        Places.name(declaration
                                .getRuleContext(SignatureContext.class, 0)
                                .name()),
                        1,
                        Integer::sum));
        maps = new PlainMaps(support, declarations.bindTypes());
        types = new Types(places, declarations, typeNames, support, maps);
        symbols = new Symbols(places, declarations, names, types);
    }

    /** Whether the procedure or one of its implementations says so. */
    public boolean isInlined(String procedure) {
        return inlined.contains(procedure);
    }

    public boolean hasSeveralBodies(String procedure) {
        return bodies.getOrDefault(procedure, 0) > 1;
    }

    public static void undeclared(Places places, String what, NameContext node, Collection<String> known) {
        String name = Places.name(node);
        if (LIBRARY.matcher(name).matches()) {
            throw Refusal.unsupported(
                    places.of(node),
                    "`" + name + "` is not declared; `--lib base` adds Boogie's library, but for Civl's part of it");
        }
        places.error(Code.UNDECLARED, node, what + " `" + name + "` is not declared" + Spelling.suggest(name, known));
    }

    /** Checks that {@code :id} names one statement only. */
    public void claimId(Attributes attributes, ParserRuleContext node) {
        attributes
                .string("id")
                .filter(id -> !statementIds.add(id))
                .ifPresent(id -> places.error(Code.DUPLICATE, node, "another statement has the id `" + id + "`"));
    }
}
