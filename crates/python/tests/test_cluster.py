"""`client=` on a real cluster of two worker processes with one thread each."""

import _thread
import itertools
import os
import random
import time
from collections import Counter
from concurrent.futures import CancelledError
from fractions import Fraction

import collins
import dask.config
import psutil
import pytest
from distributed import Client, Future, LocalCluster, get_task_stream

WORKER_MEMORY = 500_000_000


@pytest.fixture(scope="module")
def client():
    here = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": "127.0.0.1:0",
    }
    sizes = {"n_workers": 2, "threads_per_worker": 1, "memory_limit": WORKER_MEMORY}
    with (
        # A worker waits this long for one that was killed.
        dask.config.set({"distributed.comm.timeouts.connect": "5s"}),
        LocalCluster(**here, **sizes, scheduler_kwargs={"dashboard": False}) as cluster,
        Client(cluster) as client,
    ):
        yield client


def task_seconds(seconds):
    return dask.config.set({"collins.task-seconds": seconds})


def dense(ring, degrees, total=None, bits=20, seed=0):
    draw = random.Random(seed).getrandbits
    monomials = itertools.product(*(range(degree + 1) for degree in degrees))
    return ring.from_terms(
        {e: draw(bits) - 2 ** (bits - 1) for e in monomials if not total or sum(e) <= total}
    )


def pair(ring, degrees, total=None, bits=20):
    return [dense(ring, degrees, total, bits, seed) for seed in (1, 2)]


def runs(stream, name):
    """How often each task of this name was finished."""
    keys = (task["key"] for task in stream.data if task["status"] == "OK")
    return Counter(key for key in keys if key[0].startswith(f"collins-{name}-"))


def eventually(condition, seconds=20):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_clear(client):
    def holds(dask_worker):
        return len(dask_worker.data) + len(dask_worker.active_threads)

    known = client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks))
    return not known and not any(client.run(holds).values())


def once_past(share, action):
    """A progress callback."""
    actions = [action]
    return lambda part: actions.pop()() if actions and share <= part < 1 else None


@pytest.fixture(scope="module")
def problem():
    """It takes about a second, and has its answer."""
    f, g = pair(collins.ZZ["x", "y"], [70, 70], 70)
    return f, g, collins.resultant(f, g, "y")


def calls(field):
    plane, space = field["x", "y"], field["x", "y", "z"]
    scale = Fraction(1, 21) if field is collins.QQ else 1
    (f, g), (a, b) = pair(plane, [24, 24]), pair(space, [4, 4, 4], 4)
    rows = [[dense(plane, [2, 2], seed=10 * i + j) * scale for j in range(10)] for i in range(10)]
    yield lambda **options: collins.resultant(f * scale, g, "y", **options)
    yield lambda **options: collins.discriminant(a * b * scale + 1, "z", **options)
    yield lambda **options: collins.det(rows, **options)
    yield lambda **options: collins.charpoly(rows, "t", **options)


@pytest.mark.parametrize("field", [collins.ZZ, collins.QQ, collins.GF(32003)], ids=str)
def test_answers_are_those_of_one_machine(client, field):
    for call in calls(field):
        with task_seconds(0.0003), get_task_stream(client) as stream:
            assert call(client=client) == call()
        assert runs(stream, "images")
    eventually(lambda: is_clear(client))


def test_small_problems_and_routes_that_do_not_split_stay_here(client):
    draw = random.Random(0).getrandbits
    rows = [[draw(30) for _ in range(100)] for _ in range(100)]
    with get_task_stream(client) as stream:
        assert str(collins.resultant("x^2 + y^2 - 1", "x - y", "y", client=client)) == "2*x^2 - 1"
        with task_seconds(0):
            assert collins.det(rows, mod=32003, client=client) == collins.det(rows, mod=32003)
    assert not stream.data


def test_progress_rises_and_both_workers_take_part(client, problem):
    (f, g, expected), parts = problem, []
    with task_seconds(0.2), get_task_stream(client) as stream:
        assert collins.resultant(f, g, "y", client=client, progress=parts.append) == expected
    assert parts == sorted(parts) and any(0 < part < 1 for part in parts) and parts[-1] == 1
    assert len({task["worker"] for task in stream.data if task["key"] in runs(stream, "images")}) == 2


def test_a_killed_worker_costs_only_its_last_tasks(client, problem):
    f, g, expected = problem
    victim, pid = min(client.run(os.getpid).items())
    kill = once_past(0.6, psutil.Process(pid).kill)
    with task_seconds(0.2), get_task_stream(client) as stream:
        assert collins.resultant(f, g, "y", client=client, progress=kill) == expected
    images = runs(stream, "images")
    its_own = [task for task in stream.data if task["worker"] == victim and task["key"] in images]
    assert victim not in client.nthreads()
    assert images.total() - len(images) < len(its_own) / 2
    client.wait_for_workers(2)


