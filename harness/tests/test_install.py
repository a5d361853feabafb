"""The installed program, the Debian package, and a case from outside the tree."""

import json
import os
import shutil
import subprocess
import unittest
from pathlib import Path

from support import PROGRAM, SOURCE, ProgramTest

BUILD = Path(PROGRAM).parent
CMAKE = Path(os.environ.get("CMAKE", "cmake"))


class Install(ProgramTest):
    def shell(self, *command):
        process = subprocess.Popen(command, cwd=self.folder, text=True, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE)
        return self.finish(process).stdout

    @unittest.skipUnless(CMAKE.parent == Path("/usr/bin") and shutil.which("dpkg-shlibdeps"),
                         "a Debian package is made of Debian's tools and libraries")
    def test_the_package_uses_its_own_references(self):
        self.shell(CMAKE.with_name("cpack"), "--config", BUILD / "CPackConfig.cmake", "-B", "deb")
        package = next(self.folder.glob("deb/*.deb"))
        self.assertIn("openmpi-bin", self.shell("dpkg-deb", "--field", package, "Depends"))
        self.shell("dpkg-deb", "--extract", package, "root")
        self.edit("root/usr/share/mhdbench/reference/suites/quick.json",
                  lambda suite: suite.update(description="as packaged"))
        self.assertIn("as packaged", self.shell("root/usr/bin/mhdbench", "list"))
        self.assertIn("PASS", self.shell("root/usr/bin/mhdbench", "verify", "--case", "linear-wave",
                                         "--scheme", "S4"))

    def test_the_built_program_loads_no_library_from_the_working_folder(self):
        (self.folder / "libstdc++.so.6").write_text("a user's file\n")
        self.assertIn("mhdbench", self.call("--version").stdout)

    def test_the_citation_has_the_version(self):
        version = self.call("--version").stdout.split()[1]
        self.assertIn(f"\nversion: {version}\n", (SOURCE / "CITATION.cff").read_text())

    def test_the_example_builds_against_the_installed_library(self):
        self.shell(CMAKE, "--install", BUILD, "--prefix", self.folder / "prefix")
        self.shell(CMAKE, "-G", "Ninja", "-S", SOURCE / "examples/custom-case", "-B", "example",
                   f"-DCMAKE_PREFIX_PATH={self.folder / 'prefix'}")
        self.shell(CMAKE, "--build", "example")
        table = self.shell("example/my-mhdbench", "converge", "density-wave", "-n", "12,24",
                           "--json")
        self.assertGreater(json.loads(table)["tables"][0]["rows"][1][3], 4)

        # The same program, had its author chosen the name of a case that the library now has.
        program = self.folder / "example/my-mhdbench"
        program.write_bytes(program.read_bytes().replace(b"density-wave\0", b"manufactured\0"))
        self.assertIn("drifts along", self.shell(program, "list", "manufactured"))
        self.assertIn("measures", self.shell(program, "list"))
        self.assertIn("PASS", self.shell(program, "verify", "--case", "built-in-manufactured",
                                         "--scheme", "F6", "--max-n", "16"))
