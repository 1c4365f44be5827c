#!/usr/bin/env python3
"""Writes the licence notices of the crates in the command and the wheel. With --check, fails if they are stale."""

import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
NOTICES = ROOT / "crates/cli/NOTICES.txt"
LICENCE_FILE = re.compile(r"licen[cs]e|copying|copyright|notice", re.IGNORECASE)
MIT_GRANT = "Permission is hereby granted"
HEAD = """Collins is under the MIT licence or the Apache License 2.0, at your choice. Its command and its Python module
hold code from the crates below, and from Rust's standard library (MIT OR Apache-2.0). Where a crate offers the MIT
licence as a choice, that is the one taken.
"""


def cargo(arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments.split(), "--locked"], cwd=ROOT, encoding="utf-8")


def linked() -> list[dict[str, Any]]:
    """The packages that are linked on some system that we build for."""
    systems = ["x86_64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc"]
    targets = " ".join(f"--target {system}" for system in systems)
    tree = cargo(f"tree -p collins-cli -p collins-python -e normal,no-proc-macro --prefix none {targets}")
    wanted = set(re.findall(r"^(\S+) v(\S+)", tree, re.MULTILINE))
    packages = json.loads(cargo("metadata --format-version 1"))["packages"]
    return [
        package
        for package in packages
        if package["source"] and (package["name"], package["version"]) in wanted
    ]


def texts(package: dict[str, Any]) -> list[str]:
    folder = Path(package["manifest_path"]).parent
    files = sorted(file for file in folder.iterdir() if file.is_file() and LICENCE_FILE.match(file.name))
    if re.search("OR|/", package["license"]) and any("MIT" in file.name.upper() for file in files):
        files = [file for file in files if not re.search("APACHE|ZLIB", file.name.upper())]
    lines = (file.read_text(encoding="utf-8").strip().splitlines() for file in files)
    return ["\n".join(line.rstrip() for line in text) for text in lines]


def notices() -> str:
    holders: dict[str, list[str]] = defaultdict(list)
    for package in sorted(linked(), key=lambda package: (package["name"], package["version"])):
        title = f"{package['name']} {package['version']} ({package['license']}), {package['repository']}"
        authors = ", ".join(re.sub(r" *<.*>", "", author) for author in package["authors"]) or "its authors"
        found = texts(package)
        if "MIT" in package["license"] and not any(MIT_GRANT in " ".join(text.split()) for text in found):
            terms = (ROOT / "LICENSE-MIT").read_text(encoding="utf-8").strip()
            found.append(f"Copyright (c) {authors}\n\n{terms[terms.index(MIT_GRANT) :]}")
        if not found:
            sys.exit(f"{title} has no licence file")
        for text in found:
            holders[text].append(title)
    rule = "=" * 80
    return HEAD + "".join(
        f"\n{rule}\n" + "\n".join(titles) + f"\n\n{text}\n" for text, titles in holders.items()
    )


if __name__ == "__main__":
    if sys.argv[1:] != ["--check"]:
        NOTICES.write_text(notices(), encoding="utf-8")
    elif NOTICES.read_text(encoding="utf-8") != notices():
        sys.exit("the notices are stale; run .ci/notices.py")
