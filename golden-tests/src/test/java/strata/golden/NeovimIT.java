package strata.golden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.Invocation;
import strata.driver.testing.Shell;

/** The installed server and the settings for Neovim, in Neovim itself. */
class NeovimIT {
    private static final String SESSION = """
            local function await(words)
              local function found()
                for _, each in ipairs(vim.diagnostic.get(0)) do
                  if each.message:find(words, 1, true) then return each end
                end
              end
              vim.wait(60000, found, 50)
              io.stdout:write(found() and words .. " at " .. (found().lnum + 1) .. "\\n" or "no " .. words .. "\\n")
            end
            vim.cmd("edit main.c")
            await("`nothing`")
            vim.api.nvim_buf_set_lines(0, 1, 2, true, { "int main(void) { int n = N; return 8 / n; }" })
            vim.cmd("write")
            await("verified")
            vim.fn.writefile({ "#define N 0" }, "limit.h")
            await("fail [division")
            """;

    @Test
    void typingSavingAndAChangedHeaderShowTheirResults(@TempDir Path folder) throws IOException, InterruptedException {
        assumeTrue(new Shell(folder, Map.of()).run("command -v nvim").exitCode() == 0, "neovim is not installed");
        Shell shell = Installation.into(folder);
        Files.writeString(shell.directory().resolve("limit.h"), "#define N 16\n");
        Files.writeString(
                shell.directory().resolve("main.c"), "#include \"limit.h\"\nint main(void) { return nothing; }\n");
        Files.writeString(shell.directory().resolve("session.lua"), SESSION);
        // Without a cache folder of strata's own, no time goes into preparing for later starts.
        Invocation run = shell.run("""
                export HOME="$PWD"
                nvim --headless --clean -n --cmd 'let g:strata_files = ["*.c"]' \\
                  --cmd 'let g:strata_command = ["env", "HOME=", "XDG_CACHE_HOME=", "strata", "lsp"]' \\
                  -c 'luafile editors/neovim/strata.lua' -c 'luafile session.lua' -c 'qall!'
                """);
        assertThat(run.out()).as(run.err()).isEqualTo("`nothing` at 2\nverified at 1\nfail [division at 2\n");
    }
}
