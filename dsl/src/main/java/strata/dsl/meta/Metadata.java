package strata.dsl.meta;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;

/** A source range and an ordered list of further keys and values. Code reads it through the typed accessors. */
public record Metadata(Range place, List<Entry> entries) {
    public record Entry(String key, MetaValue value) {}

    public Metadata {
        entries = List.copyOf(entries);
    }

    public static Metadata at(Range place) {
        return new Metadata(place, List.of());
    }

    public Metadata movedTo(Range newPlace) {
        return new Metadata(newPlace, entries);
    }

    /** The place and the related places alone, for a statement that is generated from this one. */
    public Metadata origin() {
        return new Metadata(place, Lists.filter(entries, entry -> entry.key().equals(Key.RELATED.id())));
    }

    public boolean has(Key key) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).key().equals(key.id())) {
                return true;
            }
        }
        return false;
    }

    public Metadata without(Key key) {
        return has(key)
                ? new Metadata(
                        place, Lists.filter(entries, entry -> !entry.key().equals(key.id())))
                : this;
    }

    /** Turns a switch on. */
    public Metadata with(Key key) {
        return has(key) ? this : plus(key, new MetaValue.Switch());
    }

    /** Sets a text. */
    public Metadata with(Key key, String text) {
        return without(key).plus(key, new MetaValue.Text(text));
    }

    /** Adds a place after those that the key already has. */
    public Metadata with(Key key, Range range) {
        return plus(key, new MetaValue.Place(range));
    }

    /** Adds a mark after those that the key already has. */
    public Metadata with(Key key, Mark mark) {
        return plus(key, mark.encode());
    }

    /** Has the report list what a proof takes on trust here. */
    public Metadata trusting(Assumption assumption) {
        return plus(Key.TAKES_ON_TRUST, assumption.encode());
    }

    public List<Assumption> assumptions() {
        return Lists.map(
                values(Key.TAKES_ON_TRUST), value -> Assumption.decode(value).orElseThrow());
    }

    public Metadata withAll(Key key, Collection<Range> ranges) {
        return plusAll(key, Lists.map(List.copyOf(ranges), MetaValue.Place::new));
    }

    public Metadata withMarks(Key key, Collection<Mark> marks) {
        return plusAll(key, Lists.map(List.copyOf(marks), Mark::encode));
    }

    /** Says what a check is, keeping a summary that the author gave. */
    public Metadata describing(CheckKind kind, String summary) {
        Metadata described = with(Key.KIND, kind.id());
        return has(Key.SUMMARY) ? described : described.with(Key.SUMMARY, summary);
    }

    public Metadata showing(Map<String, Expr> terms) {
        List<Entry> named = terms.entrySet().stream()
                .map(term -> new Entry(term.getKey(), new MetaValue.Term(term.getValue())))
                .toList();
        return named.isEmpty() ? without(Key.SHOW) : without(Key.SHOW).plus(Key.SHOW, new MetaValue.Group(named));
    }

    public List<Range> places(Key key) {
        return Lists.map(values(key), value -> ((MetaValue.Place) value).range());
    }

    public List<Mark> marks(Key key) {
        return Lists.map(values(key), value -> Mark.decode(value).orElseThrow());
    }

    public List<Range> related() {
        return places(Key.RELATED);
    }

    public Optional<CheckKind> kind() {
        return text(Key.KIND).flatMap(CheckKind::byId);
    }

    /** The direction of a quantitative procedure; an ordinary one has none. */
    public Optional<Direction> direction() {
        for (Direction direction : Direction.values()) {
            if (has(direction.key())) {
                return Optional.of(direction);
            }
        }
        return Optional.empty();
    }

    public Optional<Calculus> calculus() {
        return text(Key.CALCULUS).flatMap(Calculus::byId);
    }

    public List<String> unsigned() {
        return Lists.map(values(Key.UNSIGNED), value -> ((MetaValue.Text) value).text());
    }

    public Metadata withUnsigned(List<String> names) {
        return plusAll(Key.UNSIGNED, Lists.map(names, MetaValue.Text::new));
    }

    public Optional<String> summary() {
        return text(Key.SUMMARY);
    }

    public Optional<String> unsupported() {
        return text(Key.UNSUPPORTED);
    }

    public Optional<String> builtin() {
        return text(Key.BUILTIN);
    }

    public Optional<Long> inlineDepth() {
        return values(Key.INLINE_DEPTH).stream().findFirst().map(value ->
                (long) Exprs.index(((MetaValue.Term) value).expr()));
    }

    public Metadata withInlineDepth(int depth) {
        return plus(Key.INLINE_DEPTH, new MetaValue.Term(Literal.of(depth)));
    }

    /** For a procedure that holds this declaration's side conditions. */
    public Metadata ownedBy(String owner) {
        return origin().withMarks(Key.APPROX, marks(Key.APPROX)).with(Key.OWNER, owner);
    }

    public Optional<String> owner() {
        return text(Key.OWNER);
    }

    /** The name under which to show a declared variable, unless it is hidden. */
    public Optional<String> displayName(Expr.Var variable) {
        return has(Key.GENERATED)
                ? Optional.empty()
                : Optional.of(text(Key.SOURCE_NAME).orElse(variable.name()));
    }

    public Map<String, Expr> shown() {
        Map<String, Expr> terms = new LinkedHashMap<>();
        for (MetaValue group : values(Key.SHOW)) {
            ((MetaValue.Group) group)
                    .entries()
                    .forEach(entry -> terms.put(entry.key(), ((MetaValue.Term) entry.value()).expr()));
        }
        return terms;
    }

    public boolean hasExprs() {
        return hasExprs(entries);
    }

    private static boolean hasExprs(List<Entry> entries) {
        for (int i = 0; i < entries.size(); i++) {
            MetaValue value = entries.get(i).value();
            if (value instanceof MetaValue.Term
                    || (value instanceof MetaValue.Group group && hasExprs(group.entries()))) {
                return true;
            }
        }
        return false;
    }

    /** Adds those that {@link #mapExprs} would change. */
    public void collectExprs(List<Expr> found) {
        collectExprs(entries, found);
    }

    private static void collectExprs(List<Entry> entries, List<Expr> found) {
        for (int i = 0; i < entries.size(); i++) {
            MetaValue value = entries.get(i).value();
            if (value instanceof MetaValue.Term(Expr expr) && !(expr instanceof Literal)) {
                found.add(expr);
            } else if (value instanceof MetaValue.Group group) {
                collectExprs(group.entries(), found);
            }
        }
    }

    public Metadata mapExprs(UnaryOperator<Expr> change) {
        return hasExprs() ? new Metadata(place, mapExprs(entries, change)) : this;
    }

    private static List<Entry> mapExprs(List<Entry> entries, UnaryOperator<Expr> change) {
        return Lists.map(entries, entry -> switch (entry.value()) {
            // Literals are left alone, since marks hold their limits as such.
            case MetaValue.Term(Expr expr) ->
                expr instanceof Literal ? entry : new Entry(entry.key(), new MetaValue.Term(change.apply(expr)));
            case MetaValue.Group(List<Entry> inner) ->
                new Entry(entry.key(), new MetaValue.Group(mapExprs(inner, change)));
            case MetaValue.Switch on -> entry;
            case MetaValue.Text text -> entry;
            case MetaValue.Place range -> entry;
        });
    }

    private Optional<String> text(Key key) {
        List<MetaValue> values = values(key);
        return values.isEmpty() ? Optional.empty() : Optional.of(((MetaValue.Text) values.getFirst()).text());
    }

    private List<MetaValue> values(Key key) {
        return has(key)
                ? Lists.map(Lists.filter(entries, entry -> entry.key().equals(key.id())), Entry::value)
                : List.of();
    }

    private Metadata plus(Key key, MetaValue value) {
        return plusAll(key, List.of(value));
    }

    private Metadata plusAll(Key key, List<MetaValue> values) {
        return new Metadata(place, Lists.concat(entries, Lists.map(values, value -> new Entry(key.id(), value))));
    }

    /** For a clause that is checked elsewhere: the check stands there, and the clause is its first related place. */
    public Metadata checkedAt(Metadata site) {
        return without(Key.RELATED).movedTo(site.place).with(Key.RELATED, place).withAll(Key.RELATED, site.related());
    }
}
