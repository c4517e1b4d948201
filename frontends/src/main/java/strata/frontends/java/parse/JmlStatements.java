package strata.frontends.java.parse;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.Statement;
import strata.frontends.java.tree.Variable;

/** Parses the annotations between two statements, and the bodies of model methods. */
final class JmlStatements {
    /** JML's own statements, then what belongs to the Java statement that follows. */
    record Preamble(List<Statement> statements, Statement.LoopSpec loop, Set<Modifier> modifiers, Range place) {
        /** Refuses what only a loop or only a declaration could have taken. */
        void requireFits(boolean isLoop, boolean isDeclaration) {
            if (!isLoop && !loop.equals(Statement.LoopSpec.NONE)) {
                throw Refusal.of(Code.MISPLACED, place, "a loop must follow this annotation");
            }
            if (!isDeclaration && !modifiers.isEmpty()) {
                throw Refusal.of(Code.MISPLACED, place, "a declaration must follow this modifier");
            }
        }
    }

    private static final Set<String> LOOP_CLAUSES = Set.of("maintaining", "decreases", "loop_writes", "assignable");

    private final Cursor in;
    private final JmlExpressions expressions;

    JmlStatements(Cursor in) {
        this.in = in;
        this.expressions = new JmlExpressions(in);
    }

    Preamble read() {
        List<Statement> statements = new ArrayList<>();
        while (true) {
            Range place = in.here();
            Statement.LoopSpec loop = loopSpec();
            Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
            JmlWords.readModifiers(in, modifiers);
            Preamble preamble = new Preamble(statements, loop, modifiers, place);
            if (in.atEnd()) {
                return preamble;
            }
            if (!loop.equals(Statement.LoopSpec.NONE)) {
                throw in.expected("a clause of a loop, or the loop");
            }
            preamble.requireFits(false, modifiers.contains(Modifier.GHOST));
            statements.addAll(modifiers.contains(Modifier.GHOST) ? locals(modifiers) : List.of(statement()));
        }
    }

    private Statement.LoopSpec loopSpec() {
        List<Expression> invariants = new ArrayList<>();
        List<List<Expression>> measures = new ArrayList<>();
        boolean listsLocals = false;
        List<Expression> writes = new ArrayList<>();
        while (LOOP_CLAUSES.contains(JmlWords.keyword(in.text()))) {
            listsLocals |= JmlWords.keyword(in.text()).equals("loop_writes");
            switch (JmlWords.keyword(in.next().text())) {
                case "maintaining" -> invariants.add(expressions.expression());
                case "decreases" -> measures.add(in.separated(expressions::expression));
                default -> writes.addAll(in.separated(expressions::expression));
            }
            in.expect(";");
        }
        return new Statement.LoopSpec(invariants, measures, writes.isEmpty() ? null : writes, listsLocals);
    }

    private List<Statement> locals(Set<Modifier> modifiers) {
        List<Variable> variables = expressions.variables(modifiers, expressions.type());
        in.expect(";");
        return Lists.map(variables, variable -> new Statement.Local(variable, variable.place()));
    }

    private Statement statement() {
        int start = in.mark();
        String keyword = JmlWords.keyword(in.text());
        Statement statement = switch (keyword) {
            case "assert", "check", "assume" -> {
                in.next();
                Expression formula = expressions.expression();
                if (in.accept(":")) {
                    expressions.expression();
                }
                yield new Statement.Claim(
                        Statement.Mood.valueOf(keyword.toUpperCase(Locale.ROOT)), formula, in.since(start));
            }
            case "show" -> {
                in.next();
                yield new Statement.Show(in.separated(expressions::expression), in.since(start));
            }
            case "unreachable" -> {
                in.next();
                Expression never = new Expression.Constant(Primitive.BOOLEAN, Literal.FALSE, in.since(start));
                yield new Statement.Claim(Statement.Mood.ASSERT, never, in.since(start));
            }
            case "reachable" -> {
                in.next();
                Expression formula = in.atEnd() || in.at(";")
                        ? new Expression.Constant(Primitive.BOOLEAN, Literal.TRUE, in.since(start))
                        : expressions.expression();
                yield new Statement.Claim(Statement.Mood.REACHABLE, formula, in.since(start));
            }
            case "set" -> {
                in.next();
                yield expressions.effect() instanceof Expression.Assign assignment
                        ? new Statement.SetGhost(assignment, in.since(start))
                        : new Statement.Unsupported("a `set` that is no assignment", in.since(start));
            }
            case JmlWords.OTHER_STATEMENT -> {
                String word = in.text();
                while (!in.atEnd()) {
                    in.next();
                }
                yield new Statement.Unsupported("the statement `" + word + "`", in.since(start));
            }
            default -> throw in.expected("a JML statement or a clause of a loop");
        };
        if (keyword.equals("unreachable") || keyword.equals("reachable") || keyword.equals(JmlWords.OTHER_STATEMENT)) {
            in.accept(";");
        } else {
            in.expect(";");
        }
        return statement;
    }

    Statement.Block modelBlock() {
        int start = in.mark();
        in.expect("{");
        List<Statement> body = new ArrayList<>();
        while (!in.accept("}")) {
            body.addAll(modelStatements());
        }
        return new Statement.Block(body, in.since(start));
    }

    private Statement modelStatement() {
        int start = in.mark();
        return new Statement.Block(modelStatements(), in.since(start));
    }

    private List<Statement> modelStatements() {
        int start = in.mark();
        Statement.LoopSpec loop = loopSpec();
        if (in.accept("while")) {
            Expression test = parenthesized();
            return List.of(
                    new Statement.Loop(List.of(), test, true, List.of(), modelStatement(), loop, in.since(start)));
        }
        if (Set.of("for", "do", "switch", "try", "throw", "break", "continue").contains(in.text())) {
            Statement skipped = new Statement.Unsupported("`" + in.text() + "` in a model method", in.here());
            in.skipTo("}");
            return List.of(skipped);
        }
        if (in.mark() != start) {
            throw in.expected("a loop");
        }
        if (in.at("{")) {
            return List.of(modelBlock());
        }
        if (in.accept("if")) {
            Expression test = parenthesized();
            Statement whenTrue = modelStatement();
            return List.of(
                    new Statement.If(test, whenTrue, in.accept("else") ? modelStatement() : null, in.since(start)));
        }
        if (in.at("assert") || in.at("assume")) {
            return List.of(statement());
        }
        boolean returns = in.accept("return");
        if (!returns
                && (in.peek(1).kind() == Token.Kind.WORD
                        || Primitive.named(in.text()).isPresent())) {
            return locals(Set.of());
        }
        Expression value = returns && in.at(";") ? null : expressions.effect();
        in.expect(";");
        return List.of(
                returns || value == null
                        ? new Statement.Return(value, in.since(start))
                        : new Statement.Evaluate(value, in.since(start)));
    }

    private Expression parenthesized() {
        in.expect("(");
        Expression inner = expressions.expression();
        in.expect(")");
        return inner;
    }
}
