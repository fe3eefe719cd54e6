"""The compiled solver, and EPANET behind one adapter."""
