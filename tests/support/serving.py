"""`aiocj serve` as a process, and a client of it."""

import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx

PATIENCE = 120


def eventually(probe):
    """The first true value of `probe`."""
    deadline = time.monotonic() + PATIENCE
    while not (value := probe()):
        assert time.monotonic() < deadline, "it never came true"
        time.sleep(0.05)
    return value


def body(response, status=200):
    assert response.status_code == status, response.text
    return response.json() if response.content else None


def cause(response, status):
    """Of a request that was refused with that status."""
    assert response.headers["content-type"] == "application/json"
    return body(response, status)["error"]


@dataclass
class Server:
    process: subprocess.Popen
    folder: Path
    log_file: Path
    url: str
    client: httpx.Client

    @property
    def port(self):
        return self.client.base_url.port

    @property
    def log(self):
        return self.log_file.read_text(encoding="utf-8")

    def start(self, input=None, *, wait=PATIENCE, **fields):
        return body(self.client.post("/sessions", params={"wait": wait}, json={"input": input, **fields}), 201)

    def session(self, name, wait=0):
        return self.get(f"/sessions/{name}", wait=wait)

    def answer(self, name, role, text, **fields):
        answer = {"role": role, "text": text, **fields}
        return body(self.client.post(f"/sessions/{name}/answers", params={"wait": PATIENCE}, json=answer))

    def cancel(self, name):
        return body(self.client.delete(f"/sessions/{name}"))

    def get(self, path, **query):
        return body(self.client.get(path, params=query))

    @contextmanager
    def changes(self, last_id=None):
        """Gives an iterator of each event's id and data."""

        def events(lines):
            deadline = time.monotonic() + PATIENCE
            for line in lines:
                assert time.monotonic() < deadline, "the event never came"
                if line.startswith("id: "):
                    yield line.removeprefix("id: "), json.loads(next(lines).removeprefix("data: "))

        with self.client.stream("GET", "/changes", headers={"Last-Event-ID": last_id} if last_id else {}) as response:
            assert response.status_code == 200
            yield events(response.iter_lines())

    def stop(self, how=signal.SIGTERM):
        """Gives the exit status."""
        self.process.send_signal(how)
        return self.process.wait(PATIENCE)


def command(*arguments):
    return [sys.executable, "-m", "aiocj_py", "serve", *map(str, arguments)]


def environment(token=None):
    inherited = {name: value for name, value in os.environ.items() if name != "AIOCJ_TOKEN"}
    return inherited | ({"AIOCJ_TOKEN": token} if token else {})


@contextmanager
def serving(folder, *arguments, engine="sim", token=None, port=0, env=None):
    """`engine` is `None` for `--deployment`. The client sends the token."""
    arguments = command(*arguments, *(["--engine", engine] if engine else []), "--port", port)
    with tempfile.NamedTemporaryFile(suffix=".log") as log:
        streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
        with subprocess.Popen(arguments, cwd=folder, env=environment(token) | (env or {}), **streams) as process:
            try:
                url = eventually(lambda: _announced(process, Path(log.name)))
                with httpx.Client(
                    base_url=url,
                    headers={"Authorization": f"Bearer {token}"} if token else {},
                    timeout=2 * PATIENCE,
                    limits=httpx.Limits(max_connections=None),
                    trust_env=False,
                    verify=False,  # there is no TLS, and loading the authorities is slow
                ) as client:
                    yield Server(process, Path(folder), Path(log.name), url, client)
            finally:
                process.terminate()
                try:
                    process.wait(PATIENCE)
                finally:
                    process.kill()


def _announced(process, log):
    ended = process.poll() is not None
    text = log.read_text(encoding="utf-8", errors="replace")
    found = re.search(r"^Serving .* at (http://\S+)\n", text, re.MULTILINE)
    assert found or not ended, text
    return found and found[1]
