"""A run on the simulator that `aiocj rules` and `aiocj env` can change, as they would one on Jolie."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from aiocj_py.backend.contracts import scope_contracts
from aiocj_py.backend.style import Style
from aiocj_py.compiler import Compilation
from aiocj_py.control.runs import Running, announced
from aiocj_py.deployment.secret import admit, new_secret
from aiocj_py.engines.interface import Unavailable
from aiocj_py.engines.simulator.adaptation import Adaptation, Audience, HeldFile, HeldRule
from aiocj_py.hosting.host import Host
from aiocj_py.ir.address import Address
from aiocj_py.ir.choreography import Scope, walk
from aiocj_py.ir.expression_printer import print_expression
from aiocj_py.ir.source import Source
from aiocj_py.ir.system import System
from aiocj_py.wire.sodep import Message, Server, SodepFault, Tree


@contextmanager
def adaptable(system: System, adaptation: Adaptation, keep: Callable[[], None], host: Host) -> Iterator[Running | None]:
    """Where the rules and the environment can be changed, if the system has scopes. `keep` follows each change."""
    if not (system.program and any(isinstance(step, Scope) for step in walk(system.program.program.body))):
        yield None
        return
    secret = new_secret()

    def answer(message: Message) -> Tree | None:
        reply = _serve(adaptation, secret, message)
        if message.operation not in ("listRules", "list"):
            try:
                keep()
            except Unavailable as error:
                raise SodepFault("IOException", str(error)) from None
        return reply

    with Server(answer) as server:
        address = Address("127.0.0.1", server.port)
        style = Style(full_paths=True)
        running = Running(address, address, secret, style, contracts=scope_contracts(system, style))
        with announced(running, host.warn):
            yield running


def _serve(adaptation: Adaptation, secret: str, message: Message) -> Tree | None:
    """The operations of `manager.ol` and `environment.ol` that those commands use."""
    request = message.tree
    admit(request, secret)
    match message.operation:
        case "addRules":
            adaptation.add_files([held for file in request.all("file") for held in _compile(file)])
            return Tree(len(request.all("file")))
        case "removeRules":
            return Tree(adaptation.remove_file(request["name"].text))
        case "listRules":
            return Tree.of(file=list(map(_describe_file, adaptation.files())))
        case "set":
            adaptation.set({variable["name"].text: variable["value"].text for variable in request.all("variable")})
        case "unset":
            return Tree(adaptation.unset(request["name"].text))
        case "list":
            return Tree.of(variable=[{"name": name, "value": text} for name, text in adaptation.environment().items()])
        case _:
            raise SodepFault("IOException", f"Invalid operation: {message.operation}")
    return None


def _compile(added: Tree) -> list[HeldFile]:
    """The simulator has no use for the Jolie code that comes along."""
    percent = float(added["percent"].text) if "percent" in added else None
    since = int(added["since"].text) / 1000 if "since" in added else None
    source = Source(added["rules"]["origin"].text, added["rules"]["source"].text)
    return [
        HeldFile.of(file, Audience(percent, since)) for file in Compilation([source], repair=True).system.rule_files
    ]


def _describe_file(file: HeldFile) -> Tree:
    percent, since = file.audience.percent, file.audience.since
    return Tree.of(
        name=file.name,
        state="loaded",
        origin=file.source.name,
        source=file.source.text,
        percent=[] if percent is None else percent,
        since=[] if since is None else round(since * 1000),
        rule=list(map(_describe_rule, file.rules)),
    )


def _describe_rule(held: HeldRule) -> Tree:
    rule = held.rule.rule
    condition = print_expression(rule.condition)
    return Tree.of(
        place=rule.span.place, condition=condition, priority=rule.priority, uses=held.uses, failures=held.failures
    )
