import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest
from loopwright.criteria.schema import Case
from loopwright.errors import EpanetError
from loopwright.hydraulics.epanet import Epanet, session
from loopwright.network.reader import read_network
from loopwright.network.writer import PipeChange, write_pipes

from tests.sketches import LOOP, TOWER, hazen_williams_m, sketch

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


@pytest.fixture(scope="module")
def epanet():
    with Epanet() as engine:
        yield engine


def solved(epanet, network, case=None):
    with epanet.open_case(network, case) as opened:
        return opened.solve()


def test_results_are_in_si_and_in_the_networks_order(epanet):
    network = sketch(
        tanks="T 100 20 0 30 50 0",
        reservoirs="R 300",
        junctions="A 0 448.831, B 0 0",
        valves="V T B 6 TCV 1",
        pipes="1 R A 1000 12 130",
        options="UNITS GPM",
    )
    solution = solved(epanet, network)
    loss = hazen_williams_m(28.317, 304.8, 304.8)
    assert solution.heads_m == pytest.approx([91.44 - loss, 36.576, 91.44, 36.576], abs=1e-4)
    assert solution.flows_m3_s == pytest.approx([0.0283168, 0], abs=1e-6)
    assert solution.outflows_m3_s[2] == pytest.approx(-0.0283168, abs=1e-6)


@pytest.mark.parametrize("options", ["UNITS LPS", "UNITS GPM, HEADLOSS D-W"])
def test_changed_pipes_solve_as_the_written_file_does_whatever_came_before(epanet, options):
    network = sketch(LOOP, pipes=LOOP["pipes"].replace("130", "130 7.5"), options=options)
    roughness = [1.5 if "D-W" in options else 110.0] * 5
    bores, closed = [250.0, 100.0, 160.0, 90.0, 80.0], [False, False, False, True, False]
    changes = {
        name: PipeChange(*row) for name, *row in zip(network.pipes, bores, roughness, closed, strict=True)
    }
    expected = solved(epanet, read_network(write_pipes(network, changes)))
    with epanet.open_case(network) as opened:
        first = opened.solve(bores, roughness, closed)
        for bore in np.random.default_rng(1).uniform(30, 900, (20, 5)):
            opened.solve(bore, warm=True)
        again = opened.solve(bores, roughness, closed)
        assert opened.solve().heads_m == pytest.approx(solved(epanet, network).heads_m, abs=1e-9)
    assert first.heads_m == pytest.approx(expected.heads_m, abs=1e-7)
    assert first.open.tolist() == [True, True, True, False, True]
    assert np.array_equal(first.heads_m, again.heads_m)


def test_a_case_scales_demands_but_not_fire_flows_and_leaves_nothing_behind(epanet):
    network = sketch(LOOP, patterns="1 1 3", options="DEMAND MULTIPLIER 2")
    fire = Case(time_h=1, demand_factor=0.5, extra_demand_l_s={"D": 7, "A": 2}, closed=["4"])
    with epanet.open_case(network, fire) as opened:
        burning = opened.solve()
        opened.set_case(None)
        after = opened.solve()
    assert burning.outflows_m3_s[:4] * 1000 == pytest.approx([2, 30, 30, 22], rel=1e-4)
    assert not burning.open[3]
    assert np.array_equal(after.heads_m, solved(epanet, network).heads_m)


@pytest.mark.parametrize(
    "reopener", [{"controls": "LINK P OPEN IF NODE T BELOW 5"}, {"pumps": "P R A HEAD lift PATTERN day"}]
)
def test_a_closed_link_stays_closed_though_the_file_would_reopen_it(epanet, reopener):
    network = sketch(TOWER, **reopener, curves="lift 25 200")
    with epanet.open_case(network, Case(closed=["P"])) as opened:
        assert not opened.solve().open[2]
        opened.set_case(Case(closed=["P"]), hold_closed=False)
        assert opened.solve().open[2]


def test_a_constant_power_pump_delivers_its_stated_kilowatts(epanet):
    network = sketch(junctions="J 0 25", reservoirs="R 0", pumps="P R J POWER 10")
    assert solved(epanet, network).heads_m[0] == pytest.approx(10 / (9.81 * 0.025), rel=2e-3)


def test_a_simulation_gives_every_step_with_levels_and_settings(epanet, monkeypatch):
    network = sketch(
        TOWER,
        junctions="A 0 0, B 10 0, C 0 20 day",
        valves="V B C 200 PRV 196.1",
        controls="LINK P 0.9 AT TIME 5",
        options="PRESSURE KPA",
    )
    with epanet.open_case(network) as opened:
        whole = opened.simulate()
        monkeypatch.setattr(session, "_PART_BYTES", 500)
        assert len(list(opened.simulate_in_parts())) > 1
        assert np.array_equal(opened.simulate().heads_m, whole.heads_m)
    assert whole.converged
    assert whole.times_s.tolist() == list(range(0, 86_401, 3600))
    assert whole.settings[[4, 5]] == pytest.approx(np.array([[1, 20], [0.9, 20]]), abs=0.01)
    assert whole.active[0].tolist() == [False, True]
    filled_m3 = (whole.flows_m3_s[:-1, 0] - whole.flows_m3_s[:-1, 1]).sum() * 3600
    assert whole.tank_levels_m[-1, 0] == pytest.approx(3 + filled_m3 / (np.pi / 4 * 15**2), abs=1e-3)


