"""The settings of kinds and of formalisms, as options."""

from collections.abc import Mapping
from typing import Any

import click

from automata.grading.kinds import KINDS, kind_named
from automata.grading.settings import BESIDE_KIND, Setting

_RENAMED = "setting_"


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def option_for(setting: Setting, name: str = "") -> click.Option:
    """Its value is None or empty unless it is given. `name` is for a setting whose own is taken."""
    flag, explained = [flag_of(name or setting.name)], f"{setting.label}. {setting.help}".strip()
    flag += [_RENAMED + setting.name] if name else []
    if isinstance(setting.default, bool):
        flag[0] += f"/{flag_of(f'no_{name or setting.name}')}" if setting.default else ""
        return click.Option(flag, is_flag=True, default=None, help=explained)
    explained += f" [default: {setting.default}]" if setting.default else ""
    if setting.choices:
        return click.Option(
            flag, type=click.Choice(list(setting.choices)), multiple=setting.is_list, help=explained
        )
    if isinstance(setting.default, str) or setting.is_list:
        return click.Option(flag, multiple=setting.is_list, help=explained)
    return click.Option(flag, type=click.IntRange(1, setting.most), metavar="N", help=explained)


def given_settings(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name.removeprefix(_RENAMED): value for name, value in values.items() if value or value is False}


class WithKindsSettings(click.Command):
    """A command that has an option for each setting of each kind.

    Listing them loads every kind, so that is put off until an option is named that the command lacks. Where
    the command has an option of that name, as `--output`, the kind's name comes first: `--turing-output`.
    """

    _added: frozenset[str] = frozenset()

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        known = {flag for option in self.params for flag in option.opts}
        if any(each.startswith("-") and each.partition("=")[0] not in {"-", *known} for each in args):
            taken = {option.name for option in self.params} - {setting.name for setting in BESIDE_KIND}
            added = {setting.name for setting in BESIDE_KIND} | self._added
            for kind in KINDS:
                for setting in kind_named(kind).solution_settings:
                    if setting.name not in added:
                        self.params.append(
                            option_for(setting, f"{kind}_{setting.name}" * (setting.name in taken))
                        )
                        added.add(setting.name)
            self._added = frozenset(added)
        return super().parse_args(ctx, args)
