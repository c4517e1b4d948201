package strata.frontends.java.scope;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.meta.Assumption;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.frontends.Lowering;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.Nullness;
import strata.frontends.java.encode.Floats;
import strata.frontends.java.encode.Globals;
import strata.frontends.java.encode.Heap;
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

    public final Nullness nullness;
    public final Captures captures = new Captures();

    /** The classes from outside whose objects the program makes in a way that their specifications do not cover. */
    public final Set<JavaType> unspecifiedObjects = new LinkedHashSet<>();

    /** Something that happens anywhere in the program, and that code elsewhere must then reckon with. */
    public enum Trait {
        /** A method from outside gives a string that may or may not be a new object. */
        LOOSE_STRINGS,
        /** A collection shows the elements of another. */
        VIEWS,
        /** A collection shows the elements of an array. */
        WRAPPED_ARRAYS
    }

    public final Set<Trait> traits = EnumSet.noneOf(Trait.class);

    private final NameSupply names = new NameSupply();
    private final Map<String, String> procedureNames = new HashMap<>();
    private final Map<JavaMethod, String> methodNames = new HashMap<>();
    private final Map<String, Source> sources = new HashMap<>();
    private final Lowering options;
    private Set<Heap> changedByDescribing = Set.of();

    public ProgramScope(String file, List<Source> sources, Classes classes, Lowering options, Constants.Folder folder) {
        constants = new Constants(this, folder);

        this.classes = classes;
        this.options = options;
        members = new MemberLookup(classes);
        sources.forEach(source -> this.sources.put(source.name(), source));
        List.of(Refs.NEXT.name(), Refs.TYPE.name(), "$ref").forEach(names::reserve);
        methods().forEach(method -> methodNames.put(method, names.fresh(method.title())));
        globals = new Globals(names, Range.startOf(file));
        typing = new Typing(classes, globals, limitsLengths());
        nullness = new Nullness(!isWhole());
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
        return methodNames.computeIfAbsent(method, unused -> names.fresh(method.title()));
    }

    /** Whether the program is checked from its entry, with nothing outside that calls it. */
    public boolean isWhole() {
        return options.java().isWholeProgram();
    }

    /** Without this, every {@code new int[s.length() + 1]} would be open. JML means the language, which has no such limit. */
    public boolean limitsLengths() {
        return !isWhole() && classes.declared().stream().allMatch(JavaClass::isPlain);
    }

    /** Changes whenever lowering learns something that code which is already lowered depends on. */
    public List<Integer> knowledge() {
        return List.of(
                globals.heaps().size(),
                refusedContracts.size(),
                typing.progress(),
                captures.size(),
                nullness.progress(),
                unspecifiedObjects.size(),
                traits.size());
    }

    /** Takes in what the last round of lowering has learnt. */
    public void startRound() {
        assumptions.clear();
        initializers.update();
        changedByDescribing = Stream.of(
                        "toString", "hashCode", "equals", "compareTo", "getMessage", "getLocalizedMessage")
                .flatMap(name -> classes.library().namesakes(name).stream())
                .flatMap(method -> effects.mutatedBy(method).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** What may change when code outside the program prints, hashes or compares one of its objects. */
    public Set<Heap> changedByDescribing() {
        return changedByDescribing;
    }

    /** The name of a further procedure that serves a method or a class. */
    public String auxiliaryName(String served, String purpose) {
        return procedureNames.computeIfAbsent(purpose.isEmpty() ? served : served + "$" + purpose, names::fresh);
    }

    public void trust(String text, Range place) {
        assumptions.merge(
                text,
                new Assumption(text, place),
                (one, other) -> one.place().compareTo(other.place()) <= 0 ? one : other);
    }

    public void trustElementType(JavaType element, Range place) {
        if (element.isReference() && !element.equals(JavaType.Named.STRING)) {
            trust(
                    "an array from outside the program or of a type variable has its declared element type, so no store into it throws `ArrayStoreException`",
                    place);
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
        Source source = sources.get(place.file());
        if (source == null) {
            return place.toString();
        }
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
