"""The three ways to run a system: `simulator/`, `jolie/` and `docker/`.

Each has a `run` for one session at a terminal, and a `serve` for many. `interface.py` says what they promise.
"""
