package strata.frontends.java.parse;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.ComponentPatternExpr;
import com.github.javaparser.ast.expr.RecordPatternExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.expr.TypePatternExpr;
import com.github.javaparser.ast.expr.VariableDeclarationExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithAnnotations;
import com.github.javaparser.ast.nodeTypes.NodeWithBody;
import com.github.javaparser.ast.nodeTypes.NodeWithModifiers;
import com.github.javaparser.ast.stmt.AssertStmt;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.BreakStmt;
import com.github.javaparser.ast.stmt.CatchClause;
import com.github.javaparser.ast.stmt.ContinueStmt;
import com.github.javaparser.ast.stmt.DoStmt;
import com.github.javaparser.ast.stmt.EmptyStmt;
import com.github.javaparser.ast.stmt.ExplicitConstructorInvocationStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.ForEachStmt;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.LabeledStmt;
import com.github.javaparser.ast.stmt.LocalClassDeclarationStmt;
import com.github.javaparser.ast.stmt.LocalRecordDeclarationStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import com.github.javaparser.ast.stmt.SwitchEntry;
import com.github.javaparser.ast.stmt.SwitchStmt;
import com.github.javaparser.ast.stmt.SynchronizedStmt;
import com.github.javaparser.ast.stmt.ThrowStmt;
import com.github.javaparser.ast.stmt.TryStmt;
import com.github.javaparser.ast.stmt.WhileStmt;
import com.github.javaparser.ast.stmt.YieldStmt;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import com.github.javaparser.ast.type.UnionType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Operator;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.Statement;
import strata.frontends.java.tree.TypeName;
import strata.frontends.java.tree.TypePattern;
import strata.frontends.java.tree.Variable;

/** Converts JavaParser's statements, and puts JML's between them. */
final class StatementReader {
    private final Annotations jml;
    private final ExpressionReader expressions;

    private final DeclarationReader declarations;

    StatementReader(Annotations jml, DeclarationReader declarations) {
        this.jml = jml;
        this.declarations = declarations;
        this.expressions = new ExpressionReader(jml, this, declarations);
    }

    List<Expression> expressions(List<? extends Node> nodes) {
        return Lists.map(nodes, expressions::read);
    }

    /** Java's modifiers, Java annotations that are named like JML's modifiers, and those given. */
    static Set<Modifier> modifiers(Node node, Set<Modifier> annotated) {
        Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
        // In an annotation, `private` and its like say who may see the specification.
        annotated.stream().filter(modifier -> !modifier.belongsToJava()).forEach(modifiers::add);
        if (node instanceof NodeWithModifiers<?> holder) {
            holder.getModifiers()
                    .forEach(each ->
                            JmlWords.modifier(each.getKeyword().asString()).ifPresent(modifiers::add));
        }
        if (node instanceof NodeWithAnnotations<?> holder) {
            for (AnnotationExpr annotation : holder.getAnnotations()) {
                String word = annotation.getName().getIdentifier().replaceAll("(?<=.)(?=[A-Z])", "_");
                JmlWords.modifier(word.toLowerCase(Locale.ROOT))
                        .filter(modifier ->
                                !modifier.belongsToJava() && modifier != Modifier.MODEL && modifier != Modifier.GHOST)
                        .ifPresent(modifiers::add);
            }
        }
        return modifiers;
    }

    TypeName type(com.github.javaparser.ast.type.Type type) {
        Node element = type.getElementType();
        String name = element instanceof ClassOrInterfaceType named
                ? named.getNameWithScope()
                : type.getElementType().asString();
        Node last = element instanceof ClassOrInterfaceType named ? named.getName() : element;
        List<TypeName> arguments = element instanceof ClassOrInterfaceType named
                ? named.getTypeArguments()
                        .map(all -> Lists.map(all, this::typeArgument))
                        .orElse(List.of())
                : List.of();
        return new TypeName(name, arguments, type.getArrayLevel(), jml.between(element, last));
    }

    private TypeName typeArgument(com.github.javaparser.ast.type.Type argument) {
        return argument.isWildcardType()
                ? argument.asWildcardType()
                        .getExtendedType()
                        .map(this::type)
                        .orElse(new TypeName("Object", 0, jml.place(argument)))
                : type(argument);
    }

    TypePattern pattern(ComponentPatternExpr pattern) {
        return switch (pattern) {
            case RecordPatternExpr record ->
                new TypePattern(type(record.getType()), null, Lists.map(record.getPatternList(), this::pattern));
            case TypePatternExpr typed ->
                new TypePattern(
                        type(typed.getType()),
                        new Variable(
                                typed.getNameAsString(),
                                type(typed.getType()),
                                Set.of(),
                                null,
                                jml.place(typed.getName())),
                        null);
            default -> new TypePattern(new TypeName("var", 0, jml.place(pattern)), null, null);
        };
    }

    Variable variable(VariableDeclarator declarator, Set<Modifier> modifiers) {
        return new Variable(
                declarator.getNameAsString(),
                type(declarator.getType()),
                modifiers,
                declarator.getInitializer().map(expressions::read).orElse(null),
                jml.place(declarator.getName()));
    }