def test_too_few_trials_do_not_count_as_converged(epanet):
    with epanet.open_case(sketch(LOOP, options="TRIALS 1"), accuracy=None) as opened:
        assert not opened.solve().converged
        opened.set_accuracy(1e-6)
        assert opened.solve().converged


def test_a_refusal_gives_epanets_cause(epanet):
    with pytest.raises(EpanetError, match="unconnected"):
        epanet.open_case(sketch(LOOP, junctions=LOOP["junctions"] + ", LOOSE 0 0"))
    assert solved(epanet, sketch(LOOP)).converged


def test_directives_that_name_files_are_not_obeyed(epanet, tmp_path):
    network = sketch(TOWER, options=f"HYDRAULICS SAVE {tmp_path}/h", report=f"FILE {tmp_path}/r")
    with epanet.open_case(network) as opened:
        assert opened.simulate().converged
    assert not list(tmp_path.iterdir())


def test_a_crash_is_an_error_and_the_session_carries_on():
    with Epanet() as epanet, epanet.open_case(sketch(LOOP)) as opened:
        before, folder = opened.solve([300] * 5), epanet._child.folder
        epanet._child.process.kill()
        with pytest.raises(EpanetError, match="crashed"):
            opened.solve([300] * 5)
        assert np.array_equal(opened.solve([300] * 5).heads_m, before.heads_m)
    assert not Path(folder).exists()
    assert not Path(epanet._child.folder).exists()


@posix
def test_a_hang_is_an_error():
    with Epanet() as epanet, epanet.open_case(sketch(LOOP)) as opened:
        epanet.time_limit_s = 0.1
        epanet._child.process.send_signal(signal.SIGSTOP)
        with pytest.raises(EpanetError, match="no answer"):
            opened.solve()


def test_an_endless_simulation_is_an_error():
    network = sketch(TOWER, times="DURATION 500000, HYDRAULIC TIMESTEP 1 SEC")
    with Epanet() as epanet, epanet.open_case(network) as opened:
        epanet.time_limit_s = 1.0
        with pytest.raises(EpanetError, match="within 1 s"):
            for _ in opened.simulate_in_parts():
                pass


@posix
def test_an_interrupted_call_does_not_leave_its_reply_for_the_next():
    with Epanet() as epanet, epanet.open_case(sketch(LOOP)) as opened:
        expected = opened.solve().heads_m
        assert os.getpgid(epanet._child.process.pid) != os.getpgrp()
        epanet._child.process.send_signal(signal.SIGSTOP)
        handler = signal.signal(signal.SIGUSR1, signal.default_int_handler)
        threading.Timer(0.2, signal.pthread_kill, (threading.get_ident(), signal.SIGUSR1)).start()
        with pytest.raises(KeyboardInterrupt):
            opened.solve([50] * 5)
        signal.signal(signal.SIGUSR1, handler)
        assert np.array_equal(opened.solve().heads_m, expected)


def test_the_child_clears_up_when_its_parent_is_killed():
    script = (
        "from loopwright.hydraulics.epanet.process import Child; "
        "child = Child(); child.call(60, 0, 'version'); print(child.folder, flush=True); input()"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdin=-1, stdout=-1, text=True) as parent:
        folder = Path(parent.stdout.readline().strip())
        assert folder.is_dir()
        parent.kill()
    deadline = time.monotonic() + 20
    while folder.exists() and time.monotonic() < deadline:
        time.sleep(0.02)
    assert not folder.exists()


@posix
def test_the_next_process_removes_a_folder_whose_owners_were_both_killed(tmp_path):
    script = (
        "from loopwright.hydraulics.epanet.scratch import Scratch; "
        "held = Scratch(); print(held.folder, flush=True); input()"
    )

    def start():
        environment = os.environ | {"TMPDIR": str(tmp_path)}
        owner = subprocess.Popen([sys.executable, "-c", script], stdin=-1, stdout=-1, env=environment)
        folder = Path(owner.stdout.readline().decode().strip())
        os.utime(folder / "held", (0, 0))
        return owner, folder

    (killed, abandoned), (alive, in_use) = start(), start()
    killed.kill()
    killed.communicate()
    assert abandoned.exists()
    start()[0].communicate(b"\n")
    assert (abandoned.exists(), in_use.exists()) == (False, True)
    alive.communicate(b"\n")
