"""docker-compose.yml: valid by the schema, and its own commands and variables run as plain processes."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from loopwright.service.jobs.broker import TASK, celery_app
from loopwright.service.settings import Settings

from tests.service.steps import (
    LONG_S,
    check_stream,
    confirmed_cost,
    ended,
    first_cost,
    messages,
    ok,
    read,
    refusal,
    stop,
    submit,
)
from tests.support.processes import wait_until
from tests.support.server import Server, environment
from tests.support.stores import Postgres, Redis, postgres_folder

ROOT = Path(__file__).parents[2]
TEXT = (ROOT / "docker-compose.yml").read_text()
SECRETS = {"POSTGRES_PASSWORD": Postgres.PASSWORD, "REDIS_PASSWORD": "alsoForTests"}


def test_the_file_is_valid_and_safe_by_default():
    validate = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    subprocess.run([*validate, ROOT / "docker-compose.yml"], check=True)
    services = yaml.safe_load(TEXT)["services"]
    assert [name for name, service in services.items() if "ports" in service] == ["api"]
    assert all("healthcheck" in service for service in services.values())
    assert set(re.findall(r"\$\{\w*PASSWORD(..)", TEXT)) == {":?"}
    assert {key.removeprefix("LOOPWRIGHT_").lower() for key in re.findall(r"LOOPWRIGHT_\w+", TEXT)} <= set(
        Settings.model_fields
    )
    assert "\nUSER loopwright\n" in (ROOT / "Dockerfile").read_text()


class Stack:
    """The four services, with loopback ports in place of the containers' names."""

    def __init__(self, folder, postgres):
        self.postgres, self.redis = postgres, Redis(SECRETS["REDIS_PASSWORD"])
        text = json.dumps(yaml.safe_load(TEXT))
        text = re.sub(r"\$\{(\w+):([-?])([^}]*)\}", lambda m: SECRETS[m[1]] if m[2] == "?" else m[3], text)
        text = text.replace("@postgres:5432", f"@127.0.0.1:{postgres.port}")
        self.services = json.loads(text.replace("@redis:6379", f"@127.0.0.1:{self.redis.port}"))["services"]
        database = self.services["postgres"]["environment"]
        assert (database["POSTGRES_USER"], database["POSTGRES_PASSWORD"]) == (
            Postgres.USER,
            Postgres.PASSWORD,
        )
        postgres.new_database(database["POSTGRES_DB"])
        self.apis = [self._program(folder, "api") for _ in range(2)]
        self.workers = [self._program(folder, "worker") for _ in range(2)]

    def _program(self, folder, name):
        program, service = Server(folder), self.services[name]
        assert service["command"][0] == "loopwright"
        program.arguments = service["command"][1:]
        program.env = service["environment"] | {"LOOPWRIGHT_PORT": program.port, "LOOPWRIGHT_SILENCE_S": 4}
        return program

    def start_redis(self):
        self.redis.start(self.services["redis"]["command"])

    def healthy(self, name, env):
        kind, program, *arguments = self.services[name]["healthcheck"]["test"]
        assert kind == "CMD"
        program = {"python": sys.executable, "pg_isready": postgres_folder() / "pg_isready"}.get(
            program, program
        )
        if name == "redis":
            arguments = ["-p", str(self.redis.port), *arguments]
        env = environment(self.services[name]["environment"] | env)
        return subprocess.run([program, *arguments], env=env, capture_output=True).returncode == 0


@pytest.fixture(scope="module")
def stack(tmp_path_factory, postgres, redis_installed):
    stack = Stack(tmp_path_factory.mktemp("compose"), postgres)
    try:
        stack.start_redis()
        for program in (*stack.apis, *stack.workers):  # all at once, on a database without tables
            program.launch()
        first = stack.apis[0].wait()
        refusal(first.api.get("/networks"), 401)
        first.add_user("admin", "a long password")
        stack.headers = {"Authorization": "Bearer " + first.command("users", "token", "admin").stdout.strip()}
        for api in stack.apis:
            api.wait().api.headers.update(stack.headers)
        first.wait_for_workers(2)
        stack.api = first.api
        yield stack
    finally:
        for program in (*stack.apis, *stack.workers):
            program.close()
        stack.redis.kill()


def test_every_health_check_passes(stack):
    assert stack.healthy("api", stack.apis[0].env)
    assert stack.healthy("worker", {})
    assert stack.healthy("postgres", {"PGPORT": stack.postgres.port})
    assert stack.healthy("redis", {})
    assert not stack.healthy("redis", {"REDISCLI_AUTH": "wrong"})
    assert ok(stack.api.get("/ready")) == {"status": "ok"}


def test_a_job_splits_over_the_workers_and_any_api_process_streams_it(stack):
    job = submit(stack.api, time_limit_s=2)
    there, here = (list(api.events(job, additional_headers=stack.headers)) for api in reversed(stack.apis))
    check_stream(there)
    assert here == there
    assert read(stack.api, job)["result"]["workers"] == 2
    assert all(f"job={job} Running shard" in worker.log.read_text() for worker in stack.workers)


def test_a_message_starts_a_job_and_one_delivered_again_starts_nothing(stack):
    def received():
        return sum(worker.log.read_text().count(f"job={job} Woken") for worker in stack.workers)

    job = submit(stack.api, max_evaluations=500, workers=1)
    record = ended(stack.api, job)
    with celery_app(Settings(broker_url=stack.redis.url)) as app:
        app.send_task(TASK, [job])
    wait_until(lambda: received() == 2, "both messages have arrived")
    assert (read(stack.api, job), messages(stack.api, job)) == (record, ["Started"])


def test_a_job_runs_once_while_redis_is_down_and_after_it_restarts_empty(stack):
    stack.redis.kill()
    assert "broker" in refusal(stack.api.get("/ready"), 503)["detail"]
    during = submit(stack.api, max_evaluations=500)
    assert ended(stack.api, during)["state"] == "finished"
    stack.start_redis()
    after = submit(stack.api, max_evaluations=500)
    assert ended(stack.api, after)["state"] == "finished"
    assert messages(stack.api, during) == messages(stack.api, after) == ["Started"]
    assert ok(stack.api.get("/ready")) == {"status": "ok"}


def test_another_worker_resumes_the_job_of_one_that_is_killed(stack):
    job = submit(stack.api, time_limit_s=LONG_S, workers=1)
    shown = first_cost(stack.api, job)
    [busy] = [worker for worker in stack.workers if f"job={job} Running" in worker.log.read_text()]
    busy.kill()
    before = read(stack.api, job)["evaluations"]
    wait_until(lambda: read(stack.api, job)["evaluations"] > before + 1000, "the other worker has taken over")
    wait_until(lambda: len(messages(stack.api, job)) == 2, "the job says that it has resumed")
    result = stop(stack.api, job)["result"]
    assert result["cost"] == confirmed_cost(stack.api, job) <= shown
    assert any("interrupted" in notice for notice in result["notices"])
    check_stream(ok(stack.api.get(f"/jobs/{job}/events")))
