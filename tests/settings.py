from grader.settings.tooling import *  # noqa: F403
