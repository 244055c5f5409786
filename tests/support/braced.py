"""Seeded frames that do not sway, because they are held sideways or are symmetric."""

from fractions import Fraction
from itertools import pairwise


def _load(rng, member, length, sideways):
    direction = rng.choice(["down", "normal", sideways])
    quarter = Fraction(length, 4)
    return rng.choice(
        [
            {"member": member, "distributed": rng.randint(1, 6), "direction": direction},
            {"member": member, "distributed": [1, 5], "from": quarter, "to": length, "direction": direction},
            {"member": member, "at": quarter, "force": rng.randint(2, 20), "direction": direction},
            {"member": member, "at": 3 * quarter, "moment": rng.randint(2, 20), "direction": "cw"},
        ]
    )


def braced_frame(rng):
    """A leg, then a beam of one to three spans that ends on a pin or a fixed support."""
    lean = rng.choice([0, 0, 3])
    nodes, lengths = {"A": [-lean, 0], "B": [0, 4]}, {"A-B": 5 if lean else 4}
    supports, members = {"A": rng.choice(["pin", "fixed"])}, {"A-B": {}}
    x, names = 0, "BCDE"[: rng.randint(2, 4)]
    for before, node in pairwise(names):
        lengths[f"{before}-{node}"] = rng.randint(3, 8)
        x += lengths[f"{before}-{node}"]
        nodes[node], members[f"{before}-{node}"] = [x, 4], {"EI": f"{rng.randint(1, 3)}000"}
        kind = rng.choice(["roller", "pin", "spring", "link", "column", "fixed"])
        if node == names[-1]:
            supports[node] = rng.choice(["pin", "fixed", {"type": "pin", "k_rotation": 700}])
        elif kind in ("link", "column"):
            foot = node.lower()
            nodes[foot], supports[foot] = [x + rng.choice([0, 0, 3]), 0], "pin" if kind == "link" else "fixed"
            bar = {"type": "bar", "EA": rng.choice(["rigid", 900])}
            members[f"{foot}-{node}"] = bar if kind == "link" else {"release": "end"}
        else:
            supports[node] = {"type": "spring", "k": 300} if kind == "spring" else kind
    loads = [_load(rng, name, length, "right") for name, length in lengths.items() if rng.random() < 0.8]
    loads.append({"node": rng.choice(names), "moment": 7, "direction": "ccw"})
    if rng.random() < 0.5:
        nodes["T"], members["T-B"] = [-2, 4], {}
        loads.append({"node": "T", "force": 5, "direction": rng.choice(["down", [3, -4]])})
    if rng.random() < 0.3:
        loads.append({"node": "A", "settlement": "0.01"})
    return {"nodes": nodes, "section": {"EI": 1000}, "members": members, "supports": supports, "loads": loads}


def symmetric_frame(rng):
    """A portal of one bay, or of two with a column, a link or a roller on its axis."""
    half, lean, foot = rng.randint(3, 6), rng.choice([0, 3]), rng.choice(["pin", "fixed"])
    nodes = {"A": [-half - lean, 0], "B": [-half, 4], "D": [half, 4], "E": [half + lean, 0]}
    members, supports = {"A-B": {}, rng.choice(["D-E", "E-D"]): {}}, {"A": foot, "E": foot}
    push = rng.randint(1, 9)
    loads = [
        {"member": "A-B", "at": 1, "force": push, "direction": "right"},
        {"member": "E-D", "at": 1, "force": push, "direction": "left"},
        {"member": "B-D", "distributed": rng.randint(1, 5)},
    ]
    middle = rng.choice(["none", "column", "link", "roller"])
    if middle == "none":
        members["B-D"] = {"EI": 2000}
    else:
        nodes["C"] = [0, 4]
        members |= {"B-C": {"EI": 2000}, "D-C": {"EI": 2000}}
        if middle == "roller":
            supports["C"] = "roller"
        else:
            nodes["F"], supports["F"] = [0, 0], foot if middle == "column" else "pin"
            members["F-C"] = {} if middle == "column" else {"type": "bar", "EA": 800}
    if rng.random() < 0.5:
        nodes |= {"S": [-half - 2, 4], "T": [half + 2, 4]}
        members |= {"S-B": {}, "D-T": {}}
        loads += [{"node": tip, "force": 6} for tip in "ST"]
    if rng.random() < 0.3:
        loads += [{"node": node, "settlement": "0.01"} for node in "AE"]
    return {"nodes": nodes, "section": {"EI": 1000}, "members": members, "supports": supports, "loads": loads}
