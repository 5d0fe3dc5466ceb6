"""A compiler for dynamic choreographies."""
