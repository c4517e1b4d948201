package strata.frontends.java.parse;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.CompactConstructorDeclaration;
import com.github.javaparser.ast.body.ConstructorDeclaration;
import com.github.javaparser.ast.body.EnumConstantDeclaration;
import com.github.javaparser.ast.body.EnumDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.InitializerDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.RecordDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import com.github.javaparser.ast.type.TypeParameter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.SourceFile;
import strata.frontends.java.tree.SpecCase;
import strata.frontends.java.tree.TypeName;
import strata.frontends.java.tree.TypeVariable;
import strata.frontends.java.tree.Variable;

/** Converts JavaParser's declarations, and gives each the JML that stands before it. */
final class DeclarationReader {
    private static final Set<String> CLAUSE_ANNOTATIONS =
            Set.of("Requires", "Ensures", "Assignable", "Signals", "SignalsOnly", "SpecCase", "Also");

    private final Annotations jml;
    private final StatementReader statements;
    private final List<Open> open = new ArrayList<>();

    DeclarationReader(Annotations jml) {
        this.jml = jml;
        this.statements = new StatementReader(jml, this);
    }

    /** A class that is being read, and whether the member at hand has no instance of it. */
    private static final class Open {
        final List<Declaration> members = new ArrayList<>();
        final List<Declaration> locals = new ArrayList<>();
        boolean isStatic;
    }

    /** Makes a class that is declared inside code a member of the class around that code. */
    void local(TypeDeclaration<?> type, Set<Modifier> annotated) {
        open.getLast().locals.add(type(type, annotated, inCode()));
    }

    /** The same for the body of a {@code new} or of an enum's constant. */
    void anonymous(TypeName supertype, List<BodyDeclaration<?>> body, int from, Node whole) {
        Set<Modifier> modifiers = inCode();
        modifiers.addAll(List.of(Modifier.ANONYMOUS, Modifier.FINAL));
        open.add(new Open());
        List<Declaration> members = members(body, from, whole, Declaration.Form.CLASS, List.of());
        open.getLast()
                .locals
                .add(new Declaration.TypeDeclaration(
                        "",
                        Declaration.Form.CLASS,
                        modifiers,
                        List.of(),
                        List.of(supertype),
                        List.of(),
                        List.of(),
                        members,
                        supertype.place(),
                        jml.place(whole)));
    }

    private Set<Modifier> inCode() {
        return open.getLast().isStatic ? EnumSet.of(Modifier.LOCAL, Modifier.STATIC) : EnumSet.of(Modifier.LOCAL);
    }

    /** Reads the arguments of {@code this(...)} or {@code super(...)}, which have no instance yet. */
    <T> T withoutInstance(Supplier<T> work) {
        boolean before = open.getLast().isStatic;
        open.getLast().isStatic = true;
        T result = work.get();
        open.getLast().isStatic = before;
        return result;
    }

    SourceFile file(CompilationUnit unit) {
        List<SourceFile.Import> imports = new ArrayList<>(Lists.map(
                unit.getImports(),
                each -> new SourceFile.Import(each.getNameAsString(), each.isStatic(), each.isAsterisk())));
        List<Declaration.TypeDeclaration> types = new ArrayList<>();
        int from = 0;
        for (TypeDeclaration<?> type : unit.getTypes()) {
            if (type instanceof ClassOrInterfaceDeclaration implicit && implicit.isCompact()) {
                types.add(compact(implicit, unit));
                continue;
            }
            Cursor in = jml.take(from, jml.start(type.getName()));
            types.add(type(type, header(in, imports), Set.of()));
            from = jml.end(type);
        }
        return new SourceFile(
                unit.getPackageDeclaration()
                        .map(name -> name.getNameAsString() + ".")
                        .orElse(""),
                imports,
                types,
                jml.hasJml(),
                jml.lookalikes());
    }

    /** The class of a file whose methods and fields stand at the top level. */
    private Declaration.TypeDeclaration compact(TypeDeclaration<?> type, CompilationUnit unit) {
        open.add(new Open());
        List<Declaration> members = members(type.getMembers(), 0, unit, Declaration.Form.CLASS, List.of());
        Range whole = jml.between(
                type.getMembers().getFirst().orElseThrow(),
                type.getMembers().getLast().orElseThrow());
        return new Declaration.TypeDeclaration(
                SourceFile.className(whole.file()),
                Declaration.Form.CLASS,
                Set.of(Modifier.FINAL, Modifier.COMPACT),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                members,
                Range.startOf(whole.file()),
                whole);
    }

