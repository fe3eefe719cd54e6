"""Small edits to an .inp file that leave every other line as it was."""
