"""From a call's arguments to an HTTP request, and from the reply to a value. What is wrong raises `Fault`."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass
from email.message import Message
from urllib.parse import quote

from aiocj_py.ir.address import PLACEHOLDER, RestAddress
from aiocj_py.semantics.paths import items
from aiocj_py.semantics.structures import too_deep
from aiocj_py.semantics.values import Fault, Value, from_data, text, to_data

_EXCERPT = 200
_LONGEST_LONG = len(str(-(2**63)))


@dataclass(frozen=True, slots=True)
class HttpRequest:
    """`origin` is a scheme, a host and a port. `target`, the path and the query, is sent just as it is."""

    method: str
    origin: str
    target: str
    body: bytes | None = None


def request_for(address: RestAddress, arguments: Mapping[str, Value]) -> HttpRequest:
    """Each `{name}` in the URL is filled in. The other arguments go in the query, or else in a JSON body."""
    method, filled = address.method, address.names
    for name in filled:
        if arguments.get(name) is None:
            raise Fault(f"the URL's {{{name}}} needs an argument {name} that is not void")
    path, _, fixed = address.target.partition("?")
    path = "/".join([_segment(segment, arguments) for segment in path.split("/")])
    query = [_fill(fixed, arguments)] if fixed else []
    others = {name: value for name, value in arguments.items() if name not in filled}
    body = None
    if method in ("GET", "DELETE"):
        query += [
            f"{_escape(name)}={_escape(item)}"
            for name, value in others.items()
            for item in items(value)
            if item is not None
        ]
    else:
        try:
            body = json.dumps({name: to_data(value) for name, value in others.items()}, allow_nan=False).encode()
        except ValueError:
            raise Fault("an argument holds NaN or Infinity, which JSON lacks") from None
    origin = f"{address.scheme}://{address.server.host}:{address.server.port}"
    return HttpRequest(method, origin, f"{path}?{'&'.join(query)}" if query else path, body)


def _segment(segment: str, arguments: Mapping[str, Value]) -> str:
    """An argument stays text: it can neither vanish from the path nor climb out of it."""
    names = PLACEHOLDER.findall(segment)
    filled = _fill(segment, arguments)
    for name in names:
        if not text(arguments[name]):
            raise Fault(f"the argument {name} is empty, and the path needs it")
    return filled.replace(".", "%2E") if names and filled in (".", "..") else filled


def _fill(template: str, arguments: Mapping[str, Value]) -> str:
    return PLACEHOLDER.sub(lambda blank: _escape(arguments[blank[1]]), template)


def _escape(value: Value) -> str:
    return quote(text(value), safe="", errors="replace")


def value_of(status: int, content_type: str, body: bytes) -> Value:
    """The reply's value. With a status of 400 or more, that is a fault's."""
    header = Message()
    header["Content-Type"] = content_type
    kind = header.get_content_type()
    is_json = kind == "application/json" or kind.endswith("+json")
    try:
        value = None if not body else _json(body) if is_json else from_data(_text(body, header))
    except Fault as fault:
        if status < 400:
            raise Fault(fault.cause, value=fault.value, status=status) from None
        value = _text(body, header)
    if status >= 400:
        said = " ".join(_text(body[: 20 * _EXCERPT], header).split())
        excerpt = said and f": {said[:_EXCERPT]}{'...' * (len(said) > _EXCERPT)}"
        raise Fault(f"the service answered with HTTP status {status}{excerpt}", value=value, status=status)
    return value


def _json(body: bytes) -> Value:
    try:
        # Python refuses to read an integer of thousands of digits, which for us is just a double.
        data = json.loads(body, parse_int=lambda digits: int(digits) if len(digits) <= _LONGEST_LONG else float(digits))
    except RecursionError:
        raise too_deep() from None
    except ValueError as error:
        said = body.decode(errors="replace")
        raise Fault(f"the reply is not the JSON that it claims to be: {error}", value=said) from None
    return from_data(data)


def _text(body: bytes, header: Message) -> str:
    try:
        return body.decode(header.get_content_charset() or "utf-8", "replace")
    except (LookupError, ValueError):
        return body.decode("utf-8", "replace")
