-- Connects Neovim to `strata lsp`. Copy this file to ~/.config/nvim/plugin/.
local command = vim.g.strata_command or { "strata", "lsp" }
local files = vim.g.strata_files or { "*.core.st", "*.bpl", "*.heyvl", "*.pgcl", "*.cvl" }
local client

local function attach(buffer)
  local config = { name = "strata", cmd = command, root_dir = vim.fn.getcwd() }
  if vim.lsp.start then
    vim.lsp.start(vim.tbl_extend("force", config, {
      reuse_client = function(other) return other.name == "strata" end,
    }))
  else -- Neovim 0.7
    client = client or vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(buffer, client)
  end
end

vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  pattern = files,
  callback = function(event)
    if event.file:match("%.core%.st$") then
      vim.bo.filetype = "strata"
      vim.bo.commentstring = "// %s"
      vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
      vim.keymap.set("n", "gd", vim.lsp.buf.definition, { buffer = true })
      vim.keymap.set("n", "gO", vim.lsp.buf.document_symbol, { buffer = true })
    end
    attach(event.buf)
  end,
})
