package strata.frontends.java.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/**
 * The sources as the JDK's compiler understands them. It goes on after errors, and gives no answer that a missing class could
 * change. Classes go by their qualified names.
 */
public final class Compilation implements AutoCloseable {
    private static final List<String> OPTIONS = List.of(
            "-proc:none",
            "-implicit:class",
            "-Xprefer:source",
            "-Xlint:unchecked",
            "-Xmaxerrs",
            String.valueOf(Integer.MAX_VALUE),
            "-XDshould-stop.ifError=FLOW");

    private final StandardJavaFileManager files;
    private final Elements elements;
    private final Types types;
    private final Attribution attribution;
    private final List<CompileError> errors = new ArrayList<>();
    private final Map<String, Optional<TypeElement>> classes = new HashMap<>();
    private final Map<String, Set<Symbol>> members = new HashMap<>();
    private final boolean warnsOfUncheckedCode;
    private final boolean hasSourcePath;
    private final List<Source> context = new ArrayList<>();
    private final Map<String, List<String>> ancestors = new HashMap<>();

    private Compilation(
            JavaCompiler compiler,
            StandardJavaFileManager files,
            List<Source> sources,
            Path directory,
            List<String> sourcePath,
            List<String> classPath)
            throws IOException {
        this.files = files;
        hasSourcePath = !sourcePath.isEmpty();
        files.setLocationFromPaths(StandardLocation.CLASS_PATH, Lists.map(classPath, directory::resolve));
        files.setLocationFromPaths(StandardLocation.SOURCE_PATH, Lists.map(sourcePath, directory::resolve));
        Map<URI, SourceObject> objects = new LinkedHashMap<>();
        for (Source source : sources) {
            SourceObject object = new SourceObject(source, objects.size());
            objects.put(object.toUri(), object);
        }
        DiagnosticCollector<JavaFileObject> said = new DiagnosticCollector<>();
        JavacTask task = (JavacTask)
                compiler.getTask(Writer.nullWriter(), new WithoutModules(files), said, OPTIONS, null, objects.values());
        List<CompilationUnitTree> units = new ArrayList<>();
        task.addTaskListener(new TaskListener() {
            @Override
            public void finished(TaskEvent event) {
                if (event.getKind() == TaskEvent.Kind.PARSE) {
                    units.add(event.getCompilationUnit());
                }
            }
        });
        task.parse();
        task.analyze();
        List<CompilationUnitTree> analyzed = List.copyOf(units);
        for (CompilationUnitTree unit : analyzed) {
            JavaFileObject file = unit.getSourceFile();
            if (!objects.containsKey(file.toUri())) {
                Path path = directory
                        .toAbsolutePath()
                        .relativize(Path.of(file.toUri()).normalize());
                context.add(
                        new Source(path.toString(), file.getCharContent(true).toString()));
                objects.put(file.toUri(), new SourceObject(context.getLast(), objects.size()));
            }
        }
        elements = task.getElements();
        types = task.getTypes();
        for (Diagnostic<? extends JavaFileObject> each : said.getDiagnostics()) {
            if (each.getKind() == Diagnostic.Kind.ERROR) {
                SourceObject object = each.getSource() == null
                        ? null
                        : objects.get(each.getSource().toUri());
                errors.add(error(object == null ? sources.getFirst() : object.source(), each));
            }
        }
        warnsOfUncheckedCode = said.getDiagnostics().stream()
                .anyMatch(each -> each.getKind() == Diagnostic.Kind.MANDATORY_WARNING
                        && each.getMessage(Locale.ROOT).contains("unchecked"));
        attribution = new Attribution(task, errors);
        // In a package that the JDK has too, the compiler takes names for the JDK's classes.
        Set<URI> shadowed = said.getDiagnostics().stream()
                .filter(each -> each.getCode().equals("compiler.err.package.in.other.module"))
                .map(each -> each.getSource().toUri())
                .collect(Collectors.toSet());
        for (CompilationUnitTree unit : analyzed) {
            URI name = unit.getSourceFile().toUri();
            attribution.read(unit, requireNonNull(objects.get(name)).source(), !shadowed.contains(name));
        }
    }

