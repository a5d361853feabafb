"""The table of the paper's claims, on invented results whose verdicts are known."""

import json
import math

from support import DATA, ProgramTest

TEMPLATE = DATA / "format-1/finished/result.json"


class Claims(ProgramTest):
    def invent(self, case, scheme, n, metrics=(), seconds=1, **files):
        result = json.loads(TEMPLATE.read_text())
        result["config"].update(case=case, scheme=scheme, n=[n] * 3)
        result["cost"].update(core_seconds=seconds)
        result.update(changed=[], metrics=dict(metrics))
        self.write(f"r/{case}-{scheme}-{n}/result.json", result)
        for name, columns in files.items():
            self.write(f"r/{case}-{scheme}-{n}/{name}.json", {"format": 1, "columns": columns})

    def claim(self, words):
        tables = self.document("report", "r")["tables"]
        rows = next(table["rows"] for table in tables if table["name"] == "claims")
        (found,) = (row[1:] for row in rows if words in row[0])
        return found

    def decay(self, order_of_v, order_of_b):
        """The grids' rows lie at different times, and most of the errors of b are round-off."""
        for n, delay in ((64, 0.4), (96, 0.1)):
            times = [row + delay for row in range(20)]
            self.invent("decay", "S4", n, series={
                "time": [0, *times], "kinetic_energy": [1] * 21, "magnetic_energy": [1] * 21,
                "l2_error_v": [0, *(n**-order_of_v * math.exp(-t) for t in times)],
                "l2_error_b": [0, *(max(n**-order_of_b / math.exp(2 * t), 5e-15) for t in times)]})
        return self.claim("errors of S4 collapse")

    def test_the_orders_of_decay_compare_equal_times_above_round_off(self):
        self.assertEqual(self.decay(4, 3.75),
                         ["confirmed", "orders 4.00 for v and 3.75 for b, 64³ to 96³"])
        self.assertEqual(self.decay(4, 3)[0], "not confirmed")
        self.assertEqual(self.decay(4, 9)[0], "not confirmed")  # Nothing but round-off.
        self.assertEqual(self.claim("errors of S6 collapse")[0], "not run")

    def widening(self, *ends):
        for scheme, end in zip(("S2", "S4", "S10"), ends):
            shells = range(33)
            spectrum = [k and k**(-5 / 3) * max(1 - (k - 1) / (end - 1) / 2, 0.01) for k in shells]
            self.invent("turbulence", scheme, 64, spectra={"k": list(shells), "velocity": spectrum})
        return self.claim("in hydrodynamics")

    def test_every_order_must_widen_the_inertial_range(self):
        self.assertEqual(self.widening(3.5, 6.2, 9.9),
                         ["confirmed", "it ends at k = 3.5, 6.2, 9.9 for S2, S4, S10, on 64³"])
        self.assertEqual(self.widening(3.5, 6.2, 6.2)[0], "not confirmed")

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
        result["cost"].update(seconds_per_time=seconds, ranks=ranks)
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

    def test_an_order_may_be_too_low_or_not_fall(self):
        for scheme, order, verdict in (("S6", 5.6, "confirmed"), ("S8", 7.4, "not confirmed"),
                                       ("S8P", 2.1, "confirmed"), ("S8T", 8, "not confirmed")):
            for n in (24, 32):
                self.invent("manufactured", scheme, n, {"l2_error": n**-order})
            self.assertEqual(self.claim(f"{scheme} {'falls' if len(scheme) > 2 else 'conv'}")[0],
                             verdict)
