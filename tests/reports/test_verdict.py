import pytest
from loopwright.network.reader import read_network
from loopwright.reports.verdict import LABEL, with_verdict

BODY = "[JUNCTIONS]\nRéseau 0 5\n[RESERVOIRS]\nR 50\n[PIPES]\nP R Réseau 100 100 130\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("text", ["[TITLE]\nTown\n" + BODY, BODY + "[title] ; late\nTown\n"])
def test_the_label_leads_the_title_and_comes_off_again(text, newline, encoding):
    original = text.replace("\n", newline).encode(encoding)
    labelled = with_verdict(original, feasible=False)
    network = read_network(labelled)
    assert network.title.splitlines() == [LABEL, "Town"]
    assert list(network.junctions) == ["Réseau"]
    assert with_verdict(labelled, feasible=False) == labelled
    assert with_verdict(labelled, feasible=True) == with_verdict(original, feasible=True) == original


@pytest.mark.parametrize("text", [BODY, BODY + "[END]\n[TITLE]\nignored\n"])
def test_a_file_without_a_title_gets_one(text):
    assert read_network(with_verdict(text.encode(), feasible=False)).title == LABEL
