import json
import math
import threading

import pytest

from aiocj_py.errors import AiocjError
from aiocj_py.hosting.trace import TraceWriter, read_trace
from aiocj_py.ir.events import CatchEvent, FaultEvent, InteractionEvent, PassedOver, Place, ScopeEvent, ShowEvent

HERE = Place("shop.ioc", 4)
EVENTS = [
    InteractionEvent("A", "B", "offer", 2.0, HERE),
    ScopeEvent("A", ("A", "B"), HERE, Place("rules.ioc", 9), (PassedOver(Place("rules.ioc", 1), "roles"),)),
    ScopeEvent("A", ("A",), HERE, None),
    ShowEvent("B", 'é "x"\n\u2028\ud83d', HERE),
]


def written(path, events):
    writer = TraceWriter(path)
    for event in events:
        writer.write(event)
    text = path.read_text(encoding="utf-8")  # before the close, since each line must already be there
    writer.close()
    return [json.loads(line, parse_constant=pytest.fail) for line in text.splitlines()]


def test_the_stored_format(tmp_path):
    interaction, scope, _, show = written(tmp_path / "t", EVENTS)
    common = {"version": 1, "file": "shop.ioc", "line": 4}
    assert interaction == common | {"event": "interaction", "from": "A", "to": "B", "operation": "offer", "value": 2.0}
    assert scope == common | {
        "event": "scope",
        "coordinator": "A",
        "participants": ["A", "B"],
        "rule": {"file": "rules.ioc", "line": 9},
        "passed_over": [{"file": "rules.ioc", "line": 1, "reason": "roles"}],
    }
    assert show == common | {"event": "show", "role": "B", "text": EVENTS[3].text}
    assert list(read_trace(tmp_path / "t")) == EVENTS


def test_structures_faults_and_handlers_are_read_back(tmp_path):
    events = [
        InteractionEvent("A", "B", "m", {"items": [1, 2.5, None, {}]}, HERE),
        FaultEvent("B", "Thrown", "sold out", HERE),
        CatchEvent("A", HERE, Place("shop.ioc", 2)),
    ]
    written(tmp_path / "t", events)
    assert list(read_trace(tmp_path / "t")) == events


def test_numbers_that_json_lacks_are_text(tmp_path):
    events = [InteractionEvent("A", "B", "m", value, HERE) for value in (math.nan, {"a": [-math.inf]})]
    assert [record["value"] for record in written(tmp_path / "t", events)] == ["NaN", {"a": ["-Infinity"]}]


def test_lines_from_many_threads_stay_whole(tmp_path):
    writer = TraceWriter(tmp_path / "t")
    event = ShowEvent("A", "x" * 20_000, HERE)
    threads = [threading.Thread(target=lambda: [writer.write(event) for _ in range(20)]) for _ in range(5)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    writer.close()
    assert list(read_trace(tmp_path / "t")) == [event] * 100


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'\n{"version": 1, "eve', "t:2: this line is not JSON"),
        (b"[1]", '"version" is missing'),
        (b'{"version": 2}', "has version 2, and this aiocj reads version 1"),
        (b'{"version": 1, "event": "show", "role": 3}', '"role" has the wrong type'),
        (b"\xff\xfe\x00", "not UTF-8"),
    ],
)
def test_a_bad_trace_gets_a_clear_error(tmp_path, content, message):
    (tmp_path / "t").write_bytes(content)
    with pytest.raises(AiocjError, match=message):
        list(read_trace(tmp_path / "t"))


def test_an_unknown_kind_of_event_is_left_out(tmp_path):
    (tmp_path / "t").write_text('{"version": 1, "event": "later"}\n')
    assert list(read_trace(tmp_path / "t")) == []


def test_a_path_that_cannot_be_written(tmp_path):
    with pytest.raises(AiocjError, match="cannot write the trace"):
        TraceWriter(tmp_path / "no" / "t")
