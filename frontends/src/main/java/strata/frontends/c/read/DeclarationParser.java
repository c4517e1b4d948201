package strata.frontends.c.read;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tokens.CToken;
import strata.frontends.c.read.tokens.Constants;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.COperator;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.Qualifier;
import strata.frontends.c.read.tree.TypeName;

/** Reads declarations and types. */
final class DeclarationParser {
    private final CParser in;
    private final AttributeParser attributes;

    DeclarationParser(CParser in) {
        this.in = in;
        attributes = new AttributeParser(in);
    }

    boolean startsType(CToken token) {
        return token.kind() == CToken.Kind.NAME
                && (Keywords.SPECIFIERS.contains(token.text())
                        || in.names.find(token.text()).orElse(false));
    }

    /** A declaration with its semicolon, or a function's definition. */
    CStmt declaration() {
        attributes.seen = TypeName.Placement.NATURAL;
        attributes.sawNoReturn = false;
        if (in.at("__auto_type")) {
            return inferred();
        }
        CStmt.Declaration start = specifiers();
        List<CStmt.Declarator> declarators = new ArrayList<>();
        while (!in.at(";") && (declarators.isEmpty() || in.accept(","))) {
            CStmt.Declarator declarator = declarator();
            if (declarator.name().isEmpty()) {
                throw in.unexpected("a name");
            }
            in.names.bind(declarator.name(), start.specifiers().contains(CStmt.Specifier.TYPEDEF));
            if (declarators.isEmpty()
                    && !declarator.derivations().isEmpty()
                    && declarator.derivations().getLast() instanceof TypeName.Returning signature
                    && (in.at("{")
                            || (!signature.hasPrototype()
                                    && !signature.parameters().isEmpty()
                                    && startsType(in.peek())))) {
                return in.names.nested(() -> definition(start, declarator, signature));
            }
            declarators.add(
                    in.accept("=")
                            ? new CStmt.Declarator(
                                    declarator.name(),
                                    declarator.derivations(),
                                    in.expressions.initializer(),
                                    declarator.place())
                            : declarator);
        }
        in.expect(";");
        return with(start, declarators);
    }

    private CStmt inferred() {
        Range start = in.next().place();
        String name = in.name();
        in.names.bind(name, false);
        in.expect("=");
        CExpr value = in.expressions.assignment();
        in.expect(";");
        return CParser.statement(in.since(start), "typeof((0, @0)) " + name + " = @0;", value);
    }

    /** In the old style, the parameters' types stand before the body. */
    private CStmt definition(CStmt.Declaration start, CStmt.Declarator declarator, TypeName.Returning written) {
        List<TypeName.Parameter> parameters = new ArrayList<>(written.parameters());
        parameters.forEach(parameter -> in.names.bind(parameter.name(), false));
        while (!in.at("{")) {
            TypeName.Base base = specifiers().base();
            for (CStmt.Declarator each : in.separated(this::declarator)) {
                int position = Lists.map(parameters, TypeName.Parameter::name).indexOf(each.name());
                if (position < 0) {
                    throw Refusal.of(
                            Code.UNDECLARED,
                            each.place(),
                            "`" + declarator.name() + "` has no parameter `" + each.name() + "`");
                }
                parameters.set(
                        position,
                        new TypeName.Parameter(each.name(), new TypeName(base, each.derivations()), each.place()));
            }
            in.expect(";");
        }
        List<TypeName.Derivation> derivations = new ArrayList<>(declarator.derivations());
        derivations.set(
                derivations.size() - 1,
                new TypeName.Returning(parameters, written.isVariadic(), written.hasPrototype()));
        CStmt.Declaration header =
                with(start, List.of(new CStmt.Declarator(declarator.name(), derivations, null, declarator.place())));
        return new CStmt.Definition(header, in.statements.block(), in.since(declarator.place()));
    }

