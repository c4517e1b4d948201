package strata.dsl.parse;

import java.util.List;
import java.util.Map;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.DatatypeRules;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Signature;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.xtext.core.DatatypeNode;
import strata.dsl.xtext.core.DatatypesDeclaration;

/** Resolves a group of datatypes, and checks that each denotes a set of finite values. */
final class DatatypeResolver {
    private final Resolution resolution;
    private final ParsedFile file;
    private final Environment environment;

    DatatypeResolver(Resolution resolution) {
        this.resolution = resolution;
        this.file = resolution.file();
        this.environment = resolution.environment();
    }

    Decl resolve(DatatypesDeclaration node, Metadata metadata) {
        for (DatatypeNode member : node.getDatatypes()) {
            String name = resolution.types().freshName(member.getName(), member);
            List<String> parameters =
                    Lists.map(member.getParameters(), parameter -> ParsedFile.name(parameter.getName()));
            environment.declareType(
                    name, new Environment.TypeName(parameters, new Type.Named(name, Type.variables(parameters))));
            environment.datatypes.add(name);
        }
        List<Datatype> group = Lists.map(node.getDatatypes(), this::datatype);
        for (int i = 0; i < group.size(); i++) {
            DatatypeNode member = node.getDatatypes().get(i);
            declareMembers(group.get(i), member);
            DatatypeRules.violation(group.get(i), group, metadata.has(Key.NESTED))
                    .ifPresent(message -> file.error(Code.DATATYPE, member, message));
        }
        return new Decl.Datatypes(group, metadata);
    }

    private Datatype datatype(DatatypeNode node) {
        return environment.nested(() -> new Datatype(
                ParsedFile.name(node.getName()),
                resolution.types().bindParameters(node.getParameters(), node),
                Lists.map(
                        node.getConstructors(),
                        constructor -> new Datatype.Constructor(
                                ParsedFile.name(constructor.getName()),
                                Lists.map(constructor.getFields(), resolution.types()::variable)))));
    }

    /** A repeated field or constructor repeats several functions, and is reported once. */
    private void declareMembers(Datatype datatype, DatatypeNode node) {
        boolean reported = false;
        for (Map.Entry<String, Signature> member : datatype.members()) {
            if (!reported && environment.isValueTaken(member.getKey())) {
                resolution.freshValueName(member.getKey(), node);
                reported = true;
            }
            environment.declareFunction(
                    member.getKey(),
                    new Environment.Callable(
                            member.getValue(),
                            member.getValue().head() instanceof Head.Select selector && selector.checked()));
        }
    }
}
