"""The solver's includes against the order of layers that docs/development.md gives."""

import re
import unittest

from support import SOURCE


def layer_of(path):
    """A folder, or a header of the public face with its source file."""
    return path.split("/")[0].split(".")[0]


class Layers(unittest.TestCase):
    def test_no_layer_includes_one_above_it(self):
        section = (SOURCE / "docs/development.md").read_text().split("### The solver's layers")[1]
        rows = re.findall(r"^\| (`.*?) \|", section.split("\n#")[0], re.MULTILINE)
        order = [layer_of(name) for row in rows for name in re.findall(r"`(.*?)`", row)]
        files = [path for path in (SOURCE / "solver").rglob("*.?pp")
                 if path.parent.name not in ("tests", "benchmarks")]
        self.assertEqual({layer_of(str(path.relative_to(SOURCE / "solver"))) for path in files},
                         set(order))
        for path in files:
            own = order.index(layer_of(str(path.relative_to(SOURCE / "solver"))))
            for included in re.findall(r'#include "solver/(.*?)"', path.read_text()):
                self.assertLessEqual(order.index(layer_of(included)), own, f"{path}: {included}")
