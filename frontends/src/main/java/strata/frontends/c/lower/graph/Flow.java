package strata.frontends.c.lower.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Transfer;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.c.check.Layout;

/**
 * Builds one procedure's graph. Each statement of C opens a possible scheduling point, which stays only if the statement
 * turns out to do something that another process could see or be blocked by.
 */
public final class Flow {
    private static final Set<Intrinsic> MOVES =
            Set.of(Intrinsic.OFFSET, Intrinsic.ELEMENT, Intrinsic.CONFINE, Intrinsic.WIDEN);

    /** A statement, or a point that is still empty. */
    private static final class Item {
        final Range place;

        @Nullable
        Stmt statement;

        Item(Range place, @Nullable Stmt statement) {
            this.place = place;
            this.statement = statement;
        }
    }

    private static final class Block {
        final String label;
        final List<Item> items = new ArrayList<>();

        @Nullable
        Transfer transfer;

        /** Code that goes here once the whole function is known. */
        @Nullable
        Runnable deferred;

        Block(String label) {
            this.label = label;
        }
    }

    /** Whether the next statement belongs to the step that a guard has begun. */
    public boolean isHeld;

    /** Whether the present statement does. */
    public boolean isGuarding;

    public Range place;

    private final boolean interleaves;
    private final List<Stmt> declarations = new ArrayList<>();
    private final Map<Type, List<Expr.Var>> temporaries = new HashMap<>();
    private final Map<Type, Integer> busy = new HashMap<>();
    private final Set<Expr.Var> allTemporaries = new HashSet<>();
    private final Map<Expr, Expr> origins = new HashMap<>();
    private final List<Item> points = new ArrayList<>();
    private List<Block> blocks = new ArrayList<>();
    private Block current;
    private int labels;
    private int indivisible;

    public Flow(Range place, boolean interleaves) {
        this.place = place;
        this.interleaves = interleaves;
        current = new Block(label());
        blocks.add(current);
    }

    public Metadata here() {
        return Metadata.at(place);
    }

    public Expr.Var declare(Expr.Var variable, String sourceName) {
        Metadata metadata = here().with(Key.UNDEFINED);
        declarations.add(new Stmt.Declare(
                variable,
                null,
                sourceName.isEmpty()
                        ? metadata.with(Key.GENERATED)
                        : sourceName.equals(variable.name()) ? metadata : metadata.with(Key.SOURCE_NAME, sourceName)));
        return variable;
    }

    public Expr.Var temporary(Type type) {
        List<Expr.Var> pool = temporaries.computeIfAbsent(type, unused -> new ArrayList<>());
        int next = busy.merge(type, 1, Integer::sum) - 1;
        if (next == pool.size()) {
            pool.add(declare(new Expr.Var("t'" + allTemporaries.size(), type), ""));
            allTemporaries.add(pool.getLast());
        }
        origins.remove(pool.get(next));
        return pool.get(next);
    }

    /** Runs something whose temporaries are free afterwards. */
    public void scoped(Runnable action) {
        Map<Type, Integer> before = Map.copyOf(busy);
        action.run();
        busy.clear();
        busy.putAll(before);
    }

    public void emit(Stmt statement) {
        current.items.add(new Item(place, statement));
    }

    public void run(Intrinsic intrinsic, Expr... operands) {
        emit(new Stmt.Concurrent(intrinsic, List.of(), List.of(operands), here()));
    }

    public Expr.Var compute(Type type, Intrinsic intrinsic, Expr... operands) {
        return into(temporary(type), intrinsic, List.of(operands));
    }

    /** The pointer that another was reached from by moving it. */
    public Expr origin(Expr pointer) {
        return origins.getOrDefault(pointer, pointer);
    }

    public void setOrigin(Expr pointer, Expr origin) {
        origins.put(pointer, origin);
    }

    public Expr.Var into(Expr.Var target, Intrinsic intrinsic, List<Expr> operands) {
        if (MOVES.contains(intrinsic)) {
            origins.put(target, origin(operands.getFirst()));
        }
        emit(new Stmt.Concurrent(intrinsic, List.of(target), operands, here()));
        return target;
    }

    /** Says that a run which gets here leaves something out. */
    public Stmt bound(String name, long limit) {
        Stmt note = new Stmt.Concurrent(
                Intrinsic.BOUND, List.of(), List.of(new Literal.Text(name), Literal.of(limit)), here());
        emit(note);
        return note;
    }

