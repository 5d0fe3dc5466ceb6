"""What the server holds stays in order and in bounds, whatever an engine tells it."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aiocj_py.engines.interface import Ended, Happened, PromptClosed, Prompted, Started
from aiocj_py.ir.events import InteractionEvent, Place, ShowEvent
from aiocj_py.server import limits, views
from aiocj_py.server.registry import Registry
from aiocj_py.server.steps import Bookmark, Steps
from aiocj_py.server.values import check_body, encode

HERE = Place("p.ioc", 1)


def message(value):
    return InteractionEvent("A", "B", "m", value, HERE)


@pytest.fixture
def registry():
    return Registry(["A", "B"], traced=True)


def begin(registry, name, steps=0, input=None):
    registry.hear(Started(name, input, 1.0))
    for clock in range(steps):
        registry.hear(Happened(name, message(clock), clock))
    return registry.find(name)


def end(registry, name, result=None):
    registry.hear(Ended(name, "done", result, None, 2.0))


@settings(derandomize=True, deadline=None)
@given(st.lists(st.integers(0, 20) | st.none()), st.integers(1, 4))
def test_a_reader_of_pages_ends_with_the_causal_order_however_steps_arrive(script, limit):
    steps, read, bookmark = Steps(), [], Bookmark()
    clocks = [clock for clock in script if clock is not None]
    for clock in [*script, *[None] * len(clocks)]:
        if clock is None:
            offset, page, bookmark = steps.page(bookmark, limit)
            read[offset:] = [step.event.value for step in page]
        else:
            steps.add(message(clock), clock)
    assert read == sorted(clocks)


def test_a_long_session_is_held_whole_up_to_the_limit(registry):
    assert len(begin(registry, "long", 10_000).steps) == 10_000
    endless = begin(registry, "endless", limits.MAX_STEPS + 5).steps
    assert (len(endless), endless.count) == (limits.MAX_STEPS, limits.MAX_STEPS + 5)


def test_steps_give_way_oldest_first_and_those_of_open_sessions_last(registry, monkeypatch):
    waiting = begin(registry, "waiting", 10)
    monkeypatch.setattr(limits, "STEPS_MEMORY", 3 * waiting.steps.weight)
    sessions = [waiting]
    for name in "abc":
        sessions.append(begin(registry, name, 10))
        end(registry, name)
    assert [len(session.steps) for session in sessions] == [10, 0, 10, 10]
    sessions.append(begin(registry, "greedy", 25))
    assert [len(session.steps) for session in sessions] == [0, 0, 0, 0, 25]


def test_a_step_is_held_without_a_value_that_is_too_large(registry):
    session = begin(registry, "s")
    for clock, value in enumerate([["x" * limits.STEP_MEMORY], "small"]):
        registry.hear(Happened("s", message(value), clock))
    steps = map(views.step, session.steps.page(Bookmark(), 2)[1])
    assert [(step["value"], step.get("omitted")) for step in steps] == [(None, True), ("small", None)]


def test_the_earliest_shown_lines_give_way(registry):
    session = begin(registry, "s")
    for number in range(limits.MAX_SHOWN + 2):
        registry.hear(Happened("s", ShowEvent("A", str(number), HERE), number))
    assert (session.shown[0].text, session.shown_dropped) == ("2", 2)
    huge = "x" * (limits.SHOWN_MEMORY + 1)
    registry.hear(Happened("s", ShowEvent("A", huge, HERE), 0))
    assert [line.text for line in session.shown] == [huge]
    lines = registry.roles["A"].shown
    assert (len(lines), len(lines[-1].text)) == (limits.MAX_SHOWN_TO_ROLE, limits.MAX_EXCERPT)
    end(registry, "s")
    assert registry.open_weight == 0


def test_ended_sessions_are_surplus_by_number_and_by_memory(registry, monkeypatch):
    for name in "abcd":
        begin(registry, name)
    for name in "cab":
        end(registry, name, "x" * 1_000)
    assert registry.surplus(3, ()) == []
    assert registry.surplus(1, ()) == ["c", "a"]
    assert registry.surplus(1, {"c"}) == ["a"]
    monkeypatch.setattr(limits, "KEPT_MEMORY", 2_500)
    assert registry.surplus(3, ()) == ["c"]
    registry.forget(["c"])
    assert (registry.find("c"), registry.counts["done"], registry.surplus(3, ())) == (None, 2, [])
    monkeypatch.setattr(limits, "KEPT_MEMORY", 1)
    assert registry.surplus(3, ()) == ["a"]


def test_late_and_repeated_notices_do_no_harm(registry):
    session = begin(registry, "s", input=1)
    registry.hear(Started("s", 2, 5.0))
    end(registry, "s", "first")
    end(registry, "s", "second")
    for notice in (Prompted("s", "1", "A", "?", HERE), PromptClosed("s", "2"), Happened("gone", message(1), 1)):
        registry.hear(notice)
    view = views.whole(session)
    assert (view["input"], view["result"], view["prompts"], registry.roles["A"].prompts) == (1, "first", [], {})
    assert {status: number for status, number in registry.counts.items() if number} == {"done": 1}


def test_changes_are_coalesced_and_a_reader_too_far_behind_starts_afresh(registry):
    changes = registry.changes
    begin(registry, "old")
    seen = changes.revision
    begin(registry, "busy", 5_000)
    assert (changes.since(seen), changes.since(changes.revision)) == (["busy"], [])
    for number in range(limits.MAX_CHANGES - 1):
        begin(registry, str(number))
    assert len(changes.since(seen)) == limits.MAX_CHANGES
    begin(registry, "one too many")
    assert changes.since(seen) is None


def test_what_json_lacks_is_written_as_strings():
    value = [float("nan"), {"x": float("-inf")}, "NaN \ud800é", 2**63 - 1]
    assert json.loads(encode(value).decode()) == ["NaN", {"x": "-Infinity"}, "NaN \ud800é", 2**63 - 1]


def test_depth_counts_no_bracket_in_a_string():
    def nested(depth):
        return json.dumps({"a": '\\"]' * 500 + "[" * 900, "b": json.loads("[" * depth + "]" * depth)}).encode()

    check_body(nested(200))
    with pytest.raises(ValueError, match="too deep"):
        check_body(nested(201))
