"""The child process: runs EPANET for the requests that arrive on standard input.

It is started as a script, without site packages, and imports next to nothing so that it answers
within tens of milliseconds. For the same reason it calls the library's C functions directly: the
Python wrappers import numpy. Such calls also release the interpreter lock for the watchdog.
Values cross the pipe in the file's units; the parent converts them.
"""

from __future__ import annotations

import _thread
import marshal
import os
import sys
import time
from ctypes import CDLL, byref, c_double, c_int, c_long, c_void_p, create_string_buffer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The toolkit's codes, from epanet2_enums.h.
DIAMETER, ROUGHNESS, MINORLOSS, INITSTATUS, FLOW, STATUS, SETTING = 0, 2, 3, 4, 8, 11, 12
LINKPATTERN, PUMP_POWER, DEMAND, HEAD = 15, 18, 9, 10
TRIALS, ACCURACY, DEMANDMULT, UNBALANCED = 0, 1, 4, 14
DURATION, PATTERNSTART, RELATIVEERROR = 0, 4, 1
NODECOUNT, LINKCOUNT, CONTROLCOUNT = 0, 2, 5
FIRST_ERROR = 100  # lower codes are warnings
TOP_BYTE = 7 if sys.byteorder == "little" else 0

KW_PER_HP = 0.7457
POWER_PROBE = b"[JUNCTIONS]\nJ 0 50\n[RESERVOIRS]\nR 0\n[PUMPS]\nP R J POWER 10\n[OPTIONS]\nUNITS LPS\n"
POWER_PROBE_HEAD_M = 20.4

lib: CDLL


class Refusal(Exception):
    """EPANET returned an error code."""


def check(code: int) -> None:
    if code >= FIRST_ERROR:
        message = create_string_buffer(256)
        lib.EN_geterror(code, message, 255)
        raise Refusal(message.value.decode("latin-1") or f"Error {code}")


