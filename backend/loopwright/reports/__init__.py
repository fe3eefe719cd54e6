"""Reports and schedules of a design."""
