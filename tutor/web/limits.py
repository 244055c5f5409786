"""What one request, and all of them together, may cost."""

import os
from dataclasses import dataclass, field


def _solvers() -> int:
    # With three, even two heavy problems at once leave a worker for the rest of the class.
    return min(max(os.cpu_count() or 1, 3), 8)


@dataclass(frozen=True)
class Limits:
    solvers: int = field(default_factory=_solvers)
    solve_seconds: float = 30
    sketchers: int = 3
    sketch_seconds: float = 5
    waiting: int = 64  # requests in each of the two queues
    wait_seconds: float = 60
    memory_bytes: int = 1024 * 2**20  # of each worker
    request_bytes: int = 2_000_000  # room for the largest problem file, both as text and as data
