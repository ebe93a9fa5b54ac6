"""verified_test.py PROGRAM: tries gridproof-verified, above all its reader, which is not proved."""

import csv
import json
import pathlib
import resource
import subprocess
import sys
import unittest

PROGRAM = sys.argv.pop(1)
TRACES = pathlib.Path(__file__).resolve().parents[2] / "traces"

CYCLE = """{"format": "gridproof-trace/1", "meta": 0,
 "instance": {"rows": 1, "cols": 1, "robots": 1, "arrival": [7], "departure": ["7"]},
 "phases": [{"phase": "storage", "actions": ["WFPRRFD"], "conveyor": [[1, 7]]}]}"""

STREAM = """{"instance": {"floor": [".", "D"], "robots": 1, "arrival": ["A"], "release": [1],
 "departure": [["A"]], "due": [9], "step_seconds": 0.5, "start_time": "2028-02-29T06:00Z"},
 "phases": [{"phase": "stream", "actions": ["W8R"], "pushes": [[1, "A"]], "receipts": [[9, "A"]]}]}"""


def confine():
    """Too little stack to recurse along a file, and too little memory to spell out its numbers."""
    resource.setrlimit(resource.RLIMIT_STACK, (256 << 10, 256 << 10))
    resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))


def judge(text):
    data = text if isinstance(text, bytes) else text.encode(errors="surrogateescape")
    return subprocess.run([PROGRAM, "-"], input=data, capture_output=True, preexec_fn=confine, check=False)


class Verified(unittest.TestCase):
    def expect(self, code, text, *changes):
        for old, new in changes:
            with self.subTest(new):
                self.assertIn(old, text)
                result = judge(text.replace(old, new, 1))
                self.assertEqual(result.returncode, code, result)

    def test_gives_each_expected_verdict(self):
        for folder in (TRACES / "conformance", TRACES / "sites"):
            rows = csv.DictReader((folder / "expected.csv").read_text().splitlines())
            rows = [row for row in rows if row["file"].endswith(".json") and not row.get("instance")]
            self.assertGreater(len(rows), 20)
            for row in rows:
                with self.subTest(row["file"]):
                    result = judge((folder / row["file"]).read_bytes())
                    self.assertEqual(result.returncode, int(row["exit"]), result)
                    if row["rule"]:
                        self.assertIn("{phase} step {step}: {rule}\n".format(**row), result.stdout.decode())

    def test_reads_what_json_allows(self):
        self.expect(0, CYCLE, ("{", "\ufeff{"), ("[1, 7]", "[1.0, 0.7e1]"), ("[1, 7]", "[10E-1, 70e-1]"),
                    ('"7"', r'"\u0037"'), ('"meta": 0', r'"meta": {"a": ["//", "\"\\", "é\ud83d\ude00", true, 1e999]}'),
                    ('"meta": 0', '"meta": ' + "[" * 63 + "]" * 63), ('"rows"', '"$schema": "", "robustness": 1e30, "rows"'))
        self.expect(0, STREAM, ("W8", "W008"), ('"2028-02-29T06:00Z"', "-1.5"), ("T06:00Z", ""),
                    ("00Z", "00+0100"), ("00Z", "00:60.5 -14"), ("06:00", "24:00"), ("0.5", "1e-24"), ("0.5", "9e11"))
        self.expect(0, CYCLE, ('"meta": 0', '"$schema": "x"'), ("[1, 7]", "[1e0000000000, 7]"))
        self.expect(0, CYCLE.replace("7", "1" + "0" * 20), ("[1" + "0" * 20, "[1e20"))

    def test_refuses_what_is_not_json(self):
        values = ["NaN", "Infinity", "-Infinity", "(1, 2)", '<"A">', "0 /* */", "0 //\n", "[1,]", "01", "+1", ".5", "1.",
                  "{e: 1}", "{true: 1}", '{"a": 1, "\\u0061": 2}', '"\t"', '"\\x"', '"\\ud800"', '"\\udc00"',
                  '"\udcff"', '"\udcc0\udc80"', "nul", "[" * 64 + "]" * 64]
        self.expect(2, CYCLE, *[('"meta": 0', '"meta": ' + value) for value in values], ("]}]}", "]}]} {}"))

    def test_refuses_what_it_does_not_know(self):
        self.expect(2, CYCLE, ('"meta"', '"note"'), ('"rows"', '"row": 1, "rows"'), ('"conveyor"', '"pushes"'),
                    ('"rows"', '"arrangement": null, "rows"'), ('"rows"', '"robustness": -1, "rows"'),
                    ("[1, 7]", "[1.0000000000000000001, 7]"), ("[1, 7]", "[9223372036854775809, 7]"),
                    ("[1, 7]", '[1, "07"]'), ("[1, 7]", '["1", 7]'), ("[1, 7]", "[1, 7, 7]"), ("WF", "wF"), ("WF", "WF1"))
        self.expect(2, STREAM, ("W8", "W0"), ("0.5", "0"), ("2028", "2027"), ("06:00Z", "06:00Z\\n"), ('"D"', '"d"'),
                    ('"floor"', '"rows": 1, "floor"'), ('"pushes"', '"conveyor"'), ('[["A"]]', '[[["A"]]]'),
                    ("0.5", "1e12"), ("0.5", "1e-25"), ('"2028-02-29T06:00Z"', "1e13"), ("00Z", "00+15:00"),
                    ("00Z", "00:00." + "1" * 25), ("06:00", "24:01"), ("[1, \"A", "[1e99999999999999999999, \"A"))

    def test_refuses_version_2_in_version_1(self):
        additions = [("WF", "W1F"), ('["7"]', '[["7"]]'), ('"rows": 1, "cols": 1', '"floor": [".", "D"]')]
        self.expect(2, CYCLE, *additions)
        self.expect(0, CYCLE.replace("trace/1", "trace/2"), *additions)
        self.expect(2, STREAM, ('{"floor"', '{"format": "gridproof-instance/1", "floor"'))

    def test_numbers_cost_nothing(self):
        self.expect(0, STREAM, ("W8", "W99999999"), ('"floor": [".", "D"]', '"rows": 2000, "cols": 2000'))
        self.expect(2, STREAM, ("W8", "W100000000"), ('"floor": [".", "D"]', '"rows": 2001, "cols": 1'),
                    ('"robots": 1', '"robots": 999999999999'))

    def test_long_lists_need_no_stack(self):
        loads = list(range(1, 20_001))
        drawn = ["." * 150] * 150 + ["D" + "-" * 149]
        trace = {"instance": {"floor": drawn, "robots": len(loads), "arrival": loads, "release": loads,
                              "departure": [loads], "due": [len(loads)]},
                 "phases": [{"phase": "stream", "actions": ["R" * len(loads)] + ["C"] * (len(loads) - 1),
                             "pushes": [[len(loads) + 2 * k, k] for k in loads],
                             "receipts": [[len(loads) + 2 * k + 1, k] for k in loads]}]}
        result = judge(json.dumps(trace))
        self.assertEqual(result.returncode, 0, result)


unittest.main()