    /** Reads model imports, then the modifiers of a top-level type. */
    private static Set<Modifier> header(Cursor in, List<SourceFile.Import> imports) {
        Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
        for (JmlWords.readModifiers(in, modifiers); in.accept("import"); JmlWords.readModifiers(in, modifiers)) {
            boolean isStatic = in.accept("static");
            List<String> parts = new ArrayList<>();
            do {
                parts.add(in.accept("*") ? "*" : in.identifier());
            } while (in.accept("."));
            in.expect(";");
            boolean onDemand = parts.remove("*");
            imports.add(new SourceFile.Import(String.join(".", parts), isStatic, onDemand));
            modifiers.clear();
        }
        if (!in.atEnd()) {
            throw in.expected("a JML modifier");
        }
        return modifiers;
    }

    private Declaration.TypeDeclaration type(TypeDeclaration<?> type, Set<Modifier> annotated, Set<Modifier> implied) {
        open.add(new Open());
        Set<Modifier> modifiers = StatementReader.modifiers(type, annotated);
        modifiers.addAll(implied);
        List<Variable> components = List.of();
        int from = jml.end(type.getName());
        Declaration.Form form = Declaration.Form.CLASS;
        List<TypeVariable> typeParameters = List.of();
        List<ClassOrInterfaceType> extended = List.of();
        List<ClassOrInterfaceType> implemented = List.of();
        List<String> constants = List.of();
        Range place = jml.place(type.getName());
        if (type instanceof ClassOrInterfaceDeclaration plain) {
            form = plain.isInterface() ? Declaration.Form.INTERFACE : form;
            typeParameters = Lists.map(plain.getTypeParameters(), this::typeVariable);
            extended = plain.isInterface() ? List.of() : plain.getExtendedTypes();
            implemented = plain.isInterface() ? plain.getExtendedTypes() : plain.getImplementedTypes();
        } else if (type instanceof EnumDeclaration enumeration) {
            form = Declaration.Form.ENUM;
            implemented = enumeration.getImplementedTypes();
            constants = Lists.map(enumeration.getEntries(), EnumConstantDeclaration::getNameAsString);
            enumeration.getEntries().forEach(entry -> constant(entry, type.getNameAsString()));
        } else if (type instanceof RecordDeclaration record) {
            implemented = record.getImplementedTypes();
            typeParameters = Lists.map(record.getTypeParameters(), this::typeVariable);
            components = parameters(record.getParameters(), from, record);
            modifiers.addAll(List.of(Modifier.STATIC, Modifier.FINAL));
        } else {
            form = Declaration.Form.INTERFACE;
        }
        List<Declaration> members = members(type.getMembers(), from, type, form, components);
        if (type instanceof RecordDeclaration) {
            Records.complete(type.getNameAsString(), components, members, place);
        }
        return new Declaration.TypeDeclaration(
                type.getNameAsString(),
                form,
                modifiers,
                typeParameters,
                Lists.map(extended, statements::type),
                Lists.map(implemented, statements::type),
                constants,
                members,
                place,
                jml.place(type));
    }

    private void constant(EnumConstantDeclaration entry, String enumeration) {
        open.getLast().isStatic = true;
        List<Expression> arguments = statements.expressions(entry.getArguments());
        boolean hasBody = entry.getTokenRange().orElseThrow().getEnd().getText().equals("}");
        if (hasBody) {
            anonymous(
                    new TypeName(enumeration, 0, jml.place(entry.getName())),
                    entry.getClassBody(),
                    jml.end(entry.getName()),
                    entry);
        }
        open.getLast()
                .members
                .add(new Declaration.Constant(
                        entry.getNameAsString(), arguments, hasBody ? jml.place(entry) : null, jml.place(entry)));
    }

    /** Reads the members of the class that was opened last, and closes it. */
    private List<Declaration> members(
            List<BodyDeclaration<?>> body, int start, Node whole, Declaration.Form form, List<Variable> components) {
        List<Declaration> members = open.getLast().members;
        int from = start;
        for (BodyDeclaration<?> member : body) {
            JmlMembers.Preamble preamble = new JmlMembers(jml.take(from, headerEnd(member)), members).read();
            if (member instanceof CompactConstructorDeclaration compact) {
                open.getLast().isStatic = false;
                members.add(Records.constructor(
                        compact.getNameAsString(),
                        StatementReader.modifiers(member, preamble.modifiers()),
                        components,
                        preamble.cases(),
                        List.of(statements.block(compact.getBody())),
                        jml.place(compact.getName()),
                        jml.between(compact.getName(), compact)));
            } else {
                member(member, preamble, form, members);
            }
            from = jml.end(member);
        }
        JmlMembers.Preamble rest = new JmlMembers(jml.take(from, jml.end(whole)), members).read();
        if (!rest.cases().isEmpty() || !rest.modifiers().isEmpty()) {
            throw Refusal.of(Code.MISPLACED, rest.place(), "no declaration follows this annotation");
        }
        members.addAll(open.removeLast().locals);
        return members;
    }

