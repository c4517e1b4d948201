package strata.frontends.java.encode;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** The number that each object carries for its class, and what that number says about its type. */
public final class Tags {
    private final Classes classes;
    private final Globals globals;
    /** The types of the arrays and of the objects from outside that the program makes or tests for. */
    private final Map<JavaType, Integer> further = new LinkedHashMap<>();

    private final Set<JavaType> tested = new HashSet<>();
    /** The element types of the arrays that the program also holds as arrays of a supertype. */
    private final Set<JavaType> widened = new LinkedHashSet<>();

    private final Map<JavaType, List<Integer>> below = new HashMap<>();

    Tags(Classes classes, Globals globals) {
        this.classes = classes;
        this.globals = globals;
        further.put(JavaType.Named.OBJECT, Refs.OBJECT_TAG);
        further.put(JavaType.Named.STRING, Refs.STRING_TAG);
    }

    /** Grows with all that it has learnt. */
    public int size() {
        return further.size() + tested.size() + widened.size();
    }

    /** The tag of the objects of exactly this type. */
    public int of(JavaType type) {
        return classes.find(type)
                .map(JavaClass::tag)
                .orElseGet(() -> further.computeIfAbsent(type.erasure(), unused -> {
                    below.clear();
                    return classes.endOfTags() + further.size();
                }));
    }

    /** A tag for an object of some class below this type. All the negative tags stand for classes of which no more is known. */
    public int ofSome(JavaType type) {
        return isClosed(type) ? of(type) : -of(type);
    }

    private boolean isClosed(JavaType type) {
        return type.erasure() instanceof JavaType.Array(JavaType element)
                ? !element.isReference() || isClosed(element)
                : classes.qualifiedName(type)
                        .filter(classes.compilation()::isFinal)
                        .isPresent();
    }

    /** An instance of a subclass from outside the program counts as one of its nearest ancestor inside. */
    public Expr isInstance(Expr reference, JavaClass type) {
        return isOneOf(reference, Lists.map(classes.subtypes(type), JavaClass::tag));
    }

    private static Expr isOneOf(Expr reference, List<Integer> tags) {
        return Terms.any(Lists.map(tags, tag -> Terms.equal(Refs.tag(reference), Literal.of(tag))));
    }

    /** What {@code instanceof} gives. */
    public Expr test(Expr reference, JavaType written) {
        JavaType type = written.erasure();
        Optional<JavaClass> known = classes.find(type).filter(each -> !each.is(Declaration.Form.INTERFACE));
        if (known.isPresent() || type.equals(JavaType.Named.OBJECT)) {
            return known.map(each -> isInstance(reference, each)).orElse(Refs.nonNull(reference));
        }
        tested.add(type);
        int own = of(type);
        if (isClosed(type)) {
            return isOneOf(reference, List.of(own));
        }
        Expr unknown = globals.applyUnknown(
                "is." + type.spelling().replace("[]", ".array"),
                List.of(Refs.tag(reference), Refs.length(reference)),
                Basic.BOOL);
        return Terms.or(isOneOf(reference, below(type)), Terms.and(isForeign(reference, type), unknown));
    }

    private List<Integer> below(JavaType type) {
        return below.computeIfAbsent(
                type,
                unused -> Lists.concat(
                        Lists.map(
                                Lists.filter(classes.tagged(), each -> classes.widens(each.type(), type)),
                                JavaClass::tag),
                        further.entrySet().stream()
                                .filter(each -> classes.widens(each.getKey(), type))
                                .flatMap(each -> Stream.of(each.getValue(), -each.getValue()))
                                .toList()));
    }

    /** Whether its class may have supertypes that its tag does not tell. What the program's {@code new} makes has length zero. */
    private Expr isForeign(Expr reference, JavaType type) {
        Expr tag = Refs.tag(reference);
        if (type instanceof JavaType.Array) {
            return Terms.less(tag, Terms.ZERO);
        }
        List<Integer> ofEnums = classes.declared().stream()
                .filter(each -> each.is(Declaration.Form.ENUM))
                .flatMap(each -> classes.subtypes(each).stream())
                .map(JavaClass::tag)
                .toList();
        Expr isSubclass = Exprs.all(List.of(
                Terms.less(Literal.of(Refs.STRING_TAG), tag), Terms.less(tag, Literal.of(classes.endOfTags())),
                Op.NE.of(Refs.length(reference), Terms.ZERO), Exprs.not(isOneOf(reference, ofEnums))));
        return Terms.any(List.of(
                Terms.less(tag, Terms.ZERO),
                isSubclass,
                isOneOf(
                        reference,
                        Lists.map(Lists.filter(classes.declared(), JavaClass::hasMissingAncestor), JavaClass::tag))));
    }

    /** What the static type of a reference says of its tag, where that can matter. */
    Expr ofStaticType(Expr reference, JavaType type) {
        boolean matters = tested.contains(type.erasure())
                || type.erasure().equals(JavaType.Named.STRING)
                || Primitive.boxedIn(type).isPresent();
        // An array of a type variable may have been made as one of the variable's bound.
        return matters && !(type instanceof JavaType.Array && !type.equals(type.erasure()))
                ? Terms.or(Refs.isNull(reference), test(reference, type))
                : Literal.TRUE;
    }

    /** Notes a conversion, after which a store into an array may meet a narrower one. */
    public void noteConversion(JavaType from, JavaType to) {
        if (!(from instanceof JavaType.Array(JavaType element))
                || !element.isReference()
                || from.erasure().equals(to.erasure())) {
            return;
        }
        widened.add(element.erasure());
        if (element instanceof JavaType.Parameter) {
            List.copyOf(further.keySet()).forEach(type -> noteConversion(type, to));
        }
    }

    /** That an array with this static element type can hold the value, if it is one that the program has widened. */
    public Expr accepts(Expr array, JavaType element, Expr value) {
        List<JavaType> narrower = Lists.filter(
                List.copyOf(widened),
                each -> element.isReference() && !each.equals(element.erasure()) && classes.widens(each, element));
        return Exprs.all(Lists.map(
                narrower,
                each -> Terms.implies(
                        isOneOf(array, List.of(of(new JavaType.Array(each)))),
                        Terms.or(Refs.isNull(value), test(value, each)))));
    }
}
