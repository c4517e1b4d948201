package strata.frontends;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.meta.CheckKind;
import strata.frontends.c.COptions;
import strata.frontends.java.compiler.JavaOptions;
import strata.frontends.pgcl.ProofOption;

/**
 * What a front end needs to know of the command.
 *
 * @param checkedKinds the kinds of check that are on; a language may give an unchecked operation another meaning
 * @param defines the names that conditional compilation takes as defined
 * @param proof the options that override a pGCL file's header
 */
public record Lowering(
        Set<CheckKind> checkedKinds,
        Set<String> defines,
        Map<ProofOption, List<String>> proof,
        COptions c,
        JavaOptions java) {
    public static final Lowering DEFAULT = new Lowering(EnumSet.allOf(CheckKind.class));

    public Lowering {
        checkedKinds = Set.copyOf(checkedKinds);
        defines = Set.copyOf(defines);
        proof = Map.copyOf(proof);
    }

    public Lowering(Set<CheckKind> checkedKinds, Set<String> defines, Map<ProofOption, List<String>> proof) {
        this(checkedKinds, defines, proof, COptions.DEFAULT);
    }

    public Lowering(
            Set<CheckKind> checkedKinds, Set<String> defines, Map<ProofOption, List<String>> proof, COptions c) {
        this(checkedKinds, defines, proof, c, JavaOptions.DEFAULT);
    }

    public Lowering(Set<CheckKind> checkedKinds, Set<String> defines) {
        this(checkedKinds, defines, Map.of());
    }

    public Lowering(Set<CheckKind> checkedKinds) {
        this(checkedKinds, Set.of());
    }
}