    private TypeVariable typeVariable(TypeParameter parameter) {
        return new TypeVariable(
                parameter.getNameAsString(),
                parameter.getTypeBound().getFirst().map(statements::type).orElse(null));
    }

    private int headerEnd(BodyDeclaration<?> member) {
        return jml.start(
                switch (member) {
                    case CallableDeclaration<?> callable -> callable.getName();
                    case TypeDeclaration<?> type -> type.getName();
                    case FieldDeclaration field -> field.getVariable(0).getName();
                    default -> member;
                });
    }

    private void member(
            BodyDeclaration<?> member, JmlMembers.Preamble preamble, Declaration.Form form, List<Declaration> members) {
        Set<Modifier> modifiers = StatementReader.modifiers(member, preamble.modifiers());
        open.getLast().isStatic = modifiers.contains(Modifier.STATIC)
                || (member instanceof InitializerDeclaration block && block.isStatic())
                || (member instanceof FieldDeclaration && form == Declaration.Form.INTERFACE);
        if (member instanceof CallableDeclaration<?> callable) {
            members.add(method(callable, modifiers, preamble.cases()));
            return;
        }
        if (!preamble.cases().isEmpty()) {
            throw Refusal.of(
                    Code.MISPLACED, preamble.place(), "this contract stands before something that is no method");
        }
        switch (member) {
            case FieldDeclaration field -> {
                if (form == Declaration.Form.INTERFACE) {
                    modifiers.addAll(List.of(Modifier.STATIC, Modifier.FINAL));
                }
                for (VariableDeclarator each : field.getVariables()) {
                    Set<Modifier> own = EnumSet.noneOf(Modifier.class);
                    own.addAll(modifiers);
                    if (own.contains(Modifier.PRIVATE)
                            && each.getType().getArrayLevel() == 1
                            && ParameterUses.isOnlyRead(field.findRootNode(), each.getNameAsString())) {
                        own.add(Modifier.ONLY_READ);
                    }
                    members.add(new Declaration.Field(statements.variable(each, own), List.of()));
                }
            }
            case InitializerDeclaration block ->
                members.add(new Declaration.Initializer(block.isStatic(), statements.block(block.getBody())));
            case TypeDeclaration<?> nested ->
                members.add(type(
                        nested,
                        preamble.modifiers(),
                        form == Declaration.Form.INTERFACE ? Set.of(Modifier.STATIC) : Set.of()));
            // An element of an annotation type holds no code.
            default -> jml.abandon(member);
        }
    }

    List<Variable> parameters(List<Parameter> written, int start, Node holder) {
        ParameterUses uses = new ParameterUses(holder);
        List<Variable> parameters = new ArrayList<>();
        int from = start;
        for (Parameter parameter : written) {
            Set<Modifier> own = StatementReader.modifiers(parameter, jml.modifiers(from, jml.end(parameter)));
            own.addAll(uses.of(parameter.getNameAsString()));
            Range place = jml.place(parameter.getName());
            TypeName type = parameter.getType().isUnknownType()
                    ? new TypeName("var", 0, place)
                    : statements.type(parameter.getType());
            if (parameter.isVarArgs()) {
                own.add(Modifier.VARARGS);
                type = type.withDimensions(type.dimensions() + 1);
            }
            parameters.add(new Variable(parameter.getNameAsString(), type, own, null, place));
            from = jml.end(parameter);
        }
        return parameters;
    }

    private Declaration method(CallableDeclaration<?> callable, Set<Modifier> modifiers, List<SpecCase> before) {
        List<Variable> parameters = parameters(callable.getParameters(), jml.end(callable.getName()), callable);
        List<SpecCase> cases = new ArrayList<>(before);
        callable.getAnnotations().stream()
                .filter(annotation ->
                        CLAUSE_ANNOTATIONS.contains(annotation.getName().getIdentifier()))
                .forEach(annotation -> cases.add(new SpecCase(
                        SpecCase.Behavior.ANY,
                        List.of(new SpecCase.Unsupported(
                                "a clause written as a Java annotation", jml.place(annotation))))));
        Optional<BlockStmt> body = callable instanceof MethodDeclaration method
                ? method.getBody()
                : Optional.of(((ConstructorDeclaration) callable).getBody());
        return new Declaration.Method(
                callable.getNameAsString(),
                modifiers,
                Lists.map(callable.getTypeParameters(), this::typeVariable),
                parameters,
                callable instanceof MethodDeclaration method ? statements.type(method.getType()) : null,
                Lists.map(callable.getThrownExceptions(), statements::type),
                cases,
                body.map(statements::block).orElse(null),
                jml.place(callable.getName()),
                jml.between(callable.getName(), callable));
    }
}
