"""The settings that every context-free kind has."""

from automata.grading.settings import Setting

MODEL_ANSWER = Setting(
    "model_answer",
    "Model answer",
    "",
    "As a student would type it. It is checked, and shown as the solution. "
    "Leave it empty if the reference can serve.",
    secret=True,
)
