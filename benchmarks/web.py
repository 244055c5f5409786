"""Times the page's routes on a server that it starts on 127.0.0.1.

    python benchmarks/web.py

Every request holds a different load, so none is answered from an earlier one. The exit status is 1 if a
target is missed.
"""

import http.client
import json
import os
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from urllib.parse import urlsplit

from peers import beam

ROUNDS, STUDENTS = 40, 30
missed = []


@contextmanager
def server():
    command = [sys.executable, "-m", "tutor", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            process.stdout.readline()
            yield urlsplit(process.stdout.readline().strip()).port
        finally:
            process.terminate()


def ask(port, route, w, **fields):
    """The seconds taken, the status and the body, for three spans under the load w."""
    body = json.dumps({"text": json.dumps(beam(3, w=w)), **fields})
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        start = time.perf_counter()
        connection.request("POST", f"/api/{route}", body, {"Content-Type": "application/json"})
        response = connection.getresponse()
        content = response.read()
        return time.perf_counter() - start, response.status, content


def report(name, answers, target=None):
    times = [1000 * seconds for seconds, _, _ in answers]
    median, answered = statistics.median(times), sum(status == 200 for _, status, _ in answers)
    goal = f"  target {target} ms" if target else ""
    print(f"{name:<38} median {median:5.0f} ms  slowest {max(times):5.0f} ms  {answered}/{len(times)}{goal}")
    if answered < len(times) or (target and median >= target):
        missed.append(name)


def in_turn(port, route, **fields):
    return [ask(port, route, w, **fields) for w in range(1, ROUNDS + 4)][3:]


def together(port, **fields):
    """The class's answers, and the sketches of one more student who is typing meanwhile."""
    with ThreadPoolExecutor(STUDENTS) as students:
        asked = [students.submit(ask, port, "solve", 101 + index, **fields) for index in range(STUDENTS)]
        sketches = []
        while len(sketches) < ROUNDS and not (sketches and all(one.done() for one in asked)):
            sketches.append(ask(port, "sketch", 201 + len(sketches)))
        return [one.result() for one in asked], sketches


def main():
    load = f", load average {os.getloadavg()[0]:.1f}" if hasattr(os, "getloadavg") else ""
    print(f"{os.cpu_count()} cores{load}")
    with server() as port:
        together(port, format="html")  # until every worker has started
        report("sketch and classification", in_turn(port, "sketch"), 100)
        report("solution, HTML in English", in_turn(port, "solve", format="html"), 300)
        report("solution, HTML in Arabic", in_turn(port, "solve", format="html", lang="ar"), 300)
        report("solution, PDF", in_turn(port, "solve", format="pdf"))
        pages, sketches = together(port, format="html")
        report(f"{STUDENTS} students at once, HTML", pages)
        report("  a sketch meanwhile", sketches)
        if not all(f">{101 + index}<".encode() in page for index, (_, _, page) in enumerate(pages)):
            missed.append("each student's own load on their page")
        report(f"{STUDENTS} students at once, PDF", together(port, format="pdf")[0])
    if missed:
        print("Missed:", "; ".join(missed))
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
