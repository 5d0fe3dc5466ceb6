"""The language server. `server` speaks the protocol, `workspace` reads files, and each feature is a pure module."""
