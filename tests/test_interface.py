"""A program written for release 1 keeps working. The fixture is what `interface` found there."""

import json
from pathlib import Path
from pkgutil import resolve_name

import pytest

from rcfif_sym.paper.ledger import claims
from tests import interface

FIXTURE = Path(__file__).parent / "fixtures" / "interface-release-1.json"
RELEASED = json.loads(FIXTURE.read_text(encoding="utf-8"))


def assert_takes_the_same_calls(function, released):
    present = interface.parameters(function)
    if released and isinstance(released[0], str):
        assert set(released) <= set(present)
        return
    positional = [p for p in released if p[1].startswith("POSITIONAL")]
    assert [p[:2] for p in present[: len(positional)]] == [p[:2] for p in positional]
    defaults = {name: default for name, _, default in present}
    for name, _, default in released:
        assert name in defaults
        assert default in (interface.REQUIRED, defaults.pop(name)), name
    added = [p for p in present if p[0] in defaults and not p[1].startswith("VAR")]
    assert [name for name, _, default in added if default == interface.REQUIRED] == []


@pytest.mark.parametrize("name", RELEASED["names"])
def test_names_arguments_and_defaults(name):
    found = resolve_name(name)
    if RELEASED["names"][name] is not None:
        assert_takes_the_same_calls(found, RELEASED["names"][name])


def test_attributes_and_methods():
    for kind, instance in interface.objects().items():
        for name, released in RELEASED["members"][kind].items():
            assert hasattr(instance, name), f"{kind}: {name}"
            if released is not None:
                assert_takes_the_same_calls(getattr(instance, name), released)


@pytest.mark.parametrize("command", RELEASED["options"])
def test_flags(command):
    present = interface.options(command)
    for flag, (default, count, required, choices) in RELEASED["options"][command].items():
        new_default, new_count, now_required, new_choices = present[flag]
        assert new_default == default, flag
        assert new_count == count or (count, new_count) in ((None, "?"), ("+", "*")), flag
        assert now_required <= required, flag
        assert not new_choices or (choices and set(choices) <= set(new_choices)), flag
    added = present.keys() - RELEASED["options"][command].keys()
    assert [flag for flag in added if present[flag][2]] == []


@pytest.mark.parametrize("line", RELEASED["json"])
def test_json_keys(line, rcfif, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    interface.write_model()
    found = interface.keys(json.loads(rcfif(*line.split()).out))
    assert set(RELEASED["json"][line]) - found == set()


def test_the_ids_of_claims():
    assert set(RELEASED["ledger"]["ids"]) - {claim.id for claim in claims()} == set()
