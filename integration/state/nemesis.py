"""Orders go through a bank while a nemesis strikes it, and then the checker reads the ledger.

The long form: `python -m integration.state.nemesis --kills 1000 [--serve] [--postgres] [--seed N]`
"""

import argparse
import random
import signal
import sys
import tempfile
import time
from collections import Counter
from contextlib import ExitStack, suppress
from pathlib import Path

import httpx

from aiocj_py.toolchain.finding import find_toolchain
from integration.state.checker import by_call, check_calls, check_orders
from integration.state.ledger import HERE, ledger
from integration.state.systems import SERVER, Built, Served
from integration.state.workload import Customers
from tests.support.postgres import find_programs, private_cluster

PATIENCE = 180
"""The seconds without a call after which sessions count as stuck."""

WEIGHTS = {"kill_one": 2, "kill_several": 6, "kill_all": 3, "kill_twice": 3, "pause": 1, "cut": 2, "swap_rule": 1}


class Nemesis:
    """The seed fixes its choices, though not what they hit. `done` counts them."""

    def __init__(self, system, service, postgres, seed):
        self.done = Counter()
        self._system, self._ledger, self._postgres = system, service, postgres
        self._chance = random.Random(seed)
        self._has_rule = False

    def strikes(self):
        weights = WEIGHTS | ({"stop_database": 2} if self._postgres else {})
        while True:
            yield self._chance.choices(list(weights), list(weights.values()))[0]

    def strike(self, name):
        """Once sessions have moved since the last. False if they no longer do."""
        goal = len(self._ledger.log) + self._chance.randint(4, 16)
        if not self._await(lambda: len(self._ledger.log) >= goal):
            return False
        getattr(self, name)()
        self.done[name] += 1
        self._system.revive()
        return True

    def _await(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not (holds := condition()) and time.monotonic() < deadline:
            self._system.revive()
            time.sleep(0.03)
        return holds

    def _services(self, fewest=1, most=9):
        names = sorted(set(self._system.pids()) - {SERVER})
        return self._chance.sample(names, min(len(names), self._chance.randint(fewest, most)))

    def _kill(self, names, label="kills"):
        self.done[label] += len(self._system.kill(*names))

    def kill_one(self):
        self._kill(self._services(1, 1))

    def kill_several(self):
        self._kill(self._services(2, 5))

    def kill_all(self):
        self._kill(self._system.pids())

    def kill_twice(self):
        """The second time as they start, or read their state, or catch up."""
        self._kill(names := self._services(2, 5))
        self._system.revive()
        self._linger(3)
        self._kill(names, "kills during a restart")

    def pause(self):
        self._system.signal(names := self._services(1, 3), signal.SIGSTOP)
        self._linger(2)
        self._system.signal(names, signal.SIGCONT)

    def cut(self):
        relays = self._system.relays
        for relay in self._chance.sample(relays, self._chance.randint(min(1, len(relays)), len(relays))):
            relay.cut()
        self._linger(1)
        self._kill(self._services(0, 1))
        for relay in relays:
            relay.mend()

    def stop_database(self):
        self._postgres.stop()
        self._linger(1)
        self._kill(self._services(0, 2))
        self._system.revive()
        self._postgres.start()

    def swap_rule(self):
        """Add the rule; or remove it under the sessions that have chosen it, and add it again."""
        source = {"source": self._ledger.source((HERE / "audit.ioc").read_text())}
        if self._has_rule:
            assert self._await(lambda: self._ask("DELETE") in (200, 204, 404))
            self._kill(self._services(1, 2))
        self._has_rule = self._await(lambda: self._ask("PUT", json=source) in (200, 201))
        assert self._has_rule, self._system.said(SERVER)

    def _ask(self, method, **body):
        with suppress(httpx.TransportError):
            settings = {"timeout": 60, "trust_env": False, "verify": False}
            return httpx.request(method, f"{self._system.url}/rules/audit.ioc", **settings, **body).status_code
        time.sleep(0.3)
        return None

    def _linger(self, most):
        time.sleep(self._chance.uniform(0.1, most))


def trial(toolchain, folder, state, plan, *, serves=False, postgres=None, seed=0, customers=6, lengths=(1, 2, 4)):
    """`plan(nemesis)` names the strikes. Gives what the checker found wrong, and counts of what happened."""
    with ExitStack() as stack:
        service = stack.enter_context(ledger(0.15, seed))
        (folder / "bank.ioc").write_text(service.source((HERE / "bank.ioc").read_text()))
        arguments = folder, state, "bank.ioc"
        system = stack.enter_context(Served(*arguments) if serves else Built(toolchain, *arguments)).start()
        if not serves:
            system.start(SERVER)
        nemesis = Nemesis(system, service, postgres, seed)
        nemesis.swap_rule()
        shop = stack.enter_context(Customers(system.url, customers, seed, lengths))
        wrong = [] if all(map(nemesis.strike, plan(nemesis))) else ["the sessions stopped moving"]
        shop.finish(lambda: system.revive() or len(service.log), PATIENCE)
        wrong += [*check_calls(service.log, system.kills), *check_orders(service.log, shop.orders)]
        if wrong:
            for name in system.processes:
                print(f"{name} said:\n{system.said(name)[-3000:]}", file=sys.stderr)
        calls = by_call(service.log)
        return wrong, nemesis.done + Counter(
            sessions=len(shop.orders),
            calls=len(calls),
            repeats=len(service.log) - len(calls),
            audits=sum(step == "audit" for _, step, _ in calls),
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=1000)
    parser.add_argument("--minutes", type=float, default=float("inf"), help="strike no longer than this")
    parser.add_argument("--serve", action="store_true", help="under `aiocj serve --state`, not plain Jolie")
    parser.add_argument("--postgres", action="store_true", help="with the state there, not in a folder")
    parser.add_argument("--seed", type=int, default=0)
    given, began = parser.parse_args(), time.monotonic()

    def plan(nemesis):
        for strike in nemesis.strikes():
            kills, minutes = (
                nemesis.done["kills"] + nemesis.done["kills during a restart"],
                (time.monotonic() - began) / 60,
            )
            if kills >= given.kills or minutes > given.minutes:
                return
            print(f"{minutes:.1f} min, {kills} kills: {strike}", file=sys.stderr, flush=True)
            yield strike

    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        postgres = stack.enter_context(private_cluster(find_programs())) if given.postgres else None
        state = postgres.new_database() if postgres else folder / "state"
        settings = {"serves": given.serve, "postgres": postgres, "seed": given.seed, "lengths": (1, 1, 2, 4, 19, 35)}
        wrong, counts = trial(find_toolchain(), folder, state, plan, customers=8, **settings)
    print(*(f"{count} {what}" for what, count in sorted(counts.items())), *wrong, sep="\n")
    sys.exit(f"{len(wrong)} promises were broken" if wrong else 0)


if __name__ == "__main__":
    main()
