"""The public interface as plain data, so that one release can be compared with another."""

import argparse
import inspect
from enum import EnumType
from pkgutil import resolve_name

import rcfif_sym
from rcfif_sym.cli.main import _parser

X, Y = [0, 2, 3, 9, 11], [0, 4, 7, 9, 13]
REQUIRED = "required"
JSON_COMMANDS = (
    "verify --json eq-4.9 eq-3.9 sec-6.slopes cite.banach",
    "converge exp(x) --interval 0 1 --meshes 4 8 --json",
    "certify model.json --shape increasing --json",
    "certify model.json --shape convex --json",
    "derive --scheme cubic-cubic-2 --format json",
)


def parameters(function):
    """[name, kind, default] for each parameter; an exception has its bases instead."""
    if isinstance(function, EnumType):
        return None
    if isinstance(function, type) and issubclass(function, Exception):
        return sorted(base.__name__ for base in function.__mro__)
    return [
        [p.name, p.kind.name, REQUIRED if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def objects():
    """One of each kind of object that the public functions return."""
    proof, S = resolve_name("rcfif_sym.proof"), rcfif_sym.fit(X, Y, roughness=0.5)
    scheme = rcfif_sym.Scheme.named("cubic-cubic-2")
    study = rcfif_sym.converge("exp(x)", (0, 1), meshes=[4, 8])
    claim = proof.Claim("one", "here", "x < x + 1", proof.implies([], "x < x + 1"))
    [result] = resolve_name("rcfif_sym.proof.audit:run")([claim])
    verdict = rcfif_sym.certify(S, "convex")
    return {
        "spline": S,
        "derivative": S.derivative(),
        "antiderivative": S.antiderivative(),
        "scheme": scheme,
        "scheme's spline": scheme.spline(X, Y),
        "scheme's conditions": scheme.conditions["increasing"],
        "reproduction": scheme.reproduction[0],
        "certification": verdict,
        "paper's conditions": resolve_name("rcfif_sym.shape.theorems:paper_conditions")(
            S, "increasing"
        )[0],
        "study": study,
        "study's row": study.rows[0],
        "distance": resolve_name("rcfif_sym.study.distance:distance")(S),
        "claim": claim,
        "result": result,
        "outcome": result.outcome,
        "Verdict": proof.Verdict,
        "Fault": proof.Fault,
    }


def options(command):
    """[default, number of values, required, choices] for each flag and positional argument."""
    [commands] = (a for a in _parser(command)._actions if isinstance(a, argparse._SubParsersAction))
    actions = commands.choices[command]._actions
    positional = [action for action in actions if not action.option_strings]
    return {
        flag: [repr(a.default), a.nargs, a.required, a.choices and [str(c) for c in a.choices]]
        for a in actions
        for flag in a.option_strings or [f"argument {positional.index(a) + 1}"]
    }


def write_model():
    rcfif_sym.fit(X, Y, roughness=0.5).save("model.json")


def keys(value, path=""):
    """The path of every key in a JSON value."""
    if isinstance(value, list):
        return {key for item in value for key in keys(item, f"{path}[]")}
    if not isinstance(value, dict):
        return set()
    inner = ({f"{path}.{key}", *keys(item, f"{path}.{key}")} for key, item in value.items())
    return set().union(*inner)
