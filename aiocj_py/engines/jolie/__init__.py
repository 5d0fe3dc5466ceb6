"""The engine that runs the generated services on the local Jolie.

`launching` starts them here. All else serves containers too: `driving` makes an engine of whatever starts them,
`console` answers their processes, `desk` talks to the starter, and `supervision` deals with those that end.
"""

from functools import partial

from aiocj_py.engines.jolie import driving
from aiocj_py.engines.jolie.attaching import attach
from aiocj_py.engines.jolie.launching import launch

run = partial(driving.run, launch)
serve = partial(driving.serve, launch)

__all__ = ["attach", "run", "serve"]
