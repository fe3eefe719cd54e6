"""Keeps a network's criteria in step with its revisions."""

from loopwright.criteria.catalogs import BUNDLED, bundled_sizes
from loopwright.criteria.follow import follow_edits
from loopwright.criteria.schema import Case, Criteria
from loopwright.network.edits import Changes
from loopwright.network.model import Network


def after_edits(criteria: Criteria, changes: Changes) -> Criteria:
    followed = follow_edits(
        criteria,
        nodes={**changes.renamed_nodes, **dict.fromkeys(changes.deleted_nodes)},
        links={**changes.renamed_links, **dict.fromkeys(changes.deleted_links)},
    )
    # The parts of a pipe that was split keep its rule and its group.
    update: dict[str, object] = {}
    rules = {
        part: rule for pipe, rule in criteria.pipes.items() for part in changes.split_links.get(pipe, ())
    }
    if rules:
        update["pipes"] = followed.pipes | rules
    parts = {changes.renamed_links.get(pipe, pipe): new for pipe, new in changes.split_links.items()}
    if followed.groups and parts:
        update["groups"] = [
            [p for pipe in group for p in (pipe, *parts.get(pipe, ()))] for group in followed.groups
        ]
    return followed.model_copy(update=update)


def after_restore(criteria: Criteria, network: Network, former: Criteria, restored: Network) -> Criteria:
    """Elements that come back get the rules they had. All else stays as the user has since set it."""
    (nodes, links), (old_nodes, old_links) = _ids(network), _ids(restored)
    kept = follow_edits(
        criteria, nodes=dict.fromkeys(nodes - old_nodes), links=dict.fromkeys(links - old_links)
    )
    nodes, links = old_nodes - nodes, old_links - links

    def names_any(case: Case) -> bool:
        return bool(nodes & {*case.junctions, *case.extra_demand_l_s} or links & set(case.closed))

    update: dict[str, object] = {}
    if junctions := {name: limits for name, limits in former.junctions.items() if name in nodes}:
        update["junctions"] = kept.junctions | junctions
    if pipes := {name: rule for name, rule in former.pipes.items() if name in links}:
        update["pipes"] = kept.pipes | pipes
    if groups := [group for group in former.groups if links & set(group)]:
        grouped = {pipe for group in groups for pipe in group}
        update["groups"] = [*groups, *(group for group in kept.groups if not grouped & set(group))]
    if any(map(names_any, former.cases)):
        known = {case.name for case in former.cases}
        update["cases"] = [*former.cases, *(case for case in kept.cases if case.name not in known)]
    return kept.model_copy(update=update)


def suited_to_formula(criteria: Criteria, before: Network, after: Network) -> Criteria:
    """A bundled catalog's roughness follows a change of head-loss formula."""
    for key in BUNDLED:
        if criteria.catalog == bundled_sizes(key, before.options.head_loss):
            return criteria.model_copy(update={"catalog": bundled_sizes(key, after.options.head_loss)})
    return criteria


def _ids(network: Network) -> tuple[set[str], set[str]]:
    return {node.id for node in network.nodes()}, {link.id for link in network.links()}
