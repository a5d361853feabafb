"""Input that could give a wrong number with exit 0, or lose a file."""

import os
import re
import shutil
import subprocess

import h5py
import numpy as np

from support import DATA, GRID, MPIEXEC, SOURCE, ProgramTest, sets

LINE = {"format": 1, "lower": [0], "upper": [1], "density": 1, "pressure": 1}
ONE = ["--ranks", 1]


class NumbersTest(ProgramTest):
    def profile(self, out, *arguments):
        self.call("run", *arguments, *ONE, "--out", out)
        return {name: np.array(values)
                for name, values in self.read(f"{out}/profile.json")["columns"].items()}

    def contents(self, name):
        return {path.relative_to(self.folder / name): path.is_file() and path.read_bytes()
                for path in (self.folder / name).rglob("*") if not path.name.endswith(".lock")}


class EnergyFlux(NumbersTest):
    def test_a_current_sheet_gets_its_joule_heat(self):
        self.write("sheet.json", {
            **LINE, "lower": [-10], "upper": [10], "pressure": "0.1 + 0.5 / cosh(x)^2",
            "field": [0, "tanh(x)", 0], "set": {"resistivity": 0.01, "boundary_x": "wall"}})
        found = self.profile("r", "sheet.json", "--scheme", "F10", "-n", 201)
        # At the centre, p / rho^gamma rises at (gamma - 1) eta j², with j = 1 at first.
        self.assertAlmostEqual(found["pressure"][100] / found["density"][100]**(5 / 3), 0.6064,
                               delta=2e-4)

    def test_viscous_heat_does_not_depend_on_the_frame(self):
        self.write("shear.json", {
            **LINE, "upper": ["2 * pi"], "parameters": {"u": 0}, "set": {"viscosity": 0.05},
            "velocity": [0, "u + 0.5 * sin(x)", 0]})
        rest, moving = (self.profile(f"u{u}", "shear.json", "--scheme", "F10", "-n", 64,
                                     *sets(u=u))["pressure"] for u in (0, 5))
        np.testing.assert_allclose(moving, rest, rtol=1e-9)
        self.assertTrue(1.0025 < moving.min() and moving.max() < 1.0055, moving)

    def test_only_the_cases_of_the_paper_keep_its_flux(self):
        paper = ("vortex", "energy-sink", "turbulence", "mhd-turbulence")
        for case in (*paper, "manufactured", "taylor-green", "shock-tube", "from-file"):
            defaults = {entry["name"]: entry["default"]
                        for entry in self.document("list", case)["parameters"]}
            self.assertEqual(defaults["energy_flux"], "paper" if case in paper else "complete")

    def as_stored_before(self, folder):
        """Rewrites a result as version 0.3.0 stored it, when `paper` was the default flux."""
        def change(result):
            result["config"]["energy_flux"] = "paper"
            result["changed"] = [name for name in result["changed"] if name != "energy_flux"]
            del result["checksum"]
        self.edit(f"{folder}/result.json", change)

    def test_a_stored_run_keeps_its_equations(self):
        self.write("shear.json", {**LINE, "velocity": [0, "sin(2 * pi * x)", 0]})
        for case in ("alfven-wave", "shear.json"):
            def run(out, **settings):
                self.call("run", case, "-n", "8x1", *ONE, "--out", out, "--overwrite",
                          *sets(t_end=0.1, series_interval=0.05, **settings))
            run("old", viscosity=0.01, energy_flux="paper")
            self.as_stored_before("old")
            run("new", viscosity=0.01)
            self.refused("compare", "old", "new", naming="no run with the same")
            run("new", viscosity=0.01, energy_flux="paper")
            self.assertIn("energy_flux=paper", self.call("compare", "old", "new").stdout)
            run("old")
            self.as_stored_before("old")
            run("new")
            self.assertNotIn("energy_flux", self.call("compare", "old", "new").stdout)

    def test_a_stored_run_without_dissipation_resumes_as_the_default_run(self):
        shutil.copytree(DATA / "format-2/open-stopped", self.folder / "r")
        done = self.call("resume", "r", *ONE)
        self.assertNotIn("energy_flux", done.stdout + done.stderr)
        result = self.read("r/result.json")
        self.assertEqual(result["config"]["energy_flux"], "paper")
        self.assertNotIn("energy_flux", result["changed"])

    def test_an_export_keeps_its_equations(self):
        for viscosity in (0, 0.01):
            wave = ["alfven-wave", *sets(viscosity=viscosity)]
            self.call("export", *wave, "-n", 4, *sets(energy_flux="paper"), "--time", 0.1,
                      "--out", "a.h5", "--overwrite")
            changed = self.document("score", *wave, "a.h5")["changed"]
            self.assertEqual("energy_flux" in changed, viscosity > 0)

    def test_a_scan_of_both_fluxes(self):
        runs = self.document("converge", "alfven-wave", "-n", "4x1", *ONE, *sets(
            t_end=0, viscosity="0.0,0.1", energy_flux="paper,complete"))["runs"]
        self.assertEqual([(run["config"]["viscosity"], run["config"]["energy_flux"])
                          for run in runs], [(0, "complete"), (0.1, "paper"), (0.1, "complete")])


