import datetime
import io
import zipfile

import openpyxl
import pytest
from loopwright.criteria.catalogs.importing import read_price_list
from loopwright.errors import InputError

CLEAN = "Name,Bore (mm),Price per m\nPE 110,96.8,21.5\nPE 160,141,1234.5\n"
SIZES = [("PE 110", 96.8, 21.5), ("PE 160", 141, 1234.5)]


def read(text, **hints):
    return read_price_list(text if isinstance(text, bytes) else text.encode(), "list.csv", hints)


def sizes(text, **hints):
    reading = read(text, **hints)
    assert reading.questions == []
    return [(size.name, size.diameter_mm, size.cost_per_m) for size in reading.sizes]


def workbook(**sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "   "),
        CLEAN + CLEAN,
        CLEAN + "Total,237.8,1256\n",
        CLEAN.replace("PE ", "PE\xa0"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "name,diameter_mm,cost_per_m\nPE 160,141,1234.5\nPE 110,96.8,21.5",
        "Acme Pipes, 2026\nPrices by diameter\n\n" + CLEAN + "\nTotal,,1256\nValid until 31.12.2026\n",
        'Price ($/m),Size,ID (mm)\n$21.50,PE 110,96.8\n"$1,234.50",PE 160,141\n',
        "Bezeichnung;Außen-Ø;Wanddicke;Preis\n;mm;mm;€/m\nPE 110;110;6,6;21,50 €\n"
        "PE 160;160;9,5;1.234,50 €".encode("cp1252"),
        "Désignation;Diamètre extérieur (mm);Prix €/ml\nPE 110;110 x 6,6;21,5\nPE 160;160 x 9,5;1\u202f234,5",
        "Наименование;Внутренний диаметр, мм;Цена за м\nPE 110;96,8;21,5\nPE 160;141;1234,5".encode("cp1251"),
        "Descripción;Diámetro exterior;Espesor;Precio (€/m)\nPE 110;110;6,6;21,5\nPE 160;160;9,5;1234,5",
        "Descrizione;Diametro esterno;Spessore;Prezzo\nPE 110;110;6,6;21,5\nPE 160;160;9,5;1234,5",
        "Descrição;Diâmetro interno;Preço (R$/m)\nPE 110;96,8;21,5\nPE 160;141;1.234,50",
        "Name,Bore (m),Price per 100 m\nPE 110,0.0968,2150\nPE 160,0.141,123450\n",
        "| Name | Bore (mm) | Price per m |\n|---|---|---|\n"
        "| PE 110 | 96.8 | 21.5 |\n| PE 160 | 141 | 1234.5 |",
        "Name,OD (mm),Bore (mm),Weight (kg/m),Price,Unit\n"
        "PE 110,110,96.8,2.2,129,6 m\nPE 160,160,141,4.6,1234.5,m",
        '[{"name": "PE 110", "diameter_mm": 96.8, "cost_per_m": 21.5},'
        ' {"name": "PE 160", "diameter_mm": 141, "cost_per_m": 1234.5}]',
    ],
)
def test_spellings_of_one_list(text):
    assert sizes(text) == SIZES


def test_inches_fractions_and_feet():
    text = 'Size,Inside diameter,Cost per LF\nsmall,"1 1/2""",$3.048\nhalf,2½ in,$6.096\nmain,12 in,$30.48\n'
    assert sizes(text) == [("small", 38.1, 10), ("half", 63.5, 20), ("main", 304.8, 100)]
    assert read(text).currency == "$"


def test_units_in_a_title():
    assert sizes("Prices per foot; sizes in inches\nBore,Price\n6,3.048") == [("6 in", 152.4, 10)]


def test_optional_columns():
    text = "Bore (in),Price/ft,C factor,Min velocity (ft/s),Max velocity (ft/s)\n4,10,150,2,none\n6,12,,,5\n"
    first, second = (size.model_dump(exclude={"cost_per_m"}) for size in read(text).sizes)
    limits = {"min_velocity_m_s": 0.6096, "max_velocity_m_s": None}
    assert first == {"name": "4 in", "diameter_mm": 101.6, "roughness": 150, **limits}
    assert second == {"name": "6 in", "diameter_mm": 152.4, "max_velocity_m_s": 1.524}


def test_a_shared_name_gains_the_diameter():
    assert sizes("Material,Bore mm,Price/m\nPVC,100,9\nPVC,150,12") == [
        ("PVC 100", 100, 9),
        ("PVC 150", 150, 12),
    ]


def test_the_reading_shows_its_work():
    reading = read("Prices in EUR\nName;Diameter;Stock;Price\nA;110;yes;9,5\nCall us for more\n")
    assert [column.role for column in reading.columns] == ["name", "bore", None, "price"]
    assert [row.use for row in reading.rows] == ["skipped", "heading", "size", "skipped"]
    assert reading.currency == "EUR"
    assert {"Figures have decimal commas.", "Skipped as remarks: line 4."} <= set(reading.notes)
    for assumption in ("outside diameters of plastic", "millimetres", "per metre"):
        assert any(assumption in warning for warning in reading.warnings)


