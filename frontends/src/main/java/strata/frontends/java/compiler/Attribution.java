package strata.frontends.java.compiler;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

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
    private boolean hasFinally;
    private boolean suppressesUncheckedWarnings;

    Attribution(JavacTask task, List<CompileError> errors) {
        this.trees = Trees.instance(task);
        this.elements = task.getElements();
        this.types = task.getTypes();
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
        return Optional.ofNullable(expressionTypes.get(end)).map(type -> {
            if (type.getKind().isPrimitive()) {
                return Primitive.valueOf(type.getKind().name());
            }
            return types.erasure(type) instanceof DeclaredType erased && erased.getKind() == TypeKind.DECLARED
                    ? new JavaType.Named(name(erased.asElement()))
                    : null;
        });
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
        String name = element.getSimpleName().toString();
        return Optional.ofNullable(
                switch (element) {
                    case TypeElement type
                    when type.asType().getKind() == TypeKind.DECLARED -> new Symbol.Type(name(type));
                    case VariableElement variable ->
                        variable.getKind().isField()
                                ? new Symbol.Field(name(variable.getEnclosingElement()), name)
                                : new Symbol.Variable();
                    case ExecutableElement method ->
                        new Symbol.Method(name(method.getEnclosingElement()), name, declarations.get(method));
                    default -> null;
                });
    }

    private static String name(@Nullable Element type) {
        return type instanceof TypeElement named ? named.getQualifiedName().toString() : "";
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
            }
        }

        private void noteType(Tree tree) {
            TypeMirror type = trees.getTypeMirror(getCurrentPath());
            boolean isValue = type != null
                    && (type.getKind().isPrimitive()
                            || type.getKind() == TypeKind.DECLARED
                            || type.getKind() == TypeKind.TYPEVAR);
            if (isValue && !holdsError(tree)) {
                place(tree).ifPresent(at -> expressionTypes.put(End.of(at), type));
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
                classes.putIfAbsent(name(type), type);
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
            hasFinally |= tree.getFinallyBlock() != null;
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
            Element callee = trees.getElement(getCurrentPath());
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