class Starts(NumbersTest):
    ONES = np.ones(16)
    WAVE = np.sin(2 * np.pi * (np.arange(16) + 0.5) / 16)
    GAS = {"density": 2, "momentum_x": 0, "momentum_y": 0, "momentum_z": 0}
    RUN = ["run", "from-file", *ONE, *sets(file="start.h5", t_end=0), "--out", "r", "--overwrite"]

    def start_file(self, fields, **attributes):
        with h5py.File(self.folder / "start.h5", "w") as file:
            for name, value in fields.items():
                file[name if "/" in name else f"{GRID}/{name}"] = value * self.ONES
            file.create_group("simulation_parameters").attrs.update({
                "current_time": 0, "gamma": 5 / 3, "domain_left_edge": [0],
                "domain_right_edge": [1], "boundary_conditions": [0, 0], **attributes})

    def test_a_part_of_a_field_is_refused(self):
        gas = {**self.GAS, "energy": 15 + self.WAVE**2 / 2}
        faces = {"face_fields/b_y": self.WAVE, "face_fields/b_z": 0}
        self.start_file({**gas, **faces, "face_fields/b_x": 0})
        self.assertEqual(self.call(*self.RUN, "-q").stderr, "")
        np.testing.assert_allclose(self.read("r/profile.json")["columns"]["pressure"], 10)
        for field, cause in ((faces, "without b_x"), ({"mag_field_y": 1}, "without mag_field_x"),
                             ({"potential/a_z": self.WAVE}, "only as a potential")):
            self.start_file({**gas, **field})
            self.refused(*self.RUN, naming=cause)

    def test_variables_under_other_names_are_named(self):
        self.start_file({**self.GAS, "total_energy": 15})
        self.refused(*self.RUN, naming="its total_energy is not read")
        self.start_file({**self.GAS, "energy": 15, "magnetic_field_y": 1})
        self.assertIn("without these variables of the file: magnetic_field_y",
                      self.call(*self.RUN).stderr)

    def test_the_sound_speed_is_that_of_the_file(self):
        for speed in ({"sound_speed": 2}, {"pressure": 8}):
            self.start_file({**self.GAS, **speed}, gamma=1)
            self.call(*self.RUN)
            np.testing.assert_allclose(self.read("r/profile.json")["columns"]["pressure"], 8)
        self.start_file({**self.GAS, "pressure": 8 + self.WAVE}, gamma=1)
        self.refused(*self.RUN, naming="a sound speed of both")
        self.start_file(self.GAS)
        self.assertIn("--set sound_speed", self.call(*self.RUN).stderr)
        self.assertNotIn("warning", self.call(*self.RUN, *sets(sound_speed=3)).stderr)
        np.testing.assert_allclose(self.read("r/profile.json")["columns"]["pressure"], 18)

    def test_each_end_keeps_its_boundary(self):
        for codes in ([1, 2], [2, 4]):
            self.start_file({**self.GAS, "energy": 15}, boundary_conditions=codes)
            self.call(*self.RUN, *sets(snapshot_interval=1))
            with h5py.File(self.folder / "r/snapshot_0000.h5") as file:
                self.assertEqual(list(file["simulation_parameters"].attrs["boundary_conditions"]),
                                 [*codes, 0, 0, 0, 0])
        self.assertIn("set boundary_x_upper too",
                      self.call(*self.RUN, *sets(boundary_x="wall")).stderr)
        self.start_file({**self.GAS, "energy": 15}, boundary_conditions=[3, 2])
        self.refused(*self.RUN, naming="--set boundary_x_lower=outflow")
        self.call(*self.RUN, *sets(boundary_x_lower="outflow"))

    def test_scalars_go_on_with_the_gas(self):
        self.start_file({**self.GAS, "momentum_x": 2, "energy": 15, "scalar_dye": 2 * self.WAVE,
                         "concentration_ink": 0.25})
        found = self.profile("a", "from-file", "--scheme", "F10",
                             *sets(file="start.h5", t_end=0.25, diffusivity=0.01))
        np.testing.assert_allclose(found["concentration_ink"], 0.25, rtol=1e-12)
        np.testing.assert_allclose(found["concentration_dye"],
                                   np.roll(self.WAVE, 4) * np.exp(-0.01 * np.pi**2), atol=1e-4)

    def test_edits_of_the_primitive_variables_draw_a_warning(self):
        self.call("export", "alfven-wave", "-n", "8x4x4", "--out", "start.h5")
        self.assertNotIn("warning", self.call(*self.RUN).stderr)
        with h5py.File(self.folder / "start.h5", "r+") as file:
            file[GRID]["velocity_x"][...] += 0.5
            file[GRID]["pressure"][...] += 0.25
        self.assertIn("conserved ones: velocity_x by 0.5, pressure by 0.25",
                      self.call(*self.RUN).stderr)

    def test_a_finer_grid_keeps_the_pressure_at_a_low_beta(self):
        self.call("run", "blast", "-n", 32, *ONE, "--out", "coarse",
                  *sets(blast="balsara-spicer", snapshot_interval=1))
        end = self.read("coarse/config.json")["t_end"]
        for n in (48, 64):
            result = self.document("run", "from-file", "-n", n, "--scheme", "H10", *ONE, *sets(
                file="coarse/snapshot_0001.h5", t_end=1.02 * end))
            self.assertGreater(result["metrics"]["least_pressure"], 0)
            self.assertLess(result["metrics"]["max_div_b"], 1e-13)


