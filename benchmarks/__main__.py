"""`make bench`: every figure in docs/performance.md, from one run. Name parts to run only those."""

import os
import platform
import subprocess
import sys

PARTS = ("engine", "repair", "pages", "load")

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(f"The parts are {', '.join(PARTS)}.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for part in sys.argv[1:] or PARTS:
        print(f"\n# {part} (load average {os.getloadavg()[0]:.1f} at the start)\n", flush=True)
        subprocess.run([sys.executable, "-u", "-m", f"benchmarks.{part}"], check=True)
