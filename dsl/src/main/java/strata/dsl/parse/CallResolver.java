package strata.dsl.parse;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Spelling;
import strata.dsl.xtext.core.ArgumentNode;
import strata.dsl.xtext.core.CallStatement;

/** Matches a call's arguments with the parameters: inputs with inputs and outputs with outputs, each in order. */
final class CallResolver {
    private final Resolution resolution;
    private final ParsedFile file;
    private final Targets targets;
    private final Inference inference;

    CallResolver(Resolution resolution, Targets targets) {
        this.resolution = resolution;
        this.file = resolution.file();
        this.targets = targets;
        this.inference = new Inference(file);
    }

    Optional<Stmt> resolve(CallStatement node, Metadata metadata) {
        String name = ParsedFile.name(node.getProcedure().getName());
        Map<String, Procedure> procedures = resolution.environment().procedures;
        Procedure callee = procedures.get(name);
        if (callee == null) {
            file.error(
                    Code.UNDECLARED,
                    node.getProcedure(),
                    "procedure `" + name + "` is not declared" + Spelling.suggest(name, procedures.keySet()));
            return Optional.empty();
        }
        List<ArgumentNode> inputs = Lists.filter(node.getArguments(), argument -> !argument.isOut());
        List<ArgumentNode> outputs = Lists.filter(node.getArguments(), argument -> argument.getTarget() != null);
        long wantedInputs = callee.parameters().stream()
                .filter(parameter -> parameter.mode().isInput())
                .count();
        long wantedOutputs = callee.parameters().stream()
                .filter(parameter -> parameter.mode().isOutput())
                .count();
        if (inputs.size() != wantedInputs || outputs.size() != wantedOutputs) {
            file.error(
                    Code.ARITY,
                    node,
                    "`" + name + "` takes " + wantedInputs + " input(s) and " + wantedOutputs
                            + " output(s), but the call has " + inputs.size() + " and " + outputs.size());
            return Optional.empty();
        }
        callee.contract().modifies().forEach(global -> targets.requireInFrame(global, node));
        List<Type> types = inference.typeArguments(
                callee.typeParameters(), resolution.typeArguments(node.getTypeArguments()), node);
        Map<String, Type> bindings = Lists.zip(callee.typeParameters(), types);
        Iterator<ArgumentNode> nextInput = inputs.iterator();
        Iterator<ArgumentNode> nextOutput = outputs.iterator();
        List<Stmt.Argument> arguments = Lists.map(
                callee.parameters(),
                parameter -> new Stmt.Argument(
                        parameter.mode(),
                        argument(
                                parameter.mode(),
                                parameter.variable().type().substitute(bindings),
                                nextInput,
                                nextOutput)));
        Stmt.Call call = new Stmt.Call(
                name,
                Lists.map(types, inference::finish),
                Lists.map(
                        arguments, argument -> new Stmt.Argument(argument.mode(), inference.finish(argument.value()))),
                metadata);
        if (Set.copyOf(call.targets()).size() < call.targets().size()) {
            file.error(Code.DUPLICATE, node, "a variable can receive only one output of a call");
        }
        return Optional.of(call);
    }

    private Expr argument(
            Procedure.Mode mode, Type type, Iterator<ArgumentNode> inputs, Iterator<ArgumentNode> outputs) {
        if (mode == Procedure.Mode.IN) {
            return input(inputs.next(), type);
        }
        ArgumentNode node = outputs.next();
        Expr target = inference.expect(targets.resolve(node.getTarget()), type, node);
        if (mode == Procedure.Mode.INOUT && !input(inputs.next(), type).equals(target)) {
            file.error(Code.MISMATCH, node, "an inout parameter must read and write the same variable");
        }
        return target;
    }

    private Expr input(ArgumentNode node, Type type) {
        return node.getValue() == null
                ? inference.expect(targets.resolve(node.getTarget()), type, node)
                : new ExprResolver(resolution, inference).check(node.getValue(), type);
    }
}
