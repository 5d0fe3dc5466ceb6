"""The runs of examples/ that the tests of every engine make, and what each must print."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Example:
    """Its files are in examples/`folder`. `functions` does without Jolie what `service` does."""

    name: str
    folder: str
    files: tuple[str, ...]
    output: tuple[str, ...]
    flags: tuple[str, ...] = ()
    service: str | None = None
    functions: str | None = None

    def __str__(self):
        return self.name

    def path(self, file):
        return str(ROOT / "examples" / self.folder / file)

    def arguments(self, engine):
        """What follows `aiocj run`."""
        arguments = [*map(self.path, self.files), *self.flags, "--engine", engine]
        if self.service and engine != "sim":
            return [*arguments, "--service", self.path(self.service)]
        return [*arguments, "--functions", self.path(self.functions)] if self.functions else arguments


def _answers(role, *answers):
    return tuple(word for answer in answers for word in ("--input", f"{role}={answer}"))


_TRIP = ("--with", '{"name": "Ada", "city": "Oslo"}')
_ROOM_HELD = ("Hotel: attempt 1 failed, trying again", "Hotel: holding room 101 for Ada")

EXAMPLES = (
    Example("hello", "hello", ("hello.ioc",), ("Moon: Hello, Moon!", "Earth: Hello, Earth!")),
    Example(
        "purchase",
        "purchase",
        ("purchase.ioc",),
        ("Bank: moved 40 euros to the seller", "Buyer: got a teapot for 40 euros"),
    ),
    Example(
        "purchase-in-fall",
        "purchase",
        ("purchase.ioc", "discount.ioc"),
        (
            "Seller: a quarter off every teapot this fall",
            "Bank: moved 30 euros to the seller",
            "Buyer: got a teapot for 30 euros",
        ),
        ("--env", "season=Fall"),
    ),
    Example(
        "kiosk",
        "kiosk",
        ("kiosk.ioc",),
        ("Customer: one tea, 4 euros", "Kiosk: closing"),
        _answers("Customer", "tea", "done"),
    ),
    Example(
        "kiosk-with-rules",
        "kiosk",
        ("kiosk.ioc", "happy_hour.ioc", "sold_out.ioc"),
        ("Customer: one water, on the house", "Customer: one cake, 2 euros", "Kiosk: closing"),
        ("--env", "hour=17", "--env", "missing=tea", *_answers("Customer", "tea", "yes", "cake", "done")),
    ),
    Example(
        "weather",
        "weather",
        ("weather.ioc",),
        ("Guide: at 2000 m: 7.0 degrees, 20 knots of wind", "Hiker: we leave at dawn"),
        service="forecast.ol",
        functions="functions.py",
    ),
    Example(
        "escrow-with-notary",
        "escrow",
        ("escrow.ioc", "notary.ioc"),
        (
            "Collector: hung painting 1",
            "Gallery: earned 800",
            "Notary: holding 3200",
            "Collector: hung painting 2",
            "Gallery: earned 3200",
        ),
    ),
    Example(
        "order",
        "order",
        ("order.ioc",),
        (
            "Warehouse: packing 2 x Assam tea for Ada",
            '=> {"lines":[{"amount":12,"name":"Assam tea","quantity":2}],"status":"shipped","total":12}',
        ),
        ("--with", '{"customer": "Ada", "items": [{"id": "tea", "quantity": 2}]}'),
        functions="catalogue.py",
    ),
    Example(
        "order-in-bulk",
        "order",
        ("order.ioc", "bulk_discount.ioc"),
        (
            "Shop: 14 euros off for Bo",
            "Warehouse: packing 3 x Cast-iron teapot for Bo",
            '=> {"lines":[{"amount":144,"name":"Cast-iron teapot","quantity":3}],"status":"shipped","total":130}',
        ),
        ("--with", '{"customer": "Bo", "items": [{"id": "teapot", "quantity": 3}]}', *_answers("Manager", "yes")),
        functions="catalogue.py",
    ),
    Example(
        "travel-undone",
        "travel",
        ("travel.ioc",),
        (*_ROOM_HELD, "Hotel: released room 101", '=> {"booked":false,"failed":"Airline"}'),
        _TRIP,
        functions="services.py",
    ),
    Example(
        "travel-with-partner",
        "travel",
        ("travel.ioc", "partner.ioc"),
        (*_ROOM_HELD, '=> {"booked":true,"room":101,"seat":{"flight":"SK 4714","seat":"3A"}}'),
        _TRIP,
        functions="services.py",
    ),
)


def aiocj(*arguments, cwd=None, env=None, timeout=180):
    """Run the command as a user would, with no input. `env` adds to the environment."""
    return subprocess.run(
        [sys.executable, "-m", "aiocj_py", *map(str, arguments)],
        cwd=cwd,
        env=os.environ | (env or {}),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=timeout,
        check=False,
    )


def check_example(example, engine, cwd, *flags):
    result = aiocj("run", *example.arguments(engine), "--timeout", "150", *flags, cwd=cwd)
    assert (result.returncode, tuple(result.stdout.splitlines())) == (0, example.output), result.stderr
    assert "warning" not in result.stderr
