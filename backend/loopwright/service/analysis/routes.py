"""What the pages ask while the user edits. Nothing here is stored."""

from fastapi import Response

from loopwright.criteria.cases import load_cases
from loopwright.criteria.checks import check_criteria
from loopwright.criteria.proofs import prove_infeasible
from loopwright.criteria.schema import Case, Criteria
from loopwright.errors import InputError
from loopwright.hydraulics.analysis import analyze
from loopwright.hydraulics.probes import Profile, SizeOption, profile, size_options
from loopwright.hydraulics.results import Analysis
from loopwright.hydraulics.verification import price_existing
from loopwright.network.model import Network
from loopwright.service.analysis.schemas import (
    AnalysisRequest,
    Check,
    CheckRequest,
    ProfileRequest,
    SizesRequest,
)
from loopwright.service.database.connection import Database
from loopwright.service.jobs.designs import find_design
from loopwright.service.jobs.store import find_job, runnable
from loopwright.service.networks.models import model_of
from loopwright.service.networks.store import find_network, find_revision, model_at
from loopwright.service.schemas import FaultView, Id
from loopwright.service.web.dependencies import Db, Hydraulics, Owner, new_router
from loopwright.service.web.files import as_json

router = new_router("analysis")


@router.post("/networks/{network_id}/check")
def check_network(network_id: Id, body: CheckRequest, database: Db, owner: Owner) -> Check:
    """What can be said before a run."""
    with database.read() as session:
        row = find_network(session, owner, network_id)
        model = model_at(find_revision(session, row, body.revision))
        criteria = body.criteria or Criteria.model_validate(row.criteria)
    try:
        network = runnable(model)
        notices = check_criteria(network, criteria)
    except InputError as error:
        faults = [FaultView.model_validate(fault) for fault in error.faults]
        return Check(faults=faults, reasons=[], notices=[], original_cost=None)
    reasons = prove_infeasible(network, criteria)
    return Check(faults=[], reasons=reasons, notices=notices, original_cost=price_existing(network, criteria))


@router.post("/networks/{network_id}/analysis", response_model=Analysis)
def analyze_network(
    network_id: Id, body: AnalysisRequest, database: Db, owner: Owner, solvers: Hydraulics
) -> Response:
    """One load case, with each pipe and junction judged against the criteria."""
    network, criteria, case = _subject(database, owner, network_id, body)
    with solvers.borrowed() as epanet:
        return as_json(analyze(network, criteria=criteria, case=case, epanet=epanet))


@router.post("/networks/{network_id}/sizes")
def try_sizes(
    network_id: Id, body: SizesRequest, database: Db, owner: Owner, solvers: Hydraulics
) -> list[SizeOption]:
    """One pipe's velocity at every catalog size."""
    network, criteria, case = _subject(database, owner, network_id, body)
    with solvers.borrowed() as epanet:
        return size_options(network, body.pipe, criteria, case=case, epanet=epanet)


@router.post("/networks/{network_id}/profile")
def trace_profile(
    network_id: Id, body: ProfileRequest, database: Db, owner: Owner, solvers: Hydraulics
) -> Profile:
    """Ground, head and required head along the shortest path between two nodes."""
    network, criteria, case = _subject(database, owner, network_id, body)
    with solvers.borrowed() as epanet:
        return profile(network, body.start, body.end, criteria=criteria, case=case, epanet=epanet)


def _subject(
    database: Database, owner: str | None, network_id: str, request: AnalysisRequest
) -> tuple[Network, Criteria, Case]:
    with database.read() as session:
        row = find_network(session, owner, network_id)
        if request.job_id is None:
            model, saved = model_at(find_revision(session, row, request.revision)), row.criteria
        else:
            job = find_job(session, owner, request.job_id, network_id=network_id)
            model, saved = model_of(find_design(session, job.id, request.front).inp), job.criteria
    criteria = request.criteria or Criteria.model_validate(saved)
    network = runnable(model)
    return network, criteria, request.case or load_cases(network, criteria)[0]
