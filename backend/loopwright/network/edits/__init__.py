"""Small edits to an .inp file that leave every other line as it was."""

from loopwright.network.edits.applying import EditedFile, apply_edits, blank_network, design_edit
from loopwright.network.edits.changes import Changes
from loopwright.network.edits.schema import Edit

__all__ = ["Changes", "Edit", "EditedFile", "apply_edits", "blank_network", "design_edit"]
