"""A fixture that reads text or bytes as a table file."""

import pytest

from rcfif_sym.table.options import Options
from rcfif_sym.table.reader import read_table


@pytest.fixture
def read(tmp_path):
    """`read("x,y\\n0,1\\n1,2", y="Y")` is the table in a file with that content."""

    def run(content, **options):
        path = tmp_path / "table.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(str(path), Options(**options))

    return run
