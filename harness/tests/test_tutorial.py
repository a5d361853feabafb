"""The commands of docs/tutorial.md give the output that the page shows."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from support import PROGRAM, SOURCE, ProgramTest

PAGE = (SOURCE / "docs/tutorial.md").read_text(encoding="utf-8")


def steps():
    """Each command of the page, with the lines shown below it."""
    for block in re.findall(r"```console\n(.*?)```", PAGE, re.S):
        for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, *shown = step.splitlines()
            yield command, shown


class Tutorial(ProgramTest):
    def test_its_commands_give_its_output(self):
        shutil.copytree(SOURCE / "examples/python-code", self.folder / "examples/python-code")
        self.edit("examples/python-code/code.json",
                  lambda code: code.update(command=[sys.executable, *code["command"][1:]]))
        environment = {**os.environ, "PATH": f"{Path(PROGRAM).parent}:{os.environ['PATH']}"}
        status = 0
        for command, shown in steps():
            done = subprocess.run(["bash", "-c", f"(exit {status}); {command}"], cwd=self.folder,
                                  env=environment, capture_output=True, encoding="utf-8")
            status = done.returncode
            # An ellipsis stands for anything.
            pattern = ".*".join(re.escape(part.strip()) for part in "\n".join(shown).split("…"))
            self.assertRegex(done.stdout.strip(), rf"(?s)\A{pattern}\Z", command + done.stderr)
        self.assertEqual(status, 0)
        self.assertTrue((self.folder / "my-code/reference/regression/standard.json").exists())

    def test_it_shows_the_examples_own_code_file(self):
        self.assertIn((SOURCE / "examples/python-code/code.json").read_text(), PAGE)
