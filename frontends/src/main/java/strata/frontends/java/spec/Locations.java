package strata.frontends.java.spec;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Place;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;

/** Reads the entries of {@code assignable} and {@code loop_writes}. */
public final class Locations {
    private final SpecEvaluator spec;

    public Locations(SpecEvaluator spec) {
        this.spec = spec;
    }

    public Frame frame(List<Expression> entries) {
        boolean everything = entries.stream().anyMatch(entry -> isWord(entry, "\\everything"));
        return new Frame(everything, spec.quietly(() -> Lists.flatMap(entries, this::locations)));
    }

    private static boolean isWord(Expression entry, String... words) {
        return entry instanceof Expression.Name name && List.of(words).contains(name.name());
    }

    private List<Location> locations(Expression entry) {
        if (isWord(entry, "\\everything", "\\nothing", "\\strictly_nothing")) {
            return List.of();
        }
        if (entry instanceof Expression.Slice slice) {
            return List.of(slice(slice));
        }
        if (entry instanceof Expression.Member member && member.name().equals("*")) {
            return everyField(member);
        }
        return switch (spec.places.find(entry)) {
            case Place.OfLocal local -> List.of();
            case Place.OfField field -> group(field.field(), field.object(), new HashSet<>());
            case Place.OfElement element ->
                List.of(new Location(
                        spec.program.globals.elements(element.type()),
                        element.array(),
                        new Location.Span(element.index(), element.index())));
            case Place.Fixed fixed -> throw noLocation(entry);
            case Place.Outside outside ->
                throw Refusal.unsupported(entry.place(), "a field from outside the program in a frame");
            case Place.OfConstant constant -> throw noLocation(entry);
        };
    }

    private Refusal noLocation(Expression entry) {
        return Refusal.of(Code.READ_ONLY, entry.place(), spec.program.quote(entry.place()) + " is not a location");
    }

    private Location slice(Expression.Slice slice) {
        if (slice.array() instanceof Expression.Slice) {
            throw Refusal.unsupported(slice.place(), "a frame over several rows");
        }
        Value array = spec.evaluate(slice.array());
        Heap heap = spec.program.globals.elements(spec.places.elementType(array, slice.place()));
        if (slice.first() == null) {
            return new Location(heap, array.term(), null);
        }
        Expr last = slice.last() == null
                ? Terms.minus(Refs.length(array.term()), Terms.ONE)
                : spec.places.index(slice.last());
        return new Location(heap, array.term(), new Location.Span(spec.places.index(slice.first()), last));
    }

    private List<Location> everyField(Expression.Member member) {
        Optional<JavaType.Named> named = spec.places.typeNamed(member.target());
        Value object = named.isPresent() ? null : spec.evaluate(member.target());
        JavaType type = object == null ? named.orElseThrow() : object.type();
        if (object != null && spec.program.classes.find(type).isEmpty() && !spec.program.classes.isMissing(type)) {
            return fields(
                    spec.program,
                    Lists.flatMap(spec.program.classes.library().specifications(type), JavaClass::fields),
                    object.term());
        }
        JavaClass holder = spec.program
                .classes
                .find(type)
                .orElseThrow(() -> spec.places.unknownMember(member.target(), type, "*", member.place()));
        List<JavaField> all = Lists.flatMap(spec.program.classes.subtypes(holder), JavaClass::allFields);
        return Lists.concat(
                fields(
                        spec.program,
                        Lists.filter(all, field -> !field.is(Modifier.FINAL)),
                        object == null ? null : object.term()),
                hidden(holder));
    }

    /** A class that leaves methods to others has state that the program does not declare. */
    private List<Location> hidden(JavaClass type) {
        return Lists.flatMap(type.ancestors(), JavaClass::methods).stream().allMatch(JavaMethod::hasBody)
                ? List.of()
                : List.of(new Location(spec.program.globals.hidden(), null, null));
    }

    /** The instance fields of an object, or without one the static fields. */
    public static List<Location> fields(ProgramScope program, List<JavaField> fields, @Nullable Expr object) {
        return fields.stream()
                .filter(field -> field.isStatic() == (object == null)
                        && !field.is(Modifier.MODEL)
                        && program.constants.of(field).isEmpty())
                .map(field -> new Location(program.globals.of(field), object, null))
                .toList();
    }

    /** A model field stands for the fields that are {@code in} it. */
    private List<Location> group(JavaField field, @Nullable Expr object, Set<String> seen) {
        if (!seen.add(field.name())) {
            return List.of();
        }
        List<JavaField> members = Lists.filter(
                Lists.flatMap(spec.program.classes.subtypes(field.owner()), JavaClass::fields),
                other -> other.declaration().groups().contains(field.name()));
        return Lists.concat(
                field.is(Modifier.MODEL) ? hidden(field.owner()) : fields(spec.program, List.of(field), object),
                Lists.flatMap(members, member -> group(member, object, seen)));
    }
}
