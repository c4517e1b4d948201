package strata.dsl.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Refusal;
import strata.dsl.xtext.core.AxiomDeclaration;
import strata.dsl.xtext.core.BindingNode;
import strata.dsl.xtext.core.BlockDeclaration;
import strata.dsl.xtext.core.ConstDeclaration;
import strata.dsl.xtext.core.DatatypesDeclaration;
import strata.dsl.xtext.core.DeclarationForm;
import strata.dsl.xtext.core.DeclarationNode;
import strata.dsl.xtext.core.DistinctDeclaration;
import strata.dsl.xtext.core.FunctionDeclaration;
import strata.dsl.xtext.core.GlobalDeclaration;
import strata.dsl.xtext.core.ProcedureDeclaration;
import strata.dsl.xtext.core.RecDeclaration;
import strata.dsl.xtext.core.TypeDeclaration;

/** Resolves declarations in order, then the procedures' contracts and bodies, which may call ahead. */
final class DeclResolver {
    private final Environment environment = new Environment();

    List<Decl> resolve(List<ParsedFile> files) {
        List<Decl> declarations = new ArrayList<>();
        Map<Integer, ProcedureResolver> procedures = new LinkedHashMap<>();
        for (ParsedFile file : files) {
            Resolution resolution = new Resolution(file, environment);
            String dialect = file.tree().getDialect();
            if (dialect != null && !dialect.equals("Core")) {
                throw Refusal.unsupported(
                        file.range(file.tree()), "dialect `" + dialect + "` is not supported; only `program Core;` is");
            }
            for (DeclarationNode node : file.tree().getDeclarations()) {
                environment.moveTo(declarations.size());
                if (node.getForm() instanceof ProcedureDeclaration || node.getForm() instanceof BlockDeclaration) {
                    ProcedureResolver procedure = new ProcedureResolver(resolution, node);
                    procedures.put(declarations.size(), procedure);
                    declarations.add(procedure.header());
                } else {
                    declarations.addAll(declaration(
                            resolution, node.getForm(), resolution.metadata(node.getMetadata(), node.getForm())));
                }
            }
        }
        procedures.values().forEach(ProcedureResolver::resolveFrame);
        procedures.forEach((position, procedure) -> {
            environment.moveTo(position);
            declarations.set(position, procedure.resolve());
        });
        return declarations;
    }

    private List<Decl> declaration(Resolution resolution, DeclarationForm form, Metadata metadata) {
        FunctionResolver functions = new FunctionResolver(resolution);
        return switch (form) {
            case TypeDeclaration type ->
                List.of(resolution.types().declaration(type, metadata, environment::declareType));
            case DatatypesDeclaration group -> List.of(new DatatypeResolver(resolution).resolve(group, metadata));
            case ConstDeclaration constant -> function(functions.constant(constant, metadata));
            case FunctionDeclaration function -> function(functions.plain(function, metadata));
            case RecDeclaration group -> List.of(functions.group(group, metadata));
            case AxiomDeclaration axiom ->
                List.of(new Decl.Axiom(
                        ParsedFile.label(axiom.getLabel()),
                        resolution.check(axiom.getCondition(), Basic.BOOL),
                        metadata));
            case DistinctDeclaration distinct -> List.of(distinct(resolution, distinct, metadata));
            case GlobalDeclaration globals ->
                Lists.map(globals.getVariables(), binding -> global(resolution, binding, metadata));
            default ->
                throw new IllegalStateException(
                        "the grammar has no declaration " + form.eClass().getName());
        };
    }

    private List<Decl> function(FunctionDef function) {
        environment.declareFunction(function.name(), FunctionResolver.callable(function));
        return List.of(new Decl.Func(function));
    }

    private Decl global(Resolution resolution, BindingNode node, Metadata metadata) {
        Expr.Var variable = resolution.types().variable(node);
        environment.globals.put(resolution.freshValueName(variable.name(), node), variable);
        return new Decl.Global(variable, metadata);
    }

    private static Decl distinct(Resolution resolution, DistinctDeclaration node, Metadata metadata) {
        Inference inference = new Inference(resolution.file());
        ExprResolver resolver = new ExprResolver(resolution, inference);
        Type shared = inference.fresh();
        List<Expr> terms = Lists.map(node.getTerms(), term -> resolver.check(term, shared));
        return new Decl.Distinct(ParsedFile.label(node.getLabel()), Lists.map(terms, inference::finish), metadata);
    }
}
