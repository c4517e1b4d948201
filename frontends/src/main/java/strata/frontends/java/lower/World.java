package strata.frontends.java.lower;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.meta.Assumption;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.frontends.Lowering;
import strata.frontends.java.encode.Floats;
import strata.frontends.java.encode.Globals;
import strata.frontends.java.encode.Integers;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.model.MemberLookup;
import strata.frontends.java.tree.JavaType;

/** What the lowering of all methods shares. */
final class World {
    private static final int LONGEST_QUOTE = 60;

    final Classes classes;
    final Typing typing;
    final Globals globals;
    final Integers integers;
    final Floats floats;
    final Effects effects = new Effects();
    final Constants constants = new Constants(this);
    final StaticInitializers initializers = new StaticInitializers(this);
    final MemberLookup members;

    /** What the present round of lowering takes on trust, each text at its first place. */
    final Map<String, Assumption> assumptions = new LinkedHashMap<>();

    /** The procedures that stand for operations of the JVM, by name. */
    final Map<String, Function<Range, Procedure>> intrinsics = new LinkedHashMap<>();

    /** The methods whose contracts are not supported, and which therefore cannot be called. */
    final Set<JavaMethod> refusedContracts = new HashSet<>();

    private final NameSupply names = new NameSupply();
    private final Map<String, String> procedureNames = new HashMap<>();
    private final Map<JavaMethod, String> methodNames = new HashMap<>();
    private final Map<String, Source> sources = new HashMap<>();
    private final Lowering options;

    World(String file, List<Source> sources, Classes classes, Lowering options) {

        this.classes = classes;
        this.options = options;
        members = new MemberLookup(classes);
        sources.forEach(source -> this.sources.put(source.name(), source));
        List.of(Refs.NEXT.name(), Refs.TYPE.name(), "$ref").forEach(names::reserve);
        methods().forEach(method -> methodNames.put(method, names.fresh(method.title())));
        typing = new Typing(classes);
        globals = new Globals(names, Range.startOf(file));
        integers = new Integers(globals);
        floats = new Floats(globals);
    }

    List<JavaMethod> methods() {
        return Lists.flatMap(classes.declared(), JavaClass::methods);
    }

    NameSupply localNames() {
        return names.local();
    }

    String procedureName(JavaMethod method) {
        return requireNonNull(methodNames.get(method));
    }

    /** The name of a further procedure that serves a method or a class. */
    String auxiliaryName(String served, String purpose) {
        return procedureNames.computeIfAbsent(served + "$" + purpose, names::fresh);
    }

    void trust(String text, Range place) {
        assumptions.merge(
                text,
                new Assumption(text, place),
                (one, other) -> one.place().compareTo(other.place()) <= 0 ? one : other);
    }

    void trustElementType(JavaType element, Range place) {
        if (element.isReference() && !element.equals(JavaType.Named.STRING)) {
            trust("an array has its declared element type, so no store throws `ArrayStoreException`", place);
        }
    }

    void trustGenerics(Range place) {
        trust("code outside the program passes generic objects with their declared type arguments", place);
    }

    boolean checks(CheckKind kind) {
        return options.checkedKinds().contains(kind);
    }

    boolean mayThrow(JavaMethod method) {
        return effects.has(method, Effects.Simple.THROWS);
    }

    /** The source text of a range, on one line and cut short. */
    String text(Range place) {
        Source source = requireNonNull(sources.get(place.file()));
        String line = source.line(place.line()).orElse("");
        boolean isOneLine = place.line() == place.endLine();
        String text = line.substring(place.column() - 1, isOneLine ? place.endColumn() - 1 : line.length())
                .strip();
        return isOneLine && text.length() <= LONGEST_QUOTE
                ? text
                : text.substring(0, Math.min(text.length(), LONGEST_QUOTE)) + "...";
    }

    String quote(Range place) {
        return "`" + text(place) + "`";
    }
}
