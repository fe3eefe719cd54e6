import pytest

NETWORK = (
    "[JUNCTIONS]\n{junction} 10 10 day\n[RESERVOIRS]\nR 50\n[PIPES]\n{pipe}\n"
    "[PATTERNS]\nday 1 2\n[OPTIONS]\nUNITS LPS\n"
)


def write(folder, junction="J", pipe="P R J 1000 100 130"):
    (folder / "one.inp").write_text(NETWORK.format(junction=junction, pipe=pipe), encoding="utf-8")


@pytest.mark.parametrize(("hour", "flow_m3_s"), [(0, 0.01), (1, 0.02)])
def test_json_gives_hazen_williams(loopwright, folder, hour, flow_m3_s):
    write(folder)
    done = loopwright("analyze", "one.inp", "--json", "--time-h", hour)
    loss_m = 10.667 * 1000 * flow_m3_s**1.852 / (130**1.852 * 0.1**4.871)
    assert done.code == 0
    assert done.json["junctions"]["J"]["pressure_m"] == pytest.approx(40 - loss_m, abs=0.01)


def test_the_table_prints_names_as_they_are(loopwright, folder):
    write(folder, "a[bold]:smile:é", "P R a[bold]:smile:é 1000 100 130")
    out = loopwright("analyze", "one.inp", "--units", "us").out
    assert "Pressure (psi)" in out
    assert "at junction a[bold]:smile:é" in out
    assert "Highest velocity: 4.18 ft/s in pipe P" in out


@pytest.mark.parametrize(
    ("pipe", "flags", "message"),
    [
        ("P R Nowhere 1000 100 130", [], "line 6"),
        ("P R J 1000 100 130 0 Closed", [], "junction J"),
        ("P R J 1000 100 130", ["--time-h", "nan"], "--time-h"),
        ("P R J 1000 100 130", ["--criteria", "absent.json"], "absent.json"),
    ],
)
def test_bad_input_exits_2_with_its_cause(loopwright, folder, pipe, flags, message):
    write(folder, pipe=pipe)
    done = loopwright("analyze", "one.inp", "--json", *flags)
    assert (done.code, done.out) == (2, "")
    assert message.lower() in done.err.lower()


def test_a_file_cannot_send_the_terminal_escapes(loopwright, folder):
    write(folder, pipe="P R \x1b[2J 1000 100 130")
    done = loopwright("analyze", "one.inp")
    assert done.code == 2
    assert "\x1b" not in done.err
