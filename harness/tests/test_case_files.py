"""Problems that a user gives as formulas, and scans of their parameters."""

import json
import shutil

import h5py
import numpy as np

from support import DATA, GRID, SOURCE, ProgramTest, sets

EXAMPLES = SOURCE / "examples/case-files"
DRIFT = {"format": 1, "name": "drift", "lower": [0, 0], "upper": [1, 1], "parameters": {"a": 0.2},
         "set": {"t_end": 0.1}, "density": "1 + a * sin(2 * pi * (x + y - 2 * t))",
         "velocity": [1, 1, 0], "pressure": 1, "field": [0.1, 0, 0], "exact": True}
# A circularly polarised Alfvén wave along (1, 1, 1), which needs all of the potential.
ALFVEN = {"format": 1, "lower": [0, 0, 0], "upper": [1, 1, 1], "exact": True,
          "parameters": {"k": "2 * pi * sqrt(3)", "b": "1 / sqrt(3)"}, "set": {"t_end": 0.05},
          "let": {"s": "0.1 * sin(2 * pi * (x + y + z) - k * t) / sqrt(2)",
                  "c": "0.1 * cos(2 * pi * (x + y + z) - k * t) / sqrt(6)"},
          "density": 1, "pressure": 0.1, "velocity": ["-s - c", "s - c", "2 * c"],
          "field": ["b", "b", "b"], "potential": ["(s + c) / k", "(c - s) / k", "-2 * c / k"]}


class CaseFileTest(ProgramTest):
    def exported(self, case, *arguments):
        self.call("export", case, *arguments, "--out", "start.h5", "--overwrite")
        with h5py.File(self.folder / "start.h5") as file:
            return {name: data[()] for group in (GRID, "face_fields")
                    for name, data in file.get(group, {}).items()}

    def drift(self, name="drift.json", **changes):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(json.dumps({**DRIFT, **changes}, indent=0, ensure_ascii=False))
        return name


class Averages(CaseFileTest):
    def test_the_examples_are_the_built_in_cases(self):
        for case, grid in (("taylor-green", "12^3"), ("orszag-tang", "32^2"), ("vortex", "48^2")):
            path = EXAMPLES / f"{case}.json"
            self.assertLessEqual(len(path.read_text().splitlines()), 15)
            ours, theirs = self.exported(path, "-n", grid), self.exported(case, "-n", grid)
            self.assertLessEqual({"density", "momentum_x", "energy"}, ours.keys())
            for name in {"density", "momentum_x", "momentum_y", "momentum_z", "energy", "b_x",
                         "b_y", "b_z"} & theirs.keys():
                np.testing.assert_allclose(ours[name], theirs[name], rtol=1e-13, atol=1e-13,
                                           err_msg=f"{case}: {name}")

    def test_a_potential_in_3d_gives_the_averages_of_its_curl_and_its_energy(self):
        n = 12
        state = self.exported(self.write("wave.json", ALFVEN), "-n", n)
        z, y, x = np.meshgrid(*[(np.arange(n) + 0.5) / n] * 3, indexing="ij")

        def b_z(phase):
            return 3**-0.5 - 0.2 * np.cos(phase) / 6**0.5
        for name, shift, sides in (("b_z", 0.5 / n, 2), ("mag_field_z", 0, 3)):
            wave = b_z(2 * np.pi * (x + y + z - shift)) - 3**-0.5
            np.testing.assert_allclose(state[name], 3**-0.5 + wave * np.sinc(1 / n)**sides,
                                       rtol=0, atol=1e-14)
        np.testing.assert_allclose(state["energy"], 0.15 + 0.5 + 0.01, rtol=0, atol=1e-13)

    def test_the_bits_do_not_depend_on_the_ranks(self):
        self.write("wave.json", ALFVEN)
        one, four = (self.document("run", "wave.json", "-n", 8, "--ranks", p) for p in (1, 4))
        self.assertEqual((one["state_hash"], one["metrics"]), (four["state_hash"], four["metrics"]))

    def test_formulas_mean_what_they_do_on_paper(self):
        for text, value in (("5 + -2^2", 1), ("2^3^2", 512), ("2**-1", 0.5), ("8 / 2 / 2", 2),
                            ("1d-1 + .5", 0.6), ("2·π − 3²/3", 2 * np.pi - 3), ("LOG (exp(2))", 2),
                            ("mod(-1, 3) - wrap(7, 4)", 3), ("A < 1 && 0 < a ? 4 : 5", 4),
                            ("max(a, 0.1) * atan2(1, 1)", np.pi / 20), ("gamma", 5 / 3)):
            density = self.exported(self.drift(density=text), "-n", 2)["density"]
            np.testing.assert_allclose(density, value, rtol=1e-15, err_msg=text)

    def test_defaults_follow_the_parameters_that_they_name(self):
        self.drift(parameters={"a": 0.2, "rm": "2 * re", "re": 100}, set={"resistivity": "1 / rm"})
        config = self.document("run", "drift.json", "-n", 4, *sets(re=50, t_end=0))["config"]
        self.assertEqual((config["rm"], config["resistivity"]), (100, 0.01))


