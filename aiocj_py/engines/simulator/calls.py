"""Calls of included functions."""

from __future__ import annotations

from aiocj_py.hosting.host import Host
from aiocj_py.ir.system import ProjectedProgram, ProjectedRule
from aiocj_py.semantics.evaluation import Request
from aiocj_py.semantics.values import Fault, Value, from_data, to_data


class Calls:
    def __init__(self, program: ProjectedProgram, host: Host) -> None:
        self._program = program
        self._host = host

    def call(self, rule: ProjectedRule | None, request: Request, seconds: float | None) -> Value:
        function = request.function
        if function not in self._host.stand_ins:
            raise Fault(
                f"the simulator cannot call the included function {function}. Define a Python function "
                f"{function} in a file and pass that with --functions FILE.py, or call the real service "
                "with --engine jolie",
                "Call",
            )
        return from_data(self._host.call(function, [to_data(value) for value in request.arguments], request.names))

    def close(self) -> None:
        pass
