"""A file's units, with EPANET's rounded conversion factors."""

from dataclasses import dataclass

FOOT_M = 0.3048
INCH_MM = 25.4
CFS_M3_S = FOOT_M**3

US_FLOW_PER_CFS = {"CFS": 1.0, "GPM": 448.831, "MGD": 0.64632, "IMGD": 0.5382, "AFD": 1.9837}
SI_FLOW_PER_CFS = {"LPS": 28.317, "LPM": 1699.0, "MLD": 2.4466, "CMH": 101.94, "CMD": 2446.6, "CMS": 0.028317}
FLOW_PER_CFS = US_FLOW_PER_CFS | SI_FLOW_PER_CFS

# EPANET's litre per second, which every `_l_s` figure uses so that an LPS file reads back as typed.
LITRE_M3_S = CFS_M3_S / FLOW_PER_CFS["LPS"]


@dataclass(frozen=True, slots=True)
class Units:
    """Each factor turns one of the file's units into SI."""

    flow: str = "GPM"
    pressure: str = "PSI"

    @property
    def metric(self) -> bool:
        return self.flow in SI_FLOW_PER_CFS

    @property
    def flow_m3_s(self) -> float:
        return CFS_M3_S / FLOW_PER_CFS[self.flow]

    @property
    def length_m(self) -> float:
        return 1.0 if self.metric else FOOT_M

    @property
    def diameter_mm(self) -> float:
        return 1.0 if self.metric else INCH_MM

    @property
    def darcy_roughness_mm(self) -> float:
        return 1.0 if self.metric else FOOT_M
