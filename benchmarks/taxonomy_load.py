"""Time loading official taxonomies: ours without and with the cache, and Arelle's, in one run.

Each load has a process of its own. Processor time is counted after the imports.
"""

import argparse
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SHARED = Path(__file__).resolve().parents[2] / "shared" / "xbrl"


def time_crossfoot(entry: str, packages: list[str]) -> float:
    from crossfoot.knowledge.xbrl.loader import load_dts

    start = time.process_time()
    load_dts([Path(package) for package in packages], entry)
    return time.process_time() - start


def time_arelle(entry: str, packages: list[str]) -> float:
    from arelle.api.Session import Session
    from arelle.RuntimeOptions import RuntimeOptions

    options = RuntimeOptions(
        entrypointFile=entry,
        packages=packages,
        internetConnectivity="offline",
        disablePersistentConfig=True,
        keepOpen=True,
        logFile="logToBuffer",
    )
    with Session() as session:
        start = time.process_time()
        session.run(options)
        seconds = time.process_time() - start
        if not session.get_models()[0].qnameConcepts:
            raise SystemExit(f"Arelle did not load {entry}")
    return seconds


def measure(loader: str, case: dict, folder: Path, scratch: str) -> tuple[float, int]:
    command = [sys.executable, __file__, "--one", loader, case["entry"]]
    command += [str(folder / package) for package in case["packages"]]
    environment = {**os.environ, "XDG_CACHE_HOME": scratch, "XDG_CONFIG_HOME": scratch}
    output = subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True).stdout
    seconds, megabytes = output.split()
    return float(seconds), int(megabytes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folder", type=Path, default=SHARED, help="holds expected.json")
    parser.add_argument("--one", nargs="+", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.one:
        loader, entry, *packages = args.one
        seconds = {"crossfoot": time_crossfoot, "arelle": time_arelle}[loader](entry, packages)
        print(seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024)
        return
    cases = json.loads((args.folder / "expected.json").read_text())["cases"]
    print("| Entry point | First load | Cached | Arelle |\n| --- | --- | --- | --- |")
    slower = []
    for name, case in cases.items():
        if "://" in case["entry"]:
            with tempfile.TemporaryDirectory() as scratch:
                loaders = ("crossfoot", "crossfoot", "arelle")
                runs = [measure(loader, case, args.folder, scratch) for loader in loaders]
            print(f"| {name} |", *(f"{seconds:.2f} s, {mb} MB |" for seconds, mb in runs))
            slower += [name] * (runs[0][0] >= runs[2][0])
    if slower:
        raise SystemExit(f"slower than Arelle: {', '.join(slower)}")


if __name__ == "__main__":
    main()
