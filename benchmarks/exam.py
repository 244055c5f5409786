"""Times `tutor exam` on 100 variants of a three-span beam, on two cores, and checks what it wrote.

    python benchmarks/exam.py

The time is that of the whole command: drawing, solving, the audit of every key, and all the PDFs. The exit
status is 1 if it takes a minute or more, or if the output is wrong.
"""

import csv
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tutor.resources import EXAMPLES

VARIANTS, CORES, TARGET = 100, 2, 60


def support_moments(a, b, c, force, w):
    """Clapeyron's two equations for the example: a central force on the first span, w on the other two."""
    first, second = -3 * force * a**2 / 8 - w * b**3 / 4, -w * (b**3 + c**3) / 4
    determinant = 4 * (a + b) * (b + c) - b * b
    return (2 * (b + c) * first - b * second) / determinant, (2 * (a + b) * second - b * first) / determinant


def faults(folder):
    with (folder / "answers.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    drawn = [tuple(float(row[name]) for name in "abcPw") for row in rows]
    if len(set(drawn)) != VARIANTS:
        yield f"{len(set(drawn))} different variants"
    for row, values in zip(rows, drawn, strict=True):
        printed = (float(row[f"M_{node} (m·t)"]) for node in "BC")
        if not all(map(math.isclose, printed, support_moments(*values))):
            yield f"wrong support moments in variant {row['Variant']}"
        for kind in ("papers", "keys"):
            if not (folder / kind / f"{row['Variant']}.pdf").read_bytes().startswith(b"%PDF"):
                yield f"no PDF in {kind} for variant {row['Variant']}"


def main():
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "tutor", "exam", str(EXAMPLES / "exams" / "three-spans.yaml")]
        options = ["--variants", str(VARIANTS), "--seed", "7", "--jobs", str(CORES), "-o", folder]
        start = time.perf_counter()
        subprocess.run([*command, *options], check=True, stdout=subprocess.DEVNULL)
        taken, used = time.perf_counter() - start, os.times()
        wrong = list(faults(Path(folder)))
    print(f"{VARIANTS} papers and audited keys on {CORES} cores: {taken:.1f} s (target: under {TARGET} s)")
    print(f"processor time: {used.children_user + used.children_system:.1f} s")
    print("\n".join(wrong) or "every variant is different, and its support moments match the closed form")
    return int(bool(wrong) or taken >= TARGET)


if __name__ == "__main__":
    sys.exit(main())
