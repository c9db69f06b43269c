"""The files of simulators on the web. Each is read so that it runs as its own simulator runs it."""