    Statement.Block block(BlockStmt block) {
        return new Statement.Block(sequence(block.getStatements(), jml.start(block), jml.end(block)), jml.place(block));
    }

    private List<Statement> sequence(List<? extends Node> nodes, int start, int end) {
        List<Statement> statements = new ArrayList<>();
        int from = start;
        for (Node node : nodes) {
            statements.addAll(annotated(node, from));
            from = jml.end(node);
        }
        JmlStatements.Preamble rest = new JmlStatements(jml.take(from, end)).read();
        rest.requireFits(false, false);
        return Lists.concat(statements, rest.statements());
    }

    private List<Statement> annotated(Node node, int from) {
        JmlStatements.Preamble preamble = new JmlStatements(jml.take(from, jml.start(node))).read();
        Optional<TypeDeclaration<?>> local = switch (node) {
            case LocalClassDeclarationStmt s -> Optional.of(s.getClassDeclaration());
            case LocalRecordDeclarationStmt s -> Optional.of(s.getRecordDeclaration());
            default -> Optional.empty();
        };
        if (local.isPresent()) {
            preamble.requireFits(false, true);
            declarations.local(local.get(), preamble.modifiers());
            return preamble.statements();
        }
        if (node instanceof ExpressionStmt wrapper && wrapper.getExpression().isVariableDeclarationExpr()) {
            preamble.requireFits(false, true);
            return Lists.concat(preamble.statements(), simple(wrapper.getExpression(), preamble.modifiers()));
        }
        return Lists.append(preamble.statements(), statement(node, preamble));
    }

    /** The body of an {@code if} or a loop, with the annotations just before it. */
    private Statement branch(Node node) {
        List<Statement> statements = annotated(node, jml.endOfTokenBefore(node));
        return statements.size() == 1 ? statements.getFirst() : new Statement.Block(statements, jml.place(node));
    }

    private List<Statement> simple(Node node, Set<Modifier> annotated) {
        if (!(node instanceof VariableDeclarationExpr declaration)) {
            return List.of(new Statement.Evaluate(expressions.read(node), jml.place(node)));
        }
        Set<Modifier> modifiers = modifiers(declaration, annotated);
        modifiers.addAll(jml.modifiers(
                jml.start(node), jml.start(declaration.getVariable(0).getName())));
        return Lists.map(
                declaration.getVariables(), each -> new Statement.Local(variable(each, modifiers), jml.place(each)));
    }

    private Statement statement(Node node, JmlStatements.Preamble preamble) {
        Range place = jml.place(node);
        if (node instanceof LabeledStmt labeled) {
            // A loop's annotations may stand on either side of its label.
            Statement body = preamble.loop().equals(Statement.LoopSpec.NONE)
                    ? branch(labeled.getStatement())
                    : statement(labeled.getStatement(), preamble);
            preamble.requireFits(true, false);
            return new Statement.Labeled(labeled.getLabel().asString(), body, place);
        }
        preamble.requireFits(node instanceof NodeWithBody<?>, false);
        return switch (node) {
            case BlockStmt block -> block(block);
            case EmptyStmt empty -> new Statement.Block(List.of(), place);
            case ExpressionStmt s -> new Statement.Evaluate(expressions.read(s.getExpression()), place);
            case IfStmt s ->
                new Statement.If(
                        expressions.read(s.getCondition()),
                        branch(s.getThenStmt()),
                        s.getElseStmt().map(this::branch).orElse(null),
                        place);
            case WhileStmt s ->
                new Statement.Loop(
                        List.of(),
                        expressions.read(s.getCondition()),
                        true,
                        List.of(),
                        branch(s.getBody()),
                        preamble.loop(),
                        place);
            case DoStmt s ->
                new Statement.Loop(
                        List.of(),
                        expressions.read(s.getCondition()),
                        false,
                        List.of(),
                        branch(s.getBody()),
                        preamble.loop(),
                        place);
            case ForStmt s -> forLoop(s, preamble.loop());
            case ForEachStmt s ->
                new Statement.ForEach(
                        variable(
                                s.getVariableDeclarator(),
                                modifiers(s.getVariable(), jml.modifiers(jml.start(s), jml.end(s.getVariable())))),
                        expressions.read(s.getIterable()),
                        branch(s.getBody()),
                        preamble.loop(),
                        place);
            case SwitchStmt s ->
                new Statement.Switch(expressions.read(s.getSelector()), arms(s.getEntries(), s, false), place);
            case BreakStmt s ->
                new Statement.Break(s.getLabel().map(SimpleName::asString).orElse(null), place);
            case ContinueStmt s ->
                new Statement.Continue(s.getLabel().map(SimpleName::asString).orElse(null), place);
            case ReturnStmt s ->
                new Statement.Return(s.getExpression().map(expressions::read).orElse(null), place);
            case YieldStmt s -> new Statement.Yield(expressions.read(s.getExpression()), place);
            case ThrowStmt s -> new Statement.Throw(expressions.read(s.getExpression()), place);
            case AssertStmt s -> new Statement.Assert(expressions.read(s.getCheck()), place);
            case TryStmt s -> attempt(s, place);
            case SynchronizedStmt s ->
                new Statement.Synchronized(expressions.read(s.getExpression()), block(s.getBody()), place);
            case ExplicitConstructorInvocationStmt s ->
                declarations.withoutInstance(() -> new Statement.Delegate(
                        !s.isThis(),
                        s.getExpression().map(expressions::read).orElse(null),
                        expressions(s.getArguments()),
                        place));
            default -> new Statement.Unsupported("this statement", jml.abandon(node));
        };
    }

