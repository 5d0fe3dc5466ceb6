"""Running a system: on Jolie, in containers, or on the simulator."""
