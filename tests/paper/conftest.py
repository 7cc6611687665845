"""One run of the whole ledger, which also notes the printed entries that each claim reads."""

import pkgutil
from collections import defaultdict
from dataclasses import dataclass, replace
from importlib import import_module

import pytest

from rcfif_sym import paper
from rcfif_sym.paper import ledger
from rcfif_sym.proof import audit


@dataclass
class Audit:
    #: The final result of each claim, by id.
    results: dict
    #: What each claim's own check found, before its supports were weighed.
    own: dict
    #: For each (module, key) of a `PRINTED`, the claims that read it.
    readers: dict


class _Watched(dict):
    def __init__(self, entries, module, log):
        super().__init__(entries)
        self.module, self.log = module, log

    def __getitem__(self, key):
        self.log.append((self.module, key))
        return super().__getitem__(key)


@pytest.fixture(scope="session")
def whole_audit():
    own, readers, log = {}, defaultdict(list), []

    def watched(claim):
        def check(effort):
            log.clear()
            own[claim.id] = claim.check(effort)
            for entry in dict.fromkeys(log):
                readers[entry].append(claim)
            return own[claim.id]

        return replace(claim, check=check)

    with pytest.MonkeyPatch.context() as patch:
        for found in pkgutil.walk_packages(paper.__path__, f"{paper.__name__}."):
            module = import_module(found.name)
            if hasattr(module, "PRINTED"):
                patch.setattr(module, "PRINTED", _Watched(module.PRINTED, id(module.PRINTED), log))
        results = audit.run([watched(claim) for claim in ledger.claims()])
    return Audit({result.claim.id: result for result in results}, own, readers)