class Project:
    """One open EPANET project."""

    power_factor: float | None = None

    def __init__(self, text: bytes) -> None:
        self.handle = c_void_p()
        self.report = f"{id(self)}.rpt"
        self.extra_demands: list[int] = []
        with open("network.inp", "wb") as file:
            file.write(text)
        lib.EN_createproject(byref(self.handle))
        self.explained(lib.EN_open(self.handle, b"network.inp", self.report.encode(), b""))

    def explained(self, code: int) -> None:
        """Raises with the details of an error, which reach the report only once it is closed."""
        if code < FIRST_ERROR:
            return
        lib.EN_close(self.handle)
        with open(self.report, "rb") as file:
            lines = file.read(20_000).decode("latin-1").splitlines()
        self.close()
        if details := [" ".join(line.split()) for line in lines if "Error" in line]:
            raise Refusal("; ".join(details[:5]))
        check(code)

    def get(self, function: str, kind: Any, *arguments: object) -> Any:
        value = kind()
        check(getattr(lib, function)(self.handle, *arguments, byref(value)))
        return value.value

    def set_link(self, link: int, what: int, value: float) -> None:
        check(lib.EN_setlinkvalue(self.handle, link, what, c_double(value)))

    def prepare(self, nodes: int, links: int, pipes: int, powered: list[int], full_demand: bool) -> None:
        counts = [self.get("EN_getcount", c_int, what) for what in (NODECOUNT, LINKCOUNT)]
        if counts != [nodes, links]:
            raise Refusal(f"it reads {counts[0]} nodes and {counts[1]} links, not {nodes} and {links}")
        self.pipes = pipes
        self.node_values, self.link_values = (c_double * nodes)(), (c_double * links)()
        for link in powered:
            power = self.get("EN_getlinkvalue", c_double, link, PUMP_POWER)
            self.set_link(link, PUMP_POWER, power * self.probe_power())
        if full_demand:
            check(lib.EN_setdemandmodel(self.handle, 0, c_double(0), c_double(0.1), c_double(0.5)))
        # A demand without a pattern follows the default one, so extra demands need their own.
        self.flat = b"flat"
        while lib.EN_getpatternindex(self.handle, self.flat, byref(c_int())) == 0:
            self.flat += b"_"
        check(lib.EN_addpattern(self.handle, self.flat))
        self.options = {
            option: self.get("EN_getoption", c_double, option)
            for option in (TRIALS, ACCURACY, DEMANDMULT, UNBALANCED)
        }
        self.pattern_start = self.get("EN_gettimeparam", c_long, PATTERNSTART)
        self.explained(lib.EN_openH(self.handle))
        lib.EN_setstatusreport(self.handle, 0)
        lib.EN_setreport(self.handle, b"MESSAGES NO")

    @classmethod
    def probe_power(cls) -> float:
        """What undoes the second conversion of kilowatts that some versions make."""
        if cls.power_factor is None:
            probe = cls(POWER_PROBE)
            probe.prepare(2, 1, 0, [], True)
            check(lib.EN_initH(probe.handle, 10))
            probe.get("EN_runH", c_long)
            excess = probe.get("EN_getnodevalue", c_double, 1, HEAD) / POWER_PROBE_HEAD_M
            probe.close()
            cls.power_factor = KW_PER_HP if abs(excess * KW_PER_HP - 1) < 0.01 else 1.0
        return cls.power_factor

    def set_case(self, time_s: int, factor: float, extra: list[tuple[int, float]]) -> None:
        multiplier = self.options[DEMANDMULT] * factor
        check(lib.EN_settimeparam(self.handle, PATTERNSTART, c_long(self.pattern_start + time_s)))
        check(lib.EN_setoption(self.handle, DEMANDMULT, c_double(multiplier)))
        for node in self.extra_demands:
            check(lib.EN_deletedemand(self.handle, node, self.get("EN_getnumdemands", c_int, node)))
        self.extra_demands = [node for node, _ in extra]
        for node, flow in extra:
            check(lib.EN_adddemand(self.handle, node, c_double(flow / multiplier), self.flat, b""))

    def shut(self, links: list[int], hold: bool) -> None:
        """Closes links at the start; to hold them so, drops the controls and patterns that act on them."""
        for link in links:
            self.set_link(link, INITSTATUS, 0)
            if hold:
                self.set_link(link, LINKPATTERN, 0)
        for control in range(self.get("EN_getcount", c_int, CONTROLCOUNT) if hold else 0, 0, -1):
            target = c_int()
            fields: tuple[Any, ...] = c_int(), target, c_double(), c_int(), c_double()
            check(lib.EN_getcontrol(self.handle, control, *map(byref, fields)))
            if target.value in links:
                check(lib.EN_deletecontrol(self.handle, control))

    def set_accuracy(self, accuracy: float | None, trials: int) -> None:
        """None restores the file's own options."""
        # A step that round-off keeps just short of a tight accuracy must not end the simulation.
        tight = {ACCURACY: accuracy, TRIALS: trials, UNBALANCED: max(self.options[UNBALANCED], 0)}
        for option, value in tight.items():
            chosen = self.options[option] if accuracy is None else value
            check(lib.EN_setoption(self.handle, option, c_double(chosen)))

    def begin(self, links: bytes, properties: bytes, values: bytes, warm: bool) -> None:
        handle, set_value = self.handle, lib.EN_setlinkvalue
        changes = memoryview(links).cast("i"), properties, memoryview(values).cast("d")
        for link, what, value in zip(*changes, strict=True):
            if code := set_value(handle, link, what, c_double(value)):
                check(code)
        check(lib.EN_initH(handle, 0 if warm else 10))

    def of_nodes(self, what: int) -> bytes:
        check(lib.EN_getnodevalues(self.handle, what, self.node_values))
        return bytes(self.node_values)

    def of_links(self, what: int) -> bytes:
        check(lib.EN_getlinkvalues(self.handle, what, self.link_values))
        return bytes(self.link_values)

    def step(self) -> tuple[int, float, bytes, bytes, bytes]:
        """Solves one instant: time, relative error, heads, flows, and a byte of each link's status."""
        now = c_long()
        solved = lib.EN_runH(self.handle, byref(now)) < FIRST_ERROR
        error = self.get("EN_getstatistic", c_double, RELATIVEERROR) if solved else float("inf")
        return now.value, error, self.of_nodes(HEAD), self.of_links(FLOW), self.of_links(STATUS)[TOP_BYTE::8]

    def solve(self, *changes: Any) -> tuple[object, ...]:
        self.begin(*changes)
        return *self.step(), self.of_nodes(DEMAND)

    def advance(self, most: int) -> tuple[list[tuple[object, ...]], str]:
        """The next steps of a simulation, and whether it is "running", "complete" or "halted"."""
        steps: list[tuple[object, ...]] = []
        pause = time.monotonic() + 0.25
        while not steps or (len(steps) < most and time.monotonic() < pause):
            state = self.step()
            steps.append((*state, self.of_links(SETTING)[8 * self.pipes :]))
            if not state[1] < float("inf"):
                return steps, "halted"
            if self.get("EN_nextH", c_long) == 0:
                ended = state[0] >= self.get("EN_gettimeparam", c_long, DURATION)
                return steps, "complete" if ended else "halted"
        return steps, "running"

    def close(self) -> None:
        if self.handle:
            lib.EN_closeH(self.handle)
            lib.EN_deleteproject(self.handle)
            self.handle = c_void_p()
            os.remove(self.report)


def answer(projects: dict[int, Project], key: int, method: str, arguments: tuple[Any, ...]) -> Any:
    if method == "version":
        version = c_int()
        lib.EN_getversion(byref(version))
        return version.value
    if method in ("open", "close") and key in projects:
        projects.pop(key).close()
    if method == "open":
        projects[key] = Project(arguments[0])
        projects[key].prepare(*arguments[1:])
    return None if method in ("open", "close") else getattr(projects[key], method)(*arguments)


def leave(folder: str) -> None:
    try:
        for name in os.listdir(folder):
            os.remove(os.path.join(folder, name))
        os.rmdir(folder)
    finally:
        os._exit(0)


def watch(parent: int, folder: str) -> None:
    """Ends a process that is orphaned in the middle of a computation."""
    while os.getppid() == parent:
        time.sleep(0.25)
    leave(folder)


def main(library_folder: str, folder: str) -> None:
    global lib
    requests, replies = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # anything that EPANET prints must stay out of the replies
    _thread.start_new_thread(watch, (os.getppid(), folder))
    os.chdir(folder)
    sys.path.append(library_folder)
    import epanet

    lib = CDLL(epanet.__file__)
    projects: dict[int, Project] = {}
    try:
        while length := int.from_bytes(requests.read(8), "little"):
            try:
                reply = marshal.dumps((True, answer(projects, *marshal.loads(requests.read(length)))))
            except Refusal as refusal:
                reply = marshal.dumps((False, str(refusal)))
            replies.write(len(reply).to_bytes(8, "little") + reply)
            replies.flush()
    except (BrokenPipeError, EOFError):
        pass  # the parent has gone
    leave(folder)


if __name__ == "__main__":
    main(*sys.argv[1:])
