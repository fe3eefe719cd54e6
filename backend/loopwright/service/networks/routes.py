"""Uploading, reading and deleting networks."""

from fastapi import Response, UploadFile

from loopwright.criteria.catalogs import default_criteria
from loopwright.network.copies import cleaned_copy
from loopwright.network.edits import blank_network
from loopwright.service.database.columns import now
from loopwright.service.networks.drawing import Drawing, drawing_of
from loopwright.service.networks.geography import proj_definition
from loopwright.service.networks.models import model_of
from loopwright.service.networks.schemas import BlankNetwork, NetworkChange, NetworkSummary, NetworkView
from loopwright.service.networks.store import (
    create_network,
    find_network,
    find_revision,
    model_at,
    owned_networks,
)
from loopwright.service.schemas import Id, Page, RevisionNumber
from loopwright.service.web.dependencies import Db, Owner, Paging, new_router
from loopwright.service.web.files import as_json, attachment, documented, title_of

router = new_router("networks")


@router.post("/networks", status_code=201)
def upload_network(file: UploadFile, database: Db, owner: Owner) -> NetworkView:
    """Stores an .inp file as revision 1 of a new network, with the default criteria."""
    return create_network(database, owner, title_of(file, "Network"), file.file.read(), "Uploaded")


@router.post("/networks/blank", status_code=201)
def create_blank_network(body: BlankNetwork, database: Db, owner: Owner) -> NetworkView:
    inp = blank_network(body.flow_units, body.head_loss)
    criteria = default_criteria(model_of(inp).draft.network)
    return create_network(database, owner, body.name, inp, "Created", criteria)


@router.get("/networks")
def list_networks(database: Db, owner: Owner, window: Paging) -> Page[NetworkSummary]:
    """The most recently changed come first."""
    with database.read() as session:
        rows, total = window.of(session, owned_networks(owner))
        return Page(items=[NetworkSummary.model_validate(row) for row in rows], total=total)


@router.get("/networks/{network_id}")
def read_network(network_id: Id, database: Db, owner: Owner) -> NetworkView:
    with database.read() as session:
        return NetworkView.model_validate(find_network(session, owner, network_id))


@router.patch("/networks/{network_id}")
def change_network(network_id: Id, body: NetworkChange, database: Db, owner: Owner) -> NetworkView:
    definition = body.crs and proj_definition(body.crs)
    with database.write() as session:
        network = find_network(session, owner, network_id, lock=True)
        network.name, network.updated_at = body.name or network.name, now()
        if "crs" in body.model_fields_set:
            network.crs, network.crs_definition = body.crs, definition
        if "backdrop" in body.model_fields_set:
            network.backdrop = body.backdrop.model_dump() if body.backdrop else None
        return NetworkView.model_validate(network)


@router.delete("/networks/{network_id}", status_code=204)
def delete_network(network_id: Id, database: Db, owner: Owner) -> None:
    """Its revisions and jobs go with it."""
    with database.write() as session:
        session.delete(find_network(session, owner, network_id, lock=True))


@router.get("/networks/{network_id}/drawing", response_model=Drawing)
def read_drawing(
    network_id: Id, database: Db, owner: Owner, revision: RevisionNumber | None = None
) -> Response:
    with database.read() as session:
        row = find_revision(session, find_network(session, owner, network_id), revision)
        model = model_at(row)
    return as_json(drawing_of(model, row.number))


@router.get("/networks/{network_id}/network.inp", **documented("inp"))
def download_network(
    network_id: Id, database: Db, owner: Owner, revision: RevisionNumber | None = None
) -> Response:
    with database.read() as session:
        network = find_network(session, owner, network_id)
        return attachment(find_revision(session, network, revision).inp, network.name, "inp")


@router.get("/networks/{network_id}/cleaned.inp", **documented("inp"))
def download_cleaned(
    network_id: Id, database: Db, owner: Owner, revision: RevisionNumber | None = None
) -> Response:
    """A copy without the spellings that desktop EPANET rejects."""
    with database.read() as session:
        network = find_network(session, owner, network_id)
        model = model_at(find_revision(session, network, revision))
    return attachment(cleaned_copy(model.network), f"{network.name} cleaned", "inp")