    private CStmt.Declaration with(CStmt.Declaration start, List<CStmt.Declarator> declarators) {
        Set<CStmt.Specifier> specifiers = EnumSet.noneOf(CStmt.Specifier.class);
        specifiers.addAll(start.specifiers());
        if (attributes.sawNoReturn && declarators.size() == 1) {
            specifiers.add(CStmt.Specifier.NO_RETURN);
        }
        return new CStmt.Declaration(
                specifiers, start.attribute(), start.base(), List.copyOf(declarators), in.since(start.place()));
    }

    TypeName typeName() {
        return parameter().type();
    }

    TypeName.Parameter parameter() {
        if (!startsType(in.peek())) {
            throw in.unexpected("a type");
        }
        boolean outerNoReturn = attributes.sawNoReturn;
        TypeName.Base base = specifiers().base();
        CStmt.Declarator declarator = declarator();
        attributes.sawNoReturn = outerNoReturn;
        return new TypeName.Parameter(
                declarator.name(), new TypeName(base, declarator.derivations()), declarator.place());
    }

    /** A declaration without declarators. Without a type it is {@code int}, as in old C. */
    private CStmt.Declaration specifiers() {
        Range start = in.peek().place();
        Set<CStmt.Specifier> specifiers = EnumSet.noneOf(CStmt.Specifier.class);
        List<String> words = new ArrayList<>();
        String attribute = "";
        TypeName.Base base = null;
        Set<Qualifier> qualifiers = qualifiers();
        for (;
                startsType(in.peek())
                        && (Keywords.SPECIFIERS.contains(in.peek().text()) || (base == null && words.isEmpty()));
                qualifiers = Qualifier.union(qualifiers, qualifiers())) {
            CToken token = in.next();
            CStmt.Specifier specifier = token.is("__thread") ? CStmt.Specifier.THREAD_LOCAL : null;
            for (CStmt.Specifier each : CStmt.Specifier.values()) {
                specifier = token.is(each.spelling()) ? each : specifier;
            }
            if (specifier != null) {
                specifiers.add(specifier);
                attribute = in.at("(") && in.peek(1).kind() == CToken.Kind.STRING
                        ? Constants.bytes(in.parenthesized(in::next))
                        : attribute;
            } else if (base != null || (!words.isEmpty() && !Keywords.NUMERIC.contains(token.text()))) {
                throw Refusal.of(
                        Code.SYNTAX,
                        token.place(),
                        "this declaration already has a type; a `;` may be missing before it");
            } else if (Keywords.NUMERIC.contains(token.text())) {
                words.add(token.text());
            } else {
                base = base(token);
            }
        }
        TypeName.Base named = base != null
                ? base
                : words.remove("_Complex") ? complex(words, start) : new TypeName.Numeric(numeric(words, start));
        return new CStmt.Declaration(
                specifiers,
                attribute,
                qualifiers.isEmpty() ? named : new TypeName.Qualified(named, qualifiers),
                List.of(),
                start);
    }

    /** Reads qualifiers, and the attributes and other words among them that change nothing. */
    private Set<Qualifier> qualifiers() {
        Set<Qualifier> found = EnumSet.noneOf(Qualifier.class);
        while (in.peek().kind() == CToken.Kind.NAME) {
            if (Keywords.UNSUPPORTED.contains(in.peek().text())) {
                throw Refusal.unsupported(in.peek().place(), "`" + in.peek().text() + "` is not supported");
            }
            if (Keywords.IGNORED.contains(in.peek().text())
                    && !(in.at("_Atomic") && in.peek(1).is("(") && startsType(in.peek(2)))) {
                Qualifier.named(in.next().text()).ifPresent(found::add);
            } else if (!attributes.accept()) {
                break;
            }
        }
        return Set.copyOf(found);
    }

    /** A complex number is a struct that every file has. */
    private TypeName.Base complex(List<String> words, Range start) {
        ArithmeticType part = words.isEmpty() ? ArithmeticType.DOUBLE : numeric(words, start);
        if (part != ArithmeticType.FLOAT && part != ArithmeticType.DOUBLE) {
            throw Refusal.unsupported(in.since(start), "a complex `" + part.spelling() + "` is not supported");
        }
        return new TypeName.Aggregate(false, "$complex_" + part.spelling(), null, TypeName.Placement.NATURAL, start);
    }

