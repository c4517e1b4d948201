package strata.driver.run;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Type;
import strata.dsl.parse.CoreReader;
import strata.dsl.print.Decimals;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

/** Reads the values of a scenario: Core expressions, decimals for floats, and {@code T!n} for the members of an opaque type. */
final class ValueReader {
    private static final Pattern INTEGER = Pattern.compile("-?[0-9]+");

    private record Request(String text, Type type) {}

    private final Program context;
    private final Map<Request, Expr> known = new HashMap<>();

    ValueReader(Program program) {
        context = program.with(Lists.filter(
                program.declarations(), declaration -> !declaration.isAxiom() && !(declaration instanceof Procedure)));
    }

    /** @throws Refusal if the text is no value of the type */
    synchronized Expr read(String text, Type type) {
        // The common values do without Core's parser, which is slow to start.
        if (type == Basic.INT && INTEGER.matcher(text).matches()) {
            return new Literal.Int(new BigInteger(text));
        }
        if (type == Basic.BOOL && (text.equals("true") || text.equals("false"))) {
            return Literal.of(Boolean.parseBoolean(text));
        }
        return Decimals.read(text, type)
                .map(Expr.class::cast)
                .orElseGet(() -> known.computeIfAbsent(new Request(text, type), this::parse));
    }

    private Expr parse(Request request) {
        Map<String, Decl> members = new LinkedHashMap<>();
        for (Decl.Sort sort : Lists.filter(
                context.all(Decl.Sort.class),
                candidate -> candidate.parameters().isEmpty())) {
            Pattern.compile(Pattern.quote(sort.name()) + "![0-9]{1,9}")
                    .matcher(request.text())
                    .results()
                    .forEach(member -> members.put(
                            member.group(),
                            new Decl.Func(FunctionDef.of(
                                    member.group(),
                                    List.of(),
                                    List.of(),
                                    new Type.Named(sort.name(), List.of()),
                                    null,
                                    sort.metadata().origin()))));
        }
        context.declarations().forEach(declaration -> declaration.names().forEach(members::remove));
        return CoreReader.readExpression(
                        context.with(Lists.concat(context.declarations(), List.copyOf(members.values()))),
                        new Source("--input", request.text()),
                        request.type())
                .rewrite(node -> node instanceof Expr.App app
                                && app.head() instanceof Head.Defined constant
                                && members.containsKey(constant.name())
                        ? new Expr.Var(constant.name(), app.type())
                        : node);
    }
}
