#!/usr/bin/env bash
# Nerode and its libraries are in lib/, so all that it needs from the machine is Python 3.11 or later.
# Problems that go beyond regular languages also need the compiled library in requirements.txt.
set -euo pipefail
cd "$(dirname "$0")"

find_python() {
  for name in python3 python3.14 python3.13 python3.12 python3.11; do
    if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      "$name" -c 'import sys; print(sys.executable)'
      return
    fi
  done
  return 1
}

if ! python=$(find_python); then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y python3.11
  python=$(find_python)
fi
ln -sf "$python" python
if [ -f requirements.txt ]; then
  if ! ./python -m pip --version >/dev/null 2>&1; then
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install -y python3-pip
  fi
  ./python -m pip install --only-binary :all: --target lib --requirement requirements.txt
fi
./python -m compileall -q lib
