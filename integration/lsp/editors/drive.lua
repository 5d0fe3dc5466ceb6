-- Uses the open file as a person would: waits for the error, takes the quick fix, renames a role, formats and saves.
local function wait(what, condition)
  assert(vim.wait(30000, condition, 10), "timed out waiting for " .. what)
end

local function has(text)
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n"):find(text, 1, true) ~= nil
end

local function drive()
  wait("the error", function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  local line = vim.api.nvim_buf_get_lines(0, found.lnum, found.lnum + 1, true)[1]
  io.stdout:write(found.code, ": ", line:sub(found.col + 1, found.end_col), "\n")

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  wait("the fix", function() return #vim.diagnostic.get(0) == 0 end)

  vim.fn.search("Seller")
  vim.lsp.buf.rename("Shop")
  wait("the rename", function() return not has("Seller") end)

  local format = vim.lsp.buf.format or vim.lsp.buf.formatting_sync
  format()
  wait("the layout", function() return has("aioc {") end)
  vim.cmd("silent wall")
end

vim.schedule(function()
  local fine, reason = pcall(drive)
  if not fine then io.stderr:write(tostring(reason), "\n") end
  vim.cmd(fine and "qall!" or "cquit")
end)
