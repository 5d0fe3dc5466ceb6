"""Proves the promises of `--state` from the ledger's log and what the API confirmed. Checks yield what is wrong."""

from collections import defaultdict

from integration.state.ledger import is_refused


def by_call(log):
    arrivals = defaultdict(list)
    for arrival in log:
        arrivals[arrival.call].append(arrival)
    return dict(arrivals)


def check_calls(log, kills):
    """`kills` has the times at which each caller was killed.

    A call was under way until something that followed from its reply left the process. So a later call may name only
    its last arrival, and it may have no more repeats than its caller had deaths meanwhile.
    """
    calls, keys = by_call(log), {}
    for call, (first, *repeats) in calls.items():
        if not first.key or keys.setdefault(first.key, call) != call:
            yield f"{call} has no key of its own"
        if any((repeat.key, repeat.body) != (first.key, first.body) for repeat in repeats):
            yield f"{call} was repeated with another key or body"
        began = max((arrival.time for arrival in _causes(first, log)), default=0)
        if repeats and len(repeats) > sum(began < time < repeats[-1].time for time in kills.get(first.body["by"], ())):
            yield f"{call} was repeated with no crash"
    for arrival in log:
        for cause in _causes(arrival, log):
            if calls[cause.call][-1] is not cause:
                yield f"{cause.call} was repeated after {arrival.call} had used its reply"


def _causes(arrival, log):
    return [log[serial - 1] for serial in arrival.body["after"] if serial]


def check_orders(log, orders):
    sessions = defaultdict(dict)
    for (session, *step), arrivals in by_call(log).items():
        sessions[session][tuple(step)] = arrivals[-1]
    for order in orders:
        yield from (f"{order.id}: {wrong}" for wrong in _check_order(order, sessions.pop(order.id, {})))
    yield from (f"{session} was never ordered" for session in sessions)
    if total := sum({arrival.key: arrival.body.get("amount", 0) for arrival in log}.values()):
        yield f"the accounts are out by {total}"


def _check_order(order, made):
    yield from order.losses
    status = "cancelled" if order.is_to_be_cancelled else "done"
    if not order.end or order.end["status"] != status:
        yield f"it should be {status}, and is {order.end or order.last}"
        return
    if any(order.last.get(field) != order.end[field] for field in ("status", "result", "shown")):
        yield f"its end was confirmed as {order.end}, and is now {order.last}"
    turns = range(1, len(order.amounts) + 1)
    if [line["text"] for line in order.end["shown"]] != [f"turn {turn}" for turn in turns]:
        yield f"it shows {order.end['shown']}"
    expected = dict(_expected_calls(order, made))
    if made.keys() != expected.keys():
        yield f"these calls are missing or extra: {sorted(made.keys() ^ expected.keys())}"
        return
    for step, (amount, causes) in expected.items():
        body = made[step].body
        if (body.get("amount"), body["after"]) != (amount, [cause and made[cause].serial for cause in causes]):
            yield f"{step} was made with {body}"
    if status == "done":
        signature = made["close", 0].body["signature"]
        if signature not in ([order.signed] if order.signed else order.signatures):
            yield f"it was signed with {signature}, and the API confirmed {order.signed}"
        total = sum(made[step, turn].serial for step in ("debit", "credit") for turn in turns)
        if order.end["result"] != {"sum": total, "turns": len(turns), "closed": made["close", 0].serial}:
            yield f"its result is {order.end['result']}, and its sum should be {total}"


def _expected_calls(order, made):
    """Each with its amount and its causes. An odd turn is audited or booked, as the rule comes and goes."""
    booked = None
    for turn, amount in enumerate(order.amounts, 1):
        debit, credit, fee, check = (("debit", turn), ("credit", turn), ("fee", turn), ("check", turn))
        yield debit, (-amount, [booked])
        yield credit, (amount, [])
        yield fee, (None, [debit])
        yield check, (None, [debit, credit])
        if is_refused(*fee):
            yield ("waive", turn), (None, [fee])
            fee = "waive", turn
        booked = "audit" if turn % 2 and ("audit", turn) in made else "book", turn
        yield booked, (None, [fee, check])
    if not order.is_to_be_cancelled:
        yield ("close", 0), (None, [booked])
