import subprocess
import sys
from importlib.metadata import version

import loopwright as package
from loopwright.criteria.catalogs import BUNDLED, bundled_sizes
from loopwright.examples import EXAMPLES
from loopwright.network.reader import read_network


def test_version(loopwright):
    assert loopwright("--version").out == f"loopwright {version('loopwright')}\n"


def test_start_up_loads_no_engine():
    script = "import sys, loopwright.cli.main; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert not {"numpy", "numba", "pydantic", "typst", "fastapi", "sqlalchemy"} & set(loaded.split())


def test_every_public_name_resolves():
    assert [getattr(package, name).__name__ for name in package.__all__] == package.__all__
    assert not hasattr(package, "nothing")


def test_an_example_is_written_but_never_over_edits(loopwright, folder):
    assert all(key in loopwright("example").out for key in EXAMPLES)
    assert loopwright("example", "hanoi", "--folder", "a/b").code == 0
    assert (folder / "a/b/hanoi.inp").read_bytes() == EXAMPLES["hanoi"].inp()
    assert package.parse_criteria((folder / "a/b/hanoi.json").read_bytes()) == EXAMPLES["hanoi"].criteria()
    (folder / "a/b/hanoi.json").write_text("edited")
    assert loopwright("example", "hanoi", "--folder", "a/b").code == 2
    assert (folder / "a/b/hanoi.json").read_text() == "edited"


def test_clean_writes_a_copy_that_epanet_accepts(loopwright, folder):
    (folder / "wide.inp").write_bytes((folder / "net.inp").read_text().encode("utf-16"))
    assert "Mended" in loopwright("clean", "wide.inp").out
    assert read_network(folder / "wide-clean.inp").epanet_objections == ()
    assert loopwright("clean", "wide.inp", "--output", "wide.inp").code == 2


def test_a_bundled_catalog_exports_and_reads_back(loopwright):
    assert all(key in loopwright("catalog").out for key in BUNDLED)
    assert loopwright("catalog", "pe-pn16", "--head-loss", "D-W", "--output", "pe.xlsx").code == 0
    expected = [size.model_dump() for size in bundled_sizes("pe-pn16", "D-W")]
    assert loopwright("catalog", "pe.xlsx", "--json").json["sizes"] == expected


def test_a_question_comes_with_the_flags_that_answer_it(loopwright, folder):
    (folder / "list.csv").write_text("Bore (in),Price\n4,3.048\n")
    asked = loopwright("catalog", "list.csv")
    assert asked.code == 2
    assert "--hint price_per=ft" in asked.err
    assert (
        loopwright("catalog", "list.csv", "--hint", "price_per=ft", "--json").json["sizes"][0]["cost_per_m"]
        == 10
    )
