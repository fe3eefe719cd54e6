"""Health checks for a container: `python -m loopwright.service.probe api` or `worker`."""

import socket
import sys
from http.client import HTTPConnection

from loopwright.service.settings import Settings


def api_answers(settings: Settings) -> bool:
    connection = HTTPConnection("127.0.0.1", settings.port, timeout=8)
    connection.request("GET", "/api/v1/health")
    return connection.getresponse().status == 200


def worker_is_heard(settings: Settings) -> bool:
    from loopwright.service.database.connection import connect
    from loopwright.service.jobs.scheduling import live_slots

    with connect(settings).read() as session:
        return live_slots(session, settings, machine=socket.gethostname()) > 0


if __name__ == "__main__":
    sys.exit(not {"api": api_answers, "worker": worker_is_heard}[sys.argv[1]](Settings()))
