"""No tool of the workbench works on a machine in general, so none would do a construction."""

from collections.abc import Set

from grader.formalisms.tools import Tool, Tools
from submissions.models import Revision


class ConstructionTools(Tools):
    def helping(self, revision: Revision) -> Set[Tool]:
        return set()


TOOLS = ConstructionTools()
