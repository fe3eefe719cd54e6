"""Applies a batch of edits to a file."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from loopwright.errors import Fault, InputError
from loopwright.network.bulk import collector_paused
from loopwright.network.edits import adding, geometry, link_values, naming, node_values, schema, series
from loopwright.network.edits.changes import Changes
from loopwright.network.edits.editing import Editing
from loopwright.network.edits.schema import ApplyDesign, DesignedPipe, Edit, FlowUnits
from loopwright.network.model import HeadLossFormula, Network
from loopwright.network.reader import Draft, read_draft
from loopwright.network.units import Units

_Handlers = dict[str, Callable[[Editing, Any], None]]

# These read the drawing, or would change a computed layout.
_DRAWING: _Handlers = {
    "add_junction": adding.add_junction,
    "add_reservoir": adding.add_reservoir,
    "add_tank": adding.add_tank,
    "add_pipe": adding.add_pipe,
    "add_pump": adding.add_pump,
    "add_valve": adding.add_valve,
    "split_pipe": adding.split_pipe,
    "add_twin": adding.add_twin,
    "move_nodes": geometry.move_nodes,
    "set_bends": geometry.set_bends,
    "reconnect": geometry.reconnect,
    "reverse": geometry.reverse,
    "delete": naming.delete,
}
_HANDLERS: _Handlers = _DRAWING | {
    "set_junctions": node_values.set_junctions,
    "set_reservoirs": node_values.set_reservoirs,
    "set_tanks": node_values.set_tanks,
    "set_pipes": link_values.set_pipes,
    "set_pumps": link_values.set_pumps,
    "set_valves": link_values.set_valves,
    "apply_design": link_values.apply_design,
    "rename": naming.rename,
    "set_pattern": series.set_pattern,
    "set_curve": series.set_curve,
    "set_options": series.set_options,
}
_BLANK = """\
[TITLE]
{title}
[JUNCTIONS]
;ID\tElev\tDemand\tPattern

[RESERVOIRS]
;ID\tHead\tPattern

[PIPES]
;ID\tNode1\tNode2\tLength\tDiam\tRough\tLoss\tStatus

[OPTIONS]
 Units\t{flow_units}
 Headloss\t{head_loss}

[COORDINATES]
;Node\tX\tY

[BACKDROP]
 UNITS\t{map_units}

[END]
"""


@dataclass(frozen=True, slots=True)
class EditedFile:
    source: bytes
    draft: Draft
    changes: Changes


@collector_paused()
def apply_edits(source: bytes | Network, edits: Sequence[Edit]) -> EditedFile:
    """Applies all the edits in order, or raises `InputError` for the first that cannot be made.

    An edit may leave the network unfinished, which `draft` then reports. Nothing is stored, so calling
    this and reading `changes` is also the way to preview a deletion.
    """
    editing = Editing(source)
    if any(_needs_drawing(edit) for edit in edits):
        geometry.pin_layout(editing)
    for number, edit in enumerate(edits, 1):
        try:
            _HANDLERS[edit.op](editing, edit)
        except InputError as error:
            if len(edits) == 1:
                raise
            where = f"Edit {number} of {len(edits)} ({edit.op})"
            raise InputError(Fault(f"{where}: {fault.message}") for fault in error.faults) from None
    edited = editing.sheet.text.to_bytes(editing.sheet.lines())
    return EditedFile(edited, read_draft(edited), editing.changes())


def _needs_drawing(edit: Edit) -> bool:
    if isinstance(edit, schema.Delete):
        return bool(edit.nodes or edit.links)
    return edit.op in _DRAWING or (
        isinstance(edit, schema.SetPipes) and bool(edit.auto_length or edit.length_m)
    )


def blank_network(
    flow_units: FlowUnits = "LPS", head_loss: HeadLossFormula = "H-W", title: str = ""
) -> bytes:
    """An empty network, drawn to scale in metres or feet. A title that EPANET would trip on is made safe."""
    words = "".join(c if c.isprintable() else " " for c in title[:200]).strip()
    heading = f"- {words}" if words.lstrip('"')[:1] in ("[", ";") else words
    map_units = "Meters" if Units(flow_units).metric else "Feet"
    text = _BLANK.format(
        title=heading + "\n" * bool(heading), flow_units=flow_units, head_loss=head_loss, map_units=map_units
    )
    return text.encode()


def design_edit(before: Network, design: Network) -> ApplyDesign:
    """What a design changed in a network's pipes, as an edit that also suits a later revision."""
    pipes = {}
    for name, new in design.pipes.items():
        old = before.pipes.get(name, new)
        fields = ("diameter_mm", "roughness", "closed")
        if changed := {key: getattr(new, key) for key in fields if getattr(new, key) != getattr(old, key)}:
            pipes[name] = DesignedPipe(**changed)
    return ApplyDesign(op="apply_design", pipes=pipes)
