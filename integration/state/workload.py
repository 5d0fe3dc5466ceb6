"""Customers, who each put one order after another through the API, and keep what it has confirmed."""

import itertools
import random
import threading
import time
from dataclasses import dataclass, field

import httpx

SIGN = "Sign, after a Timeout"


@dataclass
class Order:
    """`signatures` were sent, and `signed` was confirmed. `end` is the session as it was first seen to have ended."""

    id: str
    amounts: list[int]
    is_to_be_cancelled: bool
    signatures: list[str] = field(default_factory=list)
    signed: str | None = None
    end: dict | None = None
    last: dict | None = None
    losses: list[str] = field(default_factory=list)


class Customers:
    def __init__(self, url, count, seed, lengths):
        self.orders = []
        self._client = httpx.Client(base_url=url, timeout=60, trust_env=False, verify=False)
        self._lengths = lengths
        self._closing, self._gone = threading.Event(), threading.Event()
        self._threads = [threading.Thread(target=self._shop, args=(n, seed), daemon=True) for n in range(count)]

    def __enter__(self):
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_):
        self._closing.set()
        self._gone.set()

    def finish(self, progress, patience):
        """Let the open orders end, for as long as `progress` changes, and then look at all of them once more."""
        self._closing.set()
        seen, since = progress(), time.monotonic()
        while any(thread.is_alive() for thread in self._threads) and time.monotonic() - since < patience:
            time.sleep(0.1)
            seen, since = (seen, since) if progress() == seen else (progress(), time.monotonic())
        self._gone.set()
        for order in self.orders:
            order.last = self._client.get(f"/sessions/{order.id}").json()

    def _shop(self, number, seed):
        chance = random.Random(f"{seed} {number}")
        for count in itertools.count():
            amounts = [chance.randint(1, 999) for _ in range(chance.choice(self._lengths))]
            self.orders.append(order := Order(f"order-{number}-{count}", amounts, (number + count) % 5 == 4))
            self._follow(order)
            if self._closing.is_set():
                return

    def _follow(self, order):
        path, start = f"/sessions/{order.id}", {"id": order.id, "input": {"id": order.id, "amounts": order.amounts}}
        while not (self._ask("POST", "/sessions", order, json=start) or self._gone.is_set()):
            pass
        while not (order.end or order.losses or self._gone.is_set()):
            session = self._ask("GET", path, order, params={"wait": 5}) or {"status": "running", "prompts": []}
            prompt = next((prompt for prompt in session["prompts"] if prompt["text"] == SIGN), None)
            if prompt and order.signed:
                order.losses.append("its answer was confirmed, and it asks again")
            elif prompt and order.is_to_be_cancelled:
                session = self._ask("DELETE", path, order) or session
            elif prompt:
                order.signatures.append(text := f"signature {len(order.signatures)}")
                answer = {"role": "Clerk", "prompt": prompt["id"], "text": text}
                order.signed = self._ask("POST", f"{path}/answers", order, json=answer) and text
            elif session["status"] == "waiting":
                time.sleep(0.2)
            if session["status"] not in ("running", "waiting"):
                order.end = session

    def _ask(self, method, path, order, **request):
        """The session, if the API confirms the request."""
        try:
            response = self._client.request(method, path, **request)
            if response.is_success:
                return response.json()
            if response.status_code not in (409, 503):
                order.losses.append(f"{method} {path} was answered with {response.text}")
        except httpx.TransportError:
            pass
        time.sleep(0.3)
        return None
