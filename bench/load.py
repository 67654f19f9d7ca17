"""The service under load, on loopback and the embedded database. Needs only the standard library.

    python3 bench/load.py [throughput] [polling] [kills] [--jobs 10000] [--kills 20]

Exits with 1 if a job is lost or wrong, or a target is missed.
"""

import argparse
import http.client
import json
import random
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from typing import TypeVar

from client import JOBS, WAIT, Client, Json
from service import Service

CLIENTS = 8
LEAST_JOBS_A_SECOND = 100
MOST_POLL_MILLISECONDS = 50
POLLS_A_CLIENT = 500
POLL_PAUSE_SECONDS = 0.02
MOST_JOBS_A_CLIENT_AND_KILL = 500
JSON = {"Content-Type": "application/json"}
ENDLESS = {
    "constraint": "hadamard",
    "size": 44,
    "solver": {"preset": "paper", "tolerance": 0, "maxIterations": 10**9, "timeLimitSeconds": 600},
}

T = TypeVar("T")


def given(number: int) -> float:
    """A value that tells job `number`'s result from every other's."""
    return 0.5 + number * 1e-7


def small(number: int) -> bytes:
    matrix = [[1, given(number), None], [given(number), 1, 0.7], [None, 0.7, 1]]
    return json.dumps({"constraint": "correlation", "matrix": matrix}).encode()


def is_right(number: int, result: Json) -> bool:
    """The completion of largest determinant has the product of the two given values in its corner."""
    if result.get("status") != "solved":
        return False
    _, kept, corner = result["matrix"][0]
    return bool(kept == given(number) and abs(corner - 0.7 * kept) < 1e-6)


def together(service: Service, work: Callable[[Client, int], list[T]]) -> list[T]:
    """Has each client do the work on a connection of its own, and joins what they return."""

    def one(index: int) -> list[T]:
        with closing(Client(service.port)) as client:
            return work(client, index)

    with ThreadPoolExecutor(CLIENTS) as pool:
        return [item for items in pool.map(one, range(CLIENTS)) for item in items]


def listed(client: Client) -> Iterator[Json]:
    cursor: str | None = ""
    while cursor is not None:
        page = client.expect("GET", f"{JOBS}?limit=200" + (f"&cursor={cursor}" if cursor else "")).json()
        yield from page["items"]
        cursor = page.get("next")


def throughput(jobs: int) -> bool:
    """Each client waits for a result before it submits again. The clock starts on a service that has just started."""

    def solve(client: Client, index: int) -> list[bool]:
        numbers = range(index, jobs, CLIENTS)
        return [is_right(n, client.call("POST", JOBS, small(n), JSON | WAIT).json()) for n in numbers]

    with Service() as service:
        began = time.monotonic()
        right = sum(together(service, solve))
        rate = jobs / (time.monotonic() - began)
        kept = sum(job["status"] == "solved" for job in listed(service.client))
        megabytes = sum(file.stat().st_size for file in (service.log.parent / "data").iterdir()) / 1e6
    print(f"throughput: {rate:.0f} jobs/s; of {jobs} jobs {right} right and {kept} kept; file {megabytes:.0f} MB")
    return right == kept == jobs and rate >= LEAST_JOBS_A_SECOND


def polling() -> bool:
    """Polls long jobs while one runs on each of two workers: at once, while Java is still compiling, and then again."""
    with Service("--lacuna.workers=2") as service:
        jobs = [service.client.submit(ENDLESS) for _ in range(2)]
        while not all((service.client.job(job).get("progress") or {}).get("iteration") for job in jobs):
            time.sleep(0.1)

        def poll(client: Client, index: int) -> list[float]:
            times = []
            for _ in range(POLLS_A_CLIENT):
                began = time.monotonic()
                client.job(jobs[index % 2])
                times.append(1000 * (time.monotonic() - began))
                time.sleep(POLL_PAUSE_SECONDS)
            return times

        for state in ("just started", "in use"):
            times = sorted(together(service, poll))
            median, tail = times[len(times) // 2], times[len(times) * 99 // 100]
            print(f"polling, {state}: median {median:.1f} ms, 99th percentile {tail:.1f} ms of {len(times)}")
        solving = all(service.client.job(job)["status"] == "running" for job in jobs)
    return solving and tail < MOST_POLL_MILLISECONDS


def kills(count: int) -> bool:
    """Kills the service at random moments while the clients submit, and then fetches every acknowledged job."""
    chance = random.Random(0)
    acknowledged: list[tuple[int, str]] = []
    starts = []
    with Service() as service:
        for round_number in range(count):
            acknowledged += submit_until_killed(service, round_number, chance.uniform(0.5, 2))
            began = time.monotonic()
            service.start()
            starts.append(time.monotonic() - began)

        def fetch(client: Client, index: int) -> list[bool]:
            mine = acknowledged[index::CLIENTS]
            return [is_right(n, client.call("GET", f"{JOBS}/{job}/result", None, WAIT).json()) for n, job in mine]

        lost = len(acknowledged) - sum(together(service, fetch))
    print(f"kills: {count}, {len(acknowledged)} jobs acknowledged, {lost} lost; longest start {max(starts):.1f} s")
    return bool(acknowledged) and lost == 0


def submit_until_killed(service: Service, round_number: int, seconds: float) -> list[tuple[int, str]]:
    """The kill comes `seconds` after the first acknowledgement, so that it always falls under load."""
    busy = threading.Event()

    def kill() -> None:
        busy.wait(60)
        time.sleep(seconds)
        service.stop(kill=True)

    def submit(client: Client, index: int) -> list[tuple[int, str]]:
        first = (round_number * CLIENTS + index) * MOST_JOBS_A_CLIENT_AND_KILL
        jobs = []
        try:
            for number in range(first, first + MOST_JOBS_A_CLIENT_AND_KILL):
                jobs.append((number, client.submit(small(number))))
                busy.set()
        except (OSError, http.client.HTTPException):
            pass  # The kill has come.
        return jobs

    killer = threading.Thread(target=kill)
    killer.start()
    try:
        return together(service, submit)
    finally:
        killer.join()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="*", help="throughput, polling or kills; all three by default")
    parser.add_argument("--jobs", type=int, default=10_000)
    parser.add_argument("--kills", type=int, default=20)
    arguments = parser.parse_args()
    parts: dict[str, Callable[[], bool]] = {
        "throughput": lambda: throughput(arguments.jobs),
        "polling": polling,
        "kills": lambda: kills(arguments.kills),
    }
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    if arguments.jobs < 1 or arguments.kills < 1:
        parser.error("--jobs and --kills must be at least 1")
    missed = [name for name in arguments.parts or parts if not parts[name]()]
    print(f"Missed: {', '.join(missed)}" if missed else "All targets are met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
