package strata.driver.explore;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import strata.backends.machine.search.Inputs;
import strata.backends.machine.search.Reassignment;
import strata.backends.machine.search.SearchSetup;
import strata.backends.machine.search.Trace;
import strata.driver.io.Sha256;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Rational;
import strata.dsl.meta.Key;
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

/**
 * A saved trace, as JSON.
 *
 * @param arguments the files and flags that give the program
 * @param program a digest of the program's Core, without the library
 * @param source a digest of its text, by which a release that lowers it differently still knows it
 */
public record TraceFile(List<String> arguments, String program, Optional<String> source, Trace trace) {
    private static final String FORMAT = "strata-trace";
    private static final int VERSION = 1;

    /** The essence is the program's text, as its front end gives it. */
    public static TraceFile of(List<String> arguments, Program program, String essence, Trace trace) {
        return new TraceFile(arguments, digest(program), Optional.of(digest(essence)), trace);
    }

    public boolean isOf(Program candidate, String essence) {
        return source.equals(Optional.of(digest(essence))) || program.equals(digest(candidate));
    }

    private static String digest(Program program) {
        Program own = program.with(Lists.filter(
                program.declarations(),
                declaration -> declaration instanceof Procedure
                        && !declaration.metadata().has(Key.LIBRARY)));
        // Assumptions change no run.
        return digest(CorePrinter.print(own.mapProcedures(
                procedure -> procedure.withMetadata(procedure.metadata().without(Key.TAKES_ON_TRUST)))));
    }

    private static String digest(String text) {
        return HexFormat.of().formatHex(Sha256.of(text));
    }

    public String text() {
        SearchSetup setup = trace.setup();
        JsonObject json = new JsonObject();
        json.addProperty("format", FORMAT);
        json.addProperty("version", VERSION);
        json.add("arguments", array(arguments, JsonPrimitive::new));
        json.addProperty("program", program);
        source.ifPresent(digest -> json.addProperty("source", digest));
        json.addProperty("deadlocks", setup.deadlocks().name().toLowerCase(Locale.ROOT));
        json.addProperty("processBound", setup.processBound());
        json.addProperty("teamSize", setup.teamSize());
        json.addProperty("quantum", setup.quantum());
        if (!setup.policies().isEmpty()) {
            JsonObject policies = new JsonObject();
            setup.policies().forEach(policies::addProperty);
            json.add("policies", policies);
        }
        if (!setup.racyLines().isEmpty()) {
            json.add("racyLines", array(List.copyOf(setup.racyLines()), JsonPrimitive::new));
        }
        if (setup.reassignment() != null) {
            json.add(
                    "reassignment",
                    array(
                            List.of(
                                    new JsonPrimitive(
                                            setup.reassignment().kind().name().toLowerCase(Locale.ROOT)),
                                    new JsonPrimitive(setup.reassignment().construct()),
                                    new JsonPrimitive(setup.reassignment().number())),
                            part -> part));
        }
        setup.inputs().seed().ifPresent(seed -> json.addProperty("seed", seed));
        if (setup.inputs().isUsual()) {
            json.addProperty("usual", true);
        }
        Map<Inputs.Unknown, Rational> given = setup.inputs().given();
        if (given != null) {
            json.add(
                    "values",
                    array(
                            List.copyOf(given.entrySet()),
                            entry -> array(
                                    List.<Number>of(
                                            entry.getKey().number(),
                                            entry.getKey().offset(),
                                            entry.getValue().numerator(),
                                            entry.getValue().denominator()),
                                    JsonPrimitive::new)));
        }
        json.add(
                "steps",
                array(
                        trace.steps(),
                        step -> array(
                                List.<JsonElement>of(
                                        new JsonPrimitive(step.process()),
                                        array(step.picks(), JsonPrimitive::new),
                                        array(step.branches(), JsonPrimitive::new),
                                        new JsonPrimitive(step.pause())),
                                part -> part)));
        return json + "\n";
    }

