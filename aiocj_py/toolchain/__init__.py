"""Java and Jolie on this machine: finding them, installing them, and reading what a Jolie source listens on."""
