package strata.backends.machine.explorer.step;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import strata.backends.machine.explorer.symbolic.Digest;

/** Goes through all the ways of making a step's choices, for a step that is run again from its start for each. */
public final class EnumeratingTape implements Tape {
    private final List<Integer> digits = new ArrayList<>();
    private final List<Integer> bases = new ArrayList<>();
    private final List<Integer> picks = new ArrayList<>();
    private final List<Boolean> branches = new ArrayList<>();
    private final OptionalLong seed;
    private int position;

    /** The first way takes first alternatives and false branches, which leave loops and fail checks. */
    public EnumeratingTape() {
        seed = OptionalLong.empty();
    }

    /** The ways come in a pseudo-random order. */
    public EnumeratingTape(long seed) {
        this.seed = OptionalLong.of(seed);
    }

    @Override
    public int pick(int alternatives) {
        picks.add(digit(alternatives));
        return picks.getLast();
    }

    @Override
    public boolean branch() {
        branches.add(digit(2) == 1);
        return branches.getLast();
    }

    private int digit(int base) {
        if (position == digits.size()) {
            digits.add(0);
            bases.add(base);
        }
        long turn = seed.isEmpty() ? 0 : Digest.mix(Digest.mix(seed.getAsLong()) + position) >>> 2;
        return (int) ((digits.get(position++) + turn) % base);
    }

    public List<Integer> picks() {
        return List.copyOf(picks);
    }

    public List<Boolean> branches() {
        return List.copyOf(branches);
    }

    /** Moves to the next way, if there is one. */
    public boolean advance() {
        position = 0;
        picks.clear();
        branches.clear();
        while (!digits.isEmpty() && digits.getLast() + 1 == bases.getLast()) {
            digits.removeLast();
            bases.removeLast();
        }
        if (!digits.isEmpty()) {
            digits.add(digits.removeLast() + 1);
        }
        return !digits.isEmpty();
    }
}
