"""The trees that the passes share: expressions, choreographies (DIOC) and processes (DPOC)."""
