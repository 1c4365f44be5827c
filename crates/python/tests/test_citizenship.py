"""Threads, forks, signals and memory."""

import multiprocessing
import os
import random
import signal
import subprocess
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
def test_ctrl_c(ctrl_c, threads):
    # The timer's thread runs only if the GIL is free.
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        endless(threads=threads, timeout=30)
    assert collins.gcd(x * y, x) == x


def test_ctrl_c_in_an_operator(ctrl_c):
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


# Each needs something that is built at its first use: primes beyond the table, the tables of extensions of small
# fields, the transforms of a shared field, and the lookups of the Python bindings.
FIRST_USES = {
    "primes": 'collins.resultant(f"x^9 + 3^{n}*x^4 + 5^{n}", f"x^8 + 7^{n}*x^3 + x", algorithm="modular")',
    "fields": '[collins.gcd("(x + y*z)^4*(x + 1)", "(x + y*z)^3*y", mod=p) for p in PRIMES[: n // 300]]',
    "shared": "WIDE.from_terms({(i,): 3**i for i in range(300)}) ** 2",
    "bindings": "[collins.det([[2**70, Fraction(1, 3)], [1, WIDE.gens[0]]], mod=None) for _ in range(n // 100)]",
}
FORKING = """
import collins, os, signal, sys, threading, time
from fractions import Fraction
PRIMES = [p for p in range(2, 1000) if all(p % q for q in range(2, p))]
WIDE = collins.GF(2**4423 - 1)["x"] if "WIDE" in sys.argv[1] else None
work = eval("lambda n: " + sys.argv[1])
threading.Thread(target=work, args=[60000], daemon=True).start()
children = []
for delay in range(8):
    if not (child := os.fork()):
        signal.alarm(30)
        work(1000)
        os._exit(0)
    children.append(child)
    time.sleep(delay / 200)
os._exit(any([os.waitpid(child, 0)[1] for child in children]))
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="no fork")
@pytest.mark.parametrize("use", FIRST_USES)
def test_a_fork_beside_a_thread_that_builds_a_cache(use):
    assert subprocess.call([sys.executable, "-c", FORKING, FIRST_USES[use]]) == 0


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not enforce these limits")
@pytest.mark.parametrize("name", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_the_default_memory_follows_the_limits_of_the_process(name):
    program = f"""
import collins, resource
from collins._native import check_memory
check_memory(3e8, {{}})
resource.setrlimit(resource.{name}, (500_000_000, 500_000_000))
check_memory(2.4e8, {{}})
check_memory(3e8, {{"max_memory": 2**30}})
for action in (lambda: collins.ZZ(3) ** 2_000_000_000, lambda: check_memory(2.6e8, {{}})):
    try:
        action()
    except collins.LimitExceeded:
        print("refused")
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["refused"] * 2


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
