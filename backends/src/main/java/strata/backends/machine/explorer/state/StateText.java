package strata.backends.machine.explorer.state;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import strata.backends.machine.explorer.code.Register;
import strata.backends.machine.explorer.symbolic.Floats;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Cells;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.LazyContents;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Lists;

/** Values and states for people. */
public final class StateText {
    private static final int MOST_CELLS = 16;

    private StateText() {}

    public static String show(State state, Word word, Sort sort) {
        Handle handle = word.handle();
        if (handle != null) {
            Block block = state.find(handle);
            return block == null
                    ? "a dangling pointer"
                    : switch (handle.kind) {
                        case PROCESS ->
                            state.actors.stream()
                                    .filter(actor -> actor.handle.equals(handle))
                                    .map(Actor::name)
                                    .findFirst()
                                    .orElse("a process that has ended");
                        case SCOPE -> "the scope at line " + handle.place.line();
                        case RESERVED -> handle.describe();
                        default ->
                            "&" + (block.name().isEmpty() ? "temporary" : block.name())
                                    + (word.offset().equals(Terms.ZERO) ? "" : " + " + word.offset() + " bytes");
                    };
        }
        if (word.datum() != null) {
            return word.isUndefined()
                    ? "undefined"
                    : word.datum() instanceof Term term
                            ? term.toString()
                            : word.datum() instanceof Word.Closure ? "a function" : "a part of a value";
        }
        return sort.isFloat()
                ? Floats.of(sort, Double.longBitsToDouble(word.bits())).toString()
                : sort == Sort.BOOL
                        ? Boolean.toString(word.bits() != 0)
                        : sort == Sort.POINTER && word.isNull() ? "NULL" : Long.toString(word.bits());
    }

    /** The path condition, the named objects, and each process's calls with their variables. */
    public static List<String> describe(State state) {
        List<String> lines = new ArrayList<>();
        if (!state.path.conjuncts().isEmpty()) {
            lines.add("path condition: "
                    + state.path.conjuncts().stream().map(Term::toString).collect(joining(" && ")));
        }
        for (Block block : state.blocks) {
            if (block != null && !block.name().isEmpty()) {
                lines.add(block.name() + " = " + contents(state, block));
            }
        }
        for (Actor actor : state.actors) {
            lines.add(actor.name() + " at line " + actor.place().line()
                    + (state.holder == actor.number ? ", in an atomic section" : ""));
            for (Frame frame = actor.frame; frame != null; frame = frame.caller) {
                if (!frame.routine.isLibrary) {
                    lines.add("  in " + frame.routine.name() + variables(state, frame));
                }
            }
        }
        return lines;
    }

    private static String variables(State state, Frame frame) {
        List<String> shown = new ArrayList<>();
        for (int i = 0; i < frame.bits.length; i++) {
            Register register = frame.routine.registers.get(i);
            if (!register.name().isEmpty() && !frame.get(i).isUndefined()) {
                shown.add(register.name() + " = " + show(state, frame.get(i), register.sort()));
            }
        }
        return shown.isEmpty() ? "" : ": " + String.join(", ", shown);
    }

    private static String contents(State state, Block block) {
        if (block.tags.length == 0) {
            return block.symbolicSize != null
                    ? block.symbolicSize + " bytes"
                    : block.fill == LazyContents.Plain.ZEROS
                            ? "zeros"
                            : block.fill == LazyContents.Plain.UNDEFINED ? "undefined" : "arbitrary";
        }
        List<String> values = IntStream.range(0, block.tags.length)
                .filter(cell -> block.tags[cell] != Cells.TAIL)
                .limit(MOST_CELLS + 1)
                .mapToObj(cell -> block.tags[cell] > Cells.TAIL
                        ? show(state, block.word(cell), Sort.of(Cells.format(block.tags[cell])))
                        : List.of("undefined", "0", "arbitrary").get(block.tags[cell]))
                .toList();
        return values.size() == 1
                ? values.getFirst()
                : "{"
                        + String.join(
                                ", ",
                                values.size() > MOST_CELLS
                                        ? Lists.append(values.subList(0, MOST_CELLS), "...")
                                        : values)
                        + "}";
    }
}