    public Expr nullPointer() {
        return compute(Basic.POINTER, Intrinsic.TO_POINTER, Layout.ZERO);
    }

    /** A temporary that was computed just now is computed into the variable instead. */
    public void assign(Expr.Var target, Expr value) {
        Item last = current.items.isEmpty() ? null : current.items.getLast();
        if (last != null
                && last.statement instanceof Stmt.Concurrent made
                && made.targets().equals(List.of(value))
                && allTemporaries.contains(made.targets().getFirst())) {
            last.statement = new Stmt.Concurrent(made.intrinsic(), List.of(target), made.operands(), made.metadata());
        } else {
            emit(new Stmt.Assign(target, value, here()));
        }
    }

    /** The value as it is now, whatever is assigned later. */
    public Expr snapshot(Expr value) {
        if (value instanceof Literal || (value instanceof Expr.Var variable && allTemporaries.contains(variable))) {
            return value;
        }
        Expr.Var copy = temporary(value.type());
        emit(new Stmt.Assign(copy, value, here()));
        return copy;
    }

    public void beginStatement(Range at) {
        place = at;
        if (indivisible == 0) {
            points.clear();
            isGuarding = isHeld;
            isHeld = false;
            if (!isGuarding) {
                point();
            }
        }
    }

    /** Others may also run here, as after a call. */
    public void point() {
        if (indivisible == 0) {
            points.add(new Item(place, null));
            current.items.add(points.getLast());
        }
    }

    /** Others may run between two parts of a statement, unless a guard holds them together. */
    public void sequence() {
        if (!isGuarding) {
            point();
        }
    }

    /** Lowers something that has no scheduling points of its own. */
    public <T> T indivisibly(Supplier<T> action) {
        indivisible++;
        T result = action.get();
        indivisible--;
        return result;
    }

    /** The statement does something that other processes can see or change. */
    public void visible() {
        for (Item point : points) {
            if (interleaves && point.statement == null) {
                point.statement = new Stmt.Concurrent(Intrinsic.STEP, List.of(), List.of(), Metadata.at(point.place));
            }
        }
    }

    /** The statement may block. */
    public void guarded() {
        points.forEach(point ->
                point.statement = new Stmt.Concurrent(Intrinsic.GUARD, List.of(), List.of(), Metadata.at(point.place)));
    }

    public String label() {
        return "L" + labels++;
    }

    /** Starts a block, into which the one before falls. */
    public void start(String label) {
        jump(label);

        current = new Block(label);
        blocks.add(current);
        isHeld = false;
    }

    public void jump(String label) {
        end(new Transfer.Goto(List.of(label), here()));
    }

    public void branch(Expr condition, String whenTrue, String whenFalse) {
        if (condition instanceof Literal.Bool(boolean value)) {
            jump(value ? whenTrue : whenFalse);
        } else {
            end(new Transfer.Branch(condition, whenTrue, whenFalse, here()));
        }
    }

    public void leave() {
        end(new Transfer.Return(here()));
    }

    /** What follows until the next label cannot be reached, and goes to a block without one that is dropped. */
    private void end(Transfer transfer) {
        current.transfer = transfer;
        if (!current.label.isEmpty()) {
            current = new Block("");
        }
        current.items.clear();
    }

    /** Ends the block with code that can be written only when all labels are known. That code ends in a jump. */
    public void defer(Runnable action) {
        Range at = place;
        String label = label();
        start(label);
        current.deferred = () -> {
            place = at;
            action.run();
        };
        current = new Block("");
    }

    public Body finish() {
        leave();
        List<Block> written = blocks;
        blocks = new ArrayList<>();
        for (Block block : written) {
            blocks.add(block);
            current = block;
            if (block.deferred != null) {
                block.deferred.run();
            }
        }
        List<Body.BasicBlock> result = new ArrayList<>();
        for (Block block : blocks) {
            List<Stmt> statements = new ArrayList<>(result.isEmpty() ? declarations : List.of());
            block.items.stream()
                    .map(item -> item.statement)
                    .filter(Objects::nonNull)
                    .forEach(statements::add);
            Transfer transfer = requireNonNull(block.transfer);
            result.add(new Body.BasicBlock(block.label, statements, transfer, transfer.metadata()));
        }
        return new Body.Graph(result.getFirst().label(), result);
    }
}
