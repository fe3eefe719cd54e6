"""Coordinate systems and backdrop images."""

import warnings

from loopwright.errors import InputError

# Raster formats only: an SVG could carry script.
_SIGNATURES = {"png": (0, b"\x89PNG\r\n\x1a\n"), "jpeg": (0, b"\xff\xd8\xff"), "webp": (8, b"WEBP")}
IMAGE_KINDS = tuple(_SIGNATURES)


def image_kind(image: bytes) -> str:
    for kind, (offset, signature) in _SIGNATURES.items():
        if image.startswith(signature, offset):
            return kind
    raise InputError("A backdrop must be a PNG, JPEG or WebP image.")


def proj_definition(crs: str) -> str:
    """The PROJ string with which the pages place a basemap."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    refusal = InputError(f"{crs!r} is not a map's coordinate system. Give its code, such as EPSG:25830.")
    try:
        system = CRS.from_user_input(crs)
        with warnings.catch_warnings(action="ignore"):  # that a PROJ string says less than the whole
            definition = system.to_proj4()
    except CRSError:
        raise refusal from None
    if not definition or not (system.is_projected or system.is_geographic):
        raise refusal
    return definition
