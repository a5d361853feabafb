"""The includes of the solver and of the harness against the order of layers that
docs/development.md gives."""

import re
import unittest

from support import SOURCE


def layer_of(path):
    """A layer is a folder, or a top-level header together with its source file."""
    return str(path).split("/")[0].split(".")[0]


class Layers(unittest.TestCase):
    def check(self, part):
        section = (SOURCE / "docs/development.md").read_text().split(f"### The {part}'s layers")[1]
        rows = re.findall(r"^\| (`.*?) \|", section.split("\n#")[0], re.MULTILINE)
        order = [layer_of(name) for row in rows for name in re.findall(r"`(.*?)`", row)]
        files = [path.relative_to(SOURCE / part) for path in (SOURCE / part).rglob("*.?pp")]
        files = [path for path in files if layer_of(path) not in ("tests", "benchmarks")]
        self.assertEqual({layer_of(path) for path in files}, set(order))
        for path in files:
            text = (SOURCE / part / path).read_text()
            for included in re.findall(f'#include "{part}/(.*?)"', text):
                self.assertLessEqual(order.index(layer_of(included)), order.index(layer_of(path)),
                                     f"{path}: {included}")

    def test_no_layer_of_the_solver_includes_one_above_it(self):
        self.check("solver")

    def test_no_layer_of_the_harness_includes_one_above_it(self):
        self.check("harness")
