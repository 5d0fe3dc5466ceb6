"""The checker finds each kind of broken promise. `test_every_write.py` shows it a journal that is really broken."""

from dataclasses import replace

import pytest

from integration.state.checker import check_calls, check_orders
from integration.state.ledger import Arrival
from integration.state.workload import Order

CALLS = [
    ("debit", {"amount": -5, "after": [None]}),
    ("credit", {"amount": 5, "after": []}),
    ("fee", {"after": [1]}),
    ("check", {"after": [1, 2]}),
    ("waive", {"after": [3]}),
    ("book", {"after": [5, 4]}),
    ("close", {"after": [6], "turn": 0, "signature": "yes"}),
]
LOG = [
    Arrival(serial, serial, step, {"by": "Bank", "id": "o", "step": step, "turn": 1} | body)
    for serial, (step, body) in enumerate(CALLS, 1)
]
END = {"status": "done", "shown": [{"text": "turn 1"}], "result": {"sum": 3, "turns": 1, "closed": 7}}
ORDER = Order("o", [5], False, ["no", "yes"], "yes", END, END)


def repeated(index, **changes):
    return [*LOG, replace(LOG[index], serial=8, time=8, **changes)]


def test_it_accepts_a_call_that_a_crash_made_twice():
    end = END | {"result": END["result"] | {"closed": 8}}
    assert list(check_calls(repeated(-1), {"Bank": [7.5]})) == []
    assert list(check_orders(repeated(-1), [replace(ORDER, end=end, last=end)])) == []


@pytest.mark.parametrize(
    ("log", "kill", "wrong"),
    [
        (repeated(-1), 2.5, "repeated with no crash"),
        (repeated(-1, key="new"), 7.5, "another key"),
        (repeated(0), 7.5, "had used its reply"),
        ([*LOG[:-1], replace(LOG[-1], key="debit")], 7.5, "no key of its own"),
    ],
)
def test_calls(log, kill, wrong):
    assert wrong in next(check_calls(log, {"Bank": [kill]}))


@pytest.mark.parametrize(
    ("log", "changes", "wrong"),
    [
        (LOG[:-1], {}, "missing or extra"),
        (repeated(0, key="new"), {}, "accounts are out by -5"),
        (LOG, {"signed": "no"}, "the API confirmed no"),
        (LOG, {"end": None}, "should be done"),
        (LOG, {"is_to_be_cancelled": True}, "should be cancelled"),
        (LOG, {"last": {"error": "no such session"}}, "and is now"),
        (LOG, {"end": END | {"shown": END["shown"] * 2}}, "it shows"),
        (LOG, {"end": END | {"result": END["result"] | {"sum": 4}}}, "its sum should be 3"),
    ],
)
def test_orders(log, changes, wrong):
    assert wrong in "\n".join(check_orders(log, [replace(ORDER, **changes)]))
