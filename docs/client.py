"""Holds `collins batch` open as a server."""

import json
import subprocess


class Collins:
    def __init__(self) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(["collins", "batch"], stdin=pipe, stdout=pipe, encoding="utf-8")

    def ask(self, op: str, *args: str, **fields: object) -> object:
        assert self.process.stdin and self.process.stdout
        print(json.dumps({"op": op, "args": args, **fields}), file=self.process.stdin, flush=True)
        reply = json.loads(self.process.stdout.readline())
        if "error" in reply:
            raise ValueError(reply["error"])
        return reply["result"]


collins = Collins()
assert collins.ask("resultant", "x^2 + y^2 - 1", "x - y", var="x") == "2*y^2 - 1"
collins.process.communicate()
