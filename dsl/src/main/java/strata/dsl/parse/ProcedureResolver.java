package strata.dsl.parse;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.xtext.core.BlockDeclaration;
import strata.dsl.xtext.core.ClauseNode;
import strata.dsl.xtext.core.DeclarationNode;
import strata.dsl.xtext.core.ModifiesNode;
import strata.dsl.xtext.core.NameNode;
import strata.dsl.xtext.core.ProcedureDeclaration;

/** Resolves one procedure in three steps: its header, the globals that it modifies, and the rest. */
final class ProcedureResolver {
    private final Resolution resolution;
    private final ParsedFile file;
    private final Environment environment;
    private final DeclarationNode node;
    private Procedure header;

    ProcedureResolver(Resolution resolution, DeclarationNode node) {
        this.resolution = resolution;
        this.file = resolution.file();
        this.environment = resolution.environment();
        this.node = node;
        Metadata metadata = resolution.metadata(node.getMetadata(), node.getForm());
        header = node.getForm() instanceof ProcedureDeclaration procedure
                ? environment.nested(() -> named(resolution, procedure, metadata))
                : Procedure.ofChecks(
                        new NameSupply(environment.procedures.keySet()).fresh("$block"),
                        List.of(),
                        List.of(),
                        List.of(),
                        metadata);
        if (environment.procedures.put(header.name(), header) != null) {
            file.error(Code.DUPLICATE, node, "procedure `" + header.name() + "` is already declared");
        }
    }

    private static Procedure named(Resolution resolution, ProcedureDeclaration node, Metadata metadata) {
        List<String> typeParameters = resolution.types().bindParameters(node.getTypeParameters());
        List<Procedure.Parameter> parameters = Lists.map(node.getParameters(), parameter -> {
            if (parameter.getMetadata() != null) {
                resolution.file().error(Code.METADATA, parameter, "a procedure's parameter takes no annotation");
            }
            Procedure.Mode mode = parameter.isOut()
                    ? Procedure.Mode.OUT
                    : parameter.isInout() ? Procedure.Mode.INOUT : Procedure.Mode.IN;
            return new Procedure.Parameter(mode, resolution.types().variable(parameter.getBinding()));
        });
        return new Procedure(
                ParsedFile.name(node.getName()),
                typeParameters,
                parameters,
                Contract.NONE,
                new Body.Absent(),
                metadata);
    }

    Procedure header() {
        return header;
    }

    void resolveFrame() {
        if (!(node.getForm() instanceof ProcedureDeclaration procedure)) {
            return;
        }
        Set<Expr.Var> modifies = new LinkedHashSet<>();
        for (NameNode name : Lists.flatMap(procedure.getModifies(), ModifiesNode::getNames)) {
            Optional.ofNullable(environment.globals.get(ParsedFile.name(name.getName())))
                    .ifPresentOrElse(
                            modifies::add,
                            () -> file.error(Code.MODIFIES, name, "`" + name.getName() + "` is not a global variable"));
        }
        header = header.withContract(new Contract(List.of(), List.of(), List.copyOf(modifies)));
        environment.procedures.put(header.name(), header);
    }

    Procedure resolve() {
        return environment.nested(() -> {
            StmtResolver statements = new StmtResolver(resolution, header);
            if (!(node.getForm() instanceof ProcedureDeclaration procedure)) {
                environment.enter(Environment.Context.PROCEDURE);
                return header.withBody(
                        new Body.Structured(statements.block(((BlockDeclaration) node.getForm()).getBody())));
            }
            resolution.types().bindParameters(procedure.getTypeParameters());
            for (int i = 0; i < header.parameters().size(); i++) {
                Procedure.Parameter parameter = header.parameters().get(i);
                Environment.Role role = switch (parameter.mode()) {
                    case IN -> Environment.Role.INPUT;
                    case OUT -> Environment.Role.OUTPUT;
                    case INOUT -> Environment.Role.INOUT;
                };
                resolution.declare(
                        parameter.variable(), role, procedure.getParameters().get(i));
            }
            Contract contract = contract(procedure);
            environment.enter(Environment.Context.PROCEDURE);
            Body body = procedure.getGraph() != null
                    ? new GraphResolver(resolution, statements).resolve(procedure.getGraph())
                    : procedure.getBody() != null
                            ? new Body.Structured(statements.block(procedure.getBody()))
                            : new Body.Absent();
            return header.withContract(contract).withBody(body);
        });
    }

    private Contract contract(ProcedureDeclaration procedure) {
        List<Clause> requires = new ArrayList<>();
        List<Clause> ensures = new ArrayList<>();
        for (ClauseNode clause : procedure.getClauses()) {
            if (clause.isMeasure()) {
                file.error(
                        Code.MISPLACED,
                        clause,
                        "a procedure has no measure; its recursion is not checked for termination");
            } else {
                environment.enter(
                        clause.isEnsures() ? Environment.Context.PROCEDURE : Environment.Context.PRECONDITION);
                (clause.isEnsures() ? ensures : requires)
                        .add(
                                header.metadata().direction().isEmpty()
                                        ? resolution.clause(clause)
                                        : new Clause(
                                                ParsedFile.label(clause.getLabel()),
                                                clause.isFree(),
                                                resolution.check(clause.getExpr(), Basic.EREAL),
                                                resolution.metadata(clause.getMetadata(), clause)));
            }
        }
        return new Contract(requires, ensures, header.contract().modifies());
    }
}
