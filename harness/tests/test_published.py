"""results/: its tables follow from its result files, and its rows match the paper."""

import csv
import json

from support import SOURCE, ProgramTest

RESULTS = SOURCE / "results"


def rows_of(path):
    with open(path, encoding="utf-8") as table:
        return list(csv.DictReader(table))


def rounded(text):
    """The last digits of a logarithm depend on the C library."""
    try:
        return f"{float(text):.10g}"
    except ValueError:
        return text


class Published(ProgramTest):
    def test_the_tables_and_figures_follow_from_the_results(self):
        self.call("report", RESULTS, "--out", ".")
        for part in ("tables", "figures"):
            self.assertEqual({path.name for path in (self.folder / part).iterdir()},
                             {path.name for path in (RESULTS / part).iterdir()})
        for path in (RESULTS / "tables").iterdir():
            fresh = self.folder / "tables" / path.name
            if path.suffix == ".csv":
                found, expected = ([list(map(rounded, row.values())) for row in rows_of(name)]
                                   for name in (path, fresh))
            else:
                found, expected = path.read_bytes(), fresh.read_bytes()
            self.assertEqual(found, expected, f"run 'mhdbench report results' to renew {path.name}")

    def test_every_vortex_row_matches_the_paper_or_is_listed_as_not_run(self):
        rows = [row for path in RESULTS.glob("tables/convergence-vortex*.csv")
                for row in rows_of(path) if row.get("paper: error")]
        for row in rows:
            self.assertLess(abs(float(row["error off by %"])), 0.1, row)
            self.assertLess(abs(float(row["loss off by %"])), 0.1, row)
            if row.get("paper: EOC"):
                self.assertAlmostEqual(float(row["EOC"]), float(row["paper: EOC"]), delta=0.01)
        self.assertEqual(len(rows) + len(rows_of(RESULTS / "tables/not-run.csv")), 38)

    def test_the_vortex_conserves_as_the_docs_say(self):
        paths = list(RESULTS.glob("runs/vortex-*/result.json"))
        self.assertGreater(len(paths), 16)
        for path in paths:
            metrics = json.loads(path.read_text())["metrics"]
            self.assertLess(max(metrics[f"{total}_drift"]
                                for total in ("mass", "momentum", "energy")), 1e-15)
            self.assertLess(metrics["max_div_b"], 1e-13)

    def test_it_is_small_and_holds_no_snapshot(self):
        files = [path for path in RESULTS.rglob("*") if path.is_file()]
        self.assertLess(sum(path.stat().st_size for path in files), 10e6)
        self.assertEqual([path for path in files if path.suffix in (".h5", ".xdmf")], [])
