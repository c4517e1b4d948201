package strata.dsl.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.xtext.core.AxiomDeclaration;
import strata.dsl.xtext.core.BindingNode;
import strata.dsl.xtext.core.BlockDeclaration;
import strata.dsl.xtext.core.ConstDeclaration;
import strata.dsl.xtext.core.DatatypesDeclaration;
import strata.dsl.xtext.core.DeclarationForm;
import strata.dsl.xtext.core.DeclarationNode;
import strata.dsl.xtext.core.DistinctDeclaration;
import strata.dsl.xtext.core.FactDeclaration;
import strata.dsl.xtext.core.FunctionDeclaration;
import strata.dsl.xtext.core.GlobalDeclaration;
import strata.dsl.xtext.core.ProcedureDeclaration;
import strata.dsl.xtext.core.RecDeclaration;
import strata.dsl.xtext.core.TypeDeclaration;

/** Resolves declarations in order, then the procedures' contracts and bodies, which may call ahead. */
final class DeclResolver {
    private final Environment environment = new Environment();
    private final List<Range> lemmas = new ArrayList<>();

    List<Decl> resolve(List<ParsedFile> files) {
        List<Decl> declarations = new ArrayList<>();
        Map<Integer, ProcedureResolver> procedures = new LinkedHashMap<>();
        Map<Integer, List<Range>> lemmasBefore = new HashMap<>();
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
                    lemmasBefore.put(declarations.size() - 1, List.copyOf(lemmas));
                } else {
                    declarations.addAll(declaration(
                            resolution, node.getForm(), resolution.metadata(node.getMetadata(), node.getForm())));
                }
            }
        }
        procedures.values().forEach(ProcedureResolver::resolveFrame);
        procedures.forEach((position, procedure) -> {
            environment.moveTo(position);
            Procedure resolved = procedure.resolve();
            declarations.set(
                    position,
                    resolved.withMetadata(resolved.metadata()
                            .withAll(Key.RELIES_ON, lemmasBefore.getOrDefault(position, List.of()))));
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
            case FactDeclaration fact -> fact(resolution, fact, metadata);
            case DistinctDeclaration distinct -> List.of(distinct(resolution, distinct, metadata));
            case GlobalDeclaration globals ->
                Lists.map(globals.getVariables(), binding -> global(resolution, binding, metadata));
            default ->
                throw new IllegalStateException(
                        "the grammar has no declaration " + form.eClass().getName());
        };
    }

    /** A lemma is a check of its own, and then an axiom for what follows. */
    private List<Decl> fact(Resolution resolution, FactDeclaration node, Metadata metadata) {
        List<Expr.Var> variables = Lists.map(node.getVariables(), resolution.types()::variable);
        String label = node.getLabel() == null ? null : ParsedFile.name(node.getLabel());
        return environment.variables.nested(() -> {
            resolution.bindAll(variables, Environment.Role.BOUND, node);
            Expr condition = resolution.check(node.getCondition(), Basic.BOOL);
            List<List<Expr>> triggers =
                    Lists.map(node.getTriggers(), trigger -> Lists.map(trigger.getTerms(), resolution::infer));
            Decl axiom = new Decl.Axiom(label, Exprs.forall(variables, triggers, condition), metadata);
            if (!node.isLemma()) {
                return List.of(axiom);
            }
            Stmt check = Stmt.Check.asserting(
                    label == null ? "lemma" : label, condition, metadata.with(Key.ESTABLISHES, metadata.place()));
            Procedure proof = Procedure.ofChecks(
                    "lemma@" + lemmas.size(),
                    List.of(),
                    variables,
                    List.of(check),
                    metadata.origin().withAll(Key.RELIES_ON, lemmas).with(Key.OWNER, label == null ? "lemma" : label));
            lemmas.add(metadata.place());
            return List.of(proof, axiom);
        });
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
