"""run, converge and list: input, output and exit codes."""

import json
import os
import pty
import re

from support import SOURCE, ProgramTest, sets

SMALL = ["run", "vortex", "-n", "8", *sets(t_end=0.1)]


class Vortex(ProgramTest):
    def test_every_order_matches_a_separate_plain_implementation(self):
        expected = {"S2": (7.14060e-3, 0.933751), "S4": (3.20843e-3, 0.549789),
                    "S6": (1.42213e-3, 0.192959), "S8": (7.92729e-4, 0.0826747),
                    "S10": (4.72072e-4, 0.0382218)}
        for scheme, (error, loss) in expected.items():
            metrics = self.document("run", "vortex", "--scheme", scheme, "-n", "32", "--ranks", "1",
                                    *sets(t_end=0.3125))["metrics"]
            self.assertAlmostEqual(metrics["l2_error"] / error, 1, delta=0.003)
            self.assertAlmostEqual(metrics["energy_loss"] / loss, 1, delta=0.003)


class Input(ProgramTest):
    def test_bad_input_is_refused_before_anything_is_written(self):
        self.refused(naming="name a command")
        self.refused("vreify", naming="did you mean 'verify'")
        self.refused("run", naming="name a case")
        self.refused("run", "vortx", naming="did you mean 'vortex'")
        self.refused(*SMALL, "--shceme", "S2", naming="did you mean '--scheme'")
        self.refused(*SMALL, "--scheme", "S2,S4", naming="one scheme")
        self.refused(*SMALL, "--out", "--overwrite", naming="--out lacks its value")
        self.refused("verify", "--junit", "-q", naming="--junit lacks its value")
        self.refused(*SMALL, *sets(gama=2), naming="did you mean 'gamma'")
        self.refused(*SMALL, *sets(gamma="1,4"), naming="decimal point")
        self.refused(*SMALL, *sets(gamma=0.5), naming="must be above 1")
        self.refused(*SMALL, *sets(t_end=2), naming="twice")
        self.refused(*SMALL, "--set", "cfl", naming="KEY=VALUE")
        self.refused(*SMALL, "--ranks", "27", naming="too small for 27 ranks")
        self.refused(*SMALL, "--ranks", "0", naming="positive")
        self.refused(*SMALL, "--vector", "mmx", naming="portable")
        self.refused(*SMALL, "--out", "", naming="empty")
        self.refused(*SMALL, "--config", "absent.json", naming="absent.json")
        self.refused("run", "vortex", "-n", "20000", naming="GiB of memory")
        self.refused("run", "mhd-turbulence", "-n", "8", naming="at least 9 cells")
        self.refused("converge", "vortex", "-n", "8,20000", naming="GiB of memory")
        self.assertEqual(list(self.folder.iterdir()), [])
        self.assertEqual(self.document("run", "vortx", code=2)["exit_code"], 2)

    def test_a_courant_number_above_the_default_draws_one_warning(self):
        for settings, warnings in ((sets(cfl=1.9), 0), (sets(cfl=2), 1), (sets(cfl=0.5), 0),
                                   (sets(integrator="rk4"), 0), (sets(integrator="rk4", cfl=1), 1)):
            log = self.call("converge", "vortex", "-n", "4,5", *sets(t_end=0.01), *settings).stderr
            self.assertEqual(log.count("warning: cfl"), warnings, settings)

    def test_a_setting_that_is_not_used_draws_a_warning(self):
        forced = ["run", "turbulence", "-n", "8"]
        for command, warning in (
                ([*SMALL, *sets(n=12)], "-n 8 is used, and --set n=12 is not"),
                ([*SMALL, "--scheme", "S2", *sets(scheme="S4")], "--scheme S2 is used"),
                ([*SMALL, *sets(case="decay")], "the case vortex is used"),
                ([*forced, *sets(t_end=0.5, spectra="true")], "no spectra; lower average_from"),
                ([*forced, *sets(max_steps=1)], "no spectra yet"),
                ([*SMALL, "--scheme", "F6", *sets(weno_power=3)], "weno_power has no effect")):
            self.assertRegex(self.call(*command).stderr, f"warning: .*{warning}")
        self.assertNotIn("warning", self.call(*SMALL).stderr)

    def test_an_end_out_of_reach_needs_max_steps(self):
        for scheme in ("S4", "S6"):
            near, far = (self.document("run", "vortex", "--scheme", scheme, "-n", "12",
                                       *sets(t_end=end, max_steps=5)) for end in (1e4, 1e30))
            self.assertEqual((far["status"], far["cost"]["steps"]), ("max_steps", 5))
            self.assertAlmostEqual(far["metrics"]["time"] / near["metrics"]["time"], 1, places=4)
        for command in ([*SMALL, *sets(cfl=1e-300)], [*SMALL[:4], *sets(t_end=1e30)]):
            self.refused(*command, "--out", "a", naming="would never reach")
            self.assertEqual(list(self.folder.glob("a/*")), [])

    def test_huge_and_deep_files_are_refused(self):
        (self.folder / "huge.json").write_bytes(b" " * (17 << 20))
        self.refused("run", "--config", "huge.json", naming="16 MiB")
        (self.folder / "deep.json").write_text("[" * 65 + "]" * 65)
        self.refused("run", "--config", "deep.json", naming="deeper than 64")

    def test_a_config_reads_the_same_however_it_was_saved(self):
        expected = self.document("run", "vortex", "--scheme", "S2", "-n", "6",
                                 *sets(t_end=0.125, gamma=1.4, cfl=1))
        text = ('// é\r\n{"Case": "Vortex", /* a note */ "scheme": "s2", "n": "6^3",\r\n'
                '"t_end": "1.25d-1", "gamma": "7/5", "cfl": 9}\r\n')
        environment = {**os.environ, "LC_ALL": "de_DE.UTF-8"}
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
            (self.folder / "mön fichier.json").write_bytes(text.encode(encoding))
            result = self.document("run", "--config", "mön fichier.json", *sets(cfl=1),
                                   "--out", f"résultat: {encoding}", env=environment)
            self.assertEqual(result["config"], expected["config"])
            self.assertEqual(result["state_hash"], expected["state_hash"])

    def test_nothing_is_overwritten_unasked(self):
        first = self.document(*SMALL, "--out", "a")
        self.assertEqual(first, self.read("a/result.json"))
        self.refused(*SMALL, "--scheme", "S2", "--out", "a", naming="--overwrite")
        self.assertEqual(first, self.read("a/result.json"))
        self.write("a/series.mine.json", {})
        self.call(*SMALL, "--scheme", "S2", "--out", "a", "--overwrite")
        self.assertEqual(self.read("a/result.json")["config"]["scheme"], "S2")
        self.assertEqual(self.read("a/series.mine.json"), {})
        self.write("b/config.json", {"case": "vortex"})
        self.refused(*SMALL, "--config", "b/config.json", "--out", "b", naming="--overwrite")
        self.call(*SMALL)
        self.call(*SMALL)
        self.assertEqual(len(list(self.folder.glob("out/*/result.json"))), 2)


