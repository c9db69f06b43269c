"""The setting that says how a machine accepts, for a problem, the command line and the workbench."""

from automata.grading.settings import Setting

WAY_TO_ACCEPT = Setting(
    "accept_by",
    "Answers accept by",
    "either",
    "A machine that does not say accepts by final state, or by empty stack if it has no accepting state.",
    choices={
        "either": "Final state, empty stack or both, as the machine says",
        "final": "Final state",
        "empty": "Empty stack",
        "both": "Final state and empty stack together",
    },
    former_default="final",
)
