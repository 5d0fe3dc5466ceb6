"""Where a run meets its user, on any engine: its flags, output, input, stand-in functions, trace and failures."""
