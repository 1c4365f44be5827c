"""Times one problem on one thread, and on a local Dask cluster of two one-thread worker processes."""

import argparse
import itertools
import multiprocessing
import random
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import collins
from distributed import Client, LocalCluster, get_task_stream

PRIME = 2**31 - 1


def dense(ring: collins.Ring, degree: int, bits: int, seed: int) -> collins.Polynomial:
    """Random coefficients for all monomials up to this total degree."""
    draw = random.Random(seed).getrandbits
    monomials = itertools.product(range(degree + 1), repeat=len(ring.variables))
    return ring.from_terms({e: draw(bits) - 2 ** (bits - 1) for e in monomials if sum(e) <= degree})


def resultant(ring: collins.Ring, degree: int, bits: int) -> Callable[..., Any]:
    return partial(collins.resultant, dense(ring, degree, bits, 1), dense(ring, degree, bits, 2), "y")


def determinant(ring: collins.Ring, order: int, degree: int, bits: int) -> Callable[..., Any]:
    rows = [[dense(ring, degree, bits, order * i + j) for j in range(order)] for i in range(order)]
    return partial(collins.det, rows)


def large_images() -> Callable[..., Any]:
    """A wide modulus takes many primes, so the images are far larger than the answer."""
    ring, draw = collins.GF(2**521 - 1)["x", "y", "z", "w"], random.Random(0)

    def entry() -> collins.Polynomial:
        return ring.from_terms(
            {tuple(draw.randrange(5) for _ in range(4)): draw.getrandbits(520) for _ in range(400)}
        )

    return partial(collins.det, [[entry() for _ in range(8)] for _ in range(8)], algorithm="modular")


PROBLEMS: dict[str, Callable[[], Callable[..., Any]]] = {
    "many-primes": lambda: resultant(collins.ZZ["x", "y"], 144, 64),
    "one-prime": lambda: resultant(collins.GF(PRIME)["x", "y"], 640, 31),
    "three-variables": lambda: resultant(collins.GF(PRIME)["x", "y", "z"], 72, 31),
    "determinant": lambda: determinant(collins.ZZ["x", "y"], 90, 2, 16),
    "large-images": large_images,
}


def alone(name: str) -> tuple[float, Any]:
    call = PROBLEMS[name]()
    start = time.perf_counter()
    value = call(threads=1, max_memory=2**34)
    return time.perf_counter() - start, value


def seconds_alone(name: str) -> float:
    return alone(name)[0]


def on_cluster(name: str, memory: str, seconds: float, expected: Any) -> None:
    call, address = PROBLEMS[name](), "127.0.0.1:0"
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, memory_limit=memory, host="127.0.0.1", dashboard_address=address
    )
    with cluster, Client(cluster) as client:
        client.run(lambda: __import__("collins._cluster") and None)
        with get_task_stream(client) as stream:
            start, cpu = time.time(), time.process_time()
            value = call(client=client, threads=1, max_memory=2**34)
            end, cpu = time.time(), time.process_time() - cpu
    assert value == expected
    spans = [span for task in stream.data for span in task["startstops"] if span["action"] == "compute"]
    serial = min(span["start"] for span in spans) - start + end - max(span["stop"] for span in spans)
    print(f"two workers: {end - start:.2f} s, {seconds / (end - start):.2f} times as fast")
    print(
        f"before the first task and after the last: {serial:.3f} s, {serial / seconds:.2%} of one thread's time"
    )
    print(f"CPU time of the caller and the scheduler: {cpu:.3f} s, {cpu / seconds:.2%}")
    print(f"{len(value.terms())} terms")
    for kind in ("images", "copy", "interpolate", "pick", "lift"):
        tasks = [task for task in stream.data if task["key"][0].startswith(f"collins-{kind}-")]
        busy = sum(
            s["stop"] - s["start"] for task in tasks for s in task["startstops"] if s["action"] == "compute"
        )
        print(
            f"{kind}: {len(tasks)} tasks, {busy:.2f} s, {sum(task['nbytes'] for task in tasks) / 1e6:.1f} MB"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem", choices=PROBLEMS)
    parser.add_argument("--memory", default="auto", help="each worker's limit, such as 500MB")
    arguments = parser.parse_args()
    name = arguments.problem
    seconds, value = alone(name)
    print(f"one thread: {seconds:.2f} s")
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        both = pool.map(seconds_alone, [name, name], chunksize=1)
    print(f"two such processes at once: {max(both):.2f} s, a ceiling of {sum(seconds / t for t in both):.2f}")
    on_cluster(name, arguments.memory, seconds, value)


if __name__ == "__main__":
    main()
