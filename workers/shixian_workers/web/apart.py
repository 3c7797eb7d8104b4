"""Large work that cannot go by steps, or would swell the service: a command of its own."""

import contextlib
import subprocess
import sys

from shixian_workers.web.computing import Job

#: Seconds between looks at whether the client is still there.
_LOOK = 0.05


def run_apart(job: Job, *arguments: str) -> bytes:
    """What `shixian` writes. Its time counts as the job's, and it ends if the job has to."""
    command = [sys.executable, "-P", "-m", "shixian_workers", *arguments]
    pipes = subprocess.PIPE
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=pipes, stderr=pipes) as process:
        try:
            while process.returncode is None:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    written, said = process.communicate(timeout=_LOOK)
                job.add(_LOOK)
        finally:
            process.kill()
    if process.returncode:
        raise RuntimeError(f"{arguments} ended with {process.returncode}: {said!r}")
    return written