class Scalars(NumbersTest):
    DYE = {**LINE, "exact": True, "density": 2, "velocity": [1, 0, 0], "set": {"t_end": 0.25},
           "scalars": {"dye": "0.5 + 0.25 * sin(2 * pi * (x - t))"}}
    CENTRES = (np.arange(16) + 0.5) / 16

    def final_file(self, case):
        self.call("export", self.write("dye.json", case), "-n", 16, "--time", 0.25,
                  "--out", "final.h5", "--overwrite")
        return h5py.File(self.folder / "final.h5", "r+")

    def test_score_reads_either_form_of_a_scalar(self):
        averages = 0.5 + 0.25 * np.sinc(1 / 16) * np.sin(2 * np.pi * (self.CENTRES - 0.25))
        with self.final_file(self.DYE) as file:
            np.testing.assert_allclose(file[GRID]["scalar_dye"][0, 0], 2 * averages)
            file[GRID]["scalar_dye"][...] += 0.01
        done = self.call("score", "dye.json", "final.h5", "--out", "a")
        self.assertIn("scalar_drift is", done.stderr)
        metrics = self.read("a/result.json")["metrics"]
        np.testing.assert_allclose(
            [metrics[name] for name in ("l1_error_scalar_dye", "scalar_drift",
                                        "least_concentration", "most_concentration")],
            [0.01, 0.01 / 1.01, averages.min() + 0.005, averages.max() + 0.005])
        np.testing.assert_allclose(self.read("a/error_map.json")["columns"]["scalar_dye"], 0.01)
        with h5py.File(self.folder / "final.h5", "r+") as file:
            del file[GRID]["scalar_dye"]
        metrics = self.document("score", "dye.json", "final.h5")["metrics"]
        self.assertLess(metrics["l1_error_scalar_dye"], 1e-15)
        with h5py.File(self.folder / "final.h5", "r+") as file:
            del file[GRID]["concentration_dye"]
        self.refused("score", "dye.json", "final.h5", naming="lacks the scalar dye")

    def test_a_total_that_the_problem_changes_raises_no_doubt(self):
        falling = {**self.DYE, "acceleration": [0, -1, 0], "velocity": [1, "-t", 0]}
        heated = {**self.DYE, "heating": 1.5, "pressure": "1 + t"}
        filled = {**self.DYE, "density": "2 + x - t", "set": {"boundary_x": "given"}}
        for case, drift in ((falling, "momentum"), (heated, "energy"), (filled, "mass")):
            self.final_file(case).close()
            done = self.call("score", "dye.json", "final.h5", "--out", "a", "--overwrite")
            self.assertGreater(self.read("a/result.json")["metrics"][f"{drift}_drift"], 0.05)
            self.assertEqual(done.stderr, "")
        with self.final_file(heated) as file:
            file[GRID]["density"][...] *= 1.1
        self.assertIn("mass_drift is", self.call("score", "dye.json", "final.h5").stderr)

    def test_export_shows_the_scalars_and_each_end(self):
        output = self.call("export", self.write("dye.json", self.DYE), "-n", 16,
                           *sets(boundary_x_lower="given", boundary_x_upper="outflow")).stdout
        self.assertRegex(output, r"(?s)given at the lower end, outflow at the upper.*scalar +dye")


