"""A system that serves on the simulator, in this process, with all that it tells kept for a test to wait on."""

import io
import threading
from contextlib import contextmanager

from aiocj_py.compiler import Compilation
from aiocj_py.engines import simulator
from aiocj_py.engines.interface import Ended, Happened, Prompted
from aiocj_py.hosting.functions import StandIns
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.events import ShowEvent
from aiocj_py.ir.source import Source


def compiled(program, rules="", **flags):
    sources = [Source("p.ioc", program), *([Source("r.ioc", rules)] if rules else [])]
    return Compilation(sources, **flags).system


def quiet_host(options, functions=None, **more):
    streams = {"stdin": io.StringIO(), "stdout": io.StringIO(), "stderr": io.StringIO()}
    return Host(options, stand_ins=StandIns(functions or {}), **streams | more)


class Heard:
    def __init__(self):
        self.notices = {}
        self._changed = threading.Condition()

    def __call__(self, notice):
        with self._changed:
            self.notices.setdefault(notice.session, []).append(notice)
            self._changed.notify_all()

    def all(self, session, kind):
        return [notice for notice in self.notices.get(session, ()) if isinstance(notice, kind)]

    def nth(self, session, kind, number=0):
        with self._changed:
            assert self._changed.wait_for(lambda: len(self.all(session, kind)) > number, 120), self.notices.get(session)
        return self.all(session, kind)[number]

    def ended(self, session):
        return self.nth(session, Ended)

    def prompt(self, session, number=0):
        return self.nth(session, Prompted, number)

    def shown(self, session):
        return [notice.event.text for notice in self.all(session, Happened) if isinstance(notice.event, ShowEvent)]


@contextmanager
def served(system, functions=None, **flags):
    options, heard = RunOptions(**flags), Heard()
    with quiet_host(options, functions) as host, simulator.serve(system, options, host, heard) as sessions:
        yield sessions, heard
