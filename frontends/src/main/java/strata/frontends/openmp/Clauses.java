package strata.frontends.openmp;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.CParser;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CNode;
import strata.frontends.c.read.tree.CStmt;

/** The clauses of one directive. */
record Clauses(List<CStmt.Option> all, Range place) {
    /** @throws Refusal for a clause that none of the constructs takes */
    static Clauses of(CStmt.Directive directive, List<Construct> constructs) {
        for (CStmt.Option clause : directive.clauses()) {
            if (constructs.stream().noneMatch(construct -> construct.takes(clause.name()))) {
                throw Refusal.unsupported(
                        clause.place(),
                        "the clause `" + clause.name() + "` is not supported on `" + String.join(" ", directive.words())
                                + "`");
            }
        }
        if (directive.clauses().stream().anyMatch(clause -> clause.modifiers().contains("conditional"))
                && !constructs.contains(Construct.FOR)
                && (!constructs.contains(Construct.SIMD) || constructs.size() > 1)) {
            throw Refusal.unsupported(
                    directive.place(), "a conditional `lastprivate` is supported on `for` and `simd` only");
        }
        return new Clauses(directive.clauses(), directive.place());
    }

    List<CStmt.Option> named(String... names) {
        return Lists.filter(all, clause -> List.of(names).contains(clause.name()));
    }

    boolean has(String name) {
        return !named(name).isEmpty();
    }

    Clauses only(String... names) {
        return new Clauses(named(names), place);
    }

    /** A clause's one argument. Of a range such as {@code num_teams(2:8)} it is the upper end. */
    Optional<CExpr> argument(String name) {
        return named(name).stream().findFirst().map(clause -> {
            if (clause.arguments().size() != 1) {
                throw Refusal.of(Code.ARITY, clause.place(), "`" + name + "` takes one argument");
            }
            return clause.extra() == null ? clause.arguments().getFirst() : clause.extra();
        });
    }

    CExpr argumentOr(String name, int absent) {
        return argument(name).orElse(number(absent));
    }

    CExpr number(long value) {
        return new CExpr.Numeral(Long.toString(value), place);
    }

    /** The {@code if} that applies to one construct of a combined directive. */
    CExpr condition(String construct) {
        return new Clauses(
                        Lists.filter(
                                named("if"),
                                clause -> clause.modifiers().isEmpty()
                                        || clause.modifiers().contains(construct)),
                        place)
                .argumentOr("if", 1);
    }

    /** A count of loops, which must be written as a number. */
    int count(String name, int absent) {
        if (named(name).stream().allMatch(clause -> clause.arguments().isEmpty())) {
            return absent;
        }
        CExpr written = argument(name).orElseThrow();
        if (written instanceof CExpr.Numeral number && number.text().matches("[1-9][0-9]?")) {
            return Integer.parseInt(number.text());
        }
        throw Refusal.unsupported(written.place(), "`" + name + "` is supported with a plain number only");
    }

    /** The variables that some clauses list, also as array sections or elements. */
    Set<String> variables(String... names) {
        Set<String> found = new LinkedHashSet<>();
        named(names).forEach(clause -> clause.arguments().forEach(argument -> found.add(variable(argument))));
        return found;
    }

    static String variable(CExpr item) {
        return switch (item) {
            case CExpr.Name name -> name.name();
            case CExpr.Section section -> variable(section.array());
            case CExpr.Subscript element -> variable(element.array());
            case CExpr.Member member -> variable(member.object());
            default -> throw Refusal.unsupported(item.place(), "this clause is supported with variables only");
        };
    }

    /** Generated statements, at the directive's place. */
    List<CStmt> code(String template, CNode... parts) {
        return CParser.statements(place, template, parts);
    }

    CStmt.Block block(List<CStmt> statements) {
        return new CStmt.Block(statements, place);
    }

    /** Tells this directive from others at run time. */
    CExpr site() {
        return number(place.line() * 1000L + place.column() % 1000);
    }
}
