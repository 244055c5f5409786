"""The benchmark beam in each solver: equal spans of 6 under w = 10, and P = 20 in the middle of the first.

`python benchmarks/peers.py NAME` prints the reactions of three spans, for timing a whole process.
"""

import sys


def beam(spans, length=6, w=10, force=20):
    """As a problem for structural-tutor. The sizes may be symbols."""
    nodes = {f"N{index}": f"{index}*{length}" for index in range(spans + 1)}
    return {
        "nodes": nodes,
        "supports": dict.fromkeys(nodes, "roller") | {"N0": "pin"},
        "loads": [
            {"member": f"N0-N{spans}", "distributed": w},
            {"member": "N0-N1", "at": f"{length}/2", "force": force},
        ],
    }


def sympy_beam(spans, symbolic=False):
    from sympy import Integer, symbols
    from sympy.physics.continuum_mechanics.beam import Beam

    length, w, force = symbols("L w P", positive=True) if symbolic else map(Integer, (6, 10, 20))
    model = Beam(spans * length, *symbols("E I", positive=True))
    reactions = [
        model.apply_support(index * length, "roller" if index else "pin") for index in range(spans + 1)
    ]
    model.apply_load(-w, 0, 0)
    model.apply_load(-force, length / 2, -1)
    model.solve_for_reaction_loads(*reactions)
    return [model.reaction_loads[reaction] for reaction in reactions]


def indeterminate_beam(spans):
    from indeterminatebeam import UDLV, Beam, PointLoadV, Support

    model = Beam(6 * spans)
    model.add_supports(*(Support(6 * index, (int(not index), 1, 0)) for index in range(spans + 1)))
    model.add_loads(UDLV(-10, (0, 6 * spans)), PointLoadV(-20, 3))
    model.analyse()
    return [model.get_reaction(6 * index, "y") for index in range(spans + 1)]


def pycba(spans):
    from pycba import BeamAnalysis

    loads = [[index + 1, 1, 10] for index in range(spans)] + [[1, 2, 20, 3]]
    model = BeamAnalysis([6] * spans, 1, [-1, 0] * (spans + 1), loads)
    model.analyze()
    return list(model.beam_results.R)


PEERS = {"SymPy Beam": sympy_beam, "IndeterminateBeam": indeterminate_beam, "PyCBA": pycba}

if __name__ == "__main__":
    print(PEERS[sys.argv[1]](3))
