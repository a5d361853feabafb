"""results/: its tables follow from its result files, and the README from its tables."""

import csv
import json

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


def entrants_of(case):
    """The stored runs of the race: for each entrant, the error and the times on each grid."""
    entrants = {}
    for path in CODES.glob(f"runs/*/{case}-*/result.json"):
        run = json.loads(path.read_text())
        config, metrics, cost = run["config"], run["metrics"], run["cost"]
        name = config["scheme"]
        if "integrator" in run["changed"]:
            name += f" with `{config['integrator']}`"
        if "cfl" in run["changed"]:
            name += f" with `cfl={config['cfl']}`"
        error = metrics.get("l1_distance") or metrics[
            "l1_error_density" if case == "shock-tube" else "l2_error"]
        seconds = cost["core_seconds" if "scored" in run else "command_seconds"]
        entrants.setdefault(name, {}).setdefault(error, []).append(seconds)
    return entrants


def times_to(target, grids):
    """The least, the median and the largest time to an error, if two grids enclose it."""
    errors = sorted(grids)
    if not errors[0] <= target <= errors[-1]:
        return None
    assert all(len(times) == 3 for times in grids.values())
    return [np.exp(np.interp(np.log(target), np.log(errors),
                             [np.log(sorted(grids[error])[repeat]) for error in errors]))
            for repeat in range(3)]


def ratio_text(slow, fast):
    def two_digits(ratio):
        return f"{ratio:#.2g}".rstrip(".")

    return "{} ({}–{})".format(*map(two_digits, (slow[1] / fast[1], slow[0] / fast[2],
                                                 slow[2] / fast[0])))


class Readme(ProgramTest):
    PAGE = SOURCE / "README.md"
    RACES = {"vortex at Mach 0.1": "vortex", "Alfvén wave": "alfven-wave",
             "Ryu-Jones 2a": "shock-tube", "Shu-Osher": "shu-osher", "Orszag-Tang": "orszag-tang"}
    TARGETS = {group["case"]: group["target"] for group in json.loads(
        (SOURCE / "reference/suites/race.json").read_text())["runs"] if "target" in group}

    def says(self, phrase):
        self.assertIn(phrase, " ".join(self.PAGE.read_text(encoding="utf-8").split()))

    def test_its_table_of_speed_follows_from_the_runs_without_our_report(self):
        table = table_under("| problem | target error | best rival |", self.PAGE)
        self.assertEqual([row[0] for row in table], list(self.RACES))
        for problem, target, rival, *ours in table:
            case = self.RACES[problem]
            self.assertEqual(float(target), self.TARGETS[case])
            entrants = entrants_of(case)
            times = {name: times_to(float(target), grids) for name, grids in entrants.items()}
            order = sorted(filter(times.get, times), key=lambda name: times[name][1])
            theirs = next(name for name in order if "/" in name)
            best = next(name for name in order if "/" not in name)
            self.assertEqual(rival.split(",")[0], theirs.split("/")[0])
            self.assertEqual(ours, [ratio_text(times[theirs], times["H10"]), best,
                                    ratio_text(times[theirs], times[best])])
            # A rival that stops short of the target has already taken longer than the best.
            for name, grids in entrants.items():
                if "/" in name and not times[name]:
                    self.assertGreater(min(grids), float(target), name)
                    self.assertGreater(min(grids[min(grids)]), times[theirs][1], name)
            # The report agrees.
            (ranking,) = CODES.glob(f"tables/ranking-{case}*.csv")
            row = next(row for row in rows_of(ranking) if row["scheme"] == theirs)
            self.assertAlmostEqual(float(row[f"core-seconds to {float(target):.2e}"]),
                                   times[theirs][1])

    def test_a_target_is_three_times_the_error_of_its_fine_run_or_more(self):
        table = table_under("| case | stored run |", RESULTS / "fine-runs/README.md")
        self.assertEqual(len(table), 3)
        for case, cells, _, shown, _ in table:
            case = case.strip("`")
            half = RESULTS / f"fine-runs/{case}-{int(cells.strip('²')) // 2}/result.json"
            error = json.loads(half.read_text())["metrics"]["l1_distance"]
            self.assertEqual(float(shown), float(f"{error:.1e}"))
            self.assertGreaterEqual(self.TARGETS.get(case, np.inf), 3 * error)

    def test_its_account_of_the_gate(self):
        rows = rows_of(RESULTS / "gate/faults.csv")
        patches = (SOURCE / "harness/tests/faults").glob("*.patch")
        self.assertEqual(sorted(row["fault"] for row in rows),
                         sorted(path.stem for path in patches
                                if "\nHarmless: " not in path.read_text()))
        caught = [row["origin"] for row in rows if row["verdict"] == "fail"]
        self.says(f"fails {len(caught)} of the {len(rows)} known faults that we plant")
        self.says(f"{caught.count('public report')} of them re-create")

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
