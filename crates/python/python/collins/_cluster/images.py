"""The results of the first round, each kept on two workers.

Dask keeps a result only where it was made, and computes it again if that worker is lost. A copy is one more task,
so Dask still moves the data, and can make either anew from its lineage.
"""

import time
from itertools import count
from typing import Any

from distributed import Client, Future

from . import tasks

_SECONDS_BETWEEN_CENSUSES = 1.0


def is_finished(future: Future[Any]) -> bool:
    """Raises what ended the task, if it failed or was cancelled."""
    if future.status in ("error", "cancelled"):
        future.result()
    return future.status == "finished"


class Images:
    def __init__(self, client: Client, token: str, futures: dict[int, Future[Any]]) -> None:
        self._client, self._token, self._numbers = client, token, count()
        # One or two for each task, of which the later is made from the earlier.
        self._holders = {task: [future] for task, future in futures.items()}
        self._workers: list[str] = []
        self._next_census = 0.0

    def newest(self, task: int) -> Future[Any]:
        """If this is a copy and is lost, it costs only another copy."""
        return self._holders[task][-1]

    def tend(self, makes_copies: bool) -> int:
        """Lets go of what is lost but has a copy, and copies what has none. Returns how many tasks are done."""
        done, alone = 0, []
        for holders in self._holders.values():
            if not sum(map(is_finished, holders)):
                continue
            done += 1
            if len(holders) > 1 and holders[-1].status == "finished" and holders[0].status == "lost":
                holders.pop(0).release()
            if len(holders) == 1:
                alone.append(holders)
        if makes_copies and alone:
            self._copy(alone)
        return done

    def _copy(self, alone: list[list[Future[Any]]]) -> None:
        if time.monotonic() >= self._next_census:
            self._workers = sorted(self._client.nthreads())
            self._next_census = time.monotonic() + _SECONDS_BETWEEN_CENSUSES
        workers = self._workers
        if len(workers) < 2:
            return
        homes = self._client.who_has([holders[0] for holders in alone])
        places = {worker: place for place, worker in enumerate(workers)}
        for holders in alone:
            home = next(iter(homes.get(holders[0].key, ())), None)
            if home not in places:
                self._next_census = 0.0
                continue
            # Half-way round the sorted addresses is another machine, if there are several of like size.
            other = workers[(places[home] + len(workers) // 2) % len(workers)]
            key = (f"collins-copy-{self._token}", next(self._numbers))
            holders.append(
                self._client.submit(
                    tasks.keep, holders[0], key=key, workers=[other], allow_other_workers=True, priority=1
                )
            )

    def release(self) -> None:
        for holders in self._holders.values():
            for holder in holders:
                holder.release()
