"""Checks lint and format: JavaScript with Biome, templates with djLint. `--fix` formats first.

Every such file that git does not ignore is checked, unless exempt.txt names it. An entry there holds while
the file has at least half of its words in common with its version in EXEMPT_AS_OF. The entry of a file that
is replaced, deleted or newer than that commit is an error, so the list only shrinks. A shallow clone lacks
that commit, so there only deleted files are noticed.
"""

import argparse
import os
import re
import subprocess
import sys
from difflib import SequenceMatcher
from pathlib import Path

EXEMPT_AS_OF = "78063aefebfb428b0ef143f0ee5ffad3f0992741"
EXEMPT = Path("lint/exempt.txt")
SAMPLES = "tests/automata/files/cases"
"""Answers as students hand them in, which are neither our scripts nor our templates."""
BIOME = Path(__file__).resolve().parent / "node_modules/.bin/biome"


def git(*arguments):
    return subprocess.run(["git", *arguments], check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def is_replaced(old, new):
    """Words are compared, in order, because many templates are a single long line."""
    before, after = re.findall(r"\w+", old), re.findall(r"\w+", new)
    return before != after and SequenceMatcher(None, before, after, autojunk=False).ratio() < 0.5


def lapsed_entries(listed, commit):
    """The entries that no longer hold, each with the reason."""
    yield from ((name, "is gone") for name in listed if not Path(name).is_file())
    if subprocess.run(["git", "cat-file", "-e", commit], stderr=subprocess.DEVNULL).returncode:
        print(f"This clone lacks commit {commit[:7]}, so replaced files are not looked for.")
        return
    old_files = git("ls-tree", "-r", "-z", "--name-only", commit).split("\0")
    edited = git("diff", "-z", "--name-only", commit, "--").split("\0")
    for name in filter(os.path.isfile, listed):
        if name not in old_files:
            yield name, "is new"
        elif name in edited and is_replaced(git("show", f"{commit}:{name}"), Path(name).read_text("utf-8")):
            yield name, "has been replaced"


def tools_pass(files, fix):
    commands = []
    if scripts := [name for name in files if not name.endswith(".html")]:
        commands.append([BIOME, "check", "--error-on-warnings", *(["--write"] if fix else []), *scripts])
    if templates := [name for name in files if name.endswith(".html")]:
        djlint = [sys.executable, "-m", "djlint", *templates]
        if fix:
            subprocess.run([*djlint, "--reformat", "--quiet"])
        commands.append([*djlint, "--lint", "--check"])
    statuses = [subprocess.run(command).returncode for command in commands]
    return not any(statuses)


def check(commit=EXEMPT_AS_OF, fix=False):
    """Whether the repository in the current folder passes."""
    listed = [line for line in EXEMPT.read_text("utf-8").splitlines() if line and not line.startswith("#")]
    lapsed = dict(lapsed_entries(listed, commit))
    for name, reason in lapsed.items():
        print(f"{name} {reason}. Remove its line from {EXEMPT}.")
    exempt = set(listed) - lapsed.keys()
    patterns = "*.js", "*.mjs", "*.html", f":!{SAMPLES}"
    found = git("ls-files", "-z", "--cached", "--others", "--exclude-standard", *patterns)
    files = sorted(name for name in set(found.split("\0")) - exempt if Path(name).is_file())
    print(f"Front-end files: {len(files)} to check, {len(exempt)} exempt.", flush=True)
    return tools_pass(files, fix) and not lapsed


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fix", action="store_true", help="format the files that are not exempt")
    try:
        passed = check(fix=parser.parse_args().fix)
    except subprocess.CalledProcessError:
        sys.exit("This check needs a git clone, because git lists the files.")
    sys.exit(0 if passed else 1)
