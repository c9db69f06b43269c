"""The service under load, over loopback: `python -m benchmarks.load`."""
