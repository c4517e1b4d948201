package strata.frontends.java.effects;

import java.util.HashSet;
import java.util.Set;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Variable;

/**
 * What in plain Java is never null. Each candidate is believed until some code fails to show it, so those that are left at the
 * end hold by induction over the run.
 */
public final class Nullness {
    /** Something that may never be null. */
    public sealed interface Candidate {}

    /** A field, once its object is built. */
    public record OfField(JavaClass owner, String name) implements Candidate {
        public static OfField of(JavaField field) {
            return new OfField(field.owner(), field.name());
        }
    }

    public record OfResult(JavaMethod method) implements Candidate {}

    /** A parameter that its method only passes on or stores. It keeps the default until the program may pass null for it. */
    public record OfParameter(JavaMethod method, int index) implements Candidate {}

    private final Set<Candidate> dropped = new HashSet<>();
    private boolean hasCandidates;

    public Nullness(boolean hasCandidates) {
        this.hasCandidates = hasCandidates;
    }

    public void drop(Candidate candidate) {
        dropped.add(candidate);
    }

    /** Gives up all candidates. */
    public void dropAll() {
        hasCandidates = false;
    }

    /** Changes whenever a candidate is given up. */
    public int progress() {
        return hasCandidates ? dropped.size() : -1;
    }

    /** Only code of the program can write a private or a final field, but deserialisation leaves a transient one null. */
    public boolean holds(JavaField field) {
        boolean isOpen = field.is(Modifier.LOCAL)
                || (field.owner().isPlain()
                        && !field.is(Modifier.NULLABLE)
                        && !field.excludesNull()
                        && !field.is(Modifier.TRANSIENT)
                        && (field.is(Modifier.FINAL) || field.is(Modifier.PRIVATE)));
        return hasCandidates && isOpen && field.type().isReference() && !dropped.contains(OfField.of(field));
    }

    public boolean holdsOfResult(JavaMethod method) {
        return hasCandidates
                && method.isPlain()
                && method.hasBody()
                && method.result().isReference()
                && !method.canBeOverridden()
                && method.overriders().isEmpty()
                && !dropped.contains(new OfResult(method));
    }

    public boolean isCandidate(JavaMethod method, int index) {
        Variable parameter = method.declaration().parameters().get(index);
        return method.isPlain()
                && method.hasBody()
                && method.family().size() == 1
                && method.overriders().isEmpty()
                && !parameter.is(Modifier.DEREFERENCED)
                && !parameter.is(Modifier.NON_NULL);
    }

    /** Whether callers owe it, and the method takes it for granted. */
    public boolean parameterExcludesNull(JavaMethod method, int index) {
        return method.parameterExcludesNull(index)
                && (!isCandidate(method, index)
                        || (hasCandidates && !dropped.contains(new OfParameter(method, index))));
    }
}