@pytest.mark.parametrize(
    ("text", "key", "answer", "expected"),
    [
        ("Bore (mm);Price/m\n100;1,250", "decimal", "point", (100, 1250)),
        ("Bore (mm);Price/m\n100;1.250", "decimal", "comma", (100, 1250)),
        ("Bore,Price/m\n12,5", "diameter_unit", "in", (304.8, 5)),
        ("Bore (in),Price\n4,3.048", "price_per", "ft", (101.6, 10)),
        ("Diameter in,Price/m\n141,5", "diameter_unit", "mm", (141, 5)),
        ("Bore (mm),Price per yard\n100,3.048", "price_per", "ft", (100, 10)),
        ("Bore (mm),Price each\n100,60", "price_per", "6m", (100, 10)),
        ("Bore (mm),Length (m),Price\n100,6,60", "price_per", "6m", (100, 10)),
        ("Diameter (mm),Wall (mm),Price/m\n110,6.6,5", "diameter_is", "outside", (96.8, 5)),
        ("DN,Price/m\n110,5", "diameter_is", "bore", (110, 5)),
        ("OD (mm),Price/m\n110,5", "dimension_ratio", "11", (90, 5)),
        ("Bore (mm),List price/m,Net price/m\n100,9,7", "price", "C", (100, 7)),
        ("Bore (mm),Price/m\n100,9\n150,on request", "unpriced", "skip", (100, 9)),
    ],
)
def test_an_ambiguous_list_asks_and_takes_the_answer(text, key, answer, expected):
    reading = read(text)
    (question,) = reading.questions
    assert (reading.sizes, question.key) == ([], key)
    assert answer in [option.value for option in question.options]
    assert [size[1:] for size in sizes(text, **{key: answer})] == [expected]


def test_pasted_cells_without_headings():
    text = "DN100\t102\t9.5\nDN150\t151\t14\n"
    assert read(text).questions[0].key == "bore"
    assert read(text, bore="B").questions[0].key == "price"
    assert sizes(text, bore="B", price="C") == [("DN100", 102, 9.5), ("DN150", 151, 14)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("Name,Bore (mm),Price/m\n", "no sizes"),
        ("Name,Bore (mm)\nA,100", "no column gives the price"),
        (CLEAN + "A,1O0,5\nB,200,nan\n", r"line 4: the bore '1O0' is not a number\nline 5: the price 'nan'"),
        (CLEAN + "A,,5", "line 4: the bore is missing"),
        (CLEAN + "A,-100,5", "line 4: the bore '-100' must be above zero"),
        (CLEAN + "A,100,-5", "line 4: the price '-5' is negative"),
        (CLEAN + "A,100,5-7", "line 4: the price '5-7' is not a number"),
        (CLEAN + "A,100,5k", "line 4: the price '5k' is not a number"),
        (CLEAN + f"A,100,5 per {'9' * 400} m", "line 4: the price"),
        (CLEAN + "A,100,21,5", "line 4: the row has more cells"),
        (CLEAN + "PE 110,96.8,22", "line 4: size 'PE 110' is listed twice"),
        (CLEAN + "Name,Bore (in),Price per ft\nA,4,3", "line 4: a second table"),
        ("Bore (mm),Price/m\n100,€5\n150,$7", r"line 3: the prices mix currencies"),
        ("OD (mm),Wall (mm),Price/m\n110,66,5", "line 2: the wall is too thick"),
        ("Bore (mm),Price/m\n" + "".join(f"{50 + i},5\n" for i in range(201)), "201 sizes"),
        ("x\n" * 6000, "over 5,000 rows"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), r"\.xls"),
        (b"PK\x03\x04" + bytes(100), "damaged"),
        ('{"catalog": [{"name": "A", "diameter_mm": 100}]}', "cost_per_m"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_a_broken_list_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize("hints", [{"colour": "red"}, {"price": "Z"}, {"decimal": "x"}, {"encoding": "hex"}])
def test_a_bad_hint_is_named(hints):
    with pytest.raises(InputError, match=next(iter(hints))):
        read(CLEAN, **hints)


ROWS = [["Price list"], [], [None, "Name", "Bore (mm)", "Price per m"], [None, *SIZES[0]], [None, *SIZES[1]]]


def test_a_workbook_is_searched_for_its_list():
    data = workbook(Cover=[["Acme Pipes"]], Pipes=ROWS)
    assert (read(data).sheet, sizes(data)) == ("Pipes", SIZES)


def test_two_lists_in_a_workbook_ask_which():
    data = workbook(PE=ROWS, PVC=ROWS[:-1])
    assert [option.value for option in read(data).questions[0].options] == ["PE", "PVC"]
    assert sizes(data, sheet="PVC") == SIZES[:1]


def test_a_price_that_excel_turned_into_a_date_is_refused():
    with pytest.raises(InputError, match="line 6: the price '2026-05-21"):
        read(workbook(PE=[*ROWS, [None, "A", 200, datetime.date(2026, 5, 21)]]))


def with_sheet_xml(change):
    out = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(PE=ROWS))) as old,
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name.endswith("sheet1.xml") else old.read(name))
    return out.getvalue()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda xml: xml + b" " * 17 * 2**20, "unpacks to over 16 MB"),
        (lambda xml: xml.replace(b'<row r="5"', b'<row r="999999999999"'), "over 5,000 rows"),
        (lambda xml: b'<!DOCTYPE w [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>' + xml, "damaged"),
    ],
)
def test_oversized_workbooks_are_refused(change, message):
    with pytest.raises(InputError, match=message):
        read(with_sheet_xml(change))


def test_the_prices_are_not_offered_as_the_missing_diameters():
    with pytest.raises(InputError, match="no column gives the bore"):
        read("Pipe,Price per m\n110mm PE100 SDR17,12\n160mm PE100 SDR17,25\n")
