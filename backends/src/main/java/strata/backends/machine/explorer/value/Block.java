package strata.backends.machine.explorer.value;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.clock.Shadow;
import strata.backends.machine.explorer.clock.TimeSet;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.symbolic.Digest;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;

/** An object's contents in one state. {@link Cells} lays out those of concrete size; the others are a list of writes. */
public final class Block {
    private static final byte[] NO_TAGS = {};
    private static final long[] NO_BITS = {};

    public final Handle handle;
    public final Owner owner;
    public long size;

    public @Nullable Term symbolicSize;

    public LazyContents.@Nullable Write writes;

    /** What it held at first. */
    public LazyContents fill;

    /** A cell is 2 to this power bytes wide. The cells are made at the first access. */
    public int shift;

    public byte[] tags = NO_TAGS;
    public long[] bits = NO_BITS;

    public @Nullable Datum @Nullable [] data;

    public long[] strides = NO_BITS;

    public @Nullable Handle scope;

    public Word annotation = Word.ZERO;
    public boolean frozen;
    public boolean concealed;

    /** For a process, whether it has ended, and whether another has waited for that. */
    public boolean finished;

    public boolean awaited;

    public boolean unwatched;

    /** Whether it has ended, and stays only so that an access can be seen to race with that. */
    public boolean hasEnded;

    /** The process that alone has pointers to it, or -1. */
    public int keeper;

    public @Nullable Shadow shadow;

    public Map<Long, TimeSet> published = Map.of();

    /** For each atomic location, by offset, its earlier values with the latest first. The map is replaced, never changed. */
    public Map<Long, List<Overwritten>> overwritten = Map.of();

    /** Of the tags and bits, which do not change once a state has been hashed: a write then goes to a copy. */
    public Digest.@Nullable Value digest;

    public Block(Handle handle, Owner owner, LazyContents fill, int keeper) {
        this.handle = handle;
        this.owner = owner;
        this.fill = fill;
        this.keeper = keeper;
    }

    public Block copy(Owner next) {
        return copy(handle, next);
    }

    public Block copy(Handle identity, Owner next) {
        Block copy = new Block(identity, next, fill, keeper);
        copy.overwritten = overwritten;
        copy.size = size;
        copy.symbolicSize = symbolicSize;
        copy.writes = writes;
        copy.shift = shift;
        copy.tags = tags.clone();
        copy.bits = bits.clone();
        copy.data = data == null ? null : data.clone();
        copy.strides = strides;
        copy.scope = scope;
        copy.annotation = annotation;
        copy.frozen = frozen;
        copy.concealed = concealed;
        copy.finished = finished;
        copy.awaited = awaited;
        copy.unwatched = unwatched;
        copy.hasEnded = hasEnded;
        copy.shadow = shadow == null ? null : shadow.copy();
        copy.published = published.isEmpty() ? Map.of() : new HashMap<>(published);
        return copy;
    }

    public Term length() {
        return symbolicSize == null ? Terms.integer(size) : symbolicSize;
    }

    public Word word(int cell) {
        return new Word(bits[cell], data == null ? null : data[cell]);
    }

    public void put(int cell, byte tag, long value, @Nullable Datum datum) {
        tags[cell] = tag;
        bits[cell] = value;
        if (data == null && datum != null) {
            data = new Datum[tags.length];
        }
        if (data != null) {
            data[cell] = datum;
        }
    }

    /** What the source calls it; empty for a temporary. */
    public String name() {
        return handle.kind == Handle.Kind.HEAP ? "heap@" + handle.place.line() : handle.name;
    }

    /** The name and the shape alone. */
    public Block outline() {
        Block outline = new Block(handle, owner, LazyContents.Plain.UNDEFINED, keeper);
        outline.size = symbolicSize == null ? size : Long.MAX_VALUE;
        outline.strides = strides;
        return outline;
    }

    /** The element at an offset, as the source would spell it. */
    public String element(long offset, int width) {
        StringBuilder name = new StringBuilder(name());
        long rest = offset;
        long span = size;
        for (long stride : handle.kind == Handle.Kind.HEAP && size > width ? new long[] {width} : strides) {
            if (stride > 0) {
                name.append('[').append(rest / stride).append(']');
                rest %= stride;
                span = stride;
            }
        }
        return name + (span > width || rest > 0 ? " (byte " + rest + ")" : "");
    }

    /** Visits every datum directly in it. */
    public void forEachDatum(Consumer<Datum> visitor) {
        visitor.accept(fill);
        if (annotation.datum() != null) {
            visitor.accept(annotation.datum());
        }
        if (symbolicSize != null) {
            visitor.accept(symbolicSize);
        }
        for (LazyContents.Write write = writes; write != null; write = write.earlier()) {
            visitor.accept(write.offset());
            visitor.accept(write.size());
            visitor.accept(write.contents());
        }
        for (int cell = 0; data != null && cell < data.length; cell++) {
            Datum datum = data[cell];
            if (datum != null) {
                visitor.accept(datum);
            }
        }
    }
}
