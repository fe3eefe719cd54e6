"""Fuzzes the price-list reader: `python -m fuzz.price_list [SECONDS] [SEED]`.

Any list must end in sizes or an InputError, whichever answers its questions get. One that does not
is saved as price-list-crash.bin.
"""

import faulthandler
import io
import sys
import time
import zipfile
from collections import Counter
from pathlib import Path
from random import Random

from loopwright.criteria.catalogs import bundled_sizes
from loopwright.criteria.catalogs.exporting import catalog_csv, catalog_xlsx
from loopwright.criteria.catalogs.importing import read_price_list
from loopwright.errors import InputError

HANG_S = 20
MAX_QUESTIONS = 20
SEEDS = [
    catalog_csv(bundled_sizes("pe-pn10", "D-W")[:4], "€"),
    catalog_xlsx(bundled_sizes("pvc-pn16", "H-W")[:4]),
    "Preisliste\nRohr;Außen;Wand;Preis\n;mm;mm;€/m\nPE;110;6,6;21,50\nPE;160;9,5;1.234,50\n".encode("cp1252"),
    b'Size,Diameter,SDR,Cost,Unit,Max velocity\nA,"1 1/2""",11,$3.25,LF,5\nB,12,17,"$1,200",20 ft,none\n',
    b"DN\tID\tList price\tNet price each\n110 x 6.6\t96.8\t9\t7\n160 x 9.5\t141\tPOA\t1.250\n",
    b"100 5\n150 7\n",
    b'{"catalog": [{"name": "A", "diameter_mm": 100, "cost_per_m": 5}], "currency": "EUR"}',
]
_PIECES = [
    *(bytes([byte]) for byte in b"\0\n\r\t \"',-./0;x[{\xff"),
    *(
        text.encode()
        for text in ("1e308", "1e999", "1e-320", "nan", "½", "٣", "²", "€", "\ufeff", "0 m", " in")
    ),
    *(b"9" * 400, b"1," * 400, b" " * 3000, b"wall", b"price", b"OD", b"SDR", b"\\ud800", b"[" * 2000),
]


def mutated(seed: bytes, random: Random) -> bytes:
    if seed.startswith(b"PK") and random.random() < 0.8:
        return _mutated_workbook(seed, random)
    data = bytearray(seed)
    for _ in range(random.randint(1, 4)):
        at, donor = random.randint(0, len(data)), random.choice(SEEDS)
        start = random.randrange(len(donor))
        piece = random.choice(
            [b"", random.choice(_PIECES), random.choice(_PIECES), donor[start : start + 20]]
        )
        data[at : at + random.choice([0, 0, 1, 3, 12])] = piece
    return bytes(data)


def _mutated_workbook(seed: bytes, random: Random) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(seed)) as old, zipfile.ZipFile(out, "w") as new:
        victim = random.choice(["xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", *old.namelist()[:3]])
        for name in old.namelist():
            new.writestr(name, mutated(old.read(name), random) if name == victim else old.read(name))
    return out.getvalue()


def read_to_the_end(data: bytes, random: Random) -> str:
    hints: dict[str, str] = {}
    for _ in range(MAX_QUESTIONS):
        try:
            reading = read_price_list(data, hints=hints)
        except InputError:
            return "refused"
        reading.model_dump_json()
        if reading.sizes:
            return "read"
        question = reading.questions[0]
        hints[question.key] = random.choice(question.options).value
    raise AssertionError(f"the questions never end: {hints}")


def main(seconds: float = 60, seed: float = 1) -> None:
    random, end = Random(seed), time.monotonic() + seconds
    outcomes: Counter[str] = Counter()
    while time.monotonic() < end:
        data = mutated(random.choice(SEEDS), random)
        faulthandler.dump_traceback_later(HANG_S, exit=True)
        try:
            outcomes[read_to_the_end(data, random)] += 1
        except Exception:
            Path("price-list-crash.bin").write_bytes(data)
            raise
    faulthandler.cancel_dump_traceback_later()
    print(f"{outcomes['read']:,} read, {outcomes['refused']:,} refused, no crash or hang")


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
