"""[RULES]. EPANET runs them; the reader checks them, so that a fault is reported with its line."""

from loopwright.network import tokens
from loopwright.network.document import Row
from loopwright.network.model import Pipe
from loopwright.network.reading.context import Reading, shown
from loopwright.network.references import LINK_WORDS, NODE_WORDS

_RELATIONS = ("=", "<>", "<", ">", "IS", "NOT", "BELOW", "ABOVE")
_STATUSES = ("OPEN", "CLOSED", "ACTIVE")
_NODE_VARIABLES = ("DEMA", "HEAD", "GRADE", "LEVEL", "PRESSURE", "FILL", "DRAI")
_LINK_VARIABLES = ("FLOW", "STATUS", "SETT")
# The part of a rule that a keyword leads to, from each part that it may follow.
_GRAMMAR = {
    "IF": {"RULE": "IF"},
    "AND": {"IF": "IF", "THEN": "THEN", "ELSE": "ELSE"},
    "OR": {"IF": "IF"},
    "THEN": {"IF": "THEN"},
    "ELSE": {"THEN": "ELSE"},
    "PRIO": {"THEN": "PRIO", "ELSE": "PRIO"},
    "DISABLED": {"THEN": "PRIO", "ELSE": "PRIO", "PRIO": "PRIO"},
}


def group_rules(rows: list[Row]) -> list[list[Row]]:
    rules: list[list[Row]] = []
    for row in rows:
        if not rules or row[1][0].upper().startswith("RULE"):
            rules.append([])
        rules[-1].append(row)
    return rules


def read_rules(reading: Reading) -> int:
    rules = group_rules(reading.document.rows["RULES"])
    for rule in rules:
        _check_rule(reading, rule)
    return len(rules)


def _check_rule(reading: Reading, rule: list[Row]) -> None:
    first, title = rule[0]
    if not title[0].upper().startswith("RULE") or len(title) < 2:
        reading.fault(first, "rule", None, 'it must start with "RULE" and a name.')
        return
    name, part = " ".join(title[1:]), "RULE"
    if len(title) > 2:
        reading.objections.add(
            "rule name", first, f'EPANET 2.3 needs the rule name "{shown(name)}" in one word.'
        )
    for row in rule[1:]:
        line, words = row
        keyword = next((k for k in _GRAMMAR if words[0].upper().startswith(k)), "")
        if part not in _GRAMMAR.get(keyword, {}):
            reading.fault(line, "rule", name, f'"{shown(words[0])}" is out of place.')
            return
        part = _GRAMMAR[keyword][part]
        if keyword == "PRIO":
            reading.checked(row, 1, "rule", name, "priority")
        elif part != "PRIO" and not (_premise if part == "IF" else _action)(reading, row, name):
            what = "a condition" if part == "IF" else "an action"
            reading.fault(line, "rule", name, f'"{shown(" ".join(words))}" is not {what} that EPANET knows.')
    if part in ("RULE", "IF"):
        reading.fault(first, "rule", name, "it has no THEN.")


def _premise(reading: Reading, row: Row, name: str) -> bool:
    line, words = row
    upper = [word.upper() for word in words]
    if len(words) not in (5, 6):
        return False
    if upper[1].startswith("SYSTEM"):
        if not upper[3].startswith(_RELATIONS):
            return False
        if upper[2].startswith(("TIME", "CLOCKTIME")):
            reading.note_comma(line, words[4])
            return tokens.to_hours(*words[4:]) is not None and not tokens.could_be_thousands(words[4])
        reading.checked(row, 4, "rule", name, "value")
        return upper[2].startswith("DEMA")
    if len(words) != 6 or not upper[1].startswith(NODE_WORDS + LINK_WORDS):
        return False
    of_node = upper[1].startswith(NODE_WORDS)
    if not of_node and words[2] not in reading.links:
        reading.undefined_link(line, words[2], "RULES")
    elif of_node and words[2] not in reading.nodes:
        reading.fault(line, "rule", name, f"node {shown(words[2])} is not defined.")
    if not upper[5].startswith(_STATUSES):
        reading.checked(row, 5, "rule", name, "value")
    variables = _NODE_VARIABLES if of_node else _LINK_VARIABLES
    return upper[3].startswith(variables) and upper[4].startswith(_RELATIONS)


def _action(reading: Reading, row: Row, name: str) -> bool:
    line, words = row
    if len(words) != 6:
        return False
    link = reading.links.get(words[2])
    if link is None:
        reading.undefined_link(line, words[2], "RULES")
    elif isinstance(link, Pipe) and link.check_valve:
        reading.fault(line, "rule", name, f"it cannot open or close the check valve {shown(link.id)}.")
    if not words[5].upper().startswith(_STATUSES):
        reading.checked(row, 5, "rule", name, "setting", "not negative")
    return True
