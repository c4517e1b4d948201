package strata.golden;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import strata.driver.cli.Cli;
import strata.driver.cli.Console;

/** One run of the command line, in this process. */
record Invocation(int exitCode, String out, String err) {
    static Invocation of(Path directory, String input, List<String> words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Cli.run(
                words,
                new Console(
                        directory,
                        new ByteArrayInputStream(input.getBytes(UTF_8)),
                        new PrintStream(out, true, UTF_8),
                        new PrintStream(err, true, UTF_8)));
        return new Invocation(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    JsonObject json() {
        assertThat(out).as(err).isNotEmpty();
        return JsonParser.parseString(out).getAsJsonObject();
    }

    String status() {
        return json().get("status").getAsString();
    }

    List<JsonObject> entries(String field) {
        return json().getAsJsonArray(field).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }
}
