"""The save files of web tools for drawing automata, one module a tool."""
