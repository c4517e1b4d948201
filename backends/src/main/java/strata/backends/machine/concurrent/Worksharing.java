package strata.backends.machine.concurrent;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import strata.backends.machine.symbolic.Digest;
import strata.dsl.ir.Intrinsic;

/** A thread's part in the construct that it is in or met last. Pieces are dealt in turn, apart from a reassignment. */
final class Worksharing {
    int constructs;
    boolean isInPiece;
    Intrinsic.Dealing dealing = Intrinsic.Dealing.ANY;
    long workers = 1;
    long index;
    long pieceEnd;

    private long count;
    private long chunk;
    private long worker;
    private long piece;
    private long pieces;
    private long moved;

    Worksharing copy() {
        Worksharing copy = new Worksharing();
        copy.constructs = constructs;
        copy.isInPiece = isInPiece;
        copy.dealing = dealing;
        copy.workers = workers;
        copy.index = index;
        copy.pieceEnd = pieceEnd;
        copy.count = count;
        copy.chunk = chunk;
        copy.worker = worker;
        copy.piece = piece;
        copy.pieces = pieces;
        copy.moved = moved;
        return copy;
    }

    void begin(
            long iterations,
            long chunkSize,
            long me,
            long team,
            Intrinsic.Dealing rule,
            @Nullable Reassignment change) {
        constructs++;
        dealing = rule;
        count = Math.max(0, iterations);
        chunk = Math.max(1, chunkSize);
        workers = Math.max(1, team);
        pieces = Math.ceilDiv(count, chunk);
        boolean applies = change != null
                && rule != Intrinsic.Dealing.FIXED
                && (change.equals(Reassignment.ALL)
                        || change.construct() == (rule == Intrinsic.Dealing.CONSISTENT ? -1 : constructs));
        moved = applies ? requireNonNull(change).piece() : -1;
        worker = Math.floorMod(applies && moved < 0 ? me - 1 : me, workers);
        piece = moved < 0 ? worker - workers : -1;
        index = 0;
        pieceEnd = 0;
    }

    /** Moves to this worker's next piece, if it has one. */
    boolean nextPiece() {
        piece += moved < 0 ? workers : 1;
        while (moved >= 0 && (piece == moved ? piece + 1 : piece) % workers != worker) {
            piece++;
        }
        isInPiece = piece < pieces;
        index = isInPiece ? piece * chunk : -1;
        pieceEnd = isInPiece ? Math.min(count, index + chunk) : -1;
        return isInPiece;
    }

    /** What would part the code that runs now from this thread's earlier work. */
    Reassignment parting() {
        return isInPiece && dealing != Intrinsic.Dealing.FIXED
                ? new Reassignment(dealing == Intrinsic.Dealing.CONSISTENT ? -1 : constructs, piece)
                : Reassignment.ALL;
    }

    void addTo(Digest digest) {
        digest.add(isInPiece ? index : -1);
        if (isInPiece) {
            digest.add(count).add(chunk).add(worker).add(workers).add(moved);
        }
    }
}
