"""Records a run of Raft for Raftlab.

Copy this file into your project; Raftlab's docs/traces.md says where its calls go. It is licensed
under MIT OR Apache-2.0.

It appends to the file that the environment variable RAFTRACE names, and without that does nothing.
Each line is one write, so the processes of a cluster can share the file, and a crash loses nothing.
"""

import dataclasses
import enum
import itertools
import json
import os
import threading
import time

_path = os.environ.get("RAFTRACE")
_file = open(_path, "ab", buffering=0) if _path else None
_lock = threading.RLock()
_calls = itertools.count(1)
_running = {}


def _plain(value):
    """Makes JSON's types of any value, in the same way in every process."""
    if isinstance(value, enum.Enum):
        return value.name
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, (bytes, bytearray)):
        return value.hex()
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if hasattr(value, "_asdict"):
        return _plain(value._asdict())
    if isinstance(value, (set, frozenset)):
        return sorted((_plain(item) for item in value), key=repr)
    if hasattr(value, "DESCRIPTOR"):
        # A message of Protocol Buffers.
        return {field.name: _plain(getattr(value, field.name)) for field in value.DESCRIPTOR.fields}
    if dataclasses.is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in dataclasses.fields(value)}
    if hasattr(value, "__len__"):
        return [_plain(item) for item in value]
    # An object's address differs between servers, so its text would make equal commands differ.
    return _plain(vars(value)) if hasattr(value, "__dict__") else None


def _write(ev, **fields):
    if _file:
        with _lock:
            line = {"ev": ev, "us": time.time_ns() // 1000, **_plain(fields)}
            _file.write(json.dumps(line).encode() + b"\n")


def test(name):
    """Says that a new cluster begins."""
    with _lock:
        _running.clear()
        _write("test", name=name)


def start(node):
    """Says that a server starts or restarts, and returns that instance of it."""
    with _lock:
        _running[node] = Server(node)
        _write("start", node=node)
        return _running[node]


def crash(node):
    """Says that a server is cut off."""
    with _lock:
        _running.pop(node, None)
        _write("crash", node=node)


def send(source, to, rpc, body):
    """Says that a request is about to leave, and returns the id for the call's other three lines."""
    with _lock:
        call = os.getpid() * 10**9 + next(_calls)
    _write("send", id=call, to=to, rpc=rpc, body=body, **{"from": source})
    return call


def recv(call):
    """Says that a handler is about to begin."""
    _write("recv", id=call)


def reply(call, body):
    """Says that a handler has returned."""
    _write("reply", id=call, body=body)


def returned(call):
    """Says that the caller has the reply, and is about to act on it."""
    _write("return", id=call)


class Server:
    """One instance of a server, from its start to its crash."""

    def __init__(self, node):
        self._node = node

    def state(self, **fields):
        """Records any of term, role, voted_for, commit_index, last_log_index, last_log_term and members.

        Call it with the server's lock held: after a restart has read the disk, and whenever the
        state is saved. Its indexes count as prevLogIndex does.
        """
        self._report("state", **fields)

    def apply(self, index, command=None, snapshot=False):
        """Says that it hands its state machine an entry, or a snapshot that ends at this index."""
        self._report("apply", index=index, command=command, snapshot=snapshot)

    def _report(self, ev, **fields):
        # What a killed instance says would be taken for its successor's word.
        with _lock:
            if _running.get(self._node) is self:
                _write(ev, node=self._node, **fields)
