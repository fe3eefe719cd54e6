"""The result for each pipe and junction, from the case that governs it."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from loopwright.criteria.limits import TOLERANCE
from loopwright.hydraulics.epanet.states import Flags, Floats
from loopwright.hydraulics.readings import Gauge, Reading
from loopwright.hydraulics.results import CaseResult, JunctionResult, JunctionState, PipeResult, PipeState

Columns = dict[str, NDArray[Any]]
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


def _rows(columns: dict[str, list[Any]]) -> list[dict[str, Any]]:
    return [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]


def _or_none(limits: list[float], absent: float) -> list[float | None]:
    return [None if limit == absent else limit for limit in limits]


def junction_results(gauge: Gauge, readings: Sequence[Reading]) -> dict[str, JunctionResult]:
    columns = [{**_junction_columns(r), "low": r.pressures.low, "high": r.pressures.high} for r in readings]
    chosen = _governing(readings, [_junction_room(reading) for reading in readings], columns)
    chosen["min_pressure_m"] = _or_none(chosen.pop("low"), -math.inf)
    chosen["max_pressure_m"] = _or_none(chosen.pop("high"), math.inf)
    return dict(zip(gauge.network.junctions, map(JunctionResult.model_validate, _rows(chosen)), strict=True))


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
    return dict(zip(gauge.network.pipes, map(PipeResult.model_validate, _rows(chosen)), strict=True))


def case_result(gauge: Gauge, reading: Reading, excused: Flags) -> CaseResult:
    pipes, junctions = (
        _rows({key: column.tolist() for key, column in columns.items()})
        for columns in (_pipe_columns(reading, excused), _junction_columns(reading))
    )
    return CaseResult(
        name=reading.case.name,
        time_h=reading.case.time_h,
        pipes=dict(zip(gauge.network.pipes, map(PipeState.model_validate, pipes), strict=True)),
        junctions=dict(
            zip(gauge.network.junctions, map(JunctionState.model_validate, junctions), strict=True)
        ),
    )
