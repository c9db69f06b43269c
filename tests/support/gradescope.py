"""Running an exported autograder in a scratch folder that is laid out as Gradescope's."""

import io
import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path


def run_autograder(root, exported, files, tamper=lambda source: None, environment=None):
    zipfile.ZipFile(io.BytesIO(exported)).extractall(root / "source")
    tamper(root / "source")
    shutil.copy(root / "source" / "run_autograder", root)
    (root / "submission").mkdir()
    for name, content in files.items():
        (root / "submission" / name).write_bytes(content)
    env = environment or {"PATH": f"{Path(sys.executable).parent}:/usr/bin:/bin"}
    for script in ("source/setup.sh", "run_autograder"):
        subprocess.run(["bash", root / script], env=env, cwd="/", check=True)
    return json.loads((root / "results" / "results.json").read_text())
