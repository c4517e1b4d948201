package strata.frontends.java.parse;

import com.github.javaparser.ast.CompilationUnit;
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
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import com.github.javaparser.ast.type.TypeParameter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.tree.Declaration;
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

    DeclarationReader(Annotations jml) {
        this.jml = jml;
        this.statements = new StatementReader(jml);
    }

    SourceFile file(CompilationUnit unit) {
        List<SourceFile.Import> imports = new ArrayList<>(Lists.map(
                unit.getImports(),
                each -> new SourceFile.Import(each.getNameAsString(), each.isStatic(), each.isAsterisk())));
        List<Declaration.TypeDeclaration> types = new ArrayList<>();
        int from = 0;
        for (TypeDeclaration<?> type : unit.getTypes()) {
            Cursor in = jml.take(from, jml.start(type.getName()));
            types.add(type(type, header(in, imports)));
            from = jml.end(type);
        }
        return new SourceFile(
                unit.getPackageDeclaration()
                        .map(name -> name.getNameAsString() + ".")
                        .orElse(""),
                imports,
                types);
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

    private Declaration.TypeDeclaration type(TypeDeclaration<?> type, Set<Modifier> annotated) {
        List<Declaration> members = new ArrayList<>();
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
            enumeration.getEntries().stream()
                    .filter(entry -> entry.getArguments().isNonEmpty()
                            || entry.getClassBody().isNonEmpty())
                    .forEach(entry -> members.add(new Declaration.Unsupported(
                            "an enum constant with arguments or a body", jml.abandon(entry))));
        } else if (type instanceof RecordDeclaration record) {
            implemented = record.getImplementedTypes();
            record.getParameters().forEach(jml::abandon);
            members.add(new Declaration.Unsupported("a record", place));
        } else {
            form = Declaration.Form.INTERFACE;
        }
        int from = jml.end(type.getName());
        for (BodyDeclaration<?> member : type.getMembers()) {
            JmlMembers.Preamble preamble = new JmlMembers(jml.take(from, headerEnd(member)), members).read();
            member(member, preamble, form, members);
            from = jml.end(member);
        }
        JmlMembers.Preamble rest = new JmlMembers(jml.take(from, jml.end(type)), members).read();
        if (!rest.cases().isEmpty() || !rest.modifiers().isEmpty()) {
            throw Refusal.of(Code.MISPLACED, rest.place(), "no declaration follows this annotation");
        }
        return new Declaration.TypeDeclaration(
                type.getNameAsString(),
                form,
                StatementReader.modifiers(type, annotated),
                typeParameters,
                Lists.map(extended, statements::type),
                Lists.map(implemented, statements::type),
                constants,
                members,
                place);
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
        if (member instanceof CallableDeclaration<?> callable) {
            members.add(method(callable, modifiers, preamble.cases()));
            return;
        }
        if (!preamble.cases().isEmpty() && !(member instanceof CompactConstructorDeclaration)) {
            throw Refusal.of(
                    Code.MISPLACED, preamble.place(), "this contract stands before something that is no method");
        }
        switch (member) {
            case FieldDeclaration field -> {
                if (form == Declaration.Form.INTERFACE) {
                    modifiers.addAll(List.of(Modifier.STATIC, Modifier.FINAL));
                }
                field.getVariables()
                        .forEach(each ->
                                members.add(new Declaration.Field(statements.variable(each, modifiers), List.of())));
            }
            case InitializerDeclaration block ->
                members.add(new Declaration.Initializer(block.isStatic(), statements.block(block.getBody())));
            case TypeDeclaration<?> nested -> members.add(type(nested, preamble.modifiers()));
            // An element of an annotation type holds no code, and a record is already reported as a whole.
            default -> jml.abandon(member);
        }
    }

    private Declaration method(CallableDeclaration<?> callable, Set<Modifier> modifiers, List<SpecCase> before) {
        List<Variable> parameters = new ArrayList<>();
        int from = jml.end(callable.getName());
        for (Parameter parameter : callable.getParameters()) {
            Set<Modifier> own = StatementReader.modifiers(parameter, jml.modifiers(from, jml.end(parameter)));
            TypeName type = statements.type(parameter.getType());
            if (parameter.isVarArgs()) {
                own.add(Modifier.VARARGS);
                type = new TypeName(type.name(), type.dimensions() + 1, type.place());
            }
            parameters.add(new Variable(parameter.getNameAsString(), type, own, null, jml.place(parameter.getName())));
            from = jml.end(parameter);
        }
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
