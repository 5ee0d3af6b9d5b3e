"""Report the progress of a load, and let another thread stop it."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field


@dataclass
class Monitor:
    """Carries progress from a reader, and the wish to stop to it."""

    report: Callable[[str, float | None], None] = lambda doing, fraction: None
    stop: threading.Event = field(default_factory=threading.Event)
    # Ends a model's solve early; unlike after `stop`, its result is still wanted.
    interrupt: threading.Event = field(default_factory=threading.Event)
    solving: bool = False
