package strata.driver.cli;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import strata.driver.verdict.CheckLevel;
import strata.driver.verdict.CheckMode;
import strata.dsl.ir.Lists;
import strata.dsl.meta.CheckKind;
import strata.frontends.Language;
import strata.transforms.Catalogue;
import strata.transforms.PassInfo;

/** Shell completion, written from the tables of commands and flags so that it cannot fall behind them. */
final class Completion {
    private static final String BASH = """
            _strata() {
              local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} offers
              [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD-2]}
              [[ $current == = ]] && current=
              offers=$(_strata_offers "$current" "$previous" "${COMP_WORDS[@]:1:COMP_CWORD-1}")
              COMPREPLY=($(compgen -W "$offers" -- "$current"))
            }
            complete -o default -F _strata strata
            """;

    private static final String ZSH = """
            _strata() {
              local previous=$words[CURRENT-1] offers
              [[ $PREFIX == --*=* ]] && previous=${PREFIX%%=*} && compset -P 1 '*='
              offers=$(_strata_offers "$PREFIX" "$previous" "${(@)words[2,CURRENT-1]}")
              if [[ -n $offers ]]; then compadd -- ${=offers}; else _files; fi
            }
            compdef _strata strata
            """;

    private Completion() {}

    static String script(List<String> operands) {
        if (operands.equals(List.of("bash")) || operands.equals(List.of("zsh"))) {
            return offers() + (operands.contains("bash") ? BASH : ZSH);
        }
        throw new UsageException("`completion` takes `bash` or `zsh`");
    }

    /** A function that both shells can run. */
    private static String offers() {
        List<String> commands = ids(Command.values(), Command::id);
        return """
                # Takes the word being typed, the one before it, and all before it. Prints nothing where a file is due.
                _strata_offers() {
                  local current="$1" word
                  case $2 in
                """
                + Arrays.stream(Flag.values())
                        .filter(flag -> !flag.argument.isEmpty())
                        .map(flag ->
                                "    --" + flag.id + ") echo '" + String.join(" ", values(flag)) + "'; return ;;\n")
                        .collect(joining())
                + "    completion) echo 'bash zsh'; return ;;\n  esac\n  shift 2\n  for word; do\n    case $word in\n"
                + Arrays.stream(Command.values())
                        .map(command -> "      " + command.id() + ") [[ $current == -* ]] && echo '" + flags(command)
                                + "'; return ;;\n")
                        .collect(joining())
                + "    esac\n  done\n  echo '" + String.join(" ", commands) + " --help --version'\n}\n";
    }

    private static String flags(Command command) {
        return Arrays.stream(Flag.values())
                .filter(command::takes)
                .map(flag -> "--" + flag.id)
                .collect(joining(" "));
    }

    private static List<String> values(Flag flag) {
        return switch (flag) {
            case FROM -> ids(Language.values(), Language::id);
            case PASS, PASSES -> Lists.map(Catalogue.passes(), PassInfo::name);
            case CHECK_MODE -> ids(CheckMode.values(), CheckMode::id);
            case CHECK_LEVEL -> ids(CheckLevel.values(), CheckLevel::id);
            case CHECK_ONLY, NO_CHECK -> ids(CheckKind.values(), CheckKind::id);
            case SOLVER -> List.of("z3", "smtinterpol");
            default -> Lists.filter(List.of(flag.argument.split("\\|", -1)), word -> word.matches("[a-z][a-z0-9]*"));
        };
    }

    private static <T> List<String> ids(T[] values, Function<T, String> id) {
        return Lists.map(List.of(values), id);
    }
}