class Output(ProgramTest):
    def test_list_shows_cases_schemes_suites_and_parameters(self):
        listing = self.document("list")
        overview = (SOURCE / "docs/cases.md").read_text(encoding="utf-8").partition("\n## ")[0]
        first_column = " ".join(re.findall(r"^\| (`.*?) \|", overview, re.MULTILINE))
        self.assertCountEqual(listing["cases"], re.findall(r"`(.*?)`", first_column))
        self.assertEqual(listing["suites"],
                         sorted(path.stem for path in SOURCE.glob("reference/suites/*.json")))
        papers_cfl = {row[0]: row[2] for row in listing["tables"][1]["rows"]}
        self.assertEqual([papers_cfl[name] for name in ("S8T", "F10")], [0.5, None])
        self.assertEqual(listing["schemes"], list(papers_cfl))
        self.assertRegex(self.call("list", "vortex").stdout, r"weno_epsilon +1e-12")

    def test_converge_prints_the_papers_layout(self):
        command = ["converge", "vortex", "--scheme", "S2", ",S4", "-n", "12,", "8",
                   *sets(t_end=0.1)]
        self.assertRegex(self.call(*command).stdout,
                         r"scheme +resolution +L2 error +EOC +energy loss .*\n.*\nS2 +8³ +\S+ +- ")
        rows = self.document(*command)["tables"][0]["rows"]
        self.assertAlmostEqual(rows[0][2] / rows[1][2], 1.5 ** rows[1][3], places=12)
        self.assertEqual({row[-1] for row in rows}, {"reused"})

    def test_diagnostics_come_as_csv_and_json(self):
        self.call("run", "mhd-turbulence", "-n", "12x10x9", "--out", "a", "--ranks", "2",
                  *sets(t_end=0.5, average_from=0.5))
        for name in ("series", "spectra", "slice"):
            columns = self.read(f"a/{name}.json")["columns"]
            header, *lines = (self.folder / f"a/{name}.csv").read_text().splitlines()
            self.assertEqual(header.split(","), list(columns))
            self.assertEqual([json.loads(f"[{line}]") for line in lines],
                             [list(row) for row in zip(*columns.values())])
        energy = self.read("a/series.json")["columns"]["magnetic_energy"][-1]
        self.assertAlmostEqual(sum(self.read("a/spectra.json")["columns"]["magnetic"]) / energy,
                               1, places=13)

    def test_progress_is_a_bar_on_a_terminal_and_lines_in_a_log(self):
        endless = ["run", "vortex", "-n", "12", *sets(t_end=1e5)]
        terminal, screen = pty.openpty()
        process = self.start(*endless, stderr=screen)
        shown = b""
        while not re.search(rb"\r.*\[ +\] +0%.* left", shown):
            shown += os.read(terminal, 4096)
        process.terminate()
        self.finish(process, 4)
        os.close(terminal)
        os.close(screen)
        process = self.start(*endless)
        self.assertRegex(process.stderr.readline(), r"^vortex S4 12³: +0% .* left \(step \d+ of")
        process.terminate()
        self.finish(process, 4)
