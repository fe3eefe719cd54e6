"""The parts of the reader, one for each family of sections."""
