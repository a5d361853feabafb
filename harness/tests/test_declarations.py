"""What a code file may say of its commands, its orders, its totals and its known failures."""

import os
import sys

from support import sets
from test_gate import CONSERVED, CONVERGING, MOCK, WAVE, GateTest

SOLVER = os.environ["CPP_EXAMPLE"]
RUN = ["run", "alfven-wave", "-n", "16x8", *sets(t_end=0.1)]
ENERGY = {"kind": "theory", "metric": "energy_drift", "max": 1e-12}


def after(statement):
    """A command that applies a Python statement to final.h5.

    The statement may use `file`, its group of cell fields `grid`, and the number of cells `n`.
    """
    return [sys.executable, "-c",
            "import h5py; file = h5py.File('final.h5', 'r+'); grid = file['data/grid_0000000000']; "
            f"n = grid['density'].size; {statement}; file.close()"]


class Commands(GateTest):
    def test_those_before_and_after_are_not_timed(self):
        code = self.code("staged", ["sh", "-c", 'mv ready.h5 initial.h5; "$0"; mv final.h5 raw.h5',
                                    SOLVER],
                         prepare=["sh", "-c", "echo first {nx} {nz}; mv initial.h5 ready.h5"],
                         collect=["sh", "-c", "echo last; sleep 3; mv raw.h5 final.h5"])
        cost = self.document(*RUN, *code, "--out", "a")["cost"]
        self.assertLess(cost["wall_seconds"], 3)
        self.assertRegex((self.folder / "a/log.txt").read_text(), r"(?s)^first 16 1\n.*last\n$")

    def test_a_failure_names_its_command(self):
        for key in ("prepare", "collect"):
            code = self.sound(**{key: ["sh", "-c", "echo no room; exit 5"]})
            self.assertRegex(self.call(*RUN, *code, code=3).stderr,
                             f"(?s)its '{key}' ended with exit code 5.*no room")

    def test_a_program_for_each_grid(self):
        def build(grid, script):
            path = self.folder / f"b[1]/solve-{grid}"
            path.parent.mkdir(exist_ok=True)
            path.write_text(f"#!/bin/sh\n{script}\n")
            path.chmod(0o755)
        verify = ["verify", self.suite(CONVERGING),
                  *self.code("compiled", ["{here}/b[1]/solve-{nx}x{ny}"])]
        self.assertEqual(self.document(*verify, "--dry-run")["grids"], [[32, 1, 1], [64, 1, 1]])
        build("32x1", SOLVER)
        self.refused(*verify, naming="b[1]/solve-64x1 for this grid")
        build("64x1", SOLVER)
        self.call(*verify)
        build("64x1", "exit 1")
        self.call(*verify, code=3)

    def test_an_unknown_placeholder_draws_a_warning_and_is_passed_on(self):
        code = self.sound(prepare=["sh", "-c", "echo {NX} {ny} ${PWD}"])
        errors = self.call(*RUN, *code, "--out", "a").stderr
        self.assertRegex(errors, "warning: {NX} in a command.*{nx}")
        self.assertEqual(errors.count("in a command"), 1)
        self.assertIn("{NX} 8 /", (self.folder / "a/log.txt").read_text())

    def test_a_code_may_give_the_time_of_its_steps(self):
        for group in ("/", "simulation_parameters"):
            code = self.sound(collect=after(f"file['{group}'].attrs['solver_seconds'] = 0.25"))
            cost = self.document(*RUN, *code)["cost"]
            self.assertEqual(cost["solver_seconds"], 0.25)
            self.assertGreater(cost["processor_seconds"], 0)
        code = self.sound(collect=after("file.attrs['solver_seconds'] = -1"))
        self.assertIn("solver_seconds", self.call(*RUN, *code, code=3).stderr)

    def test_a_command_without_ranks_is_charged_for_one(self):
        cost = self.document(*RUN, *self.sound(), "--ranks", 4)["cost"]
        self.assertEqual(cost["core_seconds"], max(cost["wall_seconds"], cost["processor_seconds"]))

    def test_athena_takes_as_many_ranks_as_it_gets_blocks(self):
        code = self.code("a", ["sh", "-c", "echo on {ranks} ranks; exit 1"], adapter="athena++",
                         supports={})
        for grid, ranks in (("24x12", 3), ("16x8", 2), ("7x5", 1)):
            failed = self.call("run", "alfven-wave", "-n", grid, *code, "--ranks", 3, code=3)
            self.assertIn(f"on {ranks} ranks", failed.stderr)


