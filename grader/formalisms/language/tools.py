"""Any statement might be typed in as a language expression, so every open problem refuses one."""

from grader.formalisms.tools import Tool, Tools


class LanguageTools(Tools):
    using_needs = (Tool.USE_LANGUAGE,)
    verdicts = ("In the language", "Not in the language")
    brief_runs = True


TOOLS = LanguageTools()
