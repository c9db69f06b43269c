"""The settings of kinds and of formalisms, as options."""

from collections.abc import Mapping
from typing import Any

import click

from automata.grading.kinds import KINDS, kind_named
from automata.grading.settings import Setting


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def option_for(setting: Setting) -> click.Option:
    """Its value is None or false unless it is given."""
    flag, explained = [flag_of(setting.name)], f"{setting.label}. {setting.help}".strip()
    if isinstance(setting.default, bool):
        return click.Option(flag, is_flag=True, help=explained)
    explained += f" [default: {setting.default}]" if setting.default else ""
    if setting.choices:
        return click.Option(
            flag, type=click.Choice(list(setting.choices)), multiple=setting.is_list, help=explained
        )
    if isinstance(setting.default, str) or setting.is_list:
        return click.Option(flag, multiple=setting.is_list, help=explained)
    return click.Option(flag, type=click.IntRange(1, setting.most), metavar="N", help=explained)


def given_settings(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value}


class WithKindsSettings(click.Command):
    """A command that has an option for each setting of each kind.

    Listing them loads every kind, so that is put off until an option is named that the command lacks.
    """

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        known = {flag for option in self.params for flag in option.opts}
        if any(each.startswith("-") and each.partition("=")[0] not in {"-", *known} for each in args):
            settings = {each.name: each for kind in map(kind_named, KINDS) for each in kind.solution_settings}
            self.params += [
                option_for(setting) for name, setting in settings.items() if flag_of(name) not in known
            ]
        return super().parse_args(ctx, args)
