package strata.frontends.java.compiler;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.frontends.java.tree.JavaType;

/** What the compiler found for each name and call, by where it ends. What it only guessed, to get past an error, is left out. */
final class Attribution {
    private final Trees trees;
    private final Elements elements;
    private final Types types;
    private final NavigableSet<Range> errors = new TreeSet<>();
    private final Map<End, Element> references = new HashMap<>();
    private final Map<End, TypeMirror> expressionTypes = new HashMap<>();
    private final Map<String, TypeElement> classes = new HashMap<>();
    private final Map<End, ExecutableElement> methods = new HashMap<>();
    private final Map<Element, End> declarations = new HashMap<>();
    private final Map<Element, Boolean> lacksSupertype = new HashMap<>();
    private final List<TypeMirror> caught = new ArrayList<>();
    private final Map<Element, End> bindings = new HashMap<>();
    private final Map<Element, Optional<Symbol>> symbols = new HashMap<>();
    private final Set<Element> mentioned = new LinkedHashSet<>();
    private final TypeReader reader;
    private final Map<End, TypeMirror> iterated = new HashMap<>();
    private final Map<Symbol, ExecutableElement> executables = new HashMap<>();
    private final Map<Range, Element> implemented = new HashMap<>();
    private boolean hasFinally;
    private boolean suppressesUncheckedWarnings;

    Attribution(JavacTask task, List<CompileError> errors) {
        this.trees = Trees.instance(task);
        this.elements = task.getElements();
        this.types = task.getTypes();
        this.reader = new TypeReader(types);
        errors.forEach(error -> this.errors.add(error.place()));
    }

    /** @param isReliable whether the names in the unit were looked up among the program's classes */
    void read(CompilationUnitTree unit, Source source, boolean isReliable) {
        new UnitScanner(unit, source, isReliable).scan(unit, null);
    }

    Optional<Symbol> symbolAt(End end) {
        return Optional.ofNullable(references.get(end)).flatMap(this::symbol);
    }

    Optional<JavaType> typeAt(End end) {
        return Optional.ofNullable(expressionTypes.get(end)).map(reader::erased);
    }

    Optional<JavaType> elementAt(End variable) {
        return Optional.ofNullable(iterated.get(variable)).flatMap(reader::element);
    }

    TypeReader reader() {
        return reader;
    }

    /** The classes that the sources name, or whose members or values they use. */
    List<String> mentioned() {
        return Lists.map(List.copyOf(mentioned), reader::name);
    }

    Optional<TypeElement> declaredClass(String name) {
        return Optional.ofNullable(classes.get(name));
    }

    Optional<ExecutableElement> declaredMethod(End end) {
        return Optional.ofNullable(methods.get(end));
    }

    boolean observes(TypeMirror exception) {
        return hasFinally || caught.stream().anyMatch(type -> types.isSubtype(exception, type));
    }

    boolean suppressesUncheckedWarnings() {
        return suppressesUncheckedWarnings;
    }

    Optional<Symbol> symbol(Element element) {
        Optional<Symbol> symbol = symbols.computeIfAbsent(element, this::convert);
        if (element instanceof ExecutableElement method) {
            executables.put(symbol.orElseThrow(), method);
        }
        return symbol;
    }

    Optional<ExecutableElement> executable(Symbol.Method method) {
        return Optional.ofNullable(executables.get(method));
    }

    Optional<Symbol> implementedAt(Range place) {
        return Optional.ofNullable(implemented.get(place)).flatMap(this::symbol);
    }

    private Optional<Symbol> convert(Element element) {
        String name = element.getSimpleName().toString();
        return Optional.ofNullable(
                switch (element) {
                    case TypeElement type
                    when type.asType().getKind() == TypeKind.DECLARED -> new Symbol.Type(reader.name(type));
                    case TypeParameterElement variable
                    when reader.type(variable.asType()) instanceof JavaType.Parameter type
                            && !type.bound().equals(JavaType.Named.UNKNOWN) -> new Symbol.TypeVariable(type);
                    case VariableElement variable ->
                        variable.getKind().isField()
                                ? new Symbol.Field(reader.name(variable.getEnclosingElement()), name)
                                : new Symbol.Variable(bindings.get(variable));
                    case ExecutableElement method ->
                        new Symbol.Method(
                                reader.name(method.getEnclosingElement()),
                                name,
                                declarations.get(method),
                                reader.signature(method));
                    default -> null;
                });
    }

