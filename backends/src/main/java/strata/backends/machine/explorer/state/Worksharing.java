package strata.backends.machine.explorer.state;

import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.symbolic.Digest;
import strata.backends.machine.search.Reassignment;
import strata.dsl.ir.Intrinsic;

/**
 * A thread's part in the construct that it is in or met last. A static loop without a chunk size gives each thread one block.
 * All other work is dealt in turn, piece by piece, unless a reassignment says otherwise.
 */
public final class Worksharing {
    private static final int SCATTERINGS = 16;

    /** The constructs of this team since its last barrier. */
    public int constructs;

    public boolean isInPiece;
    public Intrinsic.Dealing dealing = Intrinsic.Dealing.ANY;
    public long workers = 1;
    public long index;
    public long pieceEnd;

    /** The piece that a team of one has interrupted with work of its own. */
    public @Nullable Worksharing outer;

    private int met;
    private int key;
    private long count;
    private long chunk;
    private long worker;
    private long piece;
    private long pieces;
    private long blockEnd = -1;
    private @Nullable Reassignment change;

    public Worksharing copy() {
        Worksharing copy = new Worksharing();
        copy.constructs = constructs;
        copy.isInPiece = isInPiece;
        copy.dealing = dealing;
        copy.workers = workers;
        copy.index = index;
        copy.pieceEnd = pieceEnd;
        copy.outer = outer;
        copy.met = met;
        copy.key = key;
        copy.count = count;
        copy.chunk = chunk;
        copy.worker = worker;
        copy.piece = piece;
        copy.pieces = pieces;
        copy.blockEnd = blockEnd;
        copy.change = change;
        return copy;
    }

    public void begin(
            long iterations, long chunkSize, long me, long team, Intrinsic.Dealing rule, @Nullable Reassignment plan) {
        enter(team);
        dealing = rule;
        count = Math.max(0, iterations);
        chunk = Math.max(1, chunkSize);
        pieces = Math.ceilDiv(count, chunk);
        key = rule == Intrinsic.Dealing.CONSISTENT
                ? -1 - (int) (Digest.mix(Digest.mix(count) + chunkSize) >>> 34)
                : constructs;
        change = plan != null && workers > 1 && heeds(plan) ? plan : null;
        worker = Math.floorMod(me, workers);
        if (change != null && movesAll(change)) {
            worker = Math.floorMod(me - 1, workers);
            change = null;
        }
        piece = change == null ? worker - workers : -1;
        blockEnd = -1;
        index = 0;
        pieceEnd = 0;
        if (rule == Intrinsic.Dealing.CONSISTENT && chunkSize <= 0) {
            takeBlock();
        }
    }

    private void enter(long team) {
        outer = team <= 1 ? copy() : null;
        workers = Math.max(1, team);
        isInPiece = false;
        if (workers > 1) {
            constructs++;
            met = (met + 1) % SCATTERINGS;
        }
    }

    private boolean heeds(Reassignment plan) {
        return switch (plan.kind()) {
            case MOVE -> dealing != Intrinsic.Dealing.FIXED && plan.construct() == key;
            case ROTATE -> dealing != Intrinsic.Dealing.FIXED;
            case SHIFT, GATHER, SCATTER, ISOLATE -> dealing == Intrinsic.Dealing.ANY;
        };
    }

    private static boolean movesAll(Reassignment plan) {
        return switch (plan.kind()) {
            case MOVE -> plan.number() < 0;
            case ROTATE, SHIFT -> true;
            case GATHER, SCATTER, ISOLATE -> false;
        };
    }

    /** A move puts a boundary before its iteration, so that each thread still has one block. */
    private void takeBlock() {
        if (change == null) {
            long size = count / workers;
            long longer = count % workers;
            piece = worker * size + Math.min(worker, longer) - 1;
            blockEnd = piece + 1 + size + (worker < longer ? 1 : 0);
        } else {
            long boundary = Math.min(count, change.number());
            piece = (worker == 0 ? 0 : boundary) - 1;
            blockEnd = worker == workers - 1 ? count : boundary;
        }
    }

    /** Moves to this worker's next piece, if it has one. */
    public boolean nextPiece() {
        if (blockEnd >= 0) {
            piece = piece + 1 < blockEnd ? piece + 1 : pieces;
        } else if (change == null) {
            piece += workers;
        } else {
            do {
                piece++;
            } while (piece < pieces && owner(change) != worker);
        }
        isInPiece = piece < pieces;
        index = isInPiece ? piece * chunk : -1;
        pieceEnd = isInPiece ? Math.min(count, index + chunk) : -1;
        return isInPiece;
    }

    private long owner(Reassignment plan) {
        return switch (plan.kind()) {
            case MOVE, ROTATE, SHIFT -> (piece == plan.number() ? piece + 1 : piece) % workers;
            case GATHER -> workers - 1;
            case ISOLATE -> piece == plan.number() ? 0 : 1 + piece % (workers - 1);
            case SCATTER -> Math.floorMod(Digest.mix(Digest.mix(plan.number() * SCATTERINGS + met) + piece), workers);
        };
    }

    /** What would part the code that runs now from this thread's earlier work. */
    Reassignment parting() {
        if (workers == 1 && outer != null) {
            return outer.parting();
        }
        return isInPiece && dealing != Intrinsic.Dealing.FIXED
                ? new Reassignment(Reassignment.Kind.MOVE, key, piece)
                : Reassignment.ROTATION;
    }

    /** Whether the threads that share the work could exclude each other with a lock. */
    boolean sharesLocks() {
        return (workers == 1 && outer != null) ? outer.sharesLocks() : dealing != Intrinsic.Dealing.ACROSS_TEAMS;
    }

    void addTo(Digest digest) {
        digest.add(isInPiece ? index : -1);
        if (isInPiece) {
            digest.add(count).add(chunk).add(worker).add(workers).add(blockEnd).add(change == null ? 0 : 1);
        }
        if (outer != null) {
            outer.addTo(digest);
        }
    }
}
