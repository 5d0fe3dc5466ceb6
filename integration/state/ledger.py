"""The outside service of these tests. It logs each request under a serial number of its own, repeat or not."""

import json
import random
import threading
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

HERE = Path(__file__).parent


@dataclass(frozen=True)
class Arrival:
    serial: int
    time: float
    key: str | None
    body: dict

    @property
    def call(self):
        """What names a call of the program, however often it is made."""
        return self.body["id"], self.body["step"], self.body["turn"]


def is_refused(step, turn):
    return step == "fee" and turn % 3 == 1


class Ledger(ThreadingHTTPServer):
    """It answers only while `flowing`, and after up to `slowness` seconds, so that crashes find calls under way."""

    request_queue_size = 256

    def __init__(self, slowness, seed):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.log, self.flowing = [], threading.Event()
        self.flowing.set()
        self._slowness, self._random, self._lock = slowness, random.Random(seed), threading.Lock()

    def source(self, text):
        """With this ledger's port in its includes."""
        return text.replace("127.0.0.1:8000", f"127.0.0.1:{self.server_port}")

    def arrive(self, key, body):
        with self._lock:
            self.log.append(arrival := Arrival(len(self.log) + 1, time.monotonic(), key, body))
        time.sleep(self._random.uniform(0, self._slowness))
        self.flowing.wait()
        return arrival


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    wbufsize = -1

    def do_POST(self):
        body = self.rfile.read(length := int(self.headers["Content-Length"]))
        if len(body) < length:
            return
        arrival = self.server.arrive(self.headers["Idempotency-Key"], json.loads(body))
        reply = json.dumps({"serial": arrival.serial}).encode()
        self.send_response(402 if is_refused(*arrival.call[1:]) else 200)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(reply)))
        self.end_headers()
        self.wfile.write(reply)

    def handle(self):
        with suppress(OSError):  # its caller was killed
            super().handle()

    def finish(self):
        with suppress(OSError):
            super().finish()

    def log_message(self, *_):
        pass


@contextmanager
def ledger(slowness=0.0, seed=0):
    with Ledger(slowness, seed) as server:
        threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
        try:
            yield server
        finally:
            server.flowing.set()
            server.shutdown()
