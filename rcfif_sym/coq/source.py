"""A Coq file, and the files that ship with the package."""

import re
from dataclasses import dataclass
from functools import cache
from importlib import resources

#: The logical name of the folder in which all files are compiled.
LIBRARY = "Rcfif"
#: What a reader has to agree with stands under the first heading, up to the second.
STATEMENT, PROOF = "(** * Statement *)", "(** * Proof *)"

_REQUIRE = re.compile(rf"^From {LIBRARY} Require (?:Import|Export) ([\w ]+)\.$", re.MULTILINE)


@dataclass(frozen=True)
class CoqFile:
    """The text of the module `name`. A theorem's file ends with `Print Assumptions`."""

    name: str
    text: str

    @property
    def requires(self) -> list[str]:
        """The shipped modules that this one loads."""
        return [name for line in _REQUIRE.findall(self.text) for name in line.split()]

    def with_requirements(self) -> list["CoqFile"]:
        """All that this file needs, each after what that needs, and then the file itself."""
        needed = [each for name in self.requires for each in shipped(name).with_requirements()]
        return [*dict.fromkeys(needed), self]

    @property
    def statement(self) -> str:
        """What the file states, after the definitions that it takes from other statements."""
        parts = (p for file in self.with_requirements() for p in file.text.split(STATEMENT)[1:])
        return "\n\n".join(part.split(PROOF)[0].strip() for part in parts)


@cache
def shipped(name: str) -> CoqFile:
    """A file of the theory, or one of the theorems that are written and not generated."""
    for folder in ("theory", "written"):
        path = resources.files(__package__) / folder / f"{name}.v"
        if path.is_file():
            return CoqFile(name, path.read_text(encoding="utf-8"))
    raise LookupError(f"no Coq module {name} ships with the package")
