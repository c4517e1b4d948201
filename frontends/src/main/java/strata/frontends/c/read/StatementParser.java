package strata.frontends.c.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tokens.CToken;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CStmt;

/** Reads statements. */
final class StatementParser {
    private final CParser in;

    StatementParser(CParser in) {
        this.in = in;
    }

    /** What can stand at the top of a file. CIVL-C has assumptions there. */
    List<CStmt> external() {
        CToken first = in.peek();
        if (in.accept(";")) {
            return List.of();
        }
        if (first.kind() == CToken.Kind.PRAGMA
                || first.is("_Static_assert")
                || (first.text().startsWith("$") && CParser.isName(first) && !in.declarations.startsType(first))) {
            return List.of(statement());
        }
        if (!in.declarations.startsType(first)
                && !(CParser.isName(first) && Stream.of("(", "[", "=", ",", ";").anyMatch(in.peek(1)::is))) {
            throw unknownType("a declaration");
        }
        return List.of(in.declarations.declaration());
    }

    private Refusal unknownType(String wanted) {
        return CParser.isName(in.peek())
                ? Refusal.of(Code.UNDECLARED, in.peek().place(), "`" + in.peek().text() + "` is not a type")
                : in.unexpected(wanted);
    }

    CStmt.Block block() {
        Range start = in.peek().place();
        in.expect("{");
        return in.names.nested(() -> {
            List<CStmt> statements = new ArrayList<>();
            while (!in.accept("}")) {
                statements.add(label().orElseGet(this::statement));
            }
            return new CStmt.Block(statements, in.since(start));
        });
    }

    private Optional<CStmt> label() {
        CToken first = in.peek();
        if (!first.is("case")
                && !((CParser.isName(first) || first.is("default"))
                        && in.peek(1).is(":"))) {
            return Optional.empty();
        }
        in.next();
        CStmt label = first.is("case")
                ? new CStmt.Case(
                        in.expressions.conditional(),
                        in.accept("...") ? in.expressions.conditional() : null,
                        in.since(first.place()))
                : first.is("default")
                        ? new CStmt.Case(null, null, first.place())
                        : new CStmt.Label(first.text(), first.place());

        in.expect(":");
        return Optional.of(label);
    }

    CStmt statement() {
        return in.nested(() -> in.splice(CStmt.class)
                .or(() -> label().map(label -> new CStmt.Block(List.of(label, statement()), label.place())))
                .orElseGet(this::unlabelled));
    }

    private CExpr condition() {
        return in.parenthesized(in.expressions::expression);
    }

    private CStmt unlabelled() {
        CToken first = in.peek();
        if (first.kind() == CToken.Kind.PRAGMA) {
            return new DirectiveParser(in).directive();
        }
        if (first.is("{")) {
            return block();
        }
        if (in.declarations.startsType(first)) {
            return in.declarations.declaration();
        }
        if (CParser.isName(first) && CParser.isName(in.peek(1))) {
            throw unknownType("a statement");
        }
        Range start = first.place();
        if (in.accept(";")) {
            return new CStmt.Block(List.of(), start);
        }
        if (in.accept("if")) {
            return new CStmt.If(condition(), statement(), in.accept("else") ? statement() : null, start);
        }
        if (in.accept("while")) {
            return new CStmt.For(null, condition(), null, statement(), start);
        }
        if (in.accept("for")) {
            return in.names.nested(() -> loop(start));
        }
        if (in.accept("switch")) {
            return new CStmt.Switch(condition(), statement(), start);
        }
        if (in.accept("$when")) {
            return new CStmt.When(condition(), statement(), start);
        }
        if (in.accept("$atomic")) {
            return new CStmt.Atomic(statement(), start);
        }
        if (in.accept("$run")) {
            return new CStmt.Run(statement(), start);
        }
        if (in.accept("$choose")) {
            return choice(start);
        }
        if (in.accept("$for") || in.accept("$parfor")) {
            return in.names.nested(() -> over(first));
        }
        CStmt simple = simple(start);
        in.expect(";");
        return simple;
    }

    private CStmt simple(Range start) {
        if (in.accept("do")) {
            CStmt body = statement();
            in.expect("while");
            return new CStmt.DoWhile(body, condition(), start);
        }
        if (Keywords.ASSEMBLY.contains(in.peek().text())) {
            return assembly(start);
        }
        if (in.accept("goto")) {
            if (in.at("*")) {
                throw Refusal.unsupported(start, "a computed `goto` is not supported");
            }
            return new CStmt.Goto(in.name(), in.since(start));
        }
        if (in.at("break") || in.at("continue")) {
            return new CStmt.Break(in.next().is("continue"), start);
        }
        if (in.accept("return")) {
            return new CStmt.Return(in.at(";") ? null : in.expressions.expression(), in.since(start));
        }
        if (in.accept("_Static_assert")) {
            return new CStmt.StaticAssertion(
                    in.parenthesized(() -> in.separated(in.expressions::assignment))
                            .getFirst(),
                    in.since(start));
        }
        return new CStmt.Evaluation(in.expressions.expression(), in.since(start));
    }

    /** One without instructions and operands only holds back an optimiser. */
    private CStmt assembly(Range start) {
        do {
            in.next();
        } while (in.peek().kind() == CToken.Kind.NAME);
        List<CToken> inside = in.balanced();
        return inside.stream().allMatch(token -> token.is(":") || token.text().matches("\"(memory|nop|pause)?\""))
                ? new CStmt.Block(List.of(), start)
                : CParser.statement(start, "$refuse(\"inline assembly is not supported\");");
    }

    private CStmt loop(Range start) {
        in.expect("(");
        CStmt first = in.accept(";") ? null : statement();
        if (first != null && !(first instanceof CStmt.Declaration) && !(first instanceof CStmt.Evaluation)) {
            throw Refusal.of(Code.SYNTAX, first.place(), "a `for` starts with a declaration or an expression");
        }
        CExpr condition = in.at(";") ? null : in.expressions.expression();
        in.expect(";");
        CExpr step = in.at(")") ? null : in.expressions.expression();
        in.expect(")");
        return new CStmt.For(first, condition, step, statement(), start);
    }

    private CStmt over(CToken keyword) {
        in.expect("(");
        in.expect("int");
        List<String> variables = in.separated(in::name);
        in.expect(":");
        CExpr domain = in.expressions.expression();
        in.expect(")");
        variables.forEach(name -> in.names.bind(name, false));
        return new CStmt.Over(keyword.is("$parfor"), variables, domain, statement(), keyword.place());
    }

    private CStmt choice(Range start) {
        in.expect("{");
        List<CStmt> alternatives = new ArrayList<>();
        CStmt otherwise = null;
        while (!in.accept("}")) {
            if (otherwise == null && in.accept("default")) {
                in.expect(":");
                otherwise = statement();
            } else {
                alternatives.add(statement());
            }
        }
        return new CStmt.Choose(alternatives, otherwise, start);
    }
}