    /** Whether the type, a part of it or one of its supertypes is missing. The compiler lets such a type fit anywhere. */
    boolean isIncomplete(@Nullable TypeMirror type) {
        if (errors.isEmpty()) {
            return false;
        }
        if (type == null || type.getKind() == TypeKind.ERROR) {
            return true;
        }
        return switch (type.getKind()) {
            case ARRAY -> isIncomplete(((ArrayType) type).getComponentType());
            case TYPEVAR, INTERSECTION -> isIncomplete(types.erasure(type));
            case DECLARED ->
                lacksSupertype((TypeElement) ((DeclaredType) type).asElement())
                        || ((DeclaredType) type)
                                .getTypeArguments().stream()
                                        .anyMatch(each -> each.getKind() != TypeKind.TYPEVAR && isIncomplete(each));
            default -> false;
        };
    }

    private boolean lacksSupertype(TypeElement type) {
        if (lacksSupertype.putIfAbsent(type, false) == null) {
            lacksSupertype.put(
                    type,
                    Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
                            .anyMatch(this::isIncomplete));
        }
        return lacksSupertype.getOrDefault(type, true);
    }

    boolean hasIncompleteParameter(ExecutableElement method) {
        return method.getParameters().stream().anyMatch(each -> isIncomplete(each.asType()));
    }

    private final class UnitScanner extends TreePathScanner<@Nullable Void, @Nullable Void> {
        private final CompilationUnitTree unit;
        private final Source source;
        private final List<TypeMirror> around = new ArrayList<>();
        private final Set<Tree> settled = new HashSet<>();
        private final boolean isReliable;
        private boolean lacksStaticImport;

        UnitScanner(CompilationUnitTree unit, Source source, boolean isReliable) {
            this.isReliable = isReliable;
            this.unit = unit;
            this.source = source;
        }

        /** What the compiler made up, such as an implicit constructor, has no place, and so gives no answer. */
        private Optional<Range> place(Tree tree) {
            long start = trees.getSourcePositions().getStartPosition(unit, tree);
            long end = trees.getSourcePositions().getEndPosition(unit, tree);
            return !isReliable || start < 0 || end <= start
                    ? Optional.empty()
                    : Optional.of(source.range((int) start, (int) end));
        }

        private boolean holdsError(Tree tree) {
            return !errors.isEmpty()
                    && place(tree)
                            .filter(at -> !errors.subSet(
                                            point(at.line(), at.column()), point(at.endLine(), at.endColumn()))
                                    .isEmpty())
                            .isPresent();
        }

        private Range point(int line, int column) {
            return new Range(source.name(), line, column, line, column);
        }

        private @Nullable TypeMirror typeOf(Tree child) {
            return trees.getTypeMirror(new TreePath(getCurrentPath(), child));
        }

        private void refers(Tree tree, @Nullable Element element) {
            if (element != null) {
                place(tree).ifPresent(at -> references.put(End.of(at), element));
                if (element instanceof ExecutableElement method) {
                    mentioned.add(method.getEnclosingElement());
                    method.getThrownTypes().forEach(this::mention);
                }
            }
        }

        private void mention(TypeMirror type) {
            if (types.erasure(type) instanceof DeclaredType declared && declared.getKind() == TypeKind.DECLARED) {
                mentioned.add(declared.asElement());
            }
        }

        private void noteType(Tree tree) {
            TypeMirror type = trees.getTypeMirror(getCurrentPath());
            boolean isValue = type != null
                    && (type.getKind().isPrimitive()
                            || Set.of(TypeKind.DECLARED, TypeKind.TYPEVAR, TypeKind.ARRAY, TypeKind.INTERSECTION)
                                    .contains(type.getKind()));
            if (isValue && !holdsError(tree)) {
                mention(type);
                place(tree).ifPresent(at -> expressionTypes.put(End.of(at), type));
            }
        }

