"""REST calls and what must come of them on every engine. One run makes them all, since Jolie is slow to start."""

import json
from dataclasses import asdict, dataclass
from string import Template

from tests.support.examples import aiocj
from tests.support.rest_service import METHODS, rest_service


@dataclass(frozen=True)
class Fails:
    mentions: str = ""
    status: int | None = None
    value: object = None
    kind: str = "Call"


@dataclass(frozen=True)
class Case:
    """`$plain` and the like are the service's origins, and `$f` is the function, which has the case's name."""

    address: str
    expression: str
    expected: object
    rule: str = ""
    """If given, a rule makes the call, and includes the function from this address."""


def _echoed(method="GET", path=(), query=(), body=None):
    return {"method": method, "path": list(path), "query": [list(pair) for pair in query], "body": body}


def _says(expected, **told):
    arguments = ", ".join(f"{name}: {json.dumps(value)}" for name, value in told.items())
    return Case("POST $plain/say", f"$f( {arguments} )", expected)


def _method(method):
    rest = {"query": [("n", "2")]} if method in ("GET", "DELETE") else {"body": {"n": 2}}
    return Case(f"{method} $plain/echo/{{id}}", "$f( id: 7, n: 2 )", _echoed(method, ["7"], **rest))


def _odd(text):
    expected = _echoed("GET", [text, "end"], [("fixed", text), ("q", text)])
    literal = json.dumps(text)
    return Case("GET $plain/echo/{a}/end?fixed={b}", f"$f( a: {literal}, b: {literal}, q: {literal} )", expected)


def _redirect(status, expected):
    return Case(f"POST $plain/redirect/{status}?to=/echo", "$f( n: 1 )", expected)


_ODD = ["..", ".", "../../header", "a/b", "a b+c", "x\r\nX-Added: 1", "?a=1&b#c", "%2F%", "{b}", "é😀", "\\;:@"]
_DOCUMENTS = [
    '{"a": [1, -0, 2.50, 1e2, -1E-2, 2147483648, true, null], "": {}, "a b": [[]]}',
    '{"a": 1, "a": 2}',
    r'"\u00e9\ud83d\ude00\/\b\u0000 é"',
    " \t\r\n[ ]\n",
    "[" * 150 + "]" * 150,
]
_SHAPES = {"none": [], "one": [1], "empty": {}, "void": None, "text": "é\n", "long": 2**40, "double": 1.0}
_TOKEN = "s3cret.token"
_WITH_TOKEN = ("token", "token_redirected", "token_elsewhere", "token_of_program", "token_not_of_rule")
_HEADER = "/header?name=authorization"

