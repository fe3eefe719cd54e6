"""Small networks for the tests. MILL uses every section of the format."""

LOOP = """\
[TITLE]
Hill Farm

[JUNCTIONS]
;ID Elev Demand
A 10 5
B 12 7.5 ;school
C 8 4

[RESERVOIRS]
R 60

[PIPES]
P1 R A 500 200 130 0 Open
P2 A B 400 150 120 0 Open
P3 B C 300 100 110 0 Open ;laid 1974
P4 A C 350 100 120 0 Open

[OPTIONS]
Units LPS

[COORDINATES]
R 0 0
A 500 0
B 900 0
C 700 250

[END]
"""

MILL = """\
[TITLE]
Mill Town

[JUNCTIONS]
 A\t10\t5\tday\t;square
 B\t12\t99
 C\t8\t4
 D\t9\t2
 E\t7\t3
 W\t2\t0

[RESERVOIRS]
 R\t20\ttide

[TANKS]
 T\t50\t3\t1\t6\t12\t0\tshape\tYes

[PIPES]
 1\tW\tA\t500\t200\t130\t0.5\tOpen
 2\tA\tB\t400\t150\t120
 3\tB\tC\t300\t100\t110\tOpen\t;old main
 4\tA\tC\t350\t100\t120\t2
 5\tB\tT\t200\t150\t120\t0\tOpen
 6\tD\tE\t250\t100\t120\t0\tCV
 7\tA\tE\t900\t80\t100\t0\tOpen

[PUMPS]
 Lift\tR\tW\tHEAD duty\tSPEED 0.95

[VALVES]
 V\tC\tD\t100\tPRV\t25\t0

[TAGS]
 NODE A centre
 LINK 3 iron

[DEMANDS]
 B\t6\tday\t;homes
 B\t2\t;school

[STATUS]
 7\tClosed
 2 4 Open
 V\t30

[PATTERNS]
 day\t1.2\t0.8\t1.4
 day\t0.6
 tide\t1\t1.05
 1\t0.9\t1.1

[CURVES]
 duty\t25\t45
 shape\t0\t0
 shape\t8\t900
 eff\t20\t70

[CONTROLS]
 LINK Lift CLOSED IF NODE T ABOVE 5.5
 LINK 7 OPEN AT TIME 2:30
 LINK V 28 AT CLOCKTIME 7 AM

[RULES]
RULE refill
IF TANK T LEVEL BELOW 2
AND SYSTEM CLOCKTIME >= 1 AM
THEN PUMP Lift STATUS IS OPEN
ELSE PIPE 4 STATUS IS OPEN
PRIORITY 2

[ENERGY]
 Global Pattern day
 Pump Lift Efficiency eff

[EMITTERS]
 C\t0.2

[LEAKAGE]
 2\t1\t0

[QUALITY]
 A\t0.5
 B D 0.2

[SOURCES]
 R\tCONCEN\t1\tday

[REACTIONS]
 Bulk 3 -0.5
 Wall 1 2 -0.1
 Tank T -0.2

[MIXING]
 T\tFIFO

[TIMES]
 Duration\t4:00
 Start ClockTime\t6 am

[REPORT]
 Nodes A B
 Links 3

[OPTIONS]
 Units\tLPS
 Headloss\tH-W
 Quality\tTrace R

[COORDINATES]
 R\t0\t0
 W\t50\t0
 A\t550\t0
 B\t950\t0
 C\t750\t250
 D\t750\t300
 E\t500\t300
 T\t1150\t0

[VERTICES]
 7\t300\t100
 7\t300\t300

[LABELS]
 560 20 "Town square" A

[END]
"""


def loop(old="", new="", extra=""):
    """LOOP with one replacement, and more sections before its end."""
    assert old in LOOP
    return LOOP.replace(old, new).replace("[END]", f"{extra}\n[END]" if extra else "[END]").encode()