def test_a_worker_that_comes_half_way_takes_part(client):
    f, g = pair(collins.GF(2**31 - 1)["x", "y"], [200, 200], 200)
    first, cluster = set(client.nthreads()), client.cluster

    def pause(dask_worker):
        # Otherwise the work might end while the new process starts.
        dask_worker.executor.submit(time.sleep, 3)

    def grow():
        client.run(pause)
        cluster.scale(3)
        client.wait_for_workers(3)

    try:
        with task_seconds(0.1), get_task_stream(client) as stream:
            value = collins.resultant(f, g, "y", client=client, progress=once_past(0.3, grow))
    finally:
        cluster.scale(2)
        eventually(lambda: len(client.nthreads()) == 2)
    assert value == collins.resultant(f, g, "y")
    assert {task["worker"] for task in stream.data if task["key"] in runs(stream, "images")} - first


@pytest.mark.parametrize(
    ("reseals", "cause"), [(False, "checksum is wrong"), (True, "do not agree with a spare")]
)
def test_a_corrupted_image_is_an_error(client, reseals, cause):
    def corrupt():
        import xxhash
        from collins._cluster import tasks

        def faulty(shipment, task, *bundles):
            pieces = tasks.sound(shipment, task, *bundles)
            if task == 1:
                body, checksum = bytearray(pieces[0][:-8]), pieces[0][-8:]
                body[-4] ^= 1
                pieces[0] = bytes(body) + (xxhash.xxh64(body).digest()[::-1] if reseals else checksum)
            return pieces

        tasks.sound, tasks.run = tasks.run, faulty

    def repair():
        from collins._cluster import tasks

        tasks.run = tasks.sound

    client.run(corrupt)
    try:
        with task_seconds(0.01), pytest.raises(collins.InvalidInput, match=cause):
            collins.resultant(*pair(collins.ZZ["x", "y"], [24, 24]), "y", client=client)
    finally:
        client.run(repair)
    eventually(lambda: is_clear(client))


def test_a_worker_with_another_version_is_refused_by_name(client, problem):
    (f, g, _), worker = problem, min(client.nthreads())

    def pretend(version):
        import collins

        collins.__version__ = version

    client.run(pretend, "0.0.1", workers=[worker])
    try:
        with task_seconds(0.2), pytest.raises(collins.InvalidInput) as refusal:
            collins.resultant(f, g, "y", client=client)
    finally:
        client.run(pretend, collins.__version__)
    expected = f"the worker {worker} has Collins 0.0.1, but the client has Collins {collins.__version__}"
    assert str(refusal.value) == expected


class Stop(Exception):
    pass


@pytest.mark.parametrize("way", ["timeout", "ctrl-c", "callback", "dask"])
def test_stopping_ends_running_tasks_and_frees_memory(client, ctrl_c, way):
    # Each task would take many minutes.
    f, g = pair(collins.ZZ["x", "y"], [2000, 40], bits=200)

    def stop():
        if way == "ctrl-c":
            _thread.interrupt_main()
        elif way == "callback":
            raise Stop
        elif way == "dask":
            client.cancel([Future(key, client) for key in list(client.futures)])

    def once_busy(_):
        if all(client.run(lambda dask_worker: len(dask_worker.active_threads)).values()):
            stop()

    errors = {
        "timeout": collins.TimedOut,
        "ctrl-c": KeyboardInterrupt,
        "callback": Stop,
        "dask": CancelledError,
    }
    with task_seconds(3000), pytest.raises(errors[way]):
        collins.resultant(
            f,
            g,
            "x",
            client=client,
            progress=once_busy,
            max_memory=2**36,
            timeout=1.5 if way == "timeout" else 60,
        )
    eventually(lambda: is_clear(client))


def test_images_may_exceed_the_callers_memory(client):
    ring, limit = collins.GF(2**521 - 1)["x", "y", "z"], 50_000_000
    rows = [[dense(ring, [5, 5, 5], bits=520, seed=8 * i + j) for j in range(8)] for i in range(8)]
    with pytest.raises(collins.LimitExceeded):
        collins.det(rows, algorithm="modular", max_memory=limit)
    with get_task_stream(client) as stream:
        value = collins.det(rows, algorithm="modular", max_memory=limit, client=client)
    sizes = [task["nbytes"] for task in stream.data if task["key"] in runs(stream, "images")]
    assert max(sizes) < min(sum(sizes) / 4, WORKER_MEMORY / 48)
    point = (3**200, 5**150, 7**100)
    assert value(*point) == collins.det([[f(*point) for f in row] for row in rows])


def test_other_objects_are_no_client():
    with pytest.raises(TypeError, match="takes a dask.distributed.Client, not str"):
        collins.det([[1]], client="here")