class BadFiles(CaseFileTest):
    def test_a_bad_formula_is_refused_with_its_line_and_place(self):
        for text, place, cause in (
                ("1 + a * sine(x)", 9, "'sin'"), ("1 + 2 x", 7, "write a product with *"),
                ("π + 2 (x)", 7, "write a product with *"), ("1 + (x", 7, "closing bracket"),
                ("1 + x)", 6, "closes nothing"), ("1 + 0,5", 6, "decimal point"),
                ("x = 1", 3, "=="), ("0 < x < 1 ? 1 : 2", 7, "do not chain"),
                ("1 +", 4, "value is missing"), ("1 + * 2", 5, "value is missing"),
                ("1 + sin", 5, "brackets"), ("1 + ρ", 5, "no meaning"), ("", 1, "missing")):
            errors = self.call("run", self.drift(density=text), code=2).stderr
            self.assertIn(f"drift.json, line 18: density, character {place}: ", errors)
            self.assertIn(cause, errors)
        self.assertFalse((self.folder / "out").exists())

    def test_other_faults_name_their_cause(self):
        for changes, cause in (
                ({"density": "x - 0.5"}, "it must be positive"),
                ({"velocity": ["sqrt(-y)", 0, 0]}, "velocity x is not a number at y = "),
                ({"velocity": [1, 1]}, "three components"), ({"upper": [1]}, "as many"),
                ({"upper": [1, "x"]}, "must not depend"), ({"upper": [1, 0]}, "along y"),
                ({"parameters": {"T": 1}}, "has a meaning"), ({"let": {"a": 1}}, "has a meaning"),
                ({"parameters": {"gamma": 2}}, 'under "set"'), ({"set": {"gama": 2}}, "'gamma'"),
                ({"set": {"gamma": "1 / 2"}}, "above 1"), ({"format": 2}, "format"),
                ({"presure": 1}, "'pressure'"), ({"let": {"f": "g", "g": "2 * f"}}, "circle")):
            self.refused("run", self.drift(**changes), naming=cause)
        self.refused("run", "absent.json", naming="cannot read absent.json")

    def test_a_value_that_one_rank_alone_meets_stops_them_all(self):
        self.drift(density="x > 0.99 && y > 0.99 ? -1 : 1")
        self.refused("run", "drift.json", "-n", 16, "--ranks", 2,
                     naming="density is -1 at x = 0.99")

    def test_a_divergence_is_refused_with_its_size(self):
        self.drift(field=["x < 0.49 ? 1 : 1.5", 0, 0])
        self.refused("run", "drift.json", "-n", 8, naming="divergence of up to 4,")
        self.drift(potential=[0, 0, "x * y"])
        self.refused("run", "drift.json", "-n", 8, naming="periodic")
        self.drift(field=["sin(2*pi*x) * cos(2*pi*y)", "-cos(2*pi*x) * sin(2*pi*y)", 0])
        self.assertLess(self.document("run", "drift.json", "-n", 16)["metrics"]["max_div_b"], 1e-13)


