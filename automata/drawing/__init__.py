"""Pictures of machines: where the states go, how the arrows run, and the SVG that shows it."""
