"""A run on the simulator that `aiocj rules` and `aiocj env` can change, as they would one on Jolie."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePath

from aiocj_py.backend.style import Style
from aiocj_py.compiler import Compilation
from aiocj_py.control.runs import Running, announced
from aiocj_py.deployment.secret import admit, new_secret
from aiocj_py.engines.simulator.adaptation import Adaptation, RuleUse
from aiocj_py.hosting.host import Host
from aiocj_py.hosting.options import RunOptions
from aiocj_py.ir.address import Address
from aiocj_py.ir.choreography import Scope, walk
from aiocj_py.ir.expression_printer import print_expression
from aiocj_py.ir.source import Source
from aiocj_py.ir.system import System
from aiocj_py.wire.sodep import Message, Server, SodepFault, Tree


@contextmanager
def adaptable(system: System, options: RunOptions, host: Host) -> Iterator[tuple[Adaptation, Running | None]]:
    """The system's rules and environment and, if it has scopes, where they can be changed."""
    adaptation, secret = Adaptation(system.rule_files, options.environment), new_secret()
    if not (system.program and any(isinstance(step, Scope) for step in walk(system.program.program.body))):
        yield adaptation, None
        return
    with Server(partial(_serve, adaptation, secret)) as server:
        address = Address("127.0.0.1", server.port)
        running = Running(address, address, secret, Style(full_paths=True))
        with announced(running, host.warn):
            yield adaptation, running


def _serve(adaptation: Adaptation, secret: str, message: Message) -> Tree | None:
    """The operations of `manager.ol` and `environment.ol` that those commands use."""
    request = message.tree
    admit(request, secret)
    match message.operation:
        case "addRules":
            sources = [Source(book["origin"].text, book["source"].text) for book in request.all("book")]
            for file in Compilation(sources, repair=True).system.rule_files:
                adaptation.add_file(file)
        case "removeRules":
            return Tree(adaptation.remove_file(request["name"].text))
        case "listRules":
            files = adaptation.list().items()
            return Tree.of(
                file=[
                    {"name": PurePath(path).name, "state": "loaded", "rule": list(map(_describe, rules))}
                    for path, rules in files
                ]
            )
        case "set":
            adaptation.set({variable["name"].text: variable["value"].text for variable in request.all("variable")})
        case "unset":
            return Tree(adaptation.unset(request["name"].text))
        case "list":
            return Tree.of(variable=[{"name": name, "value": text} for name, text in adaptation.environment().items()])
        case _:
            raise SodepFault("IOException", f"Invalid operation: {message.operation}")
    return None


def _describe(used: RuleUse) -> Tree:
    rule = used.rule.rule
    return Tree.of(place=rule.span.place, condition=print_expression(rule.condition), uses=str(used.uses))
