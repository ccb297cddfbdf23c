"""The `spcolor` command, which becomes the native solver."""

import os
import sys

from ._native import solver_path


def main() -> None:
    os.execv(solver_path(), ["spcolor", *sys.argv[1:]])


if __name__ == "__main__":
    main()
