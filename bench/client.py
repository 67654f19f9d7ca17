"""A small client of the HTTP API, on one connection that is kept alive."""

import http.client
import json
import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

JOBS = "/api/v1/jobs"
LIVE = ("queued", "running")
WAIT = {"Prefer": "wait=60"}
TIMEOUT_SECONDS = 300
# The server closes an idle connection at some point, so one that has rested this long is opened anew.
IDLE_SECONDS = 10

Json = dict[str, Any]
Query = Mapping[str, object]


class Refused(Exception):
    """The service answered with an error status."""


@dataclass(frozen=True)
class Reply:
    status: int
    headers: Mapping[str, str]
    body: bytes

    def json(self) -> Json:
        parsed: Json = json.loads(self.body)
        return parsed


class Client:
    """Serves one thread. A problem is a dictionary, or the bytes of a file with its fields in the query."""

    def __init__(self, port: int) -> None:
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=TIMEOUT_SECONDS)
        self._last_used = time.monotonic()

    def call(self, method: str, path: str, body: bytes | None = None, headers: Mapping[str, str] = {}) -> Reply:
        """Any request, with whatever status it gets. The names of the reply's headers are in lower case."""
        if time.monotonic() - self._last_used > IDLE_SECONDS:
            self.close()
        try:
            self._connection.request(method, path, body, dict(headers))
            response = self._connection.getresponse()
            return Reply(response.status, {k.lower(): v for k, v in response.getheaders()}, response.read())
        except (OSError, http.client.HTTPException):
            self.close()
            raise
        finally:
            self._last_used = time.monotonic()

    def expect(self, method: str, path: str, body: bytes | None = None, headers: Mapping[str, str] = {}) -> Reply:
        """A request that must succeed."""
        reply = self.call(method, path, body, headers)
        if reply.status >= 400:
            raise Refused(f"{method} {path}: {reply.status} {reply.body[:500].decode(errors='replace')}")
        return reply

    def submit(self, problem: Json | bytes, query: Query = {}) -> str:
        """Posts a problem, and returns the job's id."""
        body = problem if isinstance(problem, bytes) else json.dumps(problem).encode()
        kind = "application/json" if body.startswith(b"{") else "application/octet-stream"
        path = f"{JOBS}?{urlencode(query)}" if query else JOBS
        return str(self.expect("POST", path, body, {"Content-Type": kind}).json()["id"])

    def job(self, job_id: str) -> Json:
        return self.expect("GET", f"{JOBS}/{job_id}").json()

    def wait(self, job_id: str) -> Json:
        """The job, once it has ended and its result is stored."""
        while (job := self.expect("GET", f"{JOBS}/{job_id}", headers=WAIT).json())["status"] in LIVE:
            pass
        return job

    def result(self, job_id: str) -> Json:
        return self.expect("GET", f"{JOBS}/{job_id}/result").json()

    def run(self, problem: Json | bytes, query: Query = {}) -> Json:
        """Submits and waits, and returns the result whatever its status."""
        return self.result(self.wait(self.submit(problem, query))["id"])

    def cancel(self, job_id: str) -> None:
        self.expect("POST", f"{JOBS}/{job_id}/cancel")

    def delete(self, job_id: str) -> None:
        self.expect("DELETE", f"{JOBS}/{job_id}")

    def close(self) -> None:
        self._connection.close()
