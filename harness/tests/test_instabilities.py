"""The built-in instabilities and their suite against linear theory."""

import json

import linear_theory
from support import SOURCE, ProgramTest, sets

SUITE = json.loads((SOURCE / "reference/suites/instabilities.json").read_text())["runs"]
THEORY = {
    "magnetised-kh": lambda: linear_theory.kelvin_helmholtz()[0],
    "parametric-decay": lambda: linear_theory.parametric_decay()[0],
    "roberts-dynamo": lambda: linear_theory.roberts_dynamo()[0],
    "tearing": linear_theory.tearing,
    "rayleigh-taylor": lambda **settings: linear_theory.rayleigh_taylor(**settings)[0]}


class Instabilities(ProgramTest):
    def test_the_suite_holds_the_values_of_linear_theory(self):
        self.assertEqual({run["case"] for run in SUITE}, THEORY.keys())
        for run in SUITE:
            (check,) = run["checks"]
            right = THEORY[run["case"]](**run.get("set", {}))
            self.assertAlmostEqual(check["value"] / right, 1, delta=1e-5, msg=run["case"])

    def test_one_command_gives_each_growth_rate(self):
        """Tearing takes as long as all of these together, and is left to the suite."""
        for run in (run for run in SUITE if run["case"] != "tearing"):
            done = self.call("run", run["case"], "--scheme", "F10", "-n", run["n"],
                             *sets(**run.get("set", {})), "--ranks", 1, "--json")
            self.assertNotIn("warning", done.stderr)
            rate = json.loads(done.stdout)["metrics"]["growth_rate"]
            self.assertAlmostEqual(rate / run["checks"][0]["value"], 1, delta=0.005, msg=run)
