"""Fixtures that several files share."""

import signal

import pytest


@pytest.fixture
def ctrl_c():
    """Makes SIGINT raise `KeyboardInterrupt`. A shell's background jobs start with that signal ignored."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)