class Tubes(NumbersTest):
    def sod_as_athena_writes_it(self, lower, upper):
        """The exact averages at t = 0.25, in an .athdf file with this box."""
        self.call("export", "shock-tube", "-n", 32, "--time", 0.25, "--out", "exact.h5",
                  "--overwrite")
        names = {"rho": "density", "press": "pressure", "vel1": "velocity_x",
                 "vel2": "velocity_y", "vel3": "velocity_z"}
        with h5py.File(self.folder / "exact.h5") as exact, \
                h5py.File(self.folder / "sod.athdf", "w") as file:
            file["prim"] = [[exact[GRID][name][...]] for name in names.values()]
            file["Levels"], file["LogicalLocations"] = [0], [[0, 0, 0]]
            file.attrs.update(
                Coordinates=np.bytes_("cartesian"), Time=0.25, DatasetNames=np.bytes_(["prim"]),
                VariableNames=np.bytes_(list(names)), RootGridSize=[32, 1, 1],
                MeshBlockSize=[32, 1, 1], RootGridX1=[lower, upper, 1],
                RootGridX2=[-0.5, 0.5, 1], RootGridX3=[-0.5, 0.5, 1])

    def test_a_shifted_tube_is_scored(self):
        self.sod_as_athena_writes_it(-0.5, 0.5)
        done = self.call("score", "shock-tube", "sod.athdf", "--out", "a")
        self.assertIn("shifted by -0.5 along x", done.stderr)
        self.assertLess(self.read("a/result.json")["metrics"]["l1_error"], 1e-14)
        self.sod_as_athena_writes_it(-1, 1)
        self.refused("score", "shock-tube", "sod.athdf", naming="its box is")

    def test_a_file_without_boundaries_draws_a_warning(self):
        self.sod_as_athena_writes_it(-0.5, 0.5)
        run = ["run", "from-file", *ONE, *sets(file="sod.athdf", t_end=0.25)]
        self.assertIn("names no boundaries", self.call(*run).stderr)
        self.assertNotIn("boundaries", self.call(*run, *sets(boundary_x="outflow")).stderr)

    def test_tubes_near_brio_wu_draw_its_warning(self):
        def warning(**settings):
            return self.call("run", "shock-tube", "-n", 16, "-q", *ONE,
                             *sets(tube="brio-wu", t_end=0, **settings)).stderr
        self.assertIn("more than one solution", warning())
        self.assertEqual(warning(right_bz=1e-9), warning())
        self.assertEqual(warning(right_vz=1e-9), warning())
        self.assertIn("the error may stall", warning(right_bz=0.05))
        self.assertEqual(warning(right_bz=2), "")


