"""What the server refuses before any route sees it."""

import http.client

import pytest
from loopwright.errors import InputError
from loopwright.service.settings import load_settings
from starlette.websockets import WebSocketDisconnect

from tests.service.steps import ok, refusal, submit


def test_another_host_name_is_refused(open_app):
    api = open_app()
    for host in ("localhost:8000", "127.0.0.1", "[::1]:8000"):
        ok(api.get("/networks", headers={"Host": host}))
    for host in ("evil.example", "127.0.0.1.evil.example", "192.0.2.1", "[", ""):
        refusal(api.get("/networks", headers={"Host": host}), 400)
    refusal(api.get("http://127.0.0.1/", headers={"Host": "evil.example"}), 400)


@pytest.mark.parametrize("settings", [{"host": "0.0.0.0"}, {"allowed_hosts": "Water.example"}])
def test_a_server_that_others_can_reach_requires_sign_in(open_app, settings):
    api = open_app(**settings)
    assert ok(api.get("/status", headers={"Host": "192.0.2.1:8000"}))["sign_in_required"]
    refusal(api.get("/networks"), 401)
    assert api.get("/health", headers={"Host": "water.example"}).is_success == ("allowed_hosts" in settings)


def test_another_sites_page_is_refused(open_app):
    api = open_app()
    job = submit(api)
    ok(api.post(f"/jobs/{job}/stop", headers={"Origin": "http://127.0.0.1"}))
    events = f"ws://127.0.0.1/api/v1/jobs/{job}/events"
    with api.websocket_connect(events, headers={"Origin": "http://127.0.0.1"}) as stream:
        assert stream.receive_json()["type"] == "end"
    origins = [{"Origin": origin} for origin in ("https://evil.example", "http://127.0.0.1:9", "null")]
    for headers in (*origins, {"Sec-Fetch-Site": "cross-site"}):
        refusal(api.delete(f"/jobs/{job}", headers=headers), 403)
        refusal(api.get("/networks", headers=headers), 403)
        with pytest.raises(WebSocketDisconnect), api.websocket_connect(events, headers=dict(headers)):
            pass


def test_pages_are_served_under_a_strict_policy(open_app, tmp_path):
    (tmp_path / "pages" / "assets").mkdir(parents=True)
    (tmp_path / "pages" / "index.html").write_text("<html>the app</html>")
    (tmp_path / "secret").write_text("secret")
    api = open_app(pages_dir=tmp_path / "pages", basemap_url="https://{a-c}.tiles.example/{z}/{x}/{y}.png")
    for path in ("/", "/networks/12/runs/34", "/%2e%2e/secret"):
        page = api.get("http://127.0.0.1" + path)
        assert page.text == "<html>the app</html>"
    policy = page.headers["content-security-policy"]
    assert "default-src 'none'; script-src 'self';" in policy
    assert "img-src 'self' data: blob: https://*.tiles.example;" in policy
    assert "unsafe" not in policy
    refusal(api.get("http://127.0.0.1/assets/gone.js"), 404)
    refusal(api.get("/nothing"), 404)
    refusal(api.put("/networks"), 405)
    assert "SwaggerUIBundle" in api.get("http://127.0.0.1/docs/swagger/swagger-ui-bundle.js").text


def test_json_that_could_not_be_stored_is_refused(open_app):
    api = open_app()
    for body in ('{"name": "\\ud800"}', '{"name": NaN}', "[" * 5000, '{"name": "a\\u0000"}'):
        refusal(api.post("/networks/blank", content=body, headers={"Content-Type": "application/json"}), 422)


def test_a_large_body_is_refused_before_it_has_all_arrived(start_server):
    server = start_server({"LOOPWRIGHT_MAX_BODY_MB": 1}, worker=False)
    part = b'--b\r\nContent-Disposition: form-data; name="file"; filename="a.inp"\r\n\r\n' + b";" * 1_100_000
    for header, sent in [
        (("Content-Length", str(2**31)), b""),
        (("Transfer-Encoding", "chunked"), b"%x\r\n%s\r\n" % (len(part), part)),
    ]:
        connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)
        connection.putrequest("POST", "/api/v1/networks")
        connection.putheader("Content-Type", "multipart/form-data; boundary=b")
        connection.putheader(*header)
        connection.endheaders(sent)
        response = connection.getresponse()
        assert (response.status, b"1 MB" in response.read()) == (413, True)
        connection.close()
    taken = server.command("serve", "--port", server.port, check=False)
    assert (taken.returncode, f"port {server.port}" in taken.stderr) == (2, True)


def test_a_bad_setting_is_named(monkeypatch):
    monkeypatch.setenv("LOOPWRIGHT_MAX_QUEUED_JOBS", "many")
    with pytest.raises(InputError, match="LOOPWRIGHT_MAX_QUEUED_JOBS"):
        load_settings()
