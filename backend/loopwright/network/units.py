"""A file's units, with EPANET's rounded conversion factors."""

from dataclasses import dataclass

FOOT_M = 0.3048
INCH_MM = 25.4
CFS_M3_S = FOOT_M**3
KW_PER_HP = 0.7457
PSI_PER_FOOT = 0.4333
PRESSURE_PER_PSI = {"PSI": 1.0, "KPA": 6.895, "BAR": 0.068948}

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

    @property
    def power_kw(self) -> float:
        return 1.0 if self.metric else KW_PER_HP

    def pressure_m(self, specific_gravity: float) -> float:
        """Metres of head in one unit of pressure."""
        if self.pressure in PRESSURE_PER_PSI:
            return FOOT_M / (PSI_PER_FOOT * PRESSURE_PER_PSI[self.pressure] * specific_gravity)
        return FOOT_M if self.pressure == "FEET" else 1.0

    def setting(self, valve_kind: str, specific_gravity: float) -> float:
        if valve_kind in ("PRV", "PSV", "PBV"):
            return self.pressure_m(specific_gravity)
        return self.flow_m3_s if valve_kind == "FCV" else 1.0

    def emitter(self, exponent: float, specific_gravity: float) -> float:
        """Emitters are rated per metre or per psi, whatever the pressure unit."""
        per_metre = 1.0 if self.metric else PSI_PER_FOOT * specific_gravity / FOOT_M
        return self.flow_m3_s * float(per_metre**exponent)
