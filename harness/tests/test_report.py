"""What a report shows of any case, and that its files open in real readers."""

import re
import subprocess
import xml.etree.ElementTree as ElementTree

import numpy as np

from support import SOURCE, ProgramTest, sets

WAVE = {"format": 1, "name": "wave", "lower": [0, 0], "upper": [1, 1], "parameters": {"a": 0.1},
        "set": {"t_end": 0.4, "slice_field": "vorticity_z"}, "density": 1, "pressure": 1,
        "velocity": ["a * sin(2 * pi * x)", "a * cos(2 * pi * x)", 0]}


class AnyCase(ProgramTest):
    def texts(self, figure):
        root = ElementTree.parse(self.folder / f"r/figures/{figure}.svg").getroot()
        return ["".join(node.itertext()).strip() for node in root.findall(".//{*}text")]

    def test_a_scan_with_a_failed_run(self):
        self.call("converge", self.write("wave.json", WAVE), "--scheme", "F6", "-n", "16,24",
                  *sets(a="0.1,0.2,9"), "--out", "r", code=3)
        report = self.document("report", "r")
        tables = {table["name"]: table for table in report["tables"]}
        self.assertEqual(report["tables"][0]["name"], "unfinished")
        self.assertEqual([row[:2] for row in tables["unfinished"]["rows"]],
                         [[f"wave-F6-{n}x{n}x1-a=9", "failed"] for n in (16, 24)])
        self.assertIn("H10", tables["unfinished"]["rows"][0][2])
        self.assertEqual([row[0] for row in tables["metrics-wave"]["rows"]], [0.1, 0.1, 0.2, 0.2])
        self.assertIn("kinetic energy / 10⁻²", self.texts("scan-wave"))
        page = (self.folder / "r/report.html").read_text()
        series = " ".join(self.texts("series-wave"))
        self.assertIn("24x24x1, a = 0.2", series)
        columns = self.read("r/wave-F6-16x16x1/series.json")["columns"]
        (constants,) = re.findall(r"<figcaption>The time series.(.*?)</", page)
        for name in columns.keys() - {"step", "rms_mach"}:
            self.assertIn(name.replace("_", " "), series + constants)
        scales = [[text for text in self.texts(name) if not text.startswith("wave")]
                  for name in report["figures"] if name.startswith("slice-")]
        self.assertEqual(scales, [scales[0]] * 4)
        self.assertIn("vorticity z", scales[0])

    def test_the_slice_holds_the_chosen_field(self):
        self.call("run", self.write("wave.json", WAVE), "--scheme", "F10", "-n", 32, "--out", "r",
                  *sets(t_end=0))
        plane = {name: np.array(values)
                 for name, values in self.read("r/slice.json")["columns"].items()}
        np.testing.assert_allclose(plane["vorticity_z"],
                                   -0.2 * np.pi * np.sin(2 * np.pi * plane["x"]), atol=1e-9)

    def test_a_profile_stands_beside_the_exact_solution(self):
        result = self.document("run", "shock-tube", "-n", 32, "--out", "r")
        line = self.read("r/profile.json")["columns"]
        self.assertAlmostEqual(np.mean(abs(np.subtract(line["density"], line["exact_density"]))),
                               result["metrics"]["l1_error_density"])
        self.call("report", "r")
        self.assertLessEqual({"exact", "density", "velocity x"},
                             {*self.texts("profile-shock-tube")})
        self.assertNotIn("velocity y", self.texts("profile-shock-tube"))

    def test_ticks_are_legible(self):
        self.call("run", self.write("flat.json", {**WAVE, "density": "3 + 1e-5 * sin(2 * pi * y)"}),
                  "-n", 8, *sets(t_end=0, slice_field="density"), "--out", "r/flat")
        self.call("converge", "linear-wave", "-n", "8x1,48x1,50x1", "--out", "r/line",
                  *sets(t_end=0.1))
        self.call("run", "turbulence", "-n", 12, "--out", "r/young",
                  *sets(t_end=1e-9, average_from=0))
        figures = self.document("report", "r")["figures"]

        def texts_of(kind):
            return self.texts(next(name for name in figures if name.startswith(kind)))
        self.assertIn("(density − 3) / 10⁻⁶", texts_of("slice-wave"))
        self.assertEqual({"8", "48", "50"} & {*texts_of("convergence")}, {"8", "50"})
        self.assertNotIn("10-30", texts_of("spectrum"))
        self.assertIn("k^(5/3) E(k)", " ".join(texts_of("spectrum")))

    def test_odd_names_leave_every_file_readable(self):
        self.write("odd.json", {**WAVE, "name": "*[β=1] ]]> é þ 漢 \\x $", "exact": True})
        suite = self.write("caf\udce9.json", {"format": 1, "runs": [
            {"case": "odd.json", "scheme": "S2", "n": [6, 8],
             "checks": [{"kind": "theory", "metric": "time", "min": 0}]}]})
        self.call("verify", suite, "--out", "r", "--junit", "junit.xml", errors="replace")
        junit = ElementTree.parse(self.folder / "junit.xml").getroot()
        results = map(self.read, self.folder.glob("r/*/result.json"))
        self.assertAlmostEqual(float(junit.get("time")),
                               sum(run["cost"]["wall_seconds"] for run in results), delta=1e-3)
        figures = self.document("report", "r")["figures"]
        self.assertTrue(figures)
        for figure in figures:
            self.assertIn("β=1", "".join(self.texts(figure)))
        self.compile(self.folder / "r/tables")

    def compile(self, tables):
        files = sorted(tables.glob("*.tex"))
        self.assertTrue(files, tables)
        (self.folder / "all.tex").write_text(
            "\\documentclass{article}\\begin{document}\n"
            + "".join(path.read_text() + "\\clearpage\n" for path in files)
            + "\\end{document}\n")
        latex = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-draftmode", "all.tex"],
                               cwd=self.folder, capture_output=True, text=True, errors="replace")
        self.assertEqual(re.findall(r"^(?:!|Overfull|.*Float too large).*", latex.stdout, re.M), [])
        self.assertEqual(latex.returncode, 0)

    def test_the_published_tables_compile_and_fit_a_page(self):
        for part in ("paper", "codes"):
            self.compile(SOURCE / "results" / part / "tables")