        @Override
        public @Nullable Void visitVariable(VariableTree tree, @Nullable Void unused) {
            Element variable = trees.getElement(getCurrentPath());
            if (variable != null && variable.getKind() == ElementKind.BINDING_VARIABLE) {
                place(tree).ifPresent(at -> bindings.put(variable, End.of(at)));
            }
            if (variable != null
                    && variable.getKind() == ElementKind.ENUM_CONSTANT
                    && tree.getInitializer() instanceof NewClassTree made) {
                // The compiler makes up this `new` and the names in it, with places that belong to other things.
                TreePath path = new TreePath(getCurrentPath(), made);
                settled.add(made.getIdentifier());
                if (made.getClassBody() != null) {
                    settled.add(made.getClassBody().getExtendsClause());
                }
                settled.add(tree.getType());
                refers(tree, errors.isEmpty() ? constructor(path, made) : null);
            } else if (tree.getInitializer() == null) {
                noteType(tree);
            }
            return super.visitVariable(tree, null);
        }

        /** For an anonymous class, that of its superclass. */
        private @Nullable Element constructor(TreePath path, NewClassTree made) {
            if (made.getClassBody() == null) {
                return trees.getElement(path);
            }
            for (Tree member : made.getClassBody().getMembers()) {
                if (member instanceof MethodTree method
                        && method.getReturnType() == null
                        && !method.getBody().getStatements().isEmpty()
                        && method.getBody().getStatements().getFirst() instanceof ExpressionStatementTree first) {
                    return trees.getElement(new TreePath(path, first.getExpression()));
                }
            }
            return null;
        }

        @Override
        public @Nullable Void visitMemberReference(MemberReferenceTree tree, @Nullable Void unused) {
            if (!holdsError(tree)) {
                refers(tree, trees.getElement(getCurrentPath()));
            }
            noteImplemented(tree);
            return super.visitMemberReference(tree, null);
        }

        @Override
        public @Nullable Void visitLambdaExpression(LambdaExpressionTree tree, @Nullable Void unused) {
            noteImplemented(tree);
            return super.visitLambdaExpression(tree, null);
        }

        @Override
        public @Nullable Void visitEnhancedForLoop(EnhancedForLoopTree tree, @Nullable Void unused) {
            TypeMirror source = typeOf(tree.getExpression());
            if (source != null) {
                place(tree.getVariable()).ifPresent(at -> iterated.put(End.of(at), source));
            }
            return super.visitEnhancedForLoop(tree, null);
        }

        private void noteImplemented(Tree tree) {
            TypeMirror target = trees.getTypeMirror(getCurrentPath());
            if (target != null
                    && !isIncomplete(target)
                    && types.asElement(types.erasure(target)) instanceof TypeElement type) {
                elements.getAllMembers(type).stream()
                        .filter(each -> each instanceof ExecutableElement method
                                && each.getModifiers().contains(javax.lang.model.element.Modifier.ABSTRACT)
                                && !(each.getSimpleName().contentEquals("equals")
                                        && method.getParameters().size() == 1))
                        .findFirst()
                        .ifPresent(method -> place(tree).ifPresent(at -> implemented.put(at, method)));
            }
        }

        @Override
        public @Nullable Void visitImport(ImportTree tree, @Nullable Void unused) {
            lacksStaticImport |= tree.isStatic() && holdsError(tree);
            return null;
        }

        @Override
        public @Nullable Void visitAnnotation(AnnotationTree tree, @Nullable Void unused) {
            suppressesUncheckedWarnings |= tree.toString().contains("\"unchecked\"");
            return null;
        }

        @Override
        public @Nullable Void visitClass(ClassTree tree, @Nullable Void unused) {
            if (trees.getElement(getCurrentPath()) instanceof TypeElement type) {
                if (!around.isEmpty() && type.getNestingKind() != NestingKind.MEMBER) {
                    long end = trees.getSourcePositions().getEndPosition(unit, tree);
                    reader.declareLocal(
                            type, types.asElement(around.getLast()), End.of(source.range(0, (int) Math.max(0, end))));
                }
                classes.putIfAbsent(reader.name(type), type);
                around.add(type.asType());
                super.visitClass(tree, null);
                around.removeLast();
            }
            return null;
        }

        @Override
        public @Nullable Void visitMethod(MethodTree tree, @Nullable Void unused) {
            if (trees.getElement(getCurrentPath()) instanceof ExecutableElement method) {
                place(tree).map(End::of).ifPresent(end -> {
                    methods.put(end, method);
                    declarations.put(method, end);
                });
            }
            return super.visitMethod(tree, null);
        }

