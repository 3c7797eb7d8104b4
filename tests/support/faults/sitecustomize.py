"""With this folder on a worker's PYTHONPATH, the books of places with certain names go wrong.

Every typesetting is also noted, by the place's name, in the file `typeset` of the store. A file
`hold-YEAR` there holds up that year's books.
"""

import errno
import os
import signal
import time
from pathlib import Path

import shixian_templates

_render = shixian_templates.render
_fsync = os.fsync


def render(book, edition, *others):
    home, name = Path(os.environ["SHIXIAN_HOME"]), edition.place.name
    with (home / "typeset").open("a", encoding="utf-8") as notes:
        notes.write(f"{name}\n")
    last_try = name == "Raises" and (home / "typeset").read_text("utf-8").count(name) == 3
    while (last_try or name.startswith("Waits")) and not (home / "go-on").exists():
        time.sleep(0.02)
    while (home / f"hold-{edition.year}").exists():
        time.sleep(0.02)
    if name == "Raises":
        raise ZeroDivisionError("a fault in a template")
    if name == "Dies":
        os.kill(os.getpid(), signal.SIGKILL)
    if name == "Hangs":
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        time.sleep(3600)
    content = _render(book, edition, *others)
    if name == "Full":
        os.fsync = fill_the_disk_once
    return content


def fill_the_disk_once(_):
    os.fsync = _fsync
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


shixian_templates.render = render
