#!/usr/bin/env python3
"""Fails if modules of one crate import each other, directly or in a longer circle.

A name counts as imported from the file that defines it, whatever re-exports lie between.
"""

import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

Module = tuple[str, ...]
USE = re.compile(r"^ *(pub(?:\([a-z]+\))? )?use ([^;]+);", re.MULTILINE)


def paths(tree: str) -> Iterator[Module]:
    """The paths of a `use` tree, such as `a::{b, c::d}`."""
    prefixes: list[Module] = [()]
    path: Module = ()
    for token in re.findall(r"\w+|[{},*]", re.sub(r" as \w+", "", tree)) + [","]:
        if token == "{":
            prefixes.append(prefixes[-1] + path)
        elif token not in ",}":
            path += () if token == "self" else (token,)
            continue
        elif path or token == ",":
            yield prefixes[-1] + path if path else ()
        if token == "}":
            prefixes.pop()
        path = ()


def code(file: Path) -> str:
    """Without comments, and without the tests at its end."""
    return re.sub(r"//.*", "", file.read_text(encoding="utf-8").split("#[cfg(test)]\nmod tests {")[0])


def circles(source: Path) -> Iterator[list[str]]:
    files = {
        tuple(
            part for part in file.relative_to(source).with_suffix("").parts if part not in ("lib", "mod")
        ): code(file)
        for file in source.rglob("*.rs")
    }

    def absolute(module: Module, path: Module) -> Module | None:
        if path[:1] == ("crate",):
            return path[1:]
        if path[:1] == ("super",):
            return absolute(module[:-1], path[1:]) if path[1:2] == ("super",) else module[:-1] + path[1:]
        return module + path if path and module + path[:1] in files else None

    def home(path: Module) -> Module | None:
        """The file that defines the item; nothing if another crate does."""
        module = next(path[:end] for end in range(len(path), -1, -1) if path[:end] in files)
        for _, tree in USE.findall(files[module]):
            for used in paths(tree):
                if used and used[-1:] == path[len(module) :][:1] and "$" not in tree:
                    target = absolute(module, used)
                    return None if target is None else home(target)
        return module

    imports: dict[str, set[str]] = defaultdict(set)
    for module, text in files.items():
        used = [path for is_public, tree in USE.findall(text) if not is_public for path in paths(tree)]
        inline = re.findall(r"(?<![$\w:])\w+(?:::\w+)+", USE.sub("", text))
        for path in used + [tuple(path.split("::")) for path in inline]:
            target = absolute(module, path)
            target = None if target is None else home(target)
            if target is not None and target != module:
                # Files in different folders stand for the two siblings that hold them.
                depth = next(i for i in range(len(module) + 1) if module[i : i + 1] != target[i : i + 1])
                ends = [
                    "::".join(end[: depth + 1]) + ("" if end[depth:] else "::self")
                    for end in (module, target)
                ]
                imports[ends[0]].add(ends[1])
    while True:
        try:
            graphlib.TopologicalSorter(imports).prepare()
            return
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            imports[circle[0]].remove(circle[1])
            yield circle


def main() -> int:
    root = Path(__file__).resolve().parent.parent
    sources = [*sorted(root.glob("crates/*/src")), root / "xtask/src"]
    found = [
        f"{source.parent.name}: {' -> '.join(circle)}" for source in sources for circle in circles(source)
    ]
    print("\n".join(found) or "no module imports one above it")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
