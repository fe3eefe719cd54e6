import codecs

import pytest
from loopwright.network.copies import cleaned_copy, epanet_copy
from loopwright.network.reader import read_network

from tests.network import stock
from tests.network.samples import LOOP, MILL, loop


def mill(*pairs):
    text = MILL
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text.encode()


def moved_first(section):
    start = MILL.index(section)
    stop = MILL.index("\n[", start) + 1
    return MILL[start:stop] + MILL[:start] + MILL[stop:]


# Each means the same as MILL.
HARMLESS = {
    "crlf": mill("\n", "\r\n"),
    "doubled cr": mill("\n", "\r\r\n"),
    "cr in a comment": mill(";square", ";square\rof the town"),
    "bom": codecs.BOM_UTF8 + mill(),
    "padding": mill() + b"\0" * 2000,
    "no end": mill("\n\n[END]\n", ""),
    "text around": b"Exported today\n" + mill() + b"[PIPES]\nold draft",
    "lower case": mill("[PIPES]", "[pipes]", "Open", "OPEN", "LPS", "lps", "HEAD", "head"),
    "numbers": mill("500\t200\t130", "5e2\t0xC8\t+130."),
    "quotes": mill(" 1\tW", ' "1"\t"W"', " C\t8\t4", ' C\t8\t4\t""'),
    "latin-1": MILL.replace("Lift", "Élan").encode("latin-1"),
    "options first": moved_first("[PATTERNS]").encode(),
    "power then head": mill("HEAD duty", "POWER 3 HEAD duty"),
    "reservoir among tanks": mill("[RESERVOIRS]", "[TANKS]"),
}
TRIPPING = {
    "utf-16": MILL.encode("utf-16"),
    "cr": mill("\n", "\r"),
    "bom before patterns": codecs.BOM_UTF8 + moved_first("[PATTERNS]").encode(),
    "bom inside": mill("[OPTIONS]", "\ufeff[OPTIONS]"),
    "pipes first": moved_first("[PIPES]").encode(),
    "status first": moved_first("[STATUS]").encode(),
    "trace first": moved_first("[OPTIONS]").encode(),
    "short header": mill("[JUNCTIONS]", "[JUNC]", "[DEMANDS]", "[ Demand ]"),
    "unknown section": mill("[TAGS]", "[GIS LAYERS]\nmains east\n[TAGS]"),
    "bracket in title": mill("Mill Town", "[Draft] Mill Town"),
    "long comment": mill(";square", ";" + "checked on site, " * 90),
    "wide row": mill(" C\t8\t4", " C\t8" + " " * 1100 + "4"),
    "comma": mill("0.95", "0,95", "5.5", "5,5", "\t0.2", "\t0,2"),
    "comma in quality": mill("-0.5", "-0,5"),
    "spaces in ids": mill("Lift", '"Main lift"', "duty", '"duty point"'),
    "old pump": mill("HEAD duty\tSPEED 0.95", "45 25", " V\t30", " V\t30\n Lift 0.95"),
    "multiply": mill(" Units", " Demand Multiplier 3\n Units", "[LABELS]", "[DEMANDS]\nMULTIPLY 1\n[LABELS]"),
    "long rule name": mill("RULE refill", "RULE refill the tank"),
    "unknown option": mill(" Units", " Solver fast\n Units"),
    "stale tag": mill("NODE A centre", "NODE Gone centre"),
    "stale report": mill("Nodes A B", "Nodes A Gone"),
    "stale mixing": mill(" T\tFIFO", " Gone"),
    "empty id": mill("Nodes A B", 'Nodes A B ""'),
    "bad energy": mill("Pump Lift Eff", "Pump 3 Eff"),
    "bare pattern row": mill(" day\t0.6", " day\n day\t0.6"),
    "padded number": mill(" C\t8\t4", ' C\t8\t" 4"'),
    "form feed": mill("[PUMPS]\n", "[PUMPS]\n\f\n"),
    "no-break spaces": mill("[PUMPS]\n", "[PUMPS]\n\xa0\n"),
}


@pytest.fixture(scope="module")
def expected():
    return pytest.approx(stock.heads(mill(), whole_day=True), abs=1e-4)


@pytest.mark.parametrize("name", HARMLESS)
def test_no_objection_where_epanet_reads_the_file(name, expected):
    network = read_network(HARMLESS[name])
    assert stock.heads(network.source, whole_day=True) == expected
    assert stock.heads(epanet_copy(network).text, whole_day=True) == expected
    assert network.epanet_objections == ()


@pytest.mark.parametrize("name", TRIPPING)
def test_both_copies_mend_what_epanet_trips_on(name, expected):
    network = read_network(TRIPPING[name])
    assert network.epanet_objections
    assert stock.heads(epanet_copy(network).text, whole_day=True) == expected
    cleaned = cleaned_copy(network)
    assert stock.heads(cleaned, whole_day=True) == expected
    assert read_network(cleaned).epanet_objections == ()


def test_cleaning_leaves_a_sound_file_alone():
    assert cleaned_copy(read_network(mill())) == mill()


def test_cleaning_wraps_a_long_pattern_row():
    cleaned = cleaned_copy(read_network(loop(extra="[PATTERNS]\nday " + " ".join(map(str, range(48))))))
    assert read_network(cleaned).patterns["day"] == tuple(range(48))


def test_cleaning_keeps_ids_distinct():
    source = LOOP.replace("P1 ", '"P 1" ').replace("P2 ", "P_1 ").encode()
    assert list(read_network(cleaned_copy(read_network(source))).pipes) == ["P_1_2", "P_1", "P3", "P4"]


def test_file_directives_stay_in_the_users_copy_and_never_reach_epanet():
    network = read_network(loop("Units LPS", 'Units LPS\n"hydr" save kept.hyd', "[REPORT]\nFile kept.rpt"))
    assert b"kept" not in epanet_copy(network).text
    assert cleaned_copy(network).count(b"kept") == 2


def test_the_epanet_copy_follows_the_models_order():
    network = read_network(moved_first("[TANKS]").encode())
    copy = epanet_copy(network)
    with stock.opened(copy.text) as project:
        indices = [stock.en.EN_getnodeindex(project, copy.node_aliases[n.id])[1] for n in network.nodes()]
    assert indices == list(range(1, 9))


def test_public_networks_solve_alike_as_uploaded_and_as_copied(corpus):
    for path in sorted(corpus.glob("networks/*/*.inp")):
        if path.stat().st_size > 1_000_000:
            continue
        network = read_network(path)
        own = cleaned_copy(network) if network.epanet_objections else network.source
        assert stock.heads(epanet_copy(network).text) == pytest.approx(stock.heads(own), abs=1e-3), path.name
