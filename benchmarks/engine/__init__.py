"""The engine beside automata-lib and OpenFst. Run it as `python -m benchmarks.engine`."""
