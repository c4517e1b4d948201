package strata.frontends.c.lower;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Type;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Names;
import strata.frontends.c.check.Trust;
import strata.frontends.c.lower.graph.Activation;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.tokens.Bundled;

/** Where the lowering of one translation unit is, and its parts. */
final class Context {
    final Assembly assembly;
    final Linkage linkage;
    final Layout layout;
    final boolean isLibrary;
    final CTypes types = new CTypes(this);
    final Conversions conversions = new Conversions(this);
    final Operators operators = new Operators(this);
    final Expressions expressions = new Expressions(this);
    final Subobjects parts = new Subobjects(this);
    final OpenArrays openArrays = new OpenArrays(this);
    final Storage storage = new Storage(this);
    final AtomicObjects atomics = new AtomicObjects(this);
    final Calls calls = new Calls(this);
    final Builtins builtins = new Builtins(this);
    final Iterations iterations = new Iterations(this);
    final Initializers initializers = new Initializers(this);
    final Declarations declarations = new Declarations(this);
    final Functions functions = new Functions(this);
    final Sequencing sequencing = new Sequencing(this);
    final Statements statements = new Statements(this);

    /** The variables that must be in memory and the blocks that must be scopes, which shows only after they are lowered once. */
    final Set<Meaning.Site> materialized = new HashSet<>();

    Names names = new Names(null);
    Activation function;

    Context(Assembly assembly, Linkage linkage, boolean isLibrary) {
        this.assembly = assembly;
        this.linkage = linkage;
        this.isLibrary = isLibrary;
        layout = assembly.layout;
        function = assembly.start;
    }

    Flow flow() {
        return function.flow;
    }

    /** The flow, with what is emitted next at this place. */
    Flow at(Range place) {
        function.flow.place = place;
        return function.flow;
    }

    void trust(Trust trust, Range place) {
        if (!isLibrary && !function.isUnevaluated && !Bundled.owns(place)) {
            assembly.trust(trust, place);
        }
    }

    boolean isAtFileScope() {
        return names.outer == null;
    }

    <T> T within(Activation other, Names scope, Supplier<T> action) {
        Activation outerFunction = function;
        Names outerNames = names;
        function = other;
        names = scope;
        try {
            return action.get();
        } finally {
            function = outerFunction;
            names = outerNames;
        }
    }

    <T> T unevaluated(Supplier<T> action) {
        return within(
                new Activation(function.name, new Flow(flow().place, false), CType.Plain.VOID, Basic.INT, true),
                names,
                action);
    }

    void materialize(Meaning.Site site) {
        if (function.equals(assembly.start)) {
            throw Refusal.unsupported(
                    site.place(), "outside functions, the address of a local variable is not supported");
        }
        if (!function.isUnevaluated) {
            materialized.add(site);
        }
    }

    /** A variable of the running function that nothing else uses. */
    Expr.Var variable(String name, Type type, boolean isShown) {
        return flow().declare(assembly.names.freshVariable(name, type), isShown && !name.startsWith("$") ? name : "");
    }
}
