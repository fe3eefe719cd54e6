"""The file as a whole: its encoding, headers, line lengths and order."""

from loopwright.network.reading.context import Reading


def check_structure(reading: Reading) -> None:
    if reading.document.text.wide:
        reading.objections.add("encoding", None, "EPANET cannot read UTF-16 text.")
