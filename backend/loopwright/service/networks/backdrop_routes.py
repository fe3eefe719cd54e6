"""The image that is drawn behind a network. Changing the network places it."""

import hashlib

from fastapi import Response, UploadFile

from loopwright.service.errors import NotFoundError
from loopwright.service.networks.geography import IMAGE_KINDS, image_kind
from loopwright.service.networks.schemas import NetworkView
from loopwright.service.networks.store import find_network
from loopwright.service.schemas import Id
from loopwright.service.web.dependencies import Db, Owner, new_router
from loopwright.service.web.files import MEDIA_TYPES, documented

router = new_router("networks")


@router.put("/networks/{network_id}/backdrop")
def upload_backdrop(network_id: Id, file: UploadFile, database: Db, owner: Owner) -> NetworkView:
    image = file.file.read()
    with database.write() as session:
        network = find_network(session, owner, network_id, lock=True)
        image_kind(image)
        network.backdrop_image, network.backdrop_sha256 = image, hashlib.sha256(image).hexdigest()
        return NetworkView.model_validate(network)


@router.get("/networks/{network_id}/backdrop", **documented(*IMAGE_KINDS))
def read_backdrop(network_id: Id, database: Db, owner: Owner) -> Response:
    with database.read() as session:
        image = find_network(session, owner, network_id).backdrop_image
    if image is None:
        raise NotFoundError("This network has no backdrop.")
    return Response(image, media_type=MEDIA_TYPES[image_kind(image)])


@router.delete("/networks/{network_id}/backdrop")
def delete_backdrop(network_id: Id, database: Db, owner: Owner) -> NetworkView:
    with database.write() as session:
        network = find_network(session, owner, network_id, lock=True)
        network.backdrop = network.backdrop_image = network.backdrop_sha256 = None
        return NetworkView.model_validate(network)