CASES = {
    **{method.lower(): _method(method) for method in METHODS},
    **{f"odd{number}": _odd(text) for number, text in enumerate(_ODD)},
    **{f"json{number}": _says(json.loads(text), text=text) for number, text in enumerate(_DOCUMENTS)},
    "body": Case("POST $plain/echo", f"$f( v: {json.dumps(_SHAPES)} )", _echoed("POST", body={"v": _SHAPES})),
    "no_body": Case("POST $plain/echo", "$f()", _echoed("POST", body={})),
    "not_a_number": Case("POST $plain/echo", "$f( v: 0.0 / 0 )", Fails("NaN")),
    "query": Case(
        "GET $plain/echo",
        "$f( a: [ 1, true ], b: null, c: { d: 1.5 } )",
        _echoed(query=[("a", "1"), ("a", "true"), ("c", '{"d":1.5}')]),
    ),
    "empty_in_path": Case("DELETE $plain/echo/{id}", '$f( id: "" )', Fails("id")),
    "past_a_long": _says([float(2**63), 2**63 - 1], text=f"[{2**63}, {2**63 - 1}]"),
    "no_content": _says(None, status=204),
    "text": _says("[1] é", text="[1] é", type="text/plain"),
    "latin": _says("é", text="é", type="text/plain; charset=ISO-8859-1", charset="latin-1"),
    "chunked": _says([1, 2, 3], text="[1, 2, 3]", chunked=True),
    "gzip": _says([1, 2, 3], text="[1, 2, 3]", coding="gzip", chunked=True),
    "deflate": _says([1, 2, 3], text="[1, 2, 3]", coding="deflate"),
    "not_json": _says(Fails("JSON", 200, "{"), text="{"),
    "refusal": _says(Fails("404", 404, {"why": 1}), text='{"why": 1}', status=404, type="application/problem+json"),
    "breakdown": _says(Fails("500", 500, "oops"), text="oops", status=500),
    "too_deep": _says(Fails("deep", 200), text="[" * 300 + "]" * 300),
    "far_too_deep": _says(Fails("deep", 200), text="[", times=200_000),
    "too_large": _says(Fails("large", 200), text="x" * 1000, times=70_000, type="text/plain", coding="gzip"),
    **{f"redirect{status}": _redirect(status, _echoed()) for status in (301, 302, 303)},
    **{f"redirect{status}": _redirect(status, _echoed("POST", body={"n": 1})) for status in (307, 308)},
    "circle": Case("GET $plain/circle", "$f()", Fails("redirect", 307)),
    "downgrade": Case("GET $trusted/redirect/302", '$f( to: "$plain/echo" )', Fails("redirect", 302)),
    "token": Case(f"GET $plain{_HEADER}", "$f()", f"Bearer {_TOKEN}"),
    "no_token": Case(f"GET $plain{_HEADER}", "$f()", None),
    "token_redirected": Case("GET $plain/redirect/307", f'$f( to: "{_HEADER}" )', f"Bearer {_TOKEN}"),
    "token_elsewhere": Case("GET $plain/redirect/307", f'$f( to: "$hasty{_HEADER}" )', None),
    "token_of_program": Case(f"GET $plain{_HEADER}", "$f()", f"Bearer {_TOKEN}", rule=f"GET $plain{_HEADER}&other=1"),
    "token_not_of_rule": Case(f"GET $plain{_HEADER}", "$f()", None, rule=f"GET $hasty{_HEADER}"),
    "trusted": Case("GET $trusted/echo", "$f()", _echoed()),
    "misnamed": Case("GET $misnamed/echo", "$f()", Fails("certificate")),
    "untrusted": Case("GET $untrusted/echo", "$f()", Fails("certificate")),
    "nobody": Case("GET $closed/echo", "$f()", Fails("is the service running?")),
    "idle": Case("POST $hasty/echo", "[ $f().method, sleep( 1 ), $f().method ]", ["POST", None, "POST"]),
    "silent": Case("GET $plain/silent", "$f() within 0.2", Fails("0.2", kind="Timeout")),
    "trickle": Case("GET $plain/trickle", "$f() within 0.2", Fails("0.2", kind="Timeout")),
    **{f"overlap{number}": Case("GET $plain/meet", "$f( of: 8 ) within 60", 1) for number in range(8)},
}


def mistakes(engine, folder):
    """What came of each case that went wrong."""
    outcomes = _outcomes(engine, folder)
    return {name: outcomes[name] for name, case in CASES.items() if not _is_as(case.expected, outcomes[name])}


def _outcomes(engine, folder):
    """For each case, `{"value": …}` or `{"fault": …}`."""
    with rest_service(folder) as service:
        includes, steps, together, rules = [], [], [], []
        for name, case in CASES.items():
            address, expression = (
                Template(text).substitute(asdict(service), f=name) for text in (case.address, case.expression)
            )
            includes.append(f'include {name} from "{address}" with rest\n')
            step = f"try @A {{ out.{name}.value@A = {expression} }} catch ( e ) {{ out.{name}.fault@A = e }}"
            if case.rule:
                include = f'include {name} from "{Template(case.rule).substitute(asdict(service))}" with rest'
                rules.append(f'rule {{ {include} on {{ N.name == "{name}" }} do {{ {step} }} }}')
                step = f'scope @A {{ skip }} prop {{ N.name = "{name}" }}'
            (together if name.startswith("overlap") else steps).append(step)
        body = ";\n".join([*steps, "{ " + "\n| ".join(together) + " }"])
        source = f"{''.join(includes)}aioc()( out ) {{\n{body} }}\n{' '.join(rules)}"
        (folder / "calls.ioc").write_text(source, encoding="utf-8")
        env = {"AIOCJ_CA_FILE": str(service.authority)} | {f"AIOCJ_TOKEN_{name}": _TOKEN for name in _WITH_TOKEN}
        result = aiocj("run", "calls.ioc", "--engine", engine, "--timeout", "170", cwd=folder, env=env)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout.removeprefix("=> "))


def _is_as(expected, outcome):
    if not isinstance(expected, Fails):  # as text, since Python holds 1, 1.0 and True equal
        return json.dumps(outcome, sort_keys=True) == json.dumps({"value": expected}, sort_keys=True)
    fault = outcome.get("fault", {})
    found = (fault.get("kind"), fault.get("status"), fault.get("value"))
    cause = fault.get("cause", "").rpartition(" failed: ")[2]
    return found == (expected.kind, expected.status, expected.value) and expected.mentions in cause