        @Override
        public @Nullable Void visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
            if (settled.contains(tree)) {
                return null;
            }
            Element element = trees.getElement(getCurrentPath());
            boolean mayBeHidden = element != null
                    && element.getKind().isField()
                    && (lacksStaticImport || around.stream().anyMatch(Attribution.this::isIncomplete));
            if (!mayBeHidden && !holdsError(tree)) {
                refers(tree, element);
            }
            noteType(tree);
            return null;
        }

        @Override
        public @Nullable Void visitMemberSelect(MemberSelectTree tree, @Nullable Void unused) {
            if (!holdsError(tree)) {
                refers(tree, trees.getElement(getCurrentPath()));
            }
            noteType(tree);
            return super.visitMemberSelect(tree, null);
        }

        @Override
        public @Nullable Void visitTry(TryTree tree, @Nullable Void unused) {
            hasFinally |= tree.getFinallyBlock() != null || !tree.getResources().isEmpty();
            for (CatchTree clause : tree.getCatches()) {
                Tree written = clause.getParameter().getType();
                List<? extends Tree> alternatives =
                        written instanceof UnionTypeTree union ? union.getTypeAlternatives() : List.of(written);
                alternatives.stream()
                        .flatMap(each -> Stream.ofNullable(typeOf(each)))
                        .forEach(caught::add);
            }
            return super.visitTry(tree, null);
        }

        @Override
        public @Nullable Void visitArrayAccess(ArrayAccessTree tree, @Nullable Void unused) {
            noteType(tree);
            return super.visitArrayAccess(tree, null);
        }

        @Override
        public @Nullable Void visitSwitchExpression(SwitchExpressionTree tree, @Nullable Void unused) {
            noteType(tree);
            return super.visitSwitchExpression(tree, null);
        }

        @Override
        public @Nullable Void visitMethodInvocation(MethodInvocationTree tree, @Nullable Void unused) {
            Element callee = trees.getElement(getCurrentPath());
            List<TypeMirror> holders = tree.getMethodSelect() instanceof MemberSelectTree select
                    ? Stream.ofNullable(typeOf(select.getExpression())).toList()
                    : around;
            boolean mayBeImported = lacksStaticImport && tree.getMethodSelect() instanceof IdentifierTree;
            if (!mayBeImported && isCertain(tree, callee, holders, tree.getArguments())) {
                refers(tree, callee);
                // The place of `this(...)` and `super(...)` includes the semicolon.
                if (getCurrentPath().getParentPath().getLeaf() instanceof ExpressionStatementTree statement) {
                    refers(statement, callee);
                }
                noteType(tree);
            }
            return super.visitMethodInvocation(tree, null);
        }

        @Override
        public @Nullable Void visitNewClass(NewClassTree tree, @Nullable Void unused) {
            Element callee = constructor(getCurrentPath(), tree);
            if (isCertain(tree, callee, List.of(), tree.getArguments())) {
                refers(tree, callee);
            }
            return super.visitNewClass(tree, null);
        }

        /** Whether the compiler would make the same choice among overloads if no class were missing. */
        private boolean isCertain(
                Tree call,
                @Nullable Element callee,
                List<TypeMirror> holders,
                List<? extends ExpressionTree> arguments) {
            if (errors.isEmpty()) {
                return true;
            }
            if (!(callee instanceof ExecutableElement chosen)
                    || !(chosen.getEnclosingElement() instanceof TypeElement owner)
                    || holdsError(call)
                    || holders.stream().anyMatch(Attribution.this::isIncomplete)
                    || arguments.stream().anyMatch(each -> isIncomplete(typeOf(each)))) {
                return false;
            }
            return Stream.concat(Stream.of(owner), holders.stream().map(each -> types.asElement(types.erasure(each))))
                    .flatMap(each ->
                            each instanceof TypeElement type ? elements.getAllMembers(type).stream() : Stream.empty())
                    .noneMatch(each -> each instanceof ExecutableElement rival
                            && rival.getSimpleName().equals(chosen.getSimpleName())
                            && hasIncompleteParameter(rival));
        }
    }
}
