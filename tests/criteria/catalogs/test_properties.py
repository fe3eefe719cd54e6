import csv
import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from loopwright.criteria.catalogs.exporting import catalog_csv, catalog_xlsx
from loopwright.criteria.catalogs.importing import read_price_list
from loopwright.criteria.schema import Size

from fuzz.price_list import SEEDS, mutated, read_to_the_end


def figures(low, high, decimals):
    return st.integers(round(low * 10**decimals), high * 10**decimals).map(lambda n: n / 10**decimals)


names = (
    st.text("abÆé管 =+-@'\",;\t|#<>r/&019.", min_size=1, max_size=12)
    .map(lambda n: " ".join(n.split()))
    .filter(bool)
)
catalogs = st.lists(
    st.fixed_dictionaries(
        {"name": names, "diameter_mm": figures(1, 3000, 3), "cost_per_m": figures(0, 10**6, 3)},
        optional={
            "roughness": figures(0.001, 150, 4),
            "min_velocity_m_s": st.none() | figures(0, 1, 2),
            "max_velocity_m_s": st.none() | figures(1, 5, 2),
        },
    ).map(Size.model_validate),
    min_size=1,
    max_size=6,
    unique_by=lambda size: size.name,
).map(lambda sizes: sorted(sizes, key=lambda size: size.diameter_mm))


@pytest.mark.parametrize("export", [catalog_csv, catalog_xlsx])
@settings(max_examples=40)
@given(sizes=catalogs, currency=st.sampled_from(["", "€", "USD", "KSh"]))
def test_an_export_imports_unchanged(export, sizes, currency):
    reading = read_price_list(export(sizes, currency))
    assert [size.model_dump() for size in reading.sizes] == [size.model_dump() for size in sizes]
    assert (reading.currency, reading.warnings) == (currency, [])


@settings(max_examples=80)
@given(
    rows=st.lists(
        st.tuples(figures(10, 2000, 1), figures(1, 99_999, 2)), min_size=1, unique_by=lambda r: r[0]
    ),
    delimiter=st.sampled_from(",;\t"),
    marks=st.sampled_from([".,", ",.", ", ", ".'"]),
    money=st.sampled_from(["{}", "{} €", "${}", "CHF {}"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    order=st.permutations(range(3)),
    title=st.booleans(),
)
def test_any_locale_gives_the_same_sizes(rows, delimiter, marks, money, encoding, order, title):
    local = str.maketrans(".,", marks)
    table = [("Name", "Bore (mm)", "Price per m")] + [
        (f"size {i}", f"{bore:.1f}".translate(local), money.format(f"{price:,.2f}".translate(local)))
        for i, (bore, price) in enumerate(rows)
    ]
    out = io.StringIO()
    out.write("Café Pipes; prices, 2026\r\n\r\n" * title)
    csv.writer(out, delimiter=delimiter).writerows([row[i] for i in order] for row in table)
    reading = read_price_list(out.getvalue().encode(encoding))
    assert [(size.diameter_mm, size.cost_per_m) for size in reading.sizes] == sorted(rows)


@settings(max_examples=150)
@given(seed=st.sampled_from(SEEDS), random=st.randoms(use_true_random=True))
def test_a_damaged_list_is_read_or_refused(seed, random):
    assert read_to_the_end(mutated(seed, random), random) in ("read", "refused")


@pytest.mark.parametrize("name", ["=1+1", "<r>x</r>"])
def test_exported_names_stay_text(name):
    sizes = [Size(name=name, diameter_mm=100, cost_per_m=5)]
    cell = openpyxl.load_workbook(io.BytesIO(catalog_xlsx(sizes))).active["A2"]
    assert (cell.value, cell.data_type) == (name, "s")
    assert not catalog_csv(sizes).splitlines()[1].startswith(b"=")
