"""Turn mouse reporting on and off while running, for which Textual has no public call."""

from typing import Any

from textual.app import App


def capture_mouse(app: App[Any], wanted: bool) -> None:
    driver: Any = app._driver
    if not hasattr(driver, "_enable_mouse_support"):  # headless
        return
    driver._mouse = True  # both calls do nothing without it
    if wanted:
        driver._enable_mouse_support()
    else:
        driver._disable_mouse_support()
    driver._mouse = wanted
