"""The engine that runs the generated services in containers. All but the starting is `engines.jolie`'s."""

from functools import partial

from aiocj_py.engines.docker.launching import launch
from aiocj_py.engines.jolie import driving

run = partial(driving.run, launch)
serve = partial(driving.serve, launch)

__all__ = ["run", "serve"]