    private static <T> JsonArray array(List<T> items, Function<T, JsonElement> convert) {
        JsonArray json = new JsonArray();
        items.forEach(item -> json.add(convert.apply(item)));
        return json;
    }

    /** Reads a saved trace, and refuses a text that is no trace or one of a later format. */
    public static TraceFile read(Source source) {
        Range place = Range.startOf(source.name());
        try {
            JsonObject json = JsonParser.parseString(source.text()).getAsJsonObject();
            if (!field(json, "format").getAsString().equals(FORMAT)) {
                throw new JsonParseException("its format is not `" + FORMAT + "`");
            }
            int version = field(json, "version").getAsInt();
            if (version != VERSION) {
                throw Refusal.of(
                        Code.STALE_TRACE,
                        place,
                        "the trace has format version " + version + ", and this strata reads version " + VERSION);
            }
            List<Trace.Step> steps = Lists.map(items(field(json, "steps")), element -> {
                List<JsonElement> step = items(element);
                return new Trace.Step(
                        step.get(0).getAsInt(),
                        Lists.map(items(step.get(1)), JsonElement::getAsInt),
                        Lists.map(items(step.get(2)), JsonElement::getAsBoolean),
                        step.get(3).getAsLong());
            });
            return new TraceFile(
                    Lists.map(items(field(json, "arguments")), JsonElement::getAsString),
                    field(json, "program").getAsString(),
                    Optional.ofNullable(json.get("source")).map(JsonElement::getAsString),
                    new Trace(setup(json), steps));
        } catch (JsonParseException
                | IllegalStateException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | UnsupportedOperationException
                | ArithmeticException e) {
            throw Refusal.of(Code.UNREADABLE, place, "this is not a trace that `--trace` wrote, or it is damaged");
        }
    }

    private static SearchSetup setup(JsonObject json) {
        Map<Inputs.Unknown, Rational> given = new LinkedHashMap<>();
        for (JsonElement element : json.has("values") ? items(json.get("values")) : List.<JsonElement>of()) {
            List<JsonElement> value = items(element);
            given.put(
                    new Inputs.Unknown(value.get(0).getAsInt(), value.get(1).getAsLong()),
                    new Rational(value.get(2).getAsBigInteger(), value.get(3).getAsBigInteger()));
        }
        List<JsonElement> moved = json.has("reassignment") ? items(json.get("reassignment")) : List.of();
        Map<String, Integer> policies = new TreeMap<>();
        if (json.has("policies")) {
            json.get("policies").getAsJsonObject().asMap().forEach((name, way) -> policies.put(name, way.getAsInt()));
        }
        return new SearchSetup(
                SearchSetup.Deadlocks.valueOf(
                        field(json, "deadlocks").getAsString().toUpperCase(Locale.ROOT)),
                field(json, "processBound").getAsInt(),
                field(json, "teamSize").getAsInt(),
                moved.isEmpty()
                        ? null
                        : new Reassignment(
                                Reassignment.Kind.valueOf(
                                        moved.get(0).getAsString().toUpperCase(Locale.ROOT)),
                                moved.get(1).getAsInt(),
                                moved.get(2).getAsLong()),
                field(json, "quantum").getAsInt(),
                new Inputs(
                        json.has("seed") ? OptionalLong.of(json.get("seed").getAsLong()) : OptionalLong.empty(),
                        json.has("values") ? given : null,
                        json.has("usual")),
                policies,
                json.has("racyLines")
                        ? Set.copyOf(Lists.map(items(json.get("racyLines")), JsonElement::getAsInt))
                        : Set.of());
    }

    private static JsonElement field(JsonObject json, String name) {
        return Optional.ofNullable(json.get(name)).orElseThrow(() -> new JsonParseException(name));
    }

    private static List<JsonElement> items(JsonElement array) {
        return array.getAsJsonArray().asList();
    }
}