class Identity(CaseFileTest):
    def reused(self):
        return [run["reused"] for run in self.document("converge", "drift.json", "-n", 6)["runs"]]

    def test_an_edit_makes_another_run_and_a_comment_does_not(self):
        self.drift()
        self.assertEqual(self.reused(), [False])
        (self.folder / "drift.json").write_text("// The same.\n" + json.dumps(DRIFT))
        self.assertEqual(self.reused(), [True])
        self.drift(pressure=2)
        self.assertEqual(self.reused(), [False])

    def test_versions_and_a_built_in_case_of_the_name_stay_apart(self):
        for pressure in (1, 2):
            self.call("run", self.drift(name="v.json", pressure=pressure), "-n", 6)
        self.write("vortex.json", {**DRIFT, "name": "vortex"})
        self.call("run", "vortex.json", "-n", 6)
        names = [table["name"] for table in self.document("report", "out")["tables"]]
        self.assertEqual(sum(name.startswith("convergence-drift-") for name in names), 2)
        self.assertIn("convergence-vortex.json", names)
        self.assertNotIn("not-run", names)

    def test_a_run_needs_its_file_no_more(self):
        whole = self.document("run", self.drift(), "-n", 8, "--out", "whole")["state_hash"]
        self.call("run", "drift.json", "-n", 8, *sets(max_steps=1), "--out", "part")
        (self.folder / "drift.json").unlink()
        self.assertEqual(self.document("resume", "part")["state_hash"], whole)
        self.assertEqual(self.document("run", "--config", "whole/config.json")["state_hash"], whole)

    def test_stored_files_of_format_1_still_open(self):
        shutil.copytree(DATA / "format-1/case-file", self.folder, dirs_exist_ok=True)
        self.call("verify", "suite.json", "--reference", "reference")
        self.call("resume", "stopped")
        self.call("compare", "stopped", "out/verify-suite")


class Sweeps(CaseFileTest):
    def test_a_suite_finds_its_file_and_records_its_values(self):
        self.drift("mine/drift.json")
        self.write("mine/suite.json", {"format": 1, "runs": [
            {"case": "drift.json", "scheme": "S4", "n": [16, 24], "set": {"a": [0.1, 0.3]},
             "checks": [{"kind": "theory", "order": "l2_error", "shortfall": 0.5},
                        {"kind": "regression", "metric": "l2_error"}]}]})
        suite = ["mine/suite.json", "--reference", "reference"]
        self.call("accept", *suite, "--reason", "First values")
        self.assertEqual(self.document("verify", *suite, "--case", "drift")["passed"], 6)
        self.drift("mine/drift.json", pressure=2)
        self.assertIn("mhdbench run mine/drift.json", self.call("verify", *suite, code=1).stdout)

    def test_another_code_runs_it(self):
        table = self.document("converge", self.write("wave.json", ALFVEN), "-n", "12,24",
                              "--code", SOURCE / "examples/python-code/code.json")["tables"][0]
        self.assertGreater(table["rows"][1][table["columns"].index("EOC")], 1.5)

    def test_a_scan_runs_every_combination(self):
        self.drift(exact=False, density="1 + a")
        (table,) = self.document("converge", "drift.json", "-n", 4,
                                 *sets(a="10, 2,0.5", t_end="0.0,0.01"))["tables"]
        rows = [dict(zip(table["columns"], row)) for row in table["rows"]]
        self.assertCountEqual([(row["a"], row["time"], row["kinetic_energy"]) for row in rows],
                              [(a, t, 1 + a) for a in (0.5, 2, 10) for t in (0, 0.01)])
        self.write("scan.json", {"case": "drift.json", "n": 4, "a": [0.1, 0.3], "t_end": 0})
        self.assertEqual(len(self.document("converge", "--config", "scan.json")["runs"]), 2)
        for values, cause in (("0,5", "one number or two"), ("1,1.0", "twice"), ("1,", "''")):
            self.refused("converge", "drift.json", "-n", 4, *sets(a=values), naming=cause)
