"""Maps and charts, as SVG measured in points."""
