"""The caller's side: a plan's tasks as Dask's, and the wait for them."""

import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from typing import Any, TypeAlias
from uuid import uuid4

import dask.config
from dask.task_spec import Task, TaskRef
from distributed import Client, Future

from .._native import __version__
from . import tasks
from .images import Images, is_finished

# For each round, each task with the target of each of its pieces. `None` stands for the answer.
Rounds: TypeAlias = Sequence[Sequence[tuple[int, Sequence[int | None]]]]

_SECONDS_BETWEEN_LOOKS = 0.025
# A look at each task's state takes about a tenth of this.
_SECONDS_PER_TASK = 2e-5
# Parts may pass through the scheduler, which should not hold many.
_PARTS_AT_ONCE = 8


class Driver:
    def __init__(self, client: Client, rounds: Rounds) -> None:
        self._client, self._rounds, self._token = client, rounds, uuid4().hex
        self.progress = 0.0
        """The share of the tasks of the first and last rounds that is done."""

    def run(self, plan: bytes, must_stop: Callable[[], bool]) -> list[bytes]:
        """The pieces for the answer, or none if it must stop. However it ends, the cluster keeps nothing."""
        first, pieces = self._rounds[0], []
        total = len(first) + len(self._rounds[-1])

        def goes_on(done: int) -> bool:
            self.progress = max(self.progress, done / total)
            time.sleep(_SECONDS_BETWEEN_LOOKS + total * _SECONDS_PER_TASK)
            return not must_stop()

        with ExitStack() as cleanup:
            shipment = self._ship(plan)
            cleanup.callback(shipment.release)
            keys = {task: self._key("images", task) for task, _ in first}
            graph = {key: Task(key, tasks.run, shipment, task) for task, key in keys.items()}
            images = Images(
                self._client, self._token, dict(zip(keys, self._submit(graph, list(graph)), strict=True))
            )
            cleanup.callback(images.release)
            while (done := images.tend(makes_copies=True)) < len(first):
                if not goes_on(done):
                    return []

            waiting = self._combine(shipment, images)
            for future in waiting:
                cleanup.callback(future.release)
            while waiting:
                images.tend(makes_copies=False)
                ready = [future for future in waiting if is_finished(future)][:_PARTS_AT_ONCE]
                if not ready and not goes_on(total - len(waiting)):
                    return []
                pieces += [piece for bundle in self._client.gather(ready) for piece in bundle]
                for future in ready:
                    waiting.remove(future)
                    future.release()
        self.progress = 1.0
        return pieces

    def _key(self, name: str, number: int) -> tuple[str, int]:
        """The dashboard groups tasks by the name."""
        return f"collins-{name}-{self._token}", number

    def _ship(self, plan: bytes) -> Future[Any]:
        # As a task it outlives any worker, which scattered data does not. It is large only once.
        with dask.config.set({"distributed.admin.large-graph-warning-threshold": 2**62}):
            return self._client.submit(tasks.Shipment, plan, __version__, key=self._key("plan", 0))

    def _submit(self, graph: dict[Any, Any], keys: list[Any]) -> list[Future[Any]]:
        return list(self._client.get(graph, keys, sync=False, priority=tasks.priority))

    def _combine(self, shipment: Future[Any], images: Images) -> list[Future[Any]]:
        """Submits the later rounds. Returns the futures of the pieces for the answer."""
        graph: dict[Any, Task] = {}
        inboxes: dict[int | None, list[TaskRef]] = defaultdict(list)

        def add(name: str, function: Callable[..., object], *arguments: object) -> TaskRef:
            key = self._key(name, len(graph))
            graph[key] = Task(key, function, *arguments)
            return TaskRef(key)

        for number, members in enumerate(self._rounds):
            name = "lift" if number + 1 == len(self._rounds) else "interpolate"
            for task, targets in members:
                bundle = (
                    add(name, tasks.run, shipment, task, *inboxes[task]) if number else images.newest(task)
                )
                for index, target in enumerate(targets):
                    is_whole = len(targets) == 1 and (number > 0 or target is not None)
                    inboxes[target].append(bundle if is_whole else add("pick", tasks.pick, bundle, index))
        return self._submit(graph, [piece.key for piece in inboxes[None]])
