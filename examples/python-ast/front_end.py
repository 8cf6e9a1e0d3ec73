"""A Rabbit front end over Python's own `ast` module. It prints a schema, and the tree of any files it is given."""

import ast
import json
import re
import sys
import tokenize
from typing import Any

Json = dict[str, Any]

SCALARS = {"identifier": "string", "string": "string", "constant": "string", "int": "int"}


def declared_fields(node_class: type[ast.AST]) -> dict[str, str]:
    """Each field's type in Rabbit's terms. A class's docstring reads `Return(expr? value)`."""
    fields = {}
    for base, marks, name in re.findall(r"(\w+)([?*]*) (\w+)[,)]", node_class.__doc__ or ""):
        if "*" in marks:
            fields[name] = f"list {base}"
        else:
            fields[name] = SCALARS.get(base, f"optional {base}" if marks else base)
    return fields


def kind_name(node_class: type[ast.AST]) -> str:
    return node_class.__name__[0].upper() + node_class.__name__[1:]


def kind(name: str, sort: str, fields: dict[str, str]) -> Json:
    return {"name": name, "sort": sort, "fields": [{"name": it, "type": fields[it]} for it in fields]}


def schema() -> Json:
    kinds = [
        kind("Files", "program", {"modules": "list mod"}),
        kind("Identifier", "identifier", {"name": "string"}),  # A list holds only nodes.
        kind("Absent", "expr", {}),  # The key of `**d` in a dictionary, or a missing default.
    ]
    for sort in ast.AST.__subclasses__():
        for node_class in sort.__subclasses__() or [sort]:
            if (node_class.__doc__ or "").startswith(node_class.__name__):  # The others are deprecated.
                kinds.append(kind(kind_name(node_class), sort.__name__, declared_fields(node_class)))
    return {"name": "python-ast", "extensions": ["py"], "root": "program", "kinds": kinds}


class Tree:
    def __init__(self) -> None:
        self.files: list[Json] = []
        self.nodes: list[Json] = []
        self.lines: list[str] = []

    def add_file(self, path: str) -> int:
        with tokenize.open(path) as file:
            text = file.read()
        self.files.append({"path": path, "text": text})
        self.lines = text.split("\n")
        return self.convert(ast.parse(text, path), {"file": len(self.files) - 1, "start": [1, 1]})

    def add(self, name: str, place: Json, fields: Json) -> int:
        self.nodes.append({"kind": name, **place, "fields": fields})
        return len(self.nodes) - 1

    def convert(self, node: Any, place: Json) -> int:
        """A node with no position of its own has its parent's."""
        if node is None:
            return self.add("Absent", place, {})
        if isinstance(node, str):
            return self.add("Identifier", place, {"name": node})
        if hasattr(node, "col_offset"):
            start = self.position(node.lineno, node.col_offset)
            place = {**place, "start": start, "end": self.position(node.end_lineno, node.end_col_offset)}
        fields = {name: self.field(node, name, ty, place) for name, ty in declared_fields(type(node)).items()}
        return self.add(kind_name(type(node)), place, fields)

    def field(self, node: ast.AST, name: str, ty: str, place: Json) -> Any:
        value = getattr(node, name)
        if ty == "string":
            return ascii(value) if name == "value" else value or ""
        if ty == "int":
            return value or 0
        if ty.startswith("list "):
            return [self.convert(item, place) for item in value]
        return None if value is None else self.convert(value, place)

    def position(self, line: int, offset: int) -> list[int]:
        """Python counts bytes from 0, and Rabbit characters from 1."""
        return [line, len(self.lines[line - 1].encode()[:offset].decode(errors="ignore")) + 1]


def main(paths: list[str]) -> None:
    document: Json = {"version": 1, "schema": schema()}
    if paths:
        tree = Tree()
        try:
            modules = [tree.add_file(path) for path in paths]
        except SyntaxError as error:
            sys.exit(f"{error.filename}:{error.lineno}:{error.offset}: {error.msg}")
        root = tree.add("Files", {"start": [1, 1]}, {"modules": modules})
        document |= {"files": tree.files, "nodes": tree.nodes, "root": root}
    print(json.dumps(document))


if __name__ == "__main__":
    main(sys.argv[1:])
