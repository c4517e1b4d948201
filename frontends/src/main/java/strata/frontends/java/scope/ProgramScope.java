package strata.frontends.java.scope;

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
import strata.frontends.java.effects.Effects;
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
public final class ProgramScope {
    private static final int LONGEST_QUOTE = 60;

    public final Classes classes;
    public final Typing typing;
    public final Globals globals;
    public final Integers integers;
    public final Floats floats;
    public final Effects effects = new Effects();
    public final Constants constants;
    public final StaticInitializers initializers = new StaticInitializers(this);
    public final MemberLookup members;

    /** What the present round of lowering takes on trust, each text at its first place. */
    public final Map<String, Assumption> assumptions = new LinkedHashMap<>();

    /** The procedures that stand for operations of the JVM, by name. */
    public final Map<String, Function<Range, Procedure>> intrinsics = new LinkedHashMap<>();

    /** The methods whose contracts are not supported, and which therefore cannot be called. */
    public final Set<JavaMethod> refusedContracts = new HashSet<>();

    private final NameSupply names = new NameSupply();
    private final Map<String, String> procedureNames = new HashMap<>();
    private final Map<JavaMethod, String> methodNames = new HashMap<>();
    private final Map<String, Source> sources = new HashMap<>();
    private final Lowering options;

    public ProgramScope(String file, List<Source> sources, Classes classes, Lowering options, Constants.Folder folder) {
        constants = new Constants(this, folder);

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

    public List<JavaMethod> methods() {
        return Lists.flatMap(classes.declared(), JavaClass::methods);
    }

    public NameSupply localNames() {
        return names.local();
    }

    public String procedureName(JavaMethod method) {
        return requireNonNull(methodNames.get(method));
    }

    /** The name of a further procedure that serves a method or a class. */
    public String auxiliaryName(String served, String purpose) {
        return procedureNames.computeIfAbsent(served + "$" + purpose, names::fresh);
    }

    public void trust(String text, Range place) {
        assumptions.merge(
                text,
                new Assumption(text, place),
                (one, other) -> one.place().compareTo(other.place()) <= 0 ? one : other);
    }

    public void trustElementType(JavaType element, Range place) {
        if (element.isReference() && !element.equals(JavaType.Named.STRING)) {
            trust("an array has its declared element type, so no store throws `ArrayStoreException`", place);
        }
    }

    public void trustGenerics(Range place) {
        trust("code outside the program passes generic objects with their declared type arguments", place);
    }

    public boolean checks(CheckKind kind) {
        return options.checkedKinds().contains(kind);
    }

    public boolean mayThrow(JavaMethod method) {
        return effects.has(method, Effects.Simple.THROWS);
    }

    /** The source text of a range, on one line and cut short. */
    public String text(Range place) {
        Source source = requireNonNull(sources.get(place.file()));
        String line = source.line(place.line()).orElse("");
        boolean isOneLine = place.line() == place.endLine();
        String text = line.substring(place.column() - 1, isOneLine ? place.endColumn() - 1 : line.length())
                .strip();
        return isOneLine && text.length() <= LONGEST_QUOTE
                ? text
                : text.substring(0, Math.min(text.length(), LONGEST_QUOTE)) + "...";
    }

    public String quote(Range place) {
        return "`" + text(place) + "`";
    }
}
