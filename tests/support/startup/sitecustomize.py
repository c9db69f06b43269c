"""Python runs this as each process of a test's service starts. It only makes garbage collection rarer.

These processes do little but import modules and end, and both steps would walk every object many times.
"""

import atexit
import gc

gc.set_threshold(50_000)
atexit.register(gc.freeze)