    private Statement attempt(TryStmt attempt, Range place) {
        Statement body = closing(attempt.getResources(), attempt.getTryBlock(), place);
        return attempt.getCatchClauses().isEmpty() && attempt.getFinallyBlock().isEmpty()
                ? body
                : new Statement.Try(
                        body,
                        Lists.map(attempt.getCatchClauses(), this::handler),
                        attempt.getFinallyBlock().map(this::block).orElse(null),
                        false,
                        place);
    }

    /** Each resource is a variable, and a cleanup that closes it unless it is null. */
    private Statement closing(List<? extends Node> resources, BlockStmt body, Range place) {
        if (resources.isEmpty()) {
            return block(body);
        }
        Node first = resources.getFirst();
        // The compiler says nothing of the place of a keyword, as it must not of these names.
        Range at = jml.firstToken(first.getParentNode().orElseThrow());
        Variable resource = first instanceof VariableDeclarationExpr declaration
                ? variable(declaration.getVariable(0), modifiers(declaration, Set.of()))
                : new Variable("resource", new TypeName("var", 0, at), Set.of(), expressions.read(first), at);
        String name = "resource at " + jml.start(first);
        Expression held = new Expression.Name(name, at);
        Statement close = new Statement.If(
                new Expression.Binary(Operator.UNEQUAL, held, new Expression.Null(at), at),
                new Statement.Evaluate(new Expression.Call(held, "close", List.of(), at), at),
                null,
                at);
        Variable copy = new Variable(
                name,
                new TypeName("var", 0, at),
                Set.of(),
                first instanceof VariableDeclarationExpr
                        ? new Expression.Name(resource.name(), at)
                        : resource.initial(),
                at);
        List<Statement> declared = Lists.map(
                first instanceof VariableDeclarationExpr ? List.of(resource, copy) : List.of(copy),
                each -> new Statement.Local(each, at));
        return new Statement.Block(
                Lists.append(
                        declared,
                        new Statement.Try(
                                closing(resources.subList(1, resources.size()), body, place),
                                List.of(),
                                close,
                                true,
                                place)),
                place);
    }

    private Statement forLoop(ForStmt loop, Statement.LoopSpec spec) {
        Range place = jml.place(loop);

        return new Statement.Loop(
                Lists.flatMap(loop.getInitialization(), each -> simple(each, Set.of())),
                loop.getCompare()
                        .map(expressions::read)
                        .orElse(new Expression.Constant(Primitive.BOOLEAN, Literal.TRUE, place)),
                true,
                Lists.flatMap(loop.getUpdate(), each -> simple(each, Set.of())),
                branch(loop.getBody()),
                spec,
                place);
    }

    private Statement.Catch handler(CatchClause clause) {
        Parameter parameter = clause.getParameter();
        List<TypeName> types = parameter.getType() instanceof UnionType union
                ? Lists.map(union.getElements(), this::type)
                : List.of(type(parameter.getType()));
        return new Statement.Catch(types, parameter.getNameAsString(), block(clause.getBody()));
    }

    List<Statement.Arm> arms(List<SwitchEntry> entries, Node whole, boolean hasValue) {
        List<Statement.Arm> arms = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            SwitchEntry entry = entries.get(i);
            int end = i + 1 < entries.size() ? jml.start(entries.get(i + 1)) : jml.end(whole);
            List<Statement> body = sequence(entry.getStatements(), jml.start(entry), end);
            if (entry.getType() == SwitchEntry.Type.EXPRESSION && hasValue) {
                body = Lists.map(
                        body,
                        each -> each instanceof Statement.Evaluate(Expression value, Range place)
                                ? new Statement.Yield(value, place)
                                : each);
            } else if (entry.getType() != SwitchEntry.Type.STATEMENT_GROUP && !hasValue) {
                body = Lists.append(
                        body, new Statement.Break(null, jml.place(entry).last()));
            }
            arms.add(new Statement.Arm(
                    expressions(Lists.filter(entry.getLabels(), label -> !label.isPatternExpr())),
                    Lists.map(
                            Lists.filter(entry.getLabels(), label -> label.isPatternExpr()),
                            label -> pattern(label.asPatternExpr())),
                    entry.getGuard().map(expressions::read).orElse(null),
                    entry.isDefault() || entry.getLabels().isEmpty(),
                    body));
        }
        return arms;
    }
}
