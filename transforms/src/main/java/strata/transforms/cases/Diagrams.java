package strata.transforms.cases;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Rational;

/** Piecewise-linear functions as ordered decision diagrams, in which equal parts are one object. */
final class Diagrams {
    private static final int MAX_FORMS = 8;
    private static final int MAX_STEPS = 3_000_000;
    private static final Rational ONE = Rational.of(BigInteger.ONE);

    /** Thrown where a diagram cannot express something, or would be too large. */
    static final class Unfit extends RuntimeException {
        Unfit() {
            super(null, null, false, false);
        }
    }

    /** A leaf, or a branch on the value of one form. Its child {@code i} holds from cut {@code i - 1} to just below cut {@code i}. */
    static final class Node {
        static final int LEAF = Integer.MAX_VALUE;

        final int form;
        final List<BigInteger> cuts;
        final List<Node> children;
        private final @Nullable Linear value;

        private Node(int form, List<BigInteger> cuts, List<Node> children, @Nullable Linear value) {
            this.form = form;
            this.cuts = cuts;
            this.children = children;
            this.value = value;
        }

        boolean isLeaf() {
            return form == LEAF;
        }

        Linear value() {
            return requireNonNull(value);
        }
    }

    private record Shape(int form, List<BigInteger> cuts, List<Node> children) {}

    /** Sums with whole factors and no constant. */
    final List<Linear> forms = new ArrayList<>();

    private final Map<Linear, Node> leaves = new HashMap<>();
    private final Map<Shape, Node> branches = new HashMap<>();
    final Node no = leaf(Linear.of(Rational.of(BigInteger.ZERO)));
    final Node yes = leaf(Linear.of(ONE));
    private int steps;

    Node leaf(Linear value) {
        return leaves.computeIfAbsent(value, unused -> new Node(Node.LEAF, List.of(), List.of(), value));
    }

    private Node branch(int form, List<BigInteger> cuts, List<Node> children) {
        List<BigInteger> keptCuts = new ArrayList<>();
        List<Node> kept = new ArrayList<>(List.of(children.getFirst()));
        for (int i = 1; i < children.size(); i++) {
            if (!children.get(i).equals(kept.getLast())) {
                keptCuts.add(cuts.get(i - 1));
                kept.add(children.get(i));
            }
        }
        return kept.size() == 1
                ? kept.getFirst()
                : branches.computeIfAbsent(
                        new Shape(form, keptCuts, kept), unused -> new Node(form, keptCuts, kept, null));
    }

    Node combine(Node left, Node right, BinaryOperator<Linear> operation) {
        return apply(
                List.of(left, right),
                pair -> pair.getFirst().isLeaf() && pair.getLast().isLeaf()
                        ? Optional.of(leaf(operation.apply(
                                pair.getFirst().value(), pair.getLast().value())))
                        : Optional.empty(),
                new HashMap<>());
    }

    Node choose(Node condition, Node whenTrue, Node whenFalse) {
        return apply(
                List.of(condition, whenTrue, whenFalse),
                parts -> parts.getFirst().isLeaf() || parts.get(1).equals(parts.get(2))
                        ? Optional.of(parts.get(parts.getFirst().equals(yes) ? 1 : 2))
                        : Optional.empty(),
                new HashMap<>());
    }

    private Node apply(List<Node> operands, Function<List<Node>, Optional<Node>> result, Map<List<Node>, Node> done) {
        Node known = done.get(operands);
        if (known == null) {
            if (++steps > MAX_STEPS) {
                throw new Unfit();
            }
            known = result.apply(operands).orElse(null);
            known = known == null ? split(operands, result, done) : known;
            done.put(operands, known);
        }
        return known;
    }

    /** Walks through the intervals of the first form that any operand tests. */
    private Node split(List<Node> operands, Function<List<Node>, Optional<Node>> result, Map<List<Node>, Node> done) {
        int form = Node.LEAF;
        for (Node operand : operands) {
            form = Math.min(form, operand.form);
        }
        int[] positions = new int[operands.size()];
        List<BigInteger> cuts = new ArrayList<>();
        List<Node> children = new ArrayList<>();
        while (true) {
            Node[] parts = new Node[positions.length];
            BigInteger next = null;
            for (int i = 0; i < parts.length; i++) {
                Node operand = operands.get(i);
                parts[i] = operand.form == form ? operand.children.get(positions[i]) : operand;
                if (operand.form == form && positions[i] < operand.cuts.size()) {
                    BigInteger cut = operand.cuts.get(positions[i]);
                    next = next == null ? cut : next.min(cut);
                }
            }
            children.add(apply(List.of(parts), result, done));
            if (next == null) {
                return branch(form, cuts, children);
            }
            cuts.add(next);
            for (int i = 0; i < parts.length; i++) {
                Node operand = operands.get(i);
                if (operand.form == form
                        && positions[i] < operand.cuts.size()
                        && operand.cuts.get(positions[i]).equals(next)) {
                    positions[i]++;
                }
            }
        }
    }

    /** Where the function is at least 0. */
    Node notNegative(Node function) {
        return notNegative(function, new HashMap<>());
    }

    private Node notNegative(Node function, Map<Node, Node> done) {
        Node known = done.get(function);
        if (known == null) {
            known = function.isLeaf()
                    ? notNegative(function.value())
                    : rebuild(function, Lists.map(function.children, child -> notNegative(child, done)));
            done.put(function, known);
        }
        return known;
    }

    /** The branch with other children, which may test its own form or an earlier one. */
    private Node rebuild(Node like, List<Node> children) {
        if (children.stream().allMatch(child -> child.form > like.form)) {
            return branch(like.form, like.cuts, children);
        }
        Node rest = children.getLast();
        for (int i = like.cuts.size() - 1; i >= 0; i--) {
            rest = choose(branch(like.form, List.of(like.cuts.get(i)), List.of(yes, no)), children.get(i), rest);
        }
        return rest;
    }

    private Node notNegative(Linear sum) {
        if (sum.factors().isEmpty()) {
            return sum.constant().signum() >= 0 ? yes : no;
        }
        Rational scale = sum.normaliser();
        Linear whole = sum.times(scale);
        Linear form = new Linear(whole.factors(), no.value().constant());
        if (!forms.contains(form)) {
            if (forms.size() == MAX_FORMS) {
                throw new Unfit();
            }
            forms.add(form);
        }
        return scale.signum() > 0
                ? branch(forms.indexOf(form), List.of(whole.constant().floor().negate()), List.of(no, yes))
                : branch(
                        forms.indexOf(form),
                        List.of(whole.constant().negate().floor().add(BigInteger.ONE)),
                        List.of(yes, no));
    }
}
