"""The table of the paper's claims, on invented results whose verdicts are known."""

import json
import math

from support import DATA, SOURCE, ProgramTest

TEMPLATE = DATA / "format-1/finished/result.json"


class Claims(ProgramTest):
    def invent(self, case, scheme, n, metrics=(), seconds=1, seed=1, **files):
        result = json.loads(TEMPLATE.read_text())
        result["config"].update(case=case, scheme=scheme, n=[n] * 3, seed=seed)
        result["cost"].update(core_seconds=seconds)
        result.update(changed=["seed"] * (seed != 1), metrics=dict(metrics))
        folder = f"r/{case}-{scheme}-{n}-{seed}"
        self.write(f"{folder}/result.json", result)
        for name, columns in files.items():
            self.write(f"{folder}/{name}.json", {"format": 1, "columns": columns})

    def claim(self, words, with_the_papers=False):
        tables = self.document("report", "r", env={"PATH": "/absent"})["tables"]
        rows = next(table["rows"] for table in tables if table["name"] == "claims")
        (found,) = (row[1:] for row in rows if words in row[0] and "2D" not in row[0])
        return found if with_the_papers else found[:3]

    def decay(self, order_of_v, order_of_b):
        """The grids' rows lie at different times, and most of the errors of b are round-off."""
        for n, delay in ((48, 0.2), (64, 0.4), (96, 0.1)):
            times = [row + delay for row in range(20)]
            self.invent("decay", "S4", n, series={
                "time": [0, *times], "kinetic_energy": [1] * 21, "magnetic_energy": [1] * 21,
                "l2_error_v": [0, *(n**-order_of_v * math.exp(-t) for t in times)],
                "l2_error_b": [0, *(max(n**-order_of_b / math.exp(2 * t), 5e-15) for t in times)]})
        return self.claim("errors of S4 collapse")

    def test_the_orders_of_decay_compare_equal_times_above_round_off(self):
        verdict, ours, _ = self.decay(4, 3.75)
        self.assertEqual((verdict, ours), (
            "confirmed", "orders 4.00 then 4.00 for v, 3.75 then 3.75 for b, on 48³, 64³, 96³; "
                         "the finest curves are up to 1.11 times apart"))
        self.assertEqual(self.decay(4, 3)[0], "not confirmed")
        self.assertEqual(self.decay(5, 4)[0], "inconclusive")
        self.assertEqual(self.decay(5.6, 4)[0], "not confirmed")
        self.assertEqual(self.decay(4, 9)[0], "inconclusive")  # Nothing but round-off.
        self.assertEqual(self.claim("errors of S6 collapse")[0], "not run")

    def widening(self, *ends, seeds=3, n=64):
        for scheme, centre in zip(("S2", "S4", "S10"), ends):
            for seed, end in list(enumerate((centre, centre - 0.2, centre + 0.2), 1))[:seeds]:
                spectrum = [k and k**(-5 / 3) * max(1 - (k - 1) / (end - 1) / 2, 0.01)
                            for k in range(33)]
                self.invent("turbulence", scheme, n, seed=seed,
                            spectra={"k": list(range(33)), "velocity": spectrum})
        return self.claim("in hydrodynamics")

    def test_every_order_must_widen_the_inertial_range_beyond_the_scatter(self):
        self.assertIn("three seeds", self.widening(3.5, 6.2, 9.9, seeds=1)[2])
        self.assertEqual(self.widening(3.5, 6.2, 9.9)[:2],
                         ["confirmed", "it ends at k = 3.5, 6.2, 9.9 for S2, S4, S10, on 64³"])
        self.assertIn("forced wavenumbers", self.widening(2.8, 6.2, 9.9)[2])
        self.assertIn("error bars", self.widening(3.5, 6.2, 6.4)[2])
        self.assertEqual(self.widening(3.5, 6.2, 5)[0], "not confirmed")

    def test_the_inertial_range_is_judged_on_the_finest_grid_of_all_three_schemes(self):
        self.widening(2.8, 6.2, 9.9)
        self.assertIn("on 64³", self.widening(4.5, 9, n=128)[1])
        self.assertEqual(self.widening(4.5, 9, 15, n=128)[:2],
                         ["confirmed", "it ends at k = 4.5, 9.0, 15.0 for S2, S4, S10, on 128³"])

    def test_the_vortex_is_judged_from_our_runs_and_apart_from_the_papers_table(self):
        for n in (64, 96, 128):
            self.invent("vortex", "S6", n, {"l2_error": n**-4})
        verdict, ours, _, theirs = self.claim("order 6 for S6", with_the_papers=True)
        self.assertEqual((verdict, ours),
                         ("not confirmed", "4.00 then 4.00 on vortex, 64³, 96³, 128³"))
        printed = {entry["n"]: entry["values"]["l2_error"] for entry in json.loads(
            (SOURCE / "reference/paper/vortex.json").read_text())["entries"]
            if entry["scheme"] == "S6"}
        first, second = (math.log(printed[a] / printed[b]) / math.log(b / a)
                         for a, b in ((128, 160), (160, 192)))
        self.assertTrue(theirs.endswith(f": {first:.2f} then {second:.2f} on 128³, 160³, 192³"))

    def test_our_own_s4_on_192_cells_replaces_the_papers(self):
        self.invent("vortex", "S4", 96, {"energy_loss": 0.2}, seconds=100)
        self.invent("vortex", "S6", 96, {"energy_loss": 1e-3}, seconds=160)
        self.invent("vortex", "S4", 192, {"energy_loss": 5e-4})
        verdict, ours, _ = self.claim("ten times")
        self.assertEqual(verdict, "not confirmed")
        self.assertIn("our S4 on 192³ 5.00e-04", ours)

    def test_a_run_on_a_gpu_gives_the_minutes_of_the_rows_that_are_left(self):
        self.invent("vortex", "S4", 64, {"l2_error": 1e-3}, seconds=3600)
        self.invent("vortex", "S4", 96, {"l2_error": 1e-4}, seconds=None)

        def move_to_a_gpu(result):
            result["cost"]["gpu_seconds"] = 60
            result["provenance"]["device"] = "a card"
        self.edit("r/vortex-S4-96-1/result.json", move_to_a_gpu)
        tables = self.document("report", "r", env={"PATH": "/absent"})["tables"]
        table = next(table for table in tables if table["name"] == "not-run")
        row = next(dict(zip(table["columns"], row)) for row in table["rows"]
                   if row[:2] == ["S4", "192³"])
        self.assertAlmostEqual(row["core-hours"], 3**4)
        self.assertAlmostEqual(row["GPU-minutes"], 2**4)

    def test_the_kinetic_energy_is_judged_beyond_its_error_bar(self):
        for energy, error, verdict in (
                (1.6e-3, 2e-5, "confirmed"), (1.6e-3, 2e-4, "inconclusive"),
                (1.6e-3, None, "inconclusive"), (2e-3, 2e-5, "not confirmed")):
            self.invent("energy-sink", "S4", 32,
                        {"mean_kinetic_energy": energy, "mean_kinetic_energy_error": error})
            self.assertEqual(self.claim("settles")[0], verdict)

    def test_the_gain_of_s6_needs_both_its_accuracy_and_its_speed(self):
        self.invent("vortex", "S4", 96, {"energy_loss": 0.2}, seconds=100)
        for loss, seconds, verdict in ((1e-3, 160, "confirmed"), (1e-3, 400, "not confirmed"),
                                       (0.1, 160, "not confirmed")):
            self.invent("vortex", "S6", 96, {"energy_loss": loss}, seconds)
            found = self.claim("ten times")
            self.assertEqual((found[0], found[1].split(",")[0]), (verdict, f"{1600 / seconds:.1f}"))

    def timed(self, scheme, n, seconds, ranks=2, **settings):
        result = json.loads(TEMPLATE.read_text())
        settings["max_steps"] = 5
        result["config"].update(case="vortex", scheme=scheme, n=[n] * 3, **settings)
        result["cost"].update(seconds_per_time=seconds, step_seconds=seconds, step_spread=0.02,
                              ranks=ranks)
        result.update(status="max_steps", changed=list(settings), metrics={})
        self.write(f"r/timed-{scheme}-{n}/result.json", result)

    def test_the_gain_of_s6_prefers_like_runs_of_one_sitting(self):
        self.invent("vortex", "S4", 96, {"energy_loss": 0.2}, seconds=100)
        self.invent("vortex", "S6", 96, {"energy_loss": 1e-3}, seconds=100)
        self.timed("S4", 32, 1)
        self.assertIn("16.0, from their costs on 96³", self.claim("ten times")[1])
        self.timed("S6", 32, 4)
        self.timed("S4", 48, 3)
        self.timed("S6", 48, 6)
        self.timed("S4", 64, 1)
        self.timed("S6", 64, 1, ranks=4)
        self.timed("S4", 80, 1, cfl=0.1)
        self.timed("S6", 80, 1, cfl=0.1)
        self.assertIn("8.0, from their costs on 48³", self.claim("ten times")[1])

    def test_the_cost_of_every_step_must_agree(self):
        for s8, verdict in ((2.3, "confirmed"), (2.55, "inconclusive"), (3, "not confirmed"),
                            (1.5, "not confirmed")):
            for scheme, seconds in {"S2": 1, "S4": 1.3, "S6": 1.6, "S8": s8, "S10": 5.9}.items():
                self.timed(scheme, 32, 2 * seconds)
            self.assertEqual(self.claim("steps cost")[0], verdict)

    def test_an_order_is_judged_on_both_sides_once_it_has_settled(self):
        for scheme, first, second, verdict in (
                ("S6", 5.2, 5.6, "confirmed"), ("S6", 6.9, 6.9, "inconclusive"),
                ("S6", 8, 8, "not confirmed"), ("S8", 7.4, 7.4, "not confirmed"),
                ("S8", 6.8, 7.4, "inconclusive"), ("S8P", 2.1, 2.1, "confirmed"),
                ("S8T", 2.3, 2.46, "inconclusive"), ("S10", None, 10, "inconclusive")):
            for n, error in ((16, first and 1.5**first), (24, 1), (36, 1.5**-second)):
                if error:
                    self.invent("manufactured", scheme, n, {"l2_error": error})
            self.assertEqual(self.claim(f"{scheme} {'falls' if scheme[-1] in 'PT' else 'conv'}")[0],
                             verdict)
