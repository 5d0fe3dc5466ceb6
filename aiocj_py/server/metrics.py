"""What `/metrics` tells Prometheus."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache, partial
from typing import get_args

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector, generate_latest

from aiocj_py.server.session import Status

_SECONDS = (0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 600, 3_600, 86_400)


class Metrics:
    def __init__(self, counts: Mapping[Status, int]) -> None:
        self._registry = registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        held = Gauge("aiocj_sessions", "Sessions that are held now.", ["status"], registry=registry)
        for status in get_args(Status):
            held.labels(status).set_function(partial(counts.__getitem__, status))
        self.requests = 0
        requests = Gauge("aiocj_http_requests", "Requests and streams that are under way.", registry=registry)
        requests.set_function(lambda: self.requests)
        self._up = Gauge("aiocj_up", "1 if sessions can go on.", registry=registry)
        self._started = Counter("aiocj_sessions_started", "Sessions that started.", registry=registry)
        ended = Counter("aiocj_sessions_ended", "Sessions that ended.", ["status"], registry=registry)
        self._ended = {status: ended.labels(status) for status in ("done", "failed", "cancelled")}
        self._seconds = Histogram("aiocj_session_seconds", "From start to end.", buckets=_SECONDS, registry=registry)
        self._answers = cache(Counter("aiocj_http_responses", "HTTP answers.", ["code"], registry=registry).labels)

    def started(self) -> None:
        self._started.inc()

    def ended(self, status: Status, seconds: float) -> None:
        self._ended[status].inc()
        self._seconds.observe(max(seconds, 0))

    def answered(self, code: int) -> None:
        self._answers(code).inc()

    def text(self, *, up: bool) -> bytes:
        self._up.set(up)
        return generate_latest(self._registry)