class Orders(GateTest):
    def test_the_lower_of_space_and_time_counts(self):
        check = {"kind": "theory", "order": "l1_error", "shortfall": 0.5}
        suite = self.suite({**CONVERGING, "checks": [check]})
        for order, code in (({"space": 6, "time": 2}, 0), ({"space": 2, "time": 4}, 0),
                            ({"space": 6, "time": 4}, 1)):
            self.call("verify", suite, *self.sound(order=order), code=code)
        self.refused("verify", suite, *self.sound(order={"space": 2}), naming="time")

    def test_an_error_that_a_drift_of_round_off_explains_needs_no_order(self):
        suite = self.suite({"case": "general-wave", "n": ["16x1", "32x1"],
                            "set": {"amplitude": 1e-13}, "checks": [
            {"kind": "theory", "order": "relative_error", "shortfall": 0.8, "floor": 2e-6}]})
        for change, code in (("*= 1 + 5e-13", 0), ("*= 1 + 5e-12", 1),
                             ("+= [5e-13, -5e-13] * (n // 2)", 1)):
            spoil = after(f"grid['density'][...] {change}; grid['energy'][...] {change}")
            self.call("verify", suite, *self.sound(collect=spoil), code=code)

    def test_single_precision_is_named_first(self):
        code = self.sound(collect=after("grid['energy'] = grid.pop('energy')[...].astype('f4')"))
        suite = self.suite({**WAVE, "checks": [ENERGY]})
        self.assertRegex(self.call("verify", suite, *code, code=1).stdout,
                         "^The code writes single precision.*-h5double")


class Totals(GateTest):
    def test_one_that_is_not_conserved_must_converge(self):
        suite = self.suite({**CONVERGING, "checks": [CONSERVED, ENERGY]})
        declared = {"conserves": ["mass", "momentum"]}
        for change, keys, code in (("grid['energy'][...] += 0.1 / n**2", {}, 1),
                                   ("grid['energy'][...] += 0.1 / n**2", declared, 0),
                                   ("pass", declared, 0),
                                   ("grid['energy'][...] += 1e-6", declared, 1),
                                   ("grid['density'][...] += 0.1 / n**2", declared, 1)):
            self.call("verify", suite, *self.sound(collect=after(change), **keys), code=code)

    def test_at_a_jump_that_only_advises(self):
        code = self.sound(collect=after("grid['energy'][...] += 1e-6"), conserves=[])
        for least, exit_code in ((0.4, 0), (0.5, 1)):
            suite = self.suite({**CONVERGING, "checks": [
                ENERGY, {"kind": "theory", "order": "l1_error", "min": least}]})
            output = self.call("verify", suite, *code, code=exit_code).stdout
            self.assertEqual("drift of energy hardly falls" in output, exit_code == 0)

    def test_one_grid_cannot_show_that(self):
        suite = self.suite({**WAVE, "checks": [CONSERVED, ENERGY]})
        self.assertIn("1 not run: the code does not conserve energy",
                      self.call("verify", suite, *self.sound(conserves="mass")).stdout)
        self.refused("verify", suite, *self.sound(conserves=["enrgy"]), naming="energy")


class ExpectedFailures(GateTest):
    def verify(self, *entries, code=0, heats=True):
        suite = self.suite({**WAVE, "checks": [CONSERVED, ENERGY]})
        change = after("grid['energy'][...] += 1e-6" if heats else "pass")
        return self.call("verify", suite, *self.sound(
            collect=change, expected_failures=[{**entry, "why": "A floor."} for entry in entries]),
            code=code).stdout

    def test_only_what_matches_is_excused_and_it_is_shown(self):
        for entry in ({"case": "Alfven_wave", "scheme": "hlld", "metric": "energy_drift"}, {}):
            self.assertRegex(self.verify(entry), "(?s)expected to fail: A floor.*\nPASS.*; 1 count")
        self.assertTrue(self.read("out/verify-mine/verdict.json")["checks"][1]["expected_failure"])
        self.verify({"case": "blast"}, code=1)
        self.verify({"metric": "mass_drift"}, code=1)
        self.verify({"scheme": "hlle"}, code=2)

    def test_one_that_passes_is_reported(self):
        self.assertRegex(self.verify({"metric": "energy_drift"}, heats=False),
                         "(?s)may drop it: A floor.*\nPASS.*1 of the expected failures did not")

    def test_a_misspelt_case_draws_a_warning(self):
        def errors(case):
            code = self.sound(expected_failures=[{"case": case, "why": "A floor."}])
            return self.call("verify", self.suite(WAVE), *code).stderr
        self.assertRegex(errors("blats"), "warning: an expected failure.*did you mean 'blast'")
        self.assertNotIn("warning", errors("Orszag_Tang"))

    def test_a_crash_is_excused_only_without_a_metric_and_never_alone(self):
        both = [WAVE, {**WAVE, "case": "linear-wave"}]
        command = ["sh", "-c", '! grep -q linear-wave job.json && "$0"', SOLVER]
        for groups, entry, code in ((both, {}, 0), (both, {"metric": "mass_drift"}, 3),
                                    (both[1:], {}, 1)):
            known = {"case": "linear-wave", "why": "It has no such wave.", **entry}
            self.call("verify", self.suite(*groups),
                      *self.code("crashes", command, expected_failures=known), code=code)
        self.refused("verify", self.suite(WAVE), *self.code("mock", MOCK, expected_failures=[
            {"case": "blast"}]), naming="why")
