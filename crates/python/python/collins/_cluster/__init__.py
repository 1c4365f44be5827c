"""One large elimination on a Dask cluster. It is imported only when a call has a `client`."""

from collections.abc import Callable
from typing import Any

from .. import _native
from .._errors import InvalidInput

try:
    import dask.config
    from distributed import Client
except ImportError as error:
    raise ImportError("`client=` needs Dask: pip install 'collins-cas[dask]'") from error

from .driver import Driver, Rounds

_TASK_SECONDS = 4.0
# A worker's memory also holds its interpreter, and the pieces that wait for later tasks.
_TASK_SHARE = 8
_UNKNOWN_LIMIT = 2**31


def spread(client: object, work: Callable[[dict[str, Any]], Any], options: dict[str, Any]) -> Any:
    """Calls `work` with these options, and has the client's workers carry out its long plans."""
    if not isinstance(client, Client):
        raise TypeError(f"`client=` takes a dask.distributed.Client, not {type(client).__name__}")
    if client.asynchronous:
        raise InvalidInput("`client=` takes a client that is not asynchronous")
    driver: Driver | None = None

    def run(plan: bytes, rounds: Rounds, must_stop: Callable[[], bool]) -> list[bytes]:
        nonlocal driver
        driver = Driver(client, rounds)
        return driver.run(plan, must_stop)

    if callable(progress := options.get("progress")):
        options = options | {"progress": lambda part: progress(driver.progress if driver else part)}
    workers = client.scheduler_info(n_workers=-1).get("workers", {}).values()
    limits = [(worker["memory_limit"] or _UNKNOWN_LIMIT) // worker["nthreads"] for worker in workers]
    return _native.on_cluster(
        lambda: work(options),
        run,
        sum(worker["nthreads"] for worker in workers),
        dask.config.get("collins.task-seconds", _TASK_SECONDS),
        min(limits, default=_UNKNOWN_LIMIT) // _TASK_SHARE,
    )
