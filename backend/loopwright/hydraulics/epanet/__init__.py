"""EPANET behind one adapter. It can crash or hang, so it runs only in a child process."""

from loopwright.hydraulics.epanet.session import Epanet, Session
from loopwright.hydraulics.epanet.states import Simulation, Solution

__all__ = ["Epanet", "Session", "Simulation", "Solution"]
