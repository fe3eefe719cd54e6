"""Newton's method on loop flows, started from the last solution."""

from loopwright.hydraulics.solver.circuit import LANES, MAX_STALE, Circuit
from loopwright.hydraulics.solver.compiling import c_function, inner
from loopwright.hydraulics.solver.devices import switch_devices, update_devices
from loopwright.hydraulics.solver.losses import update_heads, update_losses
from loopwright.hydraulics.solver.regulators import list_active, regulate
from loopwright.hydraulics.solver.sparse import factorise, substitute
from loopwright.hydraulics.solver.vector_math import larger

_MAX_ITERATIONS = 120
_CLOSE = 0.02


@inner
def _imbalance(circuit: Circuit) -> float:
    """Leaves each loop's imbalance in `step`, and returns the greatest."""
    topology = circuit.topology
    loss, gradient = 0.0, 0.0
    # Sums that restart by a multiplication need neither a branch nor a trip through memory.
    for link in range(topology.looped):
        loss = loss * topology.continues[link] + circuit.loss[link]
        gradient = gradient * topology.continues[link] + circuit.gradient[link]
        segment = topology.segment[link]
        circuit.segment_loss[segment], circuit.segment_gradient[segment] = loss, gradient
    for loop in range(topology.pattern.size):
        circuit.step[loop] = circuit.drive[loop]
    for crossing in range(topology.crossings):
        fall = topology.crossing_sign[crossing] * circuit.segment_loss[topology.crossing_segment[crossing]]
        circuit.step[topology.crossing_loop[crossing]] -= fall
    greatest, total = 0.0, 0.0
    for loop in range(topology.pattern.size):
        greatest = larger(abs(circuit.step[loop]), greatest)
        total += circuit.step[loop]
    return greatest if total == total else total


@inner
def _factorise_jacobian(circuit: Circuit) -> None:
    topology = circuit.topology
    for entry in range(topology.pattern.size + topology.pattern.entries):
        circuit.matrix[entry] = 0.0
    for term in range(topology.terms):
        gradient = circuit.segment_gradient[topology.term_segment[term]]
        circuit.matrix[topology.term_target[term]] += topology.term_sign[term] * gradient
    factorise(topology.pattern, circuit.matrix, circuit.factor)


@inner
def _take_step(circuit: Circuit) -> None:
    topology = circuit.topology
    for segment in range(topology.segments):
        circuit.segment_step[segment] = 0.0
    for crossing in range(topology.crossings):
        change = topology.crossing_sign[crossing] * circuit.step[topology.crossing_loop[crossing]]
        circuit.segment_step[topology.crossing_segment[crossing]] += change
    for link in range(topology.looped):
        circuit.flow[link] += circuit.segment_step[topology.segment[link]]
    update_losses(circuit, 0, -(-topology.looped // LANES) * LANES)


@inner
def _iterate(circuit: Circuit, tolerance: float) -> bool:
    has_devices, switches, active = circuit.devices.count > 0, 0, 0
    reusable, previous = False, 0.0
    for _ in range(_MAX_ITERATIONS):
        if has_devices:
            update_devices(circuit)
        error = _imbalance(circuit)
        if not error < 1e30:
            return False
        if has_devices:
            active, off_setting = list_active(circuit)
            error = max(error, off_setting)
        if error < tolerance:
            update_heads(circuit)
            # Devices that switch together can chase each other for ever.
            if not (has_devices and switch_devices(circuit, switches >= 4)):
                return True
            switches, reusable = switches + 1, False
            continue
        circuit.iterations += 1
        # Close to the solution the Jacobian hardly changes, and the last factor serves again.
        if not (reusable and error < _CLOSE and error < 0.1 * previous):
            _factorise_jacobian(circuit)
        reusable, previous = not active, error
        substitute(circuit.topology.pattern, circuit.factor, circuit.step)
        if active:
            regulate(circuit, active)
        _take_step(circuit)
    return False


def _solve(circuit: Circuit, tolerance: float) -> int:
    """Balances the circuit and fills in its heads. Returns 0 if it does not converge."""
    if circuit.stale_count > MAX_STALE:
        update_losses(circuit, 0, circuit.topology.links)
    else:
        for index in range(circuit.stale_count):
            update_losses(circuit, circuit.stale[index], circuit.stale[index] + 1)
    circuit.stale_count = 0
    for _ in range(2):
        if _iterate(circuit, tolerance):
            return 1
        for index in range(circuit.memory_size):
            circuit.memory[index] = circuit.cold_memory[index]
        update_losses(circuit, 0, circuit.topology.links)
    return 0


def compiled_solver() -> int:
    """The solver's address, for `Circuit.solver`."""
    return int(c_function(_solve).address)
