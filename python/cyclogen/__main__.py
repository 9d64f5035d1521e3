"""The ``cyclogen`` command."""

import os
import signal
import sys
import sysconfig
from pathlib import Path

from . import _native


def main() -> int:
    """Runs the command on this process's arguments, and returns its exit status."""
    # Python would see Ctrl-C only when the native code has returned.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # The programs of the extra [tools] lie beside this one, which need not be on the PATH.
    beside = [str(Path(sys.argv[0]).resolve().parent), sysconfig.get_path("scripts")]
    os.environ["PATH"] = os.pathsep.join([*os.get_exec_path(), *beside])
    return _native.run(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
