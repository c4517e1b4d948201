package strata.driver.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import strata.driver.cli.Cli;
import strata.driver.golden.Output;

/** One run of the command line, in this process. */
public record Invocation(int exitCode, String out, String err) {
    public static Invocation of(Path directory, String input, List<String> words) {
        Output output = Cli.capture(directory, input, words);
        return new Invocation(output.exitCode(), output.out(), output.err());
    }

    public JsonObject json() {
        assertThat(out).as(err).isNotEmpty();
        return JsonParser.parseString(out).getAsJsonObject();
    }

    public String status() {
        return json().get("status").getAsString();
    }

    public List<JsonObject> entries(String field) {
        return json().getAsJsonArray(field).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }
}
