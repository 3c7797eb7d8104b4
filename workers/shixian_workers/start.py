"""Settings for a process of our own."""

import atexit
import gc
import os


def start_quickly() -> None:
    """Most of a short command's time is spent in loading libraries, and in unloading them."""
    # numpy starts a thread for each core, and no product of ours is large enough to use them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Typer has pydantic read the options, which would search every installed package for plugins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    gc.set_threshold(200_000, 2, 2)
    atexit.register(gc.freeze)
