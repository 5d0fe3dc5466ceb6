"""The order as a DBOS workflow of three steps: `order_dbos.py URL AT_A_TIME WARM_UP SECONDS`.

It has a process for each core, and calls its workflows directly, with no network before them. It prints the seconds
that each order took, of those that ended after the warm-up. Given no Conductor key, DBOS talks only to the database.
"""

from __future__ import annotations

import json
import multiprocessing
import os
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from threading import Barrier

from dbos import DBOS


@DBOS.step()
def reserve(count: int) -> int:
    return count * 3


@DBOS.step()
def charge(amount: int) -> int:
    return amount + 1


@DBOS.step()
def confirm(count: int, payment: int) -> int:
    return count + payment


@DBOS.workflow()
def order(count: int) -> int:
    return confirm(count, charge(reserve(count)))


def _customer(start: float, end: float) -> list[float]:
    latencies: list[float] = []
    count = 0
    while (asked := time.monotonic()) < end:
        count += 1
        if (receipt := order(count)) != 4 * count + 1:
            raise ValueError(f"an order of {count} gave {receipt}")
        if start <= (answered := time.monotonic()) < end:
            latencies.append(answered - asked)
    return latencies


def _work(url: str, customers: int, warm_up: float, seconds: float, ready: Barrier) -> list[float]:
    config = {"name": "order", "system_database_url": url, "sys_db_pool_size": customers, "log_level": "ERROR"}
    DBOS(config=config | {"executor_id": str(os.getpid()), "enable_otlp": False})
    DBOS.launch()
    try:
        ready.wait(120)
        start = time.monotonic() + warm_up
        with ThreadPoolExecutor(customers) as pool:
            served = [pool.submit(_customer, start, start + seconds) for _ in range(customers)]
        return [latency for each in served for latency in each.result()]
    finally:
        DBOS.destroy()


def main(url: str, at_a_time: int, warm_up: float, seconds: float) -> None:
    cores = min(len(os.sched_getaffinity(0)), at_a_time)
    shares = [len(range(core, at_a_time, cores)) for core in range(cores)]
    with multiprocessing.Manager() as manager, ProcessPoolExecutor(cores) as pool:
        ready = manager.Barrier(cores)
        workers = [pool.submit(_work, url, share, warm_up, seconds, ready) for share in shares]
        print(json.dumps([latency for worker in workers for latency in worker.result()]))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4]))
