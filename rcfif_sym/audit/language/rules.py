"""The numbers and rules that an entry gives to α, the parameters and the constants."""

from collections.abc import Collection, Mapping
from graphlib import CycleError, TopologicalSorter

from rcfif_sym.audit.language.conditions import ZERO
from rcfif_sym.audit.language.faults import at, table_of
from rcfif_sym.audit.language.names import REDUCED
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.errors import InputError
from rcfif_sym.formula.tree import Formula
from rcfif_sym.numbers import quoted


def read_scaling(setting: Setting, value: object) -> Formula:
    """A number or a rule for α, which can use nothing that depends on α."""
    rule = setting.formula(value)
    for name in sorted(rule.names & {"alpha", *REDUCED, *setting.unknowns}):
        raise InputError(f"a rule for alpha cannot use {setting.shown(name)}")
    if not setting.fractal and rule != ZERO:
        raise InputError("it must be 0, since the scheme says fractal = false")
    return rule


def read_rules(setting: Setting, table: object) -> dict[str, Formula]:
    """A number or a rule for some parameters and constants, each after those that it uses."""
    read, given = {}, table_of(table)
    for symbol, (key, value) in zip(setting.symbols(given), given.items(), strict=True):
        with at(quoted(key)):
            read[symbol] = setting.formula(value)
    needs = {name: sorted(rule.names & read.keys()) for name, rule in read.items()}
    try:
        return {name: read[name] for name in TopologicalSorter(needs).static_order()}
    except CycleError as error:
        circle = " and ".join(sorted(map(setting.shown, set(error.args[1]))))
        raise InputError(f"the rules go round in a circle, through {circle}") from None


def require_values(
    setting: Setting, rules: Mapping[str, Formula], given: Collection[str] = ()
) -> None:
    """Each parameter, and each constant in a rule, must have a rule or be `given`."""
    needed = set(setting.parameters).union(*(rule.names for rule in rules.values()))
    for symbol in setting.unknowns:
        if symbol in needed and symbol not in rules and symbol not in given:
            raise InputError(f"it gives no value to {setting.shown(symbol)}")


def for_scheme(setting: Setting, formula: Formula) -> str:
    """A rule, as the scheme and the studies read it."""
    names = {symbol: Formula.named(name) for symbol, name in setting.parameters.items()}
    share = {"a": Formula.named("a_i")} if "a" in setting.scheme.parameters else {}
    return str(formula.substitute(names | share))
