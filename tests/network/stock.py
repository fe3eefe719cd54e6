"""Stock EPANET, given a file exactly as it is."""

import tempfile
from contextlib import chdir, contextmanager
from pathlib import Path

import epanet as en

NODE_COUNT, LINK_COUNT, HEAD, ACCURACY, FIRST_ERROR = 0, 2, 10, 1, 100


class Refused(Exception):
    pass


@contextmanager
def opened(source):
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        Path("in.inp").write_bytes(source)
        _, project = en.EN_createproject()
        try:
            code = en.EN_open(project, "in.inp", "out.rpt", "")[0]
            if code < FIRST_ERROR:
                code = en.EN_openH(project)[0]
            if code >= FIRST_ERROR:
                en.EN_close(project)
                raise Refused(f"{code}: {Path('out.rpt').read_text('latin-1')[400:]}")
            yield project
            en.EN_closeH(project)
        finally:
            en.EN_deleteproject(project)


def heads(source, whole_day=False):
    """Every node's head in the file's units, in rising order so that IDs and order do not matter."""
    with opened(source) as project:
        en.EN_setoption(project, ACCURACY, 1e-7)
        en.EN_initH(project, 10)
        nodes = range(1, en.EN_getcount(project, NODE_COUNT)[1] + 1)
        found = []
        while True:
            if (code := en.EN_runH(project)[0]) >= FIRST_ERROR:
                raise Refused(str(code))
            found += sorted(en.EN_getnodevalue(project, node, HEAD)[1] for node in nodes)
            if not whole_day or en.EN_nextH(project)[1] == 0:
                return found


def counts(source):
    with opened(source) as project:
        return en.EN_getcount(project, NODE_COUNT)[1], en.EN_getcount(project, LINK_COUNT)[1]