class Files(NumbersTest):
    def test_overwrite_removes_nothing_until_the_input_is_accepted(self):
        self.write("uniform.json", {**LINE, "field": [1, 0, 0]})
        self.write("divergent.json", {**LINE, "field": ["x", 0, 0]})
        run = ["-n", 16, "--out", "r", "--overwrite"]
        self.call("run", "uniform.json", *run, *sets(snapshot_interval=1))
        before = self.contents("r")
        self.refused("run", "divergent.json", *run, naming="divergence")
        self.refused("run", "divergent.json", *run, launcher=[MPIEXEC, "-n", "2"],
                     naming="divergence")
        self.refused("run", "uniform.json", *run, *sets(t_end=1e300), naming="t_end")
        self.refused("score", "uniform.json", "r/snapshot_0001.h5", *run[2:],
                     naming="would remove")
        self.refused("export", "divergent.json", "--out", "r/snapshot_0000.h5", "--overwrite",
                     naming="divergence")
        self.assertEqual(self.contents("r"), before)
        self.call("run", "uniform.json", *run)
        self.assertEqual([name for name in self.contents("r")
                          if name.parts[0].startswith(("snapshot", "superseded"))], [])

    def test_a_code_that_cannot_start_spares_the_earlier_run(self):
        self.write("code.json", {"format": 1, "name": "none", "command": ["false"],
                                 "schemes": {"a": {"order": 2}}})
        run = ["run", "alfven-wave", "-n", 4, *sets(t_end=0), "--out", "r", "--overwrite"]
        before = self.document(*run)
        errors = self.call(*run, "--code", "code.json", code=3).stderr
        self.assertIn("now in r/superseded/replaced", errors)
        self.assertEqual(self.read("r/superseded/replaced/result.json"), before)

    def suite_of(self, *cases, **settings):
        return self.suite(*(
            {"case": case, "scheme": "S2", "n": "8x1", "set": {"t_end": 0, **settings},
             "checks": [{"kind": "theory", "metric": "mass_drift", "max": 1e-12}]}
            for case in cases))

    def test_junit_replaces_only_a_junit_file(self):
        suite = self.suite_of("alfven-wave")
        before = self.read(suite)
        self.refused("verify", "--junit", suite, "--max-n", 4, naming="not a JUnit file")
        self.assertEqual(self.read(suite), before)
        for text in ("", '<?xml version="1.0"?>\n<!-- CI -->\n<testsuite name="a"/>'):
            (self.folder / "j.xml").write_text(text)
            self.call("verify", suite, "--junit", "j.xml")
            self.assertIn("mass_drift", (self.folder / "j.xml").read_text())
        self.call("verify", suite, "--junit", "j.xml")

    def test_names_in_other_scripts_stay_apart(self):
        names = [self.write(f"{name}.json", {**LINE, "density": f"{density} + x"})
                 for density, name in enumerate(("волна", "вихрь", "a(1)", "a[1]"), 1)]
        self.call("verify", self.suite_of(*names), "--out", "r")
        densities = [self.read(path)["columns"]["density"][0]
                     for path in self.folder.glob("r/*/profile.json")]
        self.assertEqual(sorted(map(round, densities)), [1, 2, 3, 4])
        figures = self.document("report", "r")["figures"]
        self.assertGreaterEqual(len(figures), 4)
        self.assertEqual(len(list(self.folder.glob("r/figures/*.svg"))), len(figures))

    def test_a_long_scan_is_planned_and_a_huge_one_is_refused(self):
        suite = self.suite_of("alfven-wave", amplitude=[i / 4000 for i in range(2000)])
        planning = self.start("verify", suite, "--shard", "1/2000", "--ranks", 1)
        self.assertIn("1 of the shard's 1 runs", planning.communicate(timeout=60)[0])
        hundred = list(range(1, 101))
        lists = dict.fromkeys(("amplitude", "pressure", "viscosity", "resistivity"), hundred)
        self.refused("verify", self.suite_of("alfven-wave", **lists), naming="10000 combinations")
        commas = dict.fromkeys(lists, ",".join(map(str, hundred)))
        self.refused("converge", "alfven-wave", "-n", 4, *sets(**commas),
                     naming="10000 combinations")


class Surroundings(NumbersTest):
    def test_commands_that_need_no_ranks_leave_mpi_to_the_next(self):
        script = """set -e; "$0" list; "$0" --version; "$0" run --help
            "$0" export alfven-wave -n 4 --time 0.1 --out a.h5
            "$0" score alfven-wave a.h5 --out r; "$0" compare r r; "$0" report r
            "$0" run alfven-wave -n 8 --set t_end=0 --out b"""
        output = self.call(launcher=[MPIEXEC, "-n", "2", "bash", "-c", script]).stdout
        self.assertEqual(output.count("Vector targets here"), 1)
        self.assertEqual(self.read("b/result.json")["cost"]["ranks"], 2)

    def test_another_system_is_refused_with_a_way_out(self):
        done = subprocess.run([os.environ.get("CMAKE", "cmake"), "-S", SOURCE, "-B", self.folder,
                               "-G", "Ninja", "-DCMAKE_SYSTEM_NAME=Darwin"],
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 1)
        self.assertRegex(" ".join(done.stderr.split()), "needs Linux.*Darwin.*container")

    def test_figures_take_nothing_that_depends_on_the_version_of_gnuplot(self):
        """Version 6 reads an increment on a logarithmic axis otherwise, and warns of '-'."""
        spy = self.folder / "bin/gnuplot"
        spy.parent.mkdir()
        spy.write_text(f'#!/bin/sh\ncat "$2" >> "{self.folder}/scripts" 2> /dev/null\n'
                       f'exec "{shutil.which("gnuplot")}" "$@"\n')
        spy.chmod(0o755)
        self.call("converge", "alfven-wave", "--scheme", "S2,F10", "-n", "8x8,16x16", "--out", "r",
                  *sets(t_end=0.1, slice=True))
        done = self.call("report", "r", env={**os.environ,
                                             "PATH": f"{spy.parent}:{os.environ['PATH']}"})
        self.assertEqual(done.stderr, "")
        scripts = (self.folder / "scripts").read_text()
        self.assertIn("with image", scripts)
        self.assertNotIn("'-'", scripts)
        ticks = re.findall(r"(?s)\nset logscale (\w)\n.*?set \1tics (.)", scripts)
        self.assertEqual({start for _, start in ticks}, {"("})
        self.assertRegex(scripts, r"set ytics \(.*1e-4")
