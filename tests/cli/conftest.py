import json
import sys
from typing import NamedTuple

import pytest
from loopwright.cli.main import main
from loopwright.examples import EXAMPLES


class Done(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The current folder, with the two-loop example as net.inp and net.json."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "net.inp").write_bytes(EXAMPLES["two-loop"].inp())
    (tmp_path / "net.json").write_text(EXAMPLES["two-loop"].criteria().model_dump_json())
    return tmp_path


@pytest.fixture
def loopwright(folder, monkeypatch, capsys):
    """Runs the command in this process, which spares each test the loading of the engine."""

    def run(*words):
        monkeypatch.setattr(sys, "argv", ["loopwright", *map(str, words)])
        with pytest.raises(SystemExit) as stop:
            main()
        return Done(stop.value.code or 0, *capsys.readouterr())

    return run