    private ArithmeticType numeric(List<String> words, Range start) {
        String rest = words.stream()
                .filter(word -> !word.equals("signed") && !word.equals("unsigned"))
                .sorted()
                .collect(joining(" "));
        ArithmeticType type = switch (rest) {
            case "", "int" -> ArithmeticType.INT;
            case "_Bool" -> ArithmeticType.BOOL;
            case "char" -> words.contains("signed") ? ArithmeticType.SIGNED_CHAR : ArithmeticType.CHAR;
            case "short", "int short" -> ArithmeticType.SHORT;
            case "long", "int long" -> ArithmeticType.LONG;
            case "long long", "int long long" -> ArithmeticType.LONG_LONG;
            case "float" -> ArithmeticType.FLOAT;
            case "double", "$real" -> ArithmeticType.DOUBLE;
            case "double long" -> ArithmeticType.LONG_DOUBLE;
            default -> null;
        };
        if (type == null || (words.contains("unsigned") && !type.isInteger())) {
            throw Refusal.of(Code.SYNTAX, in.since(start), "`" + String.join(" ", words) + "` is not a type");
        }
        return words.contains("unsigned") ? type.unsigned() : type;
    }

    private TypeName.Base base(CToken token) {
        return switch (token.text()) {
            case "void" -> TypeName.Keyword.VOID;
            case "$proc" -> TypeName.Keyword.PROCESS;
            case "$scope" -> TypeName.Keyword.SCOPE;
            case "struct", "union" -> in.nested(() -> aggregate(token));
            case "_Atomic" ->
                new TypeName.Qualified(
                        new TypeName.TypeOf(ofType(in.parenthesized(this::typeName), token.place())),
                        Set.of(Qualifier.ATOMIC));
            case "enum" -> enumeration(token);
            case "__auto_type" ->
                throw Refusal.unsupported(
                        token.place(), "`__auto_type` is supported at the start of a declaration only");
            case "typeof", "__typeof__" ->
                new TypeName.TypeOf(in.parenthesized(
                        () -> startsType(in.peek()) ? ofType(typeName(), token.place()) : in.expressions.expression()));
            default -> {
                // A domain may state its dimension, which its ranges also do.
                if (token.is("$domain") && in.at("(") && in.peek(1).kind() == CToken.Kind.NUMBER) {
                    in.parenthesized(in::next);
                }
                yield new TypeName.Alias(token.text(), token.place());
            }
        };
    }

    static CExpr ofType(TypeName type, Range place) {
        return new CExpr.Unary(
                COperator.DEREFERENCE,
                new CExpr.Cast(
                        new TypeName(type.base(), Lists.append(type.derivations(), TypeName.PointerTo.PLAIN)),
                        new CExpr.Numeral("0", place),
                        place),
                place);
    }

    private TypeName.Base aggregate(CToken keyword) {
        TypeName.Placement outer = attributes.seen;
        attributes.seen = TypeName.Placement.NATURAL;
        attributes.accept();
        TypeName.Placement own = attributes.seen;
        String tag = in.at("{") ? null : in.name();
        if (!in.accept("{")) {
            attributes.seen = outer;
            return new TypeName.Aggregate(
                    keyword.is("union"), tag, null, TypeName.Placement.NATURAL, in.since(keyword.place()));
        }
        List<TypeName.Members> members = new ArrayList<>();
        while (!in.accept("}")) {
            if (!in.accept(";")) {
                members.add(members());
            }
        }
        attributes.seen = own;
        attributes.accept();
        own = attributes.seen;
        attributes.seen = outer;
        return new TypeName.Aggregate(keyword.is("union"), tag, members, own, keyword.place());
    }

