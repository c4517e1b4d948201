package strata.driver.cli;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import strata.dsl.ir.Lists;
import strata.transforms.Catalogue;
import strata.transforms.PassInfo;

/** The help texts. */
final class Help {
    private static final int FLAG_WIDTH = 28;

    private Help() {}

    static String general() {
        return "usage: strata COMMAND [flags] FILE...\n\nstrata verifies programs, and says what every verdict is worth.\n\nCommands:\n"
                + Arrays.stream(Command.values())
                        .map(command -> row(command.id(), command.summary, 12))
                        .collect(joining())
                + "\nExamples:\n"
                + Arrays.stream(Command.values())
                        .map(command -> command.examples
                                .lines()
                                .findFirst()
                                .orElseThrow()
                                .indent(2))
                        .collect(joining())
                + """

                `-` is standard input. `strata COMMAND --help` lists a command's flags.
                Exit codes: 0 no error, 1 bad input or usage, 2 a check failed or is not proved,
                3 a fault in strata, 4 an unsupported construct.
                """;
    }

    static String of(Command command) {
        return "usage: strata " + command.id() + command.operands() + "\n\n"
                + Character.toUpperCase(command.summary.charAt(0)) + command.summary.substring(1) + ".\n"
                + flags(command)
                + "\nExamples:\n" + command.examples.indent(2);
    }

    private static String flags(Command command) {
        Map<Topic, String> rows = new EnumMap<>(Topic.class);
        for (Flag flag : Lists.filter(List.of(Flag.values()), command::takes)) {
            rows.merge(
                    Topic.of(flag, command),
                    row("--" + flag.id + " " + flag.argument, flag.help, FLAG_WIDTH),
                    String::concat);
        }
        return rows.entrySet().stream()
                .map(topic -> "\n" + topic.getKey().heading + ":\n" + topic.getValue())
                .collect(joining());
    }

    static String passes() {
        StringBuilder out = new StringBuilder();
        for (PassInfo pass : Catalogue.passes()) {
            out.append(pass.name())
                    .append(" (")
                    .append(pass.approximation().id())
                    .append(")\n  ")
                    .append(pass.description())
                    .append('\n');
            pass.options().forEach(option -> out.append(row(option.name() + "=", option.description(), 13)));
        }
        return out.append(
                        "\nexact: the same runs. under: more runs, so proofs are real. over: fewer runs, so counterexamples are real.\n")
                .toString();
    }

    private static String row(String name, String text, int width) {
        return "  " + name + (name.length() < width ? " ".repeat(width - name.length()) : "\n" + " ".repeat(width + 2))
                + text + "\n";
    }
}
