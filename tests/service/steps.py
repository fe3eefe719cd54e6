"""What the service tests do again and again."""

from loopwright.examples import EXAMPLES
from loopwright.hydraulics.verification import verify
from loopwright.network.reader import read_network

from tests.support.processes import wait_until

TWO_LOOP, HANOI = EXAMPLES["two-loop"], EXAMPLES["hanoi"]
# So long that a test which waits for such a job to finish by itself gives up first.
LONG_S = 3000
PNG = b"\x89PNG\r\n\x1a\n" + bytes(40)


def ok(response):
    assert response.is_success, response.text
    return response.json() if response.content else None


def refusal(response, status):
    """The problem document, which every refusal must be."""
    assert (response.status_code, response.headers["content-type"]) == (status, "application/problem+json")
    assert response.json()["status"] == status
    return response.json()


def upload(api, inp=None, name="town.inp"):
    return ok(api.post("/networks", files={"file": (name, inp or TWO_LOOP.inp())}))


def open_example(api, example=TWO_LOOP):
    return ok(api.post(f"/examples/{example.key}/open"))


def submit(api, network=None, **options):
    """Without a network, runs Hanoi, which has too many designs for any search to end early."""
    network = network or open_example(api, HANOI)
    return ok(
        api.post("/jobs", json={"network_id": network["id"], "criteria": network["criteria"], **options})
    )["id"]


def read(api, job):
    return ok(api.get(f"/jobs/{job}"))


def ended(api, job):
    wait_until(lambda: read(api, job)["ended_at"], "the job has ended")
    return read(api, job)


def first_cost(api, job):
    return wait_until(lambda: read(api, job)["best_cost"], "the job has a feasible design")


def stop(api, job):
    ok(api.post(f"/jobs/{job}/stop"))
    return ended(api, job)


def messages(api, job):
    return [event["message"] for event in ok(api.get(f"/jobs/{job}/events")) if event["type"] == "state"]


def check_stream(events):
    """What holds for every job's events, whatever befell it."""
    assert [event["seq"] for event in events] == list(range(1, len(events) + 1))
    assert [event["type"] for event in events].index("end") == len(events) - 1
    progress = [event for event in events if event["type"] == "progress"]
    for rising in ("iteration", "evaluations", "seconds"):
        assert [event[rising] for event in progress] == sorted(event[rising] for event in progress)
    costs = [event["best_cost"] or float("inf") for event in progress]
    assert costs == sorted(costs, reverse=True)


def confirmed_cost(api, job, example=HANOI, **query):
    """Has EPANET judge the download afresh."""
    design = api.get(f"/jobs/{job}/network.inp", params=query).raise_for_status().content
    assessment = verify(read_network(example.inp()), design, example.criteria())
    assert assessment.status == "feasible"
    return assessment.cost
