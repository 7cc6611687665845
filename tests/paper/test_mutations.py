"""No check is vacuous: changing any printed formula or number changes a verdict or its evidence.

Each is moved up and then down, since a bound stays true one way. A check that merely crashes on
the changed entry does not count as having noticed it.
"""

import pkgutil
import re
from decimal import Decimal
from importlib import import_module
from pathlib import Path

import pytest

from rcfif_sym import paper
from rcfif_sym.proof import Claim, Effort, fact

NUMBER = re.compile(r"-?\d+(\.\d+)?")


def printed_dicts():
    """Each `PRINTED` once, by the first module that has it."""
    found = {}
    for module in pkgutil.walk_packages(paper.__path__, f"{paper.__name__}."):
        entries = getattr(import_module(module.name), "PRINTED", None)
        if entries is not None:
            found.setdefault(id(entries), (module.name.rpartition(".")[2], entries))
    return dict(found.values())


DICTS = printed_dicts()
# These rows are the paper file's, and are tested with its entries.
del DICTS["examples"]


def test_every_table_is_found():
    sources = Path(paper.__file__).parent.rglob("*.py")
    tables = {path.stem for path in sources if re.search(r"^PRINTED\b", path.read_text(), re.M)}
    assert tables == {*DICTS, "examples"}
    assert {"interval", "three_ways", "error_terms", "inequalities", "energy"} <= tables


def changed_numbers(text):
    value = Decimal(text)
    last_place = Decimal(1).scaleb(value.as_tuple().exponent)
    return [
        f"{new:f}"
        for new in (value + last_place, value - last_place, value / 100, value + Decimal("0.001"))
    ]


def mutants(entry):
    """For each formula or number of an entry: its text, and the entry with that part changed."""
    if not isinstance(entry, str):
        for k, item in enumerate(entry):
            for part, changed in mutants(item):
                yield part, [type(entry)([*entry[:k], new, *entry[k + 1 :]]) for new in changed]
    elif all(map(NUMBER.fullmatch, words := entry.split())):
        for k, word in enumerate(words):
            rows = [" ".join([*words[:k], new, *words[k + 1 :]]) for new in changed_numbers(word)]
            yield f"{word} (number {k + 1})", rows
    else:
        # In a relation, this moves the right side.
        yield entry, [f"{entry} + 1", f"{entry} - 1"]


def findings(outcome):
    return outcome.verdict, outcome.evidence, outcome.witness


def notices(claim, before):
    try:
        return findings(claim.check(Effort())) != findings(before)
    except Exception:
        return False


def unnoticed(entries, key, readers, own, monkeypatch):
    """The parts of an entry that can be changed with no reader noticing."""

    def is_noticed(changed):
        monkeypatch.setitem(entries, key, changed)
        return any(notices(claim, own[claim.id]) for claim in readers)

    return [
        part for part, changes in list(mutants(entries[key])) if not any(map(is_noticed, changes))
    ]


@pytest.mark.parametrize(("module", "key"), [(name, key) for name in DICTS for key in DICTS[name]])
def test_a_changed_entry_is_noticed(whole_audit, monkeypatch, module, key):
    readers = whole_audit.readers[id(DICTS[module]), key]
    assert readers, "no claim reads this entry"
    missed = unnoticed(DICTS[module], key, readers, whole_audit.own, monkeypatch)
    assert missed == []


def test_a_vacuous_check_would_be_caught(monkeypatch):
    entries = {"row": "1.5 2.5"}

    def first_only(_):
        return fact(float(entries["row"].split()[0]) == 1.5, "the first number", row=entries["row"])

    claim = Claim("careless", "here", "Both numbers are right.", first_only)
    own = {claim.id: first_only(Effort())}
    assert unnoticed(entries, "row", [claim], own, monkeypatch) == ["2.5 (number 2)"]
