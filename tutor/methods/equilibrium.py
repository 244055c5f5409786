"""Determinate beams and frames: reactions from free bodies, then N, V and M from cuts."""

from tutor.methods.analysis import Analysis
from tutor.methods.free_bodies import FreeBodies
from tutor.methods.geometry import state_geometry
from tutor.methods.internal_forces import internal_forces
from tutor.methods.notebook import Notebook
from tutor.problem.model import Problem


def solve(book: Notebook, problem: Problem) -> Analysis:
    bodies = FreeBodies(book, problem)
    with book.step("equilibrium.title"):
        state_geometry(book)
        reactions = bodies.solve()
    with book.step("cuts.title"):
        book.say("cuts.how")
        forces, origins = internal_forces(book, problem, reactions, bodies.bar_starts(), bodies.hinge_forces)
    return Analysis(forces, bodies.reactions, origins)
