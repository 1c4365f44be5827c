"""What runs on the workers."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from distributed import Reschedule, get_worker

import collins

from .. import _native
from .._errors import Error, InvalidInput, LimitExceeded


class Shipment:
    """A stored plan. Each worker gets it once and reads it once, and Dask frees it with the tasks."""

    def __init__(self, stored: bytes, version: str) -> None:
        self.stored, self.version = stored, version

    def __reduce__(self) -> tuple[Any, ...]:
        return Shipment, (self.stored, self.version)

    def __sizeof__(self) -> int:
        return len(self.stored)

    @cached_property
    def plan(self) -> _native.Plan:
        return _native.Plan(self.stored)


def run(shipment: Shipment, task: int, *bundles: Sequence[bytes]) -> list[bytes]:
    """One task of the plan, on one thread. Its pieces come in any number of lists."""
    worker = get_worker()
    key, limit = worker.get_current_task(), worker.memory_manager.memory_limit
    if collins.__version__ != shipment.version:
        versions = f"Collins {collins.__version__}, but the client has Collins {shipment.version}"
        raise InvalidInput(f"the worker {worker.address} has {versions}")

    def stop_if_cancelled(_: float) -> None:
        # Dask only marks a running task. Should it be wanted again after all, this starts it anew.
        state = worker.state.tasks.get(key)
        if state is None or state.state == "cancelled":
            raise Reschedule

    options = {"threads": 1, "progress": stop_if_cancelled, "max_memory": limit or 2**63}
    try:
        return shipment.plan.run(task, [piece for bundle in bundles for piece in bundle], options)
    except LimitExceeded:
        raise LimitExceeded(f"a task needs more memory than the worker {worker.address} has") from None
    except Error as error:
        raise type(error)(f"on the worker {worker.address}: {error}") from None


def pick(pieces: Sequence[bytes], index: int) -> Sequence[bytes]:
    """So that only this piece travels to its target."""
    return pieces[index : index + 1]


def priority(key: tuple[str, int]) -> float:
    """Picks go first and in order. Dask would take them target by target, and read each spilled result for each."""
    name, number = key
    return 1 / (1 + number) if name.startswith("collins-pick") else 0


def keep(pieces: list[bytes]) -> list[bytes]:
    return pieces
