"""The compiled programs of gccfp. They have a package of their own so that the command starts without pandas."""
import os
import signal
import subprocess
import sys
from pathlib import Path


def find(program: str) -> Path:
    """A program of the wheel or, while developing, of the build folder that GCCFP_ENGINE names."""
    folder = Path(os.environ.get("GCCFP_ENGINE") or Path(__file__).with_name("bin"))
    path = folder.absolute() / (program + ".exe" if os.name == "nt" else program)
    if not path.is_file():
        raise FileNotFoundError(
            f"{path} is missing; install a wheel of gccfp, or set GCCFP_ENGINE to a build of src/Gccfp.Engine.")
    return path


def run_command() -> None:
    """Becomes the gccfp command."""
    command = [str(find("Gccfp.Cli")), *sys.argv[1:]]
    if os.name != "nt":
        os.execv(command[0], command)
    # Windows cannot replace a process. Its console sends Ctrl-C to the command too, which then ends in its own way.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.exit(subprocess.call(command))
