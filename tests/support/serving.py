"""Starts `tutor serve` on a free loopback port, and talks to it."""

import http.client
import json
import subprocess
import sys
import time
from contextlib import contextmanager
from typing import NamedTuple
from urllib.parse import urlsplit

COMMAND = [sys.executable, "-m", "tutor", "serve"]

# Two spans and an overhang. The three-moment equation at C, with M_B = -12, gives M_C = -25.5.
OVERHANG = """\
title: Two spans and an overhang
units: {force: t, length: m}
nodes: {A: 0, B: 2, C: 8, D: 17}
members: {A-B: {}, B-C: {}, C-D: {I: 2I}}
supports: {B: pin, C: roller, D: roller}
loads:
  - {node: A, force: 6}
  - {member: B-C, at: 3, force: 18}
  - {member: C-D, distributed: 4}
"""


def heavy_problem():
    """Within every limit, but minutes of work: an influence line for each support of a very long beam."""
    nodes = {f"N{index}": 5 * index for index in range(200)}
    supports = dict.fromkeys(nodes, "roller") | {"N0": "pin"}
    find = [{"influence": "reaction", "node": node} for node in nodes]
    return json.dumps({"nodes": nodes, "supports": supports, "find": find})


def until(condition):
    for _ in range(2400):
        if condition():
            return
        time.sleep(0.025)
    raise AssertionError("The condition never came true.")


class Answer(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


class Server(NamedTuple):
    process: subprocess.Popen
    url: str

    @property
    def port(self):
        return urlsplit(self.url).port

    def connect(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=90)

    def request(self, method, path, body=None, headers=None):
        connection = self.connect()
        try:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            return Answer(response.status, response.headers, response.read())
        finally:
            connection.close()

    def get(self, path, headers=None):
        return self.request("GET", path, headers=headers)

    def post(self, route, headers=None, **fields):
        headers = {"Content-Type": "application/json", **(headers or {})}
        return self.request("POST", f"/api/{route}", json.dumps(fields), headers)

    def solvers(self):
        return self.get("/api/status").json["solvers"]


@contextmanager
def serving(*options, **settings):
    process = subprocess.Popen(
        [*COMMAND, "--port", "0", *options], stdout=subprocess.PIPE, encoding="utf-8", **settings
    )
    with process:
        try:
            process.stdout.readline()
            yield Server(process, process.stdout.readline().strip())
        finally:
            process.terminate()