    /**
     * Compiles the sources as far as their types, against the JDK that runs strata.
     *
     * @throws Refusal if the compiler itself fails
     */
    public static Compilation of(
            List<Source> sources, Path directory, List<String> sourcePath, List<String> classPath) {
        JavaCompiler compiler = requireNonNull(ToolProvider.getSystemJavaCompiler());
        try {
            return new Compilation(
                    compiler,
                    compiler.getStandardFileManager(null, Locale.ROOT, UTF_8),
                    sources,
                    directory,
                    sourcePath,
                    classPath);
        } catch (IOException | IllegalStateException e) {
            if (e.getCause() instanceof VirtualMachineError exhausted) {
                throw exhausted;
            }
            throw Refusal.unsupported(
                    Range.startOf(sources.getFirst().name()), "the JDK's compiler fails on this program: " + e);
        }
    }

    private static CompileError error(Source source, Diagnostic<?> diagnostic) {
        int at = Math.clamp(diagnostic.getPosition(), 0, source.text().length());
        List<String> lines = diagnostic.getMessage(Locale.ROOT).lines().limit(2).toList();
        return new CompileError(source.range(at, at), String.join(", ", lines).replaceAll("\\s+", " "));
    }

    public boolean hasSourcePath() {
        return hasSourcePath;
    }

    /** The files on the source path that the sources need. */
    public List<Source> context() {
        return List.copyOf(context);
    }

    /** The classes that the sources name, or whose members or values they use. */
    public List<String> mentioned() {
        return attribution.mentioned();
    }

    /** The class, its superclasses but {@code Object} from the nearest on, its interfaces, and last {@code Object}. */
    public List<String> ancestors(String type) {
        return ancestors.computeIfAbsent(type, unused -> {
            Set<String> found = new LinkedHashSet<>();
            find(type).ifPresent(element -> collectAncestors(element.asType(), found));
            found.remove(Object.class.getName());
            return Lists.append(List.copyOf(found), Object.class.getName());
        });
    }

    private void collectAncestors(TypeMirror type, Set<String> found) {
        if (type.getKind() == TypeKind.DECLARED
                && found.add(attribution.reader().name(types.asElement(type)))) {
            types.directSupertypes(type).forEach(each -> collectAncestors(each, found));
        }
    }

    public boolean isOfJdk(String type) {
        return find(type)
                .map(elements::getModuleOf)
                .filter(module -> !module.isUnnamed())
                .isPresent();
    }

    public boolean isFinal(String type) {
        return find(type)
                .filter(found -> found.getModifiers().contains(javax.lang.model.element.Modifier.FINAL))
                .isPresent();
    }

    public boolean isInterface(String type) {
        return find(type).filter(found -> found.getKind().isInterface()).isPresent();
    }

    public List<Symbol.Method> constructors(String type) {
        return find(type).stream()
                .flatMap(found -> ElementFilter.constructorsIn(found.getEnclosedElements()).stream())
                .flatMap(each -> attribution.symbol(each).stream())
                .map(Symbol.Method.class::cast)
                .toList();
    }

    public Optional<Symbol.Shape> shape(Symbol.Field field) {
        return element(field)
                .map(each -> new Symbol.Shape(
                        attribution.reader().type(each.asType()),
                        each.getModifiers().contains(javax.lang.model.element.Modifier.STATIC),
                        each.getModifiers().contains(javax.lang.model.element.Modifier.FINAL)));
    }

    private Optional<VariableElement> element(Symbol.Field field) {
        return find(field.owner()).stream()
                .flatMap(type -> ElementFilter.fieldsIn(type.getEnclosedElements()).stream())
                .filter(each -> each.getSimpleName().contentEquals(field.name()))
                .findFirst();
    }

    public List<CompileError> errors() {
        return List.copyOf(errors);
    }

    /** Whether a variable of a generic type may come to hold an object of another type. */
    public boolean mayPolluteHeap() {
        return warnsOfUncheckedCode || attribution.suppressesUncheckedWarnings();
    }

    /** Whether the program has a {@code finally}, or a {@code catch} for the exception. */
    public boolean observes(String exception) {
        return find(exception)
                .filter(type -> attribution.observes(type.asType()))
                .isPresent();
    }

