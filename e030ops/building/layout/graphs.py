"""Which things are joined, through any chain of others."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def connected(groups: Iterable[Iterable[Node]]) -> dict[Node, Node]:
    """Each node's representative, where the nodes of a group are joined."""
    parent: dict[Node, Node] = {}

    def root(node: Node) -> Node:
        while parent.setdefault(node, node) != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    for group in groups:
        roots = [root(node) for node in group]
        for other in roots[1:]:
            parent[other] = roots[0]
    return {node: root(node) for node in parent}
