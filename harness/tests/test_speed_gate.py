"""compare with two builds or two code files. The programs here differ several times in their work,
so no test depends on the machine's speed."""

import os

from support import PROGRAM, ProgramTest, sets

RUN = ["--case", "alfven-wave", "-n", "48x48", *sets(t_end=0.1), "--pairs", 24]


class SpeedGate(ProgramTest):
    def code(self, name, script):
        return self.write(f"{name}.json", {
            "format": 1, "name": name, "command": ["sh", "-c", script, os.environ["CPP_EXAMPLE"]],
            "schemes": {"hlld": {"order": 2}}, "supports": {"dimensions": [2]}})

    def test_more_work_is_slower_and_waiting_is_not(self):
        once = self.code("once", '"$0"; sleep 0.1')
        thrice = self.code("thrice", '"$0"; "$0"; "$0"')
        self.assertRegex(self.call("compare", once, thrice, *RUN, code=1).stdout,
                         "FAIL: B is slower")
        self.assertEqual(self.document("compare", thrice, once, *RUN)["speed"], "faster")

    def test_two_builds_make_the_run_that_was_asked_for(self):
        run = ["--case", "vortex", "--scheme", "S2", "-n", 24, *sets(max_steps=3), "--pairs", 12]
        document = self.document("compare", PROGRAM, PROGRAM, *run, "--time-tolerance", 100)
        self.assertEqual((document["speed"], document["verdict"]), ("the same", "pass"))
        config = self.read("out/compare/B/result.json")["config"]
        self.assertEqual((config["scheme"], config["n"], config["max_steps"]), ("S2", [24] * 3, 3))

    def test_bad_input_and_failed_runs_give_no_verdict(self):
        sound = self.code("sound", '"$0"')
        self.refused("compare", sound, PROGRAM, *RUN, naming="two builds of mhdbench, or two code")
        self.refused("compare", sound, "missing.json", *RUN, naming="missing.json")
        self.refused("compare", sound, sound, naming="name the run to time")
        self.refused("compare", ".", ".", "--pairs", 12, naming="are for two builds")
        self.refused("compare", sound, sound, "--pairs", 3, naming="from 12 to")
        self.assertIn("exit code 4", self.call("compare", sound, self.code("broken", "exit 4"),
                                               *RUN, code=3).stderr)
