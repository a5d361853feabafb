"""--device and --vector scalar, as far as they can be tested without a GPU; ci/gpu has more."""

import os
import re

from support import MPIEXEC, SOURCE, ProgramTest, sets, vector_targets

FORCED = ["run", "mhd-turbulence", "--scheme", "S8", "-n", 12]
# In this environment a build with CUDA finds no GPU, even on a machine that has one.
HIDDEN = {**os.environ, "CUDA_VISIBLE_DEVICES": ""}


class WithoutGpu(ProgramTest):
    def test_every_command_refuses_it_and_loses_nothing(self):
        self.call(*FORCED, *sets(max_steps=2), "--out", "a")
        before = {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}
        for command in ([*FORCED, "--out", "a", "--overwrite"], ["resume", "a", *sets(max_steps=4)],
                        ["converge", "vortex", "-n", "8,16"], ["cost"], ["verify", "quick"]):
            self.refused(*command, "--device", "gpu", naming="--device cpu", env=HIDDEN)
        self.refused(*FORCED, naming="--device cpu", env={**HIDDEN, "MHDBENCH_DEVICE": "gpu"},
                     launcher=[MPIEXEC, "-n", "2"])
        self.assertEqual({path: path.read_bytes() for path in self.folder.rglob("*")
                          if path.is_file()}, before)

    def test_bad_choices_are_named(self):
        self.refused(*FORCED, "--device", "cuda", naming="--device is 'cuda'; choose cpu or gpu")
        self.refused(*FORCED, naming="MHDBENCH_DEVICE is '0'",
                     env={**os.environ, "MHDBENCH_DEVICE": "0"})
        self.refused("run", "pulse", "--device", "gpu", "--code",
                     SOURCE / "examples/cpp-code/code.json", naming="--device is for our solver")

    def test_the_time_of_a_gpu_is_never_shown_as_core_seconds(self):
        for out in ("cpu", "gpu"):
            self.call("run", "vortex", "-n", 8, *sets(t_end=0.1), "--out", out)
        result = self.read("gpu/result.json")
        self.assertEqual(result["provenance"]["device"], "cpu")
        self.assertIsNone(result["cost"]["gpu_seconds"])
        del result["checksum"]
        result["provenance"]["device"] = "Some GPU"
        result["cost"].update(core_seconds=None, gpu_seconds=77.0, time_shares={})
        self.write("gpu/result.json", result)
        row = self.document("compare", "cpu", "gpu")["tables"][0]["rows"][0]
        self.assertEqual(row[-3:], [None, None, "not judged: other hardware or ranks"])
        tables = {table["name"].split("-")[0]: table
                  for table in self.document("report", "gpu")["tables"]}
        self.assertIn("Some GPU", str(tables["provenance"]["rows"]))
        work = dict(zip(tables["work"]["columns"], tables["work"]["rows"][0]))
        self.assertEqual((work["GPU-seconds"], work.get("core-seconds")), (77, None))


class StandIn(ProgramTest):
    def test_checkpoints_pass_between_it_and_the_vector_code(self):
        if "scalar" not in vector_targets():
            self.skipTest("this processor has no fused multiply-adds")
        self.call(*FORCED, *sets(max_steps=9), "--out", "whole")
        self.call(*FORCED, *sets(max_steps=1), "--out", "parts")
        self.call("resume", "parts", *sets(max_steps=6), "--vector", "scalar", "--ranks", 2)
        self.assertEqual(self.read("parts/result.json")["provenance"]["vector_target"], "scalar")
        self.call("resume", "parts", *sets(max_steps=9))
        whole, parts = (self.read(f"{name}/result.json") for name in ("whole", "parts"))
        self.assertEqual((parts["state_hash"], parts["metrics"]),
                         (whole["state_hash"], whole["metrics"]))

    def test_every_kernel_has_a_direct_test_against_it(self):
        tests = (SOURCE / "solver/tests/one_lane_kernels_test.cpp").read_text()
        kernels = [name for path in (SOURCE / "solver/kernels").glob("*.cpp")
                   for name in re.findall(r"MHDBENCH_EXPORT_KERNEL\(.*?, (\w+),", path.read_text())]
        self.assertIn("convolve", kernels)
        self.assertEqual([name for name in kernels if f"kernels::{name}(" not in tests], [])
