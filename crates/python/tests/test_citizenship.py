"""Threads, forks, signals and memory."""

import multiprocessing
import os
import random
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import collins
import pytest

RING = collins.ZZ["x", "y"]
x, y = RING.gens


def pair(degree, bits):
    rng = random.Random(degree)
    monomials = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    return [RING.from_terms({monomial: rng.getrandbits(bits) for monomial in monomials}) for _ in range(2)]


def endless(**options):
    """Minutes of work."""
    return collins.resultant(*pair(150, 100), "y", max_memory=1 << 34, **options)


def shared_by_threads():
    return collins.resultant(*pair(20, 10), "y", threads=2)


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c(threads):
    # The timer's thread runs only if the GIL is free.
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        endless(threads=threads, timeout=30)
    assert collins.gcd(x * y, x) == x


def test_ctrl_c_in_an_operator():
    f = RING.from_terms({(i * i, i**3): i for i in range(1, 1000)})
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
        for _ in range(1000):
            f * f


def test_timeout():
    with pytest.raises(TimeoutError, match="timeout="):
        endless(timeout=0.1)


@pytest.mark.parametrize("threads", [1, 2])
def test_progress_comes_on_the_callers_thread_and_may_call_us_or_raise(threads):
    seen = []

    def callback(part):
        seen.append((part, threading.get_ident(), shared_by_threads().degree()))
        if part > 0 and len(seen) > 2:
            raise LookupError("enough")

    with pytest.raises(LookupError, match="enough"):
        endless(progress=callback, threads=threads, timeout=30)
    assert all(0 <= part < 1 and rest == [threading.get_ident(), 400] for part, *rest in seen)
    parts = []
    collins.gcd(x, y, progress=parts.append)
    assert parts[-1] == 1.0


def test_threads_share_objects():
    f, g = pair(12, 30)
    expected = [collins.resultant(f + k, g, "y", threads=1) for k in range(24)]
    with ThreadPoolExecutor(6) as pool:
        found = pool.map(lambda k: collins.resultant(f + k, g, "y", threads=k % 6 + 1), range(24))
        assert list(found) == expected


@pytest.mark.skipif(not hasattr(os, "fork"), reason="no fork")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_the_child_of_a_fork_has_threads_of_its_own():
    expected = shared_by_threads()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(shared_by_threads).get(timeout=30) == expected
    assert shared_by_threads() == expected


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_memory_stays_flat_over_a_million_calls():
    f, g = (x + y) * (x - 10**30), (x + y) * (y + 2)

    def resident_after(rounds):
        for _ in range(rounds):
            collins.gcd(f, g), collins.det([[1, 2], [3, 10**30]]), (f * g).terms(), str(f)
            with pytest.raises(collins.InvalidInput):
                collins.resultant(f, g)
        with open("/proc/self/statm") as file:
            return int(file.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")

    before = resident_after(5_000)
    # A leak of one small object in any of the five would be 3 MB or more.
    assert resident_after(200_000) - before < 2_000_000