    private TypeName.Members members() {
        if (!startsType(in.peek())) {
            throw in.unexpected("a member's type");
        }
        attributes.seen = TypeName.Placement.NATURAL;
        CStmt.Declaration start = specifiers();
        TypeName.Placement shared = attributes.seen;
        List<TypeName.Placement> placements = new ArrayList<>();
        List<CStmt.Declarator> declarators = in.at(";")
                ? List.of()
                : in.separated(() -> {
                    attributes.seen = shared;
                    CStmt.Declarator declarator = declarator();
                    CExpr width = in.accept(":") ? in.expressions.conditional() : null;
                    attributes.accept();
                    placements.add(
                            new TypeName.Placement(width, attributes.seen.alignments(), attributes.seen.isPacked(), 0));
                    return declarator;
                });
        if (!in.at("}")) {
            in.expect(";");
        }
        return new TypeName.Members(with(start, declarators), placements);
    }

    private void enumerationAttributes(CToken keyword) {
        if (attributes.accept() && attributes.seen.isPacked()) {
            throw Refusal.unsupported(keyword.place(), "a packed enumeration is not supported");
        }
    }

    private TypeName.Base enumeration(CToken keyword) {
        enumerationAttributes(keyword);
        String tag = in.at("{") ? null : in.name();
        if (!in.accept("{")) {
            return new TypeName.Enumeration(tag, null);
        }
        List<TypeName.Enumerator> constants = new ArrayList<>();
        do {
            Range place = in.peek().place();
            constants.add(
                    new TypeName.Enumerator(in.name(), in.accept("=") ? in.expressions.assignment() : null, place));
            in.names.bind(constants.getLast().name(), false);
        } while (in.accept(",") && !in.at("}"));
        in.expect("}");
        enumerationAttributes(keyword);
        return new TypeName.Enumeration(tag, constants);
    }

    /** The name is empty if there is none. */
    private CStmt.Declarator declarator() {
        List<TypeName.Derivation> derivations = new ArrayList<>();
        qualifiers();
        while (in.accept("*")) {
            derivations.add(new TypeName.PointerTo(qualifiers()));
        }
        Range place = in.peek().place();
        CStmt.Declarator inner = in.at("(")
                        && (!startsType(in.peek(1))
                                || (in.peek(1).is("__attribute__") && in.startsPointerAfterAttribute()))
                        && !in.peek(1).is(")")
                ? in.nested(() -> in.parenthesized(this::declarator))
                : new CStmt.Declarator(CParser.isName(in.peek()) ? in.name() : "", List.of(), null, place);
        int suffixes = derivations.size();
        while (in.at("[") || in.at("(")) {
            derivations.add(
                    suffixes,
                    in.accept("[")
                            ? array()
                            : in.nested(() -> in.names.nested(() -> in.parenthesized(this::parameters))));
        }
        if (Keywords.ASSEMBLY.contains(in.peek().text())) {
            throw Refusal.unsupported(in.peek().place(), "a name for the assembler is not supported");
        }
        attributes.accept();
        return new CStmt.Declarator(inner.name(), Lists.concat(derivations, inner.derivations()), null, inner.place());
    }

    private TypeName.Derivation array() {
        do {
            qualifiers();
        } while (in.accept("static"));
        if (in.at("*") && in.peek(1).is("]")) {
            in.next();
        }
        CExpr length = in.at("]") ? null : in.expressions.assignment();
        in.expect("]");
        return new TypeName.ArrayOf(length);
    }

    private TypeName.Derivation parameters() {
        if (in.at(")")) {
            return new TypeName.Returning(List.of(), false, false);
        }
        if (in.peek(1).is(")") && in.accept("void")) {
            return new TypeName.Returning(List.of(), false, true);
        }
        if (CParser.isName(in.peek())
                && !startsType(in.peek())
                && (in.peek(1).is(",") || in.peek(1).is(")"))) {
            TypeName whole = new TypeName(new TypeName.Numeric(ArithmeticType.INT), List.of());
            return new TypeName.Returning(
                    in.separated(() -> {
                        Range place = in.peek().place();
                        return new TypeName.Parameter(in.name(), whole, place);
                    }),
                    false,
                    false);
        }
        List<TypeName.Parameter> parameters = new ArrayList<>();
        do {
            if (in.accept("...")) {
                return new TypeName.Returning(parameters, true, true);
            }
            parameters.add(parameter());
            in.names.bind(parameters.getLast().name(), false);
        } while (in.accept(","));
        return new TypeName.Returning(parameters, false, true);
    }
}
