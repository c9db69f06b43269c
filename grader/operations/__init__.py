"""Running the service: health, metrics, backup and restore."""
