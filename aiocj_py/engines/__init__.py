"""All that touches the machine once a system is compiled: writing its deployment, running it, and changing it.

`simulator/`, `jolie/` and `docker/` are the engines, each with a `run(system, options, host)`. They share the rest:

- a run and its user: `options`, `host`, `functions`, `trace`, `failures`;
- a deployment on disk: `building`, `secret`, `stores`;
- running generated code: `preparation`, `console`, `ports`, and `jolie_sources` for the user's own services;
- changing a running system: `runs` finds it, and `control` talks to it;
- Java and Jolie themselves: `toolchain`, `installer`;
- talking to Jolie: `sodep/`, on the threads of `workers`.
"""
