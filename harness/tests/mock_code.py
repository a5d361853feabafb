"""Stands in for another code. It returns the initial state, and then misbehaves as it is told."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time

import h5py

job = json.load(open("job.json"))
fault = job["options"].get("fault")
print("mock of", job["scheme"], "\xe9 <on>", job["ranks"], sys.argv[1:], flush=True)
if fault in ("hang", "daemon"):
    child = subprocess.Popen(["sleep", "600"], start_new_session=True)
    with open("pids.tmp", "w") as file:
        file.write(f"{os.getpid()} {child.pid}")
    os.rename("pids.tmp", "pids")
if fault == "hang":
    time.sleep(600)
if fault == "crash":
    os.kill(os.getpid(), signal.SIGSEGV)
if fault == "silent":
    sys.exit(0)
shutil.copy("initial.h5", "final.h5")
with h5py.File("final.h5", "r+") as file:
    file["simulation_parameters"].attrs["current_time"] = job["t_end"] / (1 + (fault == "early"))
    if fault == "negative":
        file["data/grid_0000000000/density"][0, 1, 2] = -1
    if fault == "creep":
        file["data/grid_0000000000/momentum_z"][0, 0, 0] += 1e-3
    if fault == "wipe":
        for group in ("data/grid_0000000000", "face_fields"):
            for field in file.get(group, {}).values():
                field[...] = field[0, 0, 0]
    if fault == "cells":
        del file["face_fields"]
sys.exit(7 if fault == "exit" else 0)
