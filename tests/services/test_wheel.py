"""The built package works outside the checkout."""

import site
import subprocess
import sys
import venv
import zipfile

import requests

from tests.support.programs import need
from tests.support.servers import ROOT
from tests.support.service import Serve


def test_a_wheel_holds_every_file_and_serves_the_demo(tmp_path):
    uv = need("uv", str(ROOT / ".tools/bin/uv"), install="uv (pip install uv)")
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    ours = {
        str(path.relative_to(ROOT))
        for package in ("automata", "submissions", "grader")
        for path in (ROOT / package).rglob("*")
        if path.is_file() and path.suffix != ".pyc" and not path.name.startswith(".")
    }
    assert ours <= set(zipfile.ZipFile(wheel).namelist())

    environment = tmp_path / "environment"
    venv.create(environment, symlinks=True)
    install = [uv, "pip", "install", "--offline", "--no-deps", "--python", environment, wheel]
    subprocess.run(install, check=True, capture_output=True)
    # Borrow the dependencies. Python does not follow the borrowed folder's own link to the checkout.
    (packages,) = environment.glob("lib/*/site-packages")
    (packages / "dependencies.pth").write_text(site.getsitepackages()[0])

    with Serve(tmp_path / "elsewhere", "--demo", programs=environment / "bin") as serve:
        assert serve.run("python", "-c", "import grader; print(grader.__file__)").startswith(str(environment))
        assert "Contains aa or bb" in serve.signed_in().get(serve.url).text
        assert requests.get(f"{serve.url}/static/nerode/components.css").ok
        student = serve.api()
        assert (
            student.finished(student.submit(student.problem("Ends in aa"), "(a|b)*aa"))["verdict"]
            == "correct"
        )
