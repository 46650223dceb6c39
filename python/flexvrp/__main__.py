"""Runs the program that the wheel includes, as `flexvrp` or `python -m flexvrp`."""

import os
import signal
import sys
from pathlib import Path
from typing import NoReturn

from flexvrp._certificates import certificate_variables


def main() -> NoReturn:
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    program = Path(__file__).with_name("bin") / "flexvrp"
    os.execve(program, ["flexvrp", *sys.argv[1:]], certificate_variables() | os.environ)


if __name__ == "__main__":
    main()