    /** What the name or the call at this place refers to. There is no answer for JML. */
    public Optional<Symbol> symbolAt(Range place) {
        return attribution.symbolAt(End.of(place));
    }

    /** The erased type of the name, call, element or switch at this place, or of the variable that is declared there without a value. */
    public Optional<JavaType> typeAt(Range place) {
        return attribution.typeAt(End.of(place));
    }

    /** The erased type of the elements that the variable of an enhanced {@code for} takes from an {@code Iterable}. */
    public Optional<JavaType> elementAt(Range variable) {
        return attribution.elementAt(End.of(variable));
    }

    private Optional<TypeElement> find(String name) {
        return classes.computeIfAbsent(
                name,
                unused -> attribution
                        .declaredClass(name)
                        .or(() -> Optional.ofNullable(elements.getTypeElement(name)))
                        .filter(type -> type.asType().getKind() == TypeKind.DECLARED));
    }

    public boolean exists(String type) {
        return find(type).isPresent();
    }

    public boolean hasPackage(String name) {
        return elements.getPackageElement(name) != null;
    }

    public boolean isGeneric(String type) {
        return find(type).filter(found -> !found.getTypeParameters().isEmpty()).isPresent();
    }

    /** False if that depends on a missing class. */
    public boolean isSubtype(String lower, String upper) {
        return find(lower)
                .filter(type -> !attribution.isIncomplete(type.asType()))
                .flatMap(type -> find(upper)
                        .map(other -> types.isSubtype(types.erasure(type.asType()), types.erasure(other.asType()))))
                .orElse(false);
    }

    /** The fields, methods and classes that a class declares or inherits. */
    public Set<Symbol> members(String type) {
        return members.computeIfAbsent(
                type,
                unused -> find(type).stream()
                        .flatMap(found -> elements.getAllMembers(found).stream())
                        .flatMap(member -> attribution.symbol(member).stream())
                        .collect(Collectors.toCollection(LinkedHashSet::new)));
    }

    /** Whether one method overrides or implements another as a member of a class. There is no answer if types are missing. */
    public Optional<Boolean> overrides(End lower, End upper, String type) {
        Optional<ExecutableElement> overridden = signature(upper);
        return signature(lower)
                .flatMap(method -> overridden.flatMap(other -> find(type)
                        .filter(holder -> !attribution.isIncomplete(holder.asType()))
                        .map(holder -> elements.overrides(method, other, holder))));
    }

    /** The same for a method that need not be in the sources. */
    public boolean overrides(End lower, Symbol.Method upper, String type) {
        return signature(lower)
                .flatMap(method -> attribution
                        .executable(upper)
                        .flatMap(other -> find(type).map(holder -> elements.overrides(method, other, holder))))
                .orElse(false);
    }

    /** The abstract method that the lambda or the method reference at this place implements. */
    public Optional<Symbol.Method> implementedAt(Range place) {
        return attribution.implementedAt(place).map(Symbol.Method.class::cast);
    }

    public List<String> typeParameters(String type) {
        return find(type)
                .map(found -> Lists.map(
                        found.getTypeParameters(), each -> each.getSimpleName().toString()))
                .orElse(List.of());
    }

    private Optional<ExecutableElement> signature(End declaration) {
        return attribution.declaredMethod(declaration).filter(method -> !attribution.hasIncompleteParameter(method));
    }

    /** The value of a field that is a constant in Java's sense, as a literal at the given place. */
    public Optional<Expression> constant(Symbol.Field field, Range place) {
        return element(field).map(each -> switch (each.getConstantValue()) {
            case String text -> new Expression.Text(text, place);
            case Boolean value -> new Expression.Constant(Primitive.BOOLEAN, Literal.of(value), place);
            case Character value -> new Expression.Constant(Primitive.CHAR, Literal.of(value), place);
            case Float value -> new Expression.Constant(Primitive.FLOAT, Literal.Floating.of(value), place);
            case Double value -> new Expression.Constant(Primitive.DOUBLE, Literal.Floating.of(value), place);
            case Number value ->
                new Expression.Constant(
                        Primitive.valueOf(each.asType().getKind().name()), Literal.of(value.longValue()), place);
            case null, default -> null;
        });
    }

    @Override
    public void close() {
        try {
            files.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
