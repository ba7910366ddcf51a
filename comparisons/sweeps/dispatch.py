"""Handing rows to any executor, and collecting them as they finish."""

from collections import Counter, deque
from collections.abc import Callable, Iterable
from concurrent.futures import BrokenExecutor, Executor, Future
from queue import Empty, SimpleQueue

from .plan import Plan
from .point import installed_version, solve_point
from .row import Row

ATTEMPTS = 3  # so that a point which itself kills its worker, as by exhausting memory, is given up
_IN_FLIGHT = 2_048


def solve_rows(
    plan: Plan, indices: Iterable[int], executor: Executor, keep: Callable[[int, Row], None]
) -> None:
    """Solve these rows of the plan, and pass each to `keep` as soon as it is known."""
    waiting = deque(indices)
    running: dict[Future[Row], int] = {}
    finished: SimpleQueue[Future[Row]] = SimpleQueue()
    attempts: Counter[int] = Counter()
    try:
        while waiting or running:
            if waiting and len(running) < _IN_FLIGHT and finished.empty():
                index = waiting.popleft()
                attempts[index] += 1
                future = _submit(plan, index, executor)
                running[future] = index
                future.add_done_callback(finished.put)
                continue
            try:
                future = finished.get(timeout=0.5)  # on Windows, Ctrl-C cannot end an endless wait
            except Empty:
                continue
            index = running.pop(future)
            if future.cancelled():
                keep(index, Row("crashed", "cancelled, as when a scheduler stops; run the sweep again"))
            elif (error := future.exception()) is None:
                keep(index, future.result())
            elif not isinstance(error, BrokenExecutor):
                keep(index, Row("crashed", f"{type(error).__name__}: {error}"))
            elif attempts[index] < ATTEMPTS:
                waiting.appendleft(index)
            else:
                cause = " ".join(str(error).split())
                keep(index, Row("crashed", f"no worker survived in {ATTEMPTS} attempts: {cause}"))
    finally:
        for future in running:
            future.cancel()


def _submit(plan: Plan, index: int, executor: Executor) -> Future[Row]:
    point, method = plan.rows[index]
    tables = plan.tables_at(point)
    try:
        return executor.submit(solve_point, tables, method, plan.tol, plan.at, installed_version())
    except Exception as error:  # an executor that is beyond repair must not cost the finished rows
        failed: Future[Row] = Future()
        failed.set_exception(error)
        return failed
