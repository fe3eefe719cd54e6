import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# The browser logs every answer of 4xx and every broken connection, which tests bring about on purpose.
EXPECTED = ("Failed to load resource", "WebSocket connection to")

expect.set_options(timeout=30_000)


# Playwright keeps an event loop running in the main thread, so it must end before other tests start.
@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser):
    """Opens pages on a server. An exception, a console error or a request elsewhere fails the test."""
    contexts, faults = [], []

    def on_console(message):
        if message.type == "error" and not message.text.startswith(EXPECTED):
            faults.append(message.text)

    def open_on(server, **options):
        def on_request(request):
            if not request.url.startswith((server.url, "blob:", "data:")):
                faults.append(f"requested {request.url}")

        context = browser.new_context(base_url=server.url, viewport={"width": 1280, "height": 720}, **options)
        context.on("console", on_console)
        context.on("weberror", lambda event: faults.append(str(event.error)))
        context.on("request", on_request)
        contexts.append(context)
        return context.new_page()

    yield open_on
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(open_page, server):
    return open_page(server)
