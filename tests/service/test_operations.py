import re
from pathlib import Path

from loopwright.service.settings import Settings
from prometheus_client.parser import text_string_to_metric_families

from tests.service.steps import ok, refusal, submit

DOCS = Path(__file__).parents[2] / "docs"


def test_without_a_worker_the_server_is_healthy_but_not_ready(api):
    ok(api.get("/health"))
    assert ok(api.get("/status"))["workers"] == 0
    assert refusal(api.get("/ready"), 503)["detail"] == "No worker is running."


def test_metrics_count_jobs_and_requests(api):
    api.get(f"/jobs/{submit(api, workers=2)}")
    families = text_string_to_metric_families(api.get("/metrics").text)
    values = {(s.name, *s.labels.values()): s.value for family in families for s in family.samples}
    assert (values["loopwright_jobs", "queued"], values["loopwright_jobs", "failed"]) == (1, 0)
    assert (values["loopwright_waiting_shards",], values["loopwright_worker_slots",]) == (2, 0)
    assert values["loopwright_request_seconds_count", "GET", "read_job", "200"] == 1


def test_every_setting_and_route_is_documented(open_app):
    documented = set(re.findall(r"`LOOPWRIGHT_(\w+)`", (DOCS / "settings.md").read_text()))
    assert documented >= {name.upper() for name in Settings.model_fields}
    page = (DOCS / "api.md").read_text()
    for path in open_app().app.openapi()["paths"]:
        assert re.sub(r"\{\w+_id\}", "{id}", path).rpartition("/")[2] + "`" in page, path
