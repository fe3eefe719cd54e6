"""The result for each pipe and junction, from the case that governs it."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pydantic import TypeAdapter

from loopwright.criteria.limits import TOLERANCE
from loopwright.hydraulics.epanet.states import Flags, Floats
from loopwright.hydraulics.readings import Gauge, Reading
from loopwright.hydraulics.results import CaseResult, JunctionResult, PipeResult

Columns = dict[str, NDArray[Any]]
_JUNCTIONS, _PIPES = TypeAdapter(dict[str, JunctionResult]), TypeAdapter(dict[str, PipeResult])
_FAR = 1e9  # stands in for the margin to a limit that is not there


def _junction_columns(reading: Reading) -> Columns:
    low = reading.dry | (reading.against("min_pressure")[2] < -TOLERANCE)
    high = reading.against("max_pressure")[2] < -TOLERANCE
    return {
        "pressure_m": reading.pressure_m,
        "pressure_status": np.where(low, "low", np.where(high, "high", "ok")),
        "head_m": reading.head_m,
        "demand_l_s": reading.demand_l_s,
    }


def _pipe_columns(reading: Reading, excused: Flags) -> Columns:
    status = np.where(
        reading.slow, np.where(excused, "waived", "low"), np.where(reading.open, "ok", "closed")
    )
    return {
        "velocity_m_s": reading.velocity_m_s,
        "velocity_status": np.where(reading.against("max_velocity")[2] < -TOLERANCE, "high", status),
        "flow_l_s": reading.flow_l_s,
        "head_loss_m_km": reading.head_loss_m_km,
    }


def _junction_room(reading: Reading) -> Floats:
    """Least in the case nearest to a limit, or without limits where the pressure is lowest."""
    margin = np.minimum(reading.against("min_pressure")[2], reading.against("max_pressure")[2])
    return np.where(reading.dry, -np.inf, np.where(np.isinf(margin), _FAR + reading.pressure_m, margin))


def _pipe_room(reading: Reading) -> Floats:
    """A miss comes first, then slow water that is allowed, then the nearest limit, then the most speed."""
    _, limit, loss = reading.against("head_loss")
    loss = np.where(loss < -TOLERANCE, loss, loss / np.where(np.isinf(limit), 1.0, limit))
    margin = np.minimum.reduce([reading.against("min_velocity")[2], reading.against("max_velocity")[2], loss])
    margin = np.where(reading.slow, np.minimum(margin, -TOLERANCE), margin)
    return np.where(reading.open, np.where(np.isinf(margin), _FAR - reading.velocity_m_s, margin), np.inf)


def _governing(
    readings: Sequence[Reading], rooms: list[Floats], columns: list[Columns]
) -> dict[str, list[Any]]:
    worst = np.argmin(rooms, axis=0)
    element = np.arange(len(worst))
    chosen = {key: np.array([each[key] for each in columns])[worst, element].tolist() for key in columns[0]}
    names = [reading.case.name or None for reading in readings]
    return {**chosen, "case": [names[number] for number in worst.tolist()]}


def _rows(names: Iterable[str], columns: dict[str, list[Any]]) -> dict[str, dict[str, Any]]:
    keys = tuple(columns)
    rows = (dict(zip(keys, values, strict=True)) for values in zip(*columns.values(), strict=True))
    return dict(zip(names, rows, strict=True))


def _or_none(limits: list[float], absent: float) -> list[float | None]:
    return [None if limit == absent else limit for limit in limits]


def junction_results(gauge: Gauge, readings: Sequence[Reading]) -> dict[str, JunctionResult]:
    columns = [{**_junction_columns(r), "low": r.pressures.low, "high": r.pressures.high} for r in readings]
    chosen = _governing(readings, [_junction_room(reading) for reading in readings], columns)
    chosen["min_pressure_m"] = _or_none(chosen.pop("low"), -math.inf)
    chosen["max_pressure_m"] = _or_none(chosen.pop("high"), math.inf)
    return _JUNCTIONS.validate_python(_rows(gauge.network.junctions, chosen))


def pipe_results(gauge: Gauge, readings: Sequence[Reading], excused: Flags) -> dict[str, PipeResult]:
    """A slow pipe that is `excused` is "waived" rather than "low"."""
    columns = [{**_pipe_columns(r, excused), "low": r.pipes.low, "high": r.pipes.high} for r in readings]
    chosen = _governing(readings, [_pipe_room(reading) for reading in readings], columns)
    chosen["min_velocity_m_s"] = _or_none(chosen.pop("low"), 0.0)
    chosen["max_velocity_m_s"] = _or_none(chosen.pop("high"), math.inf)
    chosen["diameter_mm"] = [choice.diameter_mm for choice in gauge.built]
    chosen["roughness"] = [choice.roughness for choice in gauge.built]
    chosen["choice"] = [choice.kind for choice in gauge.built]
    chosen["size"] = [choice.size and choice.size.name for choice in gauge.built]
    chosen["cost"] = [choice.cost for choice in gauge.built]
    return _PIPES.validate_python(_rows(gauge.network.pipes, chosen))


def case_result(gauge: Gauge, reading: Reading, excused: Flags) -> CaseResult:
    pipes = {key: column.tolist() for key, column in _pipe_columns(reading, excused).items()}
    junctions = {key: column.tolist() for key, column in _junction_columns(reading).items()}
    return CaseResult.model_validate(
        {
            "name": reading.case.name,
            "time_h": reading.case.time_h,
            "pipes": _rows(gauge.network.pipes, pipes),
            "junctions": _rows(gauge.network.junctions, junctions),
        }
    )
