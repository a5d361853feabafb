"""results/: its tables follow from its result files, and the README from its tables."""

import csv
import json
import re

import numpy as np

from support import SOURCE, ProgramTest

RESULTS = SOURCE / "results"
PAPER = RESULTS / "paper"
CODES = RESULTS / "codes"


def rows_of(path):
    with open(path, encoding="utf-8") as table:
        return list(csv.DictReader(table))


def rounded(text):
    """The last digits of a logarithm depend on the C library."""
    try:
        return f"{float(text):.10g}"
    except ValueError:
        return text


def content(path):
    if path.suffix == ".csv":
        return [list(map(rounded, row.values())) for row in rows_of(path)]
    # A figure depends on the version of gnuplot.
    return None if path.suffix == ".svg" else path.read_bytes()


def reported(folder):
    patterns = ("tables/*", "figures/*", "ranking.md")
    return {path.relative_to(folder) for pattern in patterns for path in folder.glob(pattern)}


def vortex_rows_with_a_paper_value():
    return [row for path in PAPER.glob("tables/convergence-vortex*.csv")
            for row in rows_of(path) if row.get("paper: error")]


def table_under(header, page):
    """The cells of the Markdown table whose header starts so."""
    lines = page.read_text(encoding="utf-8").partition(header)[2].partition("\n\n")[0].splitlines()
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines[2:]]


class Published(ProgramTest):
    def test_the_tables_and_figures_follow_from_the_results(self):
        for name in ("paper", "codes", "taylor-green"):
            kept, fresh = RESULTS / name, self.folder / name
            self.assertNotIn("arning", self.call("report", kept, "--out", fresh).stderr)
            self.assertEqual(reported(kept), reported(fresh))
            for path in reported(kept):
                self.assertEqual(content(kept / path), content(fresh / path),
                                 f"run 'mhdbench report results/{name}' to renew {path}")

    def test_every_vortex_row_matches_the_paper_or_is_listed_as_not_run(self):
        rows = vortex_rows_with_a_paper_value()
        for row in rows:
            self.assertLess(abs(float(row["error off by %"])), 0.1, row)
            self.assertLess(abs(float(row["loss off by %"])), 0.1, row)
            if row.get("paper: EOC"):
                self.assertAlmostEqual(float(row["EOC"]), float(row["paper: EOC"]), delta=0.01)
        self.assertEqual(len(rows) + len(rows_of(PAPER / "tables/not-run.csv")), 38)

    def test_the_vortex_conserves_as_the_docs_say(self):
        paths = list(PAPER.glob("runs/vortex-*/result.json"))
        self.assertGreater(len(paths), 16)
        for path in paths:
            metrics = json.loads(path.read_text())["metrics"]
            self.assertLess(max(metrics[f"{total}_drift"]
                                for total in ("mass", "momentum", "energy")), 1e-15)
            self.assertLess(metrics["max_div_b"], 1e-13)

    def test_taylor_green_is_as_the_docs_say(self):
        workshop, *rows = table_under("| run | E at t = 3 |", SOURCE / "docs/accuracy.md")
        self.assertEqual([row[0] for row in rows], ["64³", "96³"])
        for grid, *shown in rows:
            run = RESULTS / f"taylor-green/runs/taylor-green-F10-{grid[:-1]}"
            series = json.loads((run / "series.json").read_text())["columns"]
            times = series["time"]
            energies = np.interp([3, 6, 9, 12], times, series["kinetic_energy"])
            off = 100 * (energies / [float(energy) for energy in workshop[1:5]] - 1)
            rates = np.add(series["viscous_dissipation"], series["numerical_dissipation"])
            peak = rates.argmax()
            share = 100 * series["numerical_dissipation"][peak] / rates[peak]
            self.assertEqual(shown, [*(f"{each:+.2f} %".replace("-", "−") for each in off),
                                     f"{rates[peak]:.5f}", f"{times[peak]:.2f}", f"{share:.0f} %"])

    def test_it_is_small_and_holds_no_snapshot(self):
        # The page that 'report' leaves is not kept.
        files = [path for path in RESULTS.rglob("*")
                 if path.is_file() and path.name != "report.html"]
        self.assertLess(sum(path.stat().st_size for path in files), 10e6)
        self.assertEqual([path for path in files if path.suffix in (".h5", ".xdmf")], [])


class Readme(ProgramTest):
    PAGE = SOURCE / "README.md"
    RACES = {"vortex at Mach 0.1": "vortex", "Alfvén wave": "alfven-wave-t_end=1.3",
             "Ryu-Jones 2a": "shock-tube-tube=rj2a", "Shu-Osher": "shu-osher",
             "Orszag-Tang": "orszag-tang"}

    def says(self, phrase):
        self.assertIn(phrase, " ".join(self.PAGE.read_text(encoding="utf-8").split()))

    def test_its_ratios_of_time_are_those_of_each_peers_best_scheme(self):
        table = table_under("| problem | ours | Athena++ | its method | Idefix |", self.PAGE)
        self.assertEqual([row[0] for row in table], list(self.RACES))
        for problem, ours, *peers in table:
            ranking = CODES / f"tables/ranking-{self.RACES[problem]}.csv"
            rows = rows_of(ranking)
            # Only the page shows whether a ratio is a bound.
            shown = [row[3] for row in table_under("| rank |", ranking.with_suffix(".md"))]
            self.assertEqual(ours, rows[0]["scheme"])
            for code, ratio, method in zip(("Athena++/", "Idefix/"), peers[::2], peers[1::2]):
                best = min((row for row in rows if row["scheme"].startswith(code)),
                           key=lambda row: float(row["over the fastest"]))
                self.assertEqual(ratio, shown[rows.index(best)], problem)
                self.assertLessEqual(set(method.split(", ")),
                                     set(re.findall(r"[\w-]+", best["method"])), problem)

    def test_s4_loses_to_athena_on_the_vortex(self):
        self.says("S4, with its Rusanov flux, loses to Athena++ on the vortex")
        rows = rows_of(CODES / "tables/work-precision-vortex.csv")
        s4, athena = ([(float(row["L2 error"]), float(row["core-seconds"]))
                       for row in rows if row["scheme"].startswith(name)]
                      for name in ("S4", "Athena++"))
        self.assertEqual(len(s4), 3)
        for error, seconds in s4:
            self.assertTrue(any(theirs < error and time < seconds for theirs, time in athena))

    def test_its_account_of_the_paper(self):
        rows = vortex_rows_with_a_paper_value()
        total = len(rows) + len(rows_of(PAPER / "tables/not-run.csv"))
        worst = max(abs(float(row[f"{name} off by %"]))
                    for row in rows for name in ("error", "loss"))
        self.says(f"run {len(rows)} of the {total} rows of its vortex table, "
                  f"and each matches to {worst:.1f} %")
        (cost,) = PAPER.glob("tables/cost-*.csv")
        dearer = [float(row["step ratio"]) / float(row["paper: step"])
                  for row in rows_of(cost) if row["scheme"] != "S2"]
        self.says(f"S4 to S10 are {min(dearer):.1f} to {max(dearer):.1f} times as dear")
        self.says("Two things are not reproduced: its level of kinetic energy in forced flow, "
                  "and its table of cost")
        self.assertEqual([row["claim"] for row in rows_of(PAPER / "tables/claims.csv")
                          if row["verdict"] == "not confirmed"],
                         ["the steps cost what the paper's table says",
                          "the kinetic energy settles at 1.64e-3"])
