"""The criteria that are saved with a network."""

from fastapi import Response, UploadFile

from loopwright.criteria.checks import check_criteria, parse_criteria
from loopwright.service.errors import ConflictError
from loopwright.service.networks.schemas import CriteriaChange, NetworkView
from loopwright.service.networks.store import find_network, find_revision, model_at, set_criteria
from loopwright.service.schemas import Id
from loopwright.service.web.dependencies import Db, Owner, new_router
from loopwright.service.web.files import documented, json_attachment

router = new_router("criteria")


@router.put("/networks/{network_id}/criteria")
def save_criteria(network_id: Id, body: CriteriaChange, database: Db, owner: Owner) -> NetworkView:
    """Keeps any well-formed draft. The check lists its contradictions, and a job refuses them."""
    with database.write() as session:
        network = find_network(session, owner, network_id, lock=True)
        resent = body.criteria.model_dump(mode="json") == network.criteria
        if body.base_version not in (None, network.criteria_version) and not resent:
            raise ConflictError("The criteria were changed elsewhere, perhaps in another tab.")
        set_criteria(session, network, body.criteria)
        return NetworkView.model_validate(network)


@router.post("/networks/{network_id}/criteria/import")
def import_criteria(network_id: Id, file: UploadFile, database: Db, owner: Owner) -> NetworkView:
    """Saves a criteria file, unless it contradicts itself or the network."""
    with database.read() as session:
        model = model_at(find_revision(session, find_network(session, owner, network_id)))
    criteria = parse_criteria(file.file.read())
    check_criteria(model.draft.network, criteria)
    return save_criteria(network_id, CriteriaChange(criteria=criteria), database, owner)


@router.get("/networks/{network_id}/criteria.json", **documented("json"))
def download_criteria(network_id: Id, database: Db, owner: Owner) -> Response:
    with database.read() as session:
        network = find_network(session, owner, network_id)
        return json_attachment(network.criteria, f"{network.name} criteria")
