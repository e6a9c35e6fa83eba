"""Set up a private environment in .venv if need be, then run e030ops or its tests in it.

python scripts/launch.py run models/lima_block.yaml      any e030ops command
python scripts/launch.py test                            the tests; further arguments go to pytest
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def require_supported_python() -> None:
    versions = [(3, 12)] if os.name == "nt" else [(3, 11), (3, 12), (3, 13)]
    if sys.version_info[:2] in versions:
        return
    if os.name == "nt":
        sys.exit("On Windows, OpenSeesPy needs Python 3.12. Install it, then use: py -3.12 scripts/launch.py ...")
    sys.exit(f"e030ops needs Python 3.11 to 3.13, and this is {sys.version.split()[0]}.")


def install(extras: str) -> None:
    """Install the checkout, unless this pyproject.toml was already installed with those extras."""
    stamp = ENVIRONMENT / f"installed{extras}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing into .venv; this happens once.", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    pip = subprocess.run(
        [PYTHON, "-m", "pip", "install", "--editable", f".{extras}"], cwd=ROOT, capture_output=True, check=False
    )
    if pip.returncode:
        sys.exit(pip.stderr.decode(errors="replace")[-3000:] + "\nThe installation failed.")
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if not PYTHON.exists():
        require_supported_python()
    if arguments[:1] == ["test"]:
        install("[dev]")
        # The long tests come in runs, so a worker that has finished takes from the others.
        spread = ["-n", "auto", "--dist", "worksteal"]
        return subprocess.call([PYTHON, "-m", "pytest", *spread, *arguments[1:]], cwd=ROOT)
    install("")
    return subprocess.call([PYTHON, "-m", "e030ops", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
