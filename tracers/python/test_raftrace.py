import collections
import dataclasses
import enum
import json
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import raftrace

Entry = collections.namedtuple("Entry", "term command")
Role = enum.Enum("Role", "LEADER")


@dataclasses.dataclass
class Append:
    term: int
    entries: list


def recorded(run):
    with tempfile.TemporaryFile(buffering=0) as file, mock.patch.object(raftrace, "_file", file):
        raftrace.test("test")
        run()
        file.seek(0)
        return [json.loads(line) for line in file.read().splitlines()][1:]


class Tracer(unittest.TestCase):
    def test_a_call_has_four_lines(self):
        def run():
            entries = [Entry(1, 2**64 - 1), Entry(1, b"\xff"), Entry(1, {"b", "a"})]
            call = raftrace.send("a", "b", "AppendEntries", Append(1, entries))
            raftrace.recv(call)
            raftrace.reply(call, {"term": 1, "success": True})
            raftrace.returned(call)

        lines = recorded(run)
        self.assertEqual([line["ev"] for line in lines], ["send", "recv", "reply", "return"])
        self.assertEqual(len({line["id"] for line in lines}), 1)
        self.assertEqual((lines[0]["from"], lines[0]["to"]), ("a", "b"))
        commands = [entry["command"] for entry in lines[0]["body"]["entries"]]
        self.assertEqual(commands, [2**64 - 1, "ff", ["a", "b"]])

    def test_a_killed_instance_reports_nothing(self):
        def run():
            old = raftrace.start(0)
            old.state(term=1, role=Role.LEADER)
            raftrace.crash(0)
            old.state(term=2)
            raftrace.start(0).apply(1, "x")
            old.apply(1, "y")

        lines = recorded(run)
        self.assertEqual([line["ev"] for line in lines], ["start", "state", "crash", "start", "apply"])
        self.assertEqual((lines[1]["role"], lines[4]["command"]), ("LEADER", "x"))

    def test_threads_write_whole_lines_with_ids_of_their_own(self):
        def run():
            with ThreadPoolExecutor(8) as threads:
                list(threads.map(lambda term: raftrace.send(0, 1, "Vote", {"term": term}), range(200)))

        self.assertEqual(len({line["id"] for line in recorded(run)}), 200)


if __name__ == "__main__":
    unittest.main()
