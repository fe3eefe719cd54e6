"""What lies behind the network: an image, or a basemap."""

import math
import re
import struct
import zlib

import pytest
from playwright.sync_api import expect

from tests.support import editor, pages
from tests.support.editor import click, on_map, press
from tests.support.pages import button
from tests.support.server import Server

# A main in Madrid, in ETRS89 / UTM zone 30N
MADRID = b"""[JUNCTIONS]
J 0 1
[RESERVOIRS]
R 50
[PIPES]
P R J 500 100 130
[COORDINATES]
R 440000 4474000
J 440500 4474200
"""


def png(width, height):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    rows = zlib.compress((b"\0" + b"\x80" * width) * height)
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", rows) + chunk(b"IEND", b"")


def test_a_backdrop_is_scaled_by_two_points_and_traced(page, server):
    network = editor.open_blank(page, server)

    def width():
        left, _, right, _ = server.api.get(f"/networks/{network}").json()["backdrop"]["extent"]
        return right - left

    button(page, "Trace over a plan").click()
    pages.choose_file(page, "Backdrop image", "plan.png", b"not an image")
    expect(page.get_by_role("alert")).to_contain_text("plan.png is not a PNG, JPEG or WebP image")
    assert not pages.serious_violations(page)
    pages.choose_file(page, "Backdrop image", "plan.png", png(400, 200))
    expect(page.get_by_text("Click one end of a known distance")).to_be_visible()
    expect(page.locator(".map-backdrop canvas")).to_be_attached()

    # The map opens at 2 m to the pixel, so these two are 400 m apart.
    before = width()
    click(page, on_map(page, 300, 300), on_map(page, 500, 300))
    page.keyboard.type("100\n")
    expect(page.get_by_role("dialog")).to_be_hidden()
    assert width() == pytest.approx(before / 4)

    page.reload()
    expect(page.locator(".map-backdrop canvas")).to_be_attached()
    button(page, "Backdrop and basemap").click()
    button(page, "Remove").click()
    expect(page.locator(".map-backdrop canvas")).not_to_be_attached()
    expect(button(page, "Choose an image")).to_be_enabled()
    press(page, "Escape", "Control+z")
    expect(page.locator(".map-backdrop canvas")).to_be_attached()
    assert width() == pytest.approx(before / 4)
    assert server.api.get(f"/networks/{network}/backdrop").content == png(400, 200)


@pytest.fixture
def mapped_server(tmp_path):
    server = Server(tmp_path, {"LOOPWRIGHT_BASEMAP_ATTRIBUTION": "<i>Test</i> tiles"}, worker=False)
    server.env["LOOPWRIGHT_BASEMAP_URL"] = server.url + "/tiles/{z}/{x}/{y}.png"
    yield server.start()
    server.close()


def test_the_basemap_loads_the_tiles_of_the_networks_place_once_its_system_is_named(open_page, mapped_server):
    page, asked = open_page(mapped_server), []

    def serve(route):
        asked.append(route.request.url)
        route.fulfill(body=png(256, 256), content_type="image/png")

    page.route("**/tiles/**", serve)
    editor.open_file(page, mapped_server, MADRID)
    button(page, "Backdrop and basemap").click()
    pages.enter(page, "Coordinate system of the file", "EPSG:1")
    expect(page.get_by_role("alert")).to_contain_text("not a map's coordinate system")
    assert not asked
    pages.enter(page, "Coordinate system of the file", "25830")
    expect(page.locator(".map-basemap canvas")).to_be_attached()
    expect(page.get_by_text("<i>Test</i> tiles")).to_be_visible()
    while not asked:
        page.wait_for_event("requestfinished")
    zoom, x, y = map(int, re.search(r"/tiles/(\d+)/(\d+)/(\d+)", asked[0]).groups())
    longitude = 360 * x / 2**zoom - 180
    latitude = math.degrees(math.atan(math.sinh(math.pi * (1 - 2 * y / 2**zoom))))
    assert (longitude, latitude) == pytest.approx((-3.704, 40.416), abs=0.02)
