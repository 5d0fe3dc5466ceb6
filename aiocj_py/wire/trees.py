"""Values as the trees of a Jolie service, which cannot tell a list of one from its item, nor an empty one from none."""

from __future__ import annotations

from aiocj_py.semantics.values import List, Record, Value, from_data, root
from aiocj_py.wire.sodep import Tree

_LIST = "_"
_ROOT = "$"


def to_tree(value: Value) -> Tree:
    """A record is children, a list in a field is the vector of that name, and any other list is the vector `_`."""
    if isinstance(value, List):
        return Tree(None, _vectors({_LIST: value}))
    if not isinstance(value, Record):
        return Tree(value)
    if isinstance(scalar := root(value), List | Record):
        return Tree(None, _vectors(dict(value)))
    return Tree(scalar, _vectors({name: part for name, part in value.items() if name != _ROOT}))


def _vectors(fields: dict[str, Value]) -> dict[str, tuple[Tree, ...]]:
    vectors = {name: part if isinstance(part, List) else (part,) for name, part in fields.items()}
    return {name: tuple(map(to_tree, vector)) for name, vector in vectors.items() if len(vector)}


def from_tree(tree: Tree) -> Value:
    """A root that has children goes in the field `$`. Raises `Fault` past the limits of a value."""
    if tree.value is None and list(tree.children) == [_LIST]:
        return List(map(from_tree, tree.all(_LIST)))
    fields = {
        name: from_tree(vector[0]) if len(vector) == 1 else List(map(from_tree, vector))
        for name, vector in tree.children.items()
        if vector
    }
    if not fields:
        return from_data(tree.scalar)
    return Record(fields if tree.value is None else fields | {_ROOT: tree.scalar})
