"""One JVM with the run time's jar, which tests ask to compute and to call. Values travel as Packing.java says."""

import base64
import io
import struct
from dataclasses import dataclass, replace

from aiocj_py.ir.expressions import Long
from aiocj_py.semantics.values import Fault, Record, from_data


def pack(value):
    """Python's own lists and dicts will do too, and have no limits."""
    match value:
        case None | bool():
            return bytes([{None: 0, False: 1, True: 2}[value]])
        case int():
            wide = isinstance(value, Long) or not -(2**31) <= value < 2**31
            return bytes([4 if wide else 3]) + _count(2 * value if value >= 0 else -2 * value - 1)
        case float():
            return b"\5" + struct.pack(">d", value)
        case str():
            return b"\6" + _text(value)
        case Record() | dict():
            return b"\10" + _count(len(value)) + b"".join([_text(key) + pack(value[key]) for key in sorted(value)])
    return b"\7" + _count(len(value)) + b"".join([pack(item) for item in value])


def _count(number):
    return bytes([number]) if number < 128 else bytes([number % 128 + 128]) + _count(number // 128)


def _text(text):
    units = text.encode("utf-16-be", "surrogatepass")
    if any(0xD8 <= high <= 0xDF for high in units[::2]):
        return _count(len(units) + 1) + units
    return _count(2 * len(text.encode())) + text.encode()


def _unpack(stream):
    def count():
        [byte] = stream.read(1)
        return byte if byte < 128 else byte - 128 + 128 * count()

    def signed():
        half, negative = divmod(count(), 2)
        return -half - 1 if negative else half

    def text():
        length, wide = divmod(count(), 2)
        return stream.read(2 * length).decode("utf-16-be", "surrogatepass") if wide else stream.read(length).decode()

    return [
        lambda: None, lambda: False, lambda: True, signed, lambda: Long(signed()),
        lambda: struct.unpack(">d", stream.read(8))[0], text,
        lambda: [_unpack(stream) for _ in range(count())], lambda: {text(): _unpack(stream) for _ in range(count())},
    ][stream.read(1)[0]]()  # fmt: skip


def _result(outcome):
    if len(outcome) > 1:
        raise Fault(*outcome)
    return outcome[0]


class Driver:
    def __init__(self, process):
        self.process = process

    def ask(self, *request):
        """Gives lists and dicts, in which a long is a `Long`; or raises the `Fault`."""
        self.process.type(base64.b64encode(pack(request)).decode())
        line = self.process.line()
        self.process.output.clear()
        return _result(_unpack(io.BytesIO(base64.b64decode(line))))

    def value(self, *request):
        return from_data(self.ask(*request))

    def include(self, address, protocol, **options):
        return Included(self, address, protocol, **options)


@dataclass(frozen=True)
class Included:
    """`included( "f", 1 )` calls `f( 1 )`. `via` is where to connect in place of the address."""

    driver: Driver
    address: str
    protocol: str
    milliseconds: int = 50_000  # so that a call that hangs fails its own test alone
    key: str | None = None
    via: str | None = None

    def __call__(self, function, /, *arguments, **named):
        return self.driver.ask(*self._request(function, arguments, named))

    def within(self, seconds):
        return replace(self, milliseconds=round(seconds * 1000))

    def fault(self, function, /, *arguments, **named):
        """The call must fail. The cause is left with only its reason."""
        try:
            result = self(function, *arguments, **named)
        except Fault as fault:
            if fault.kind == "Call":
                start, _, fault.cause = fault.cause.partition(" failed: ")
                assert start == f"the call of {function} at {self.address}"
            return fault
        raise AssertionError(f"the call gave {result!r}")

    def start(self, function, /, *arguments, **named):
        """On a thread of its own. Gives its number."""
        return self.driver.ask("start", *self._request(function, arguments, named))

    def finish(self, task):
        return _result(self.driver.ask("finish", task))

    def together(self, function, arguments):
        """One call for each tuple of arguments, all at once."""
        return [self.finish(task) for task in [self.start(function, *each) for each in arguments]]

    def _request(self, function, arguments, named):
        given = list(named), list(named.values() or arguments)
        return "call", function, self.protocol, self.address, *given, self.milliseconds, self.key, self.via
