"""Small edits to an .inp file that leave every other line as it was."""

from loopwright.network.edits.applying import EditedFile, apply_edits, blank_network, design_edit
from loopwright.network.edits.changes import Changes
from loopwright.network.edits.schema import Edit
from loopwright.network.edits.undo import Splice, revert

__all__ = ["Changes", "Edit", "EditedFile", "Splice", "apply_edits", "blank_network", "design_edit", "revert"]
