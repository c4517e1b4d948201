package strata.frontends.java.parse;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.SpecCase;
import strata.frontends.java.tree.Statement;
import strata.frontends.java.tree.TypeName;
import strata.frontends.java.tree.Variable;

/** Parses the annotations between two members of a class: declarations of their own, then what belongs to the next member. */
final class JmlMembers {
    /** What the annotations say of the Java declaration that follows them. */
    record Preamble(Set<Modifier> modifiers, List<SpecCase> cases, Range place) {}

    private final Cursor in;
    private final JmlExpressions expressions;
    private final JmlContracts contracts;
    private final List<Declaration> members;
    private final Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
    private final List<SpecCase> cases = new ArrayList<>();
    private Range start;

    /** @param members those read so far, to which JML's own are added */
    JmlMembers(Cursor in, List<Declaration> members) {
        this.in = in;
        this.expressions = new JmlExpressions(in);
        this.contracts = new JmlContracts(in);
        this.members = members;
        this.start = in.here();
    }

    Preamble read() {
        while (!in.atEnd()) {
            Set<Modifier> own = EnumSet.noneOf(Modifier.class);
            JmlWords.readModifiers(in, own);
            if (in.accept("also")) {
                JmlWords.readModifiers(in, own);
                if (!contracts.atCase()) {
                    throw in.expected("a case after `also`");
                }
            } else if (!cases.isEmpty() && contracts.atCase() && !contracts.atBehavior()) {
                throw in.expected("`also`");
            }
            if (contracts.atCase()) {
                // Before a case, `private` is the visibility of the case and not of the method.
                own.remove(Modifier.PRIVATE);
                modifiers.addAll(own);
                cases.addAll(contracts.specCase(modifiers));
            } else {
                modifiers.addAll(own);
                if (!in.atEnd()) {
                    declaration();
                    modifiers.clear();
                    start = in.here();
                }
            }
        }
        return new Preamble(Set.copyOf(modifiers), List.copyOf(cases), start);
    }

    private void declaration() {
        int mark = in.mark();
        String keyword = JmlWords.keyword(in.text());
        if (modifiers.contains(Modifier.GHOST) || modifiers.contains(Modifier.MODEL)) {
            ghostOrModel();
        } else {
            switch (keyword) {
                case "invariant", "initially", "constraint" -> {
                    in.next();
                    members.add(new Declaration.Promise(
                            Declaration.When.valueOf(keyword.toUpperCase(Locale.ROOT)),
                            modifiers.contains(Modifier.STATIC),
                            expressions.expression()));
                }
                case "axiom" -> {
                    in.next();
                    members.add(new Declaration.Axiom(expressions.expression()));
                }
                case "represents" -> represents(mark);
                case "in" -> groups();
                case JmlWords.OTHER_MEMBER -> skip("`" + in.text() + "`", mark);
                default -> throw in.expected("a JML clause, modifier or declaration");
            }
            in.expect(";");
        }
        if (!cases.isEmpty()) {
            throw Refusal.of(Code.MISPLACED, start, "this contract stands before something that is no method");
        }
    }

    private void skip(String what, int mark) {
        in.skipTo(";");
        members.add(new Declaration.Unsupported(what, in.since(mark)));
    }

    private void represents(int mark) {
        in.next();
        String field = in.identifier();
        if (in.at("\\such_that")) {
            skip("`\\such_that`", mark);
            return;
        }
        if (in.accept("<")) {
            in.expect("-");
        } else {
            in.expect("=");
        }
        members.add(new Declaration.Represents(field, expressions.expression()));
    }

    private void groups() {
        if (members.isEmpty() || !(members.getLast() instanceof Declaration.Field field)) {
            throw Refusal.of(Code.MISPLACED, in.here(), "`in` must follow a field");
        }
        in.next();
        members.set(
                members.size() - 1,
                new Declaration.Field(field.variable(), Lists.concat(field.groups(), in.separated(in::identifier))));
    }

    private void ghostOrModel() {
        if (in.at("class") || in.at("interface")) {
            throw Refusal.unsupported(in.here(), "a model class is not supported");
        }
        TypeName type = expressions.type();
        if (!in.peek(1).text().equals("(")) {
            expressions
                    .variables(modifiers, type)
                    .forEach(field -> members.add(new Declaration.Field(field, List.of())));
            in.expect(";");
            return;
        }
        int mark = in.mark();
        Range namePlace = in.here();
        String name = in.identifier();
        in.expect("(");
        List<Variable> parameters = in.at(")") ? List.of() : in.separated(this::parameter);
        in.expect(")");
        List<TypeName> thrown = in.accept("throws") ? in.separated(expressions::type) : List.of();
        Statement.Block body = in.accept(";") ? null : new JmlStatements(in).modelBlock();
        members.add(new Declaration.Method(
                name,
                Set.copyOf(modifiers),
                List.of(),
                parameters,
                type,
                thrown,
                List.copyOf(cases),
                body,
                namePlace,
                in.since(mark)));
        cases.clear();
    }

    private Variable parameter() {
        Set<Modifier> own = EnumSet.noneOf(Modifier.class);
        JmlWords.readModifiers(in, own);
        return expressions.variable(own, expressions.type());
    }
}
