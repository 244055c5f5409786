"""Other ways of writing the same physical problem. Each takes a problem dict and returns a new one.

They expect lower-case keys, members named `A-B`, nodes at bare numbers, and no `redundants` to rotate.
"""

from copy import deepcopy
from fractions import Fraction
from itertools import pairwise

COS, SIN = Fraction(4, 5), Fraction(3, 5)
# From kN and m to N and cm.
FORCE, LENGTH = Fraction(1000), Fraction(100)

_WORDS = {"up": [0, 1], "down": [0, -1], "left": [-1, 0], "right": [1, 0]}
_OTHER_WAY = {"cw": "ccw", "ccw": "cw"}
_SUPPORT_LINES = {"roller": "up", "spring": "up", "guided": "right"}
_SECTION_POWERS = {"EI": (1, 2), "EA": (1, 0), "E": (1, -2), "G": (1, -2), "I": (0, 4), "A": (0, 2)}
_POWERS = _SECTION_POWERS | {
    **dict.fromkeys(
        ("at", "from", "to", "x", "settlement", "misfit", "depth", "rectangle", "diameter"), (0, 1)
    ),
    **dict.fromkeys(("distributed", "k"), (1, -1)),
    **dict.fromkeys(("moment", "k_rotation"), (1, 1)),
    "force": (1, 0),
}


def mirrored(data):
    """Reflected left to right. Members keep their names, so their normal side is the other face."""
    data = _moved(data, lambda x, y: (-x, y))
    for entry in (*data["loads"], *data["find"]):
        if "rotation" in entry or entry.get("direction") in ("cw", "ccw"):
            entry["direction"] = _OTHER_WAY[entry.get("direction", "cw")]
    for load in data["loads"]:
        _change_faces(load)
    return _tidy(data)


def rotated(data, cos=COS, sin=SIN):
    """Turned counter-clockwise with its loads. Influence lines are dropped, as their load stays vertical."""
    data = _moved(data, lambda x, y: (cos * x - sin * y, sin * x + cos * y))
    data["find"] = [find for find in data["find"] if "influence" not in find]
    return _tidy(data)


def backwards(data):
    """With each member, and the loads and questions on it, written from its other end."""
    data = _in_full(data)
    for entry in (*data["loads"], *data["find"]):
        for key in ("member", "displacement", "rotation", "moment", "shear", "axial"):
            if isinstance(entry.get(key), str) and entry[key] in data["members"]:
                _measure_backwards(entry, _length(data, entry[key]))
                entry[key] = reverse(entry[key])
    for properties in (data["section"], *data["members"].values()):
        if "release" in properties:
            properties["release"] = {"start": "end", "end": "start", "both": "both"}[properties["release"]]
    data["members"] = {reverse(name): member for name, member in data["members"].items()}
    return _tidy(data)


def in_other_units(data):
    """From kN and m to N and cm. Symbols keep their meaning, so every result is simply multiplied."""
    data = _in_full(data)
    assert "units" not in data, "the problem must be in kN and m"
    data["units"] = {"force": "N", "length": "cm"}
    data["nodes"] = {name: _times(place, LENGTH) for name, place in data["nodes"].items()}
    section = data["section"]
    if "E" not in section and not any("E" in member for member in data["members"].values()):
        data["section"] = {"EI": "EI", "EA": "EA"} | section
    supports = [support for listed in data["supports"].values() for support in listed]
    for entry in (data["section"], *data["members"].values(), *supports, *data["loads"]):
        _convert(entry, entry.keys())
    for find in data["find"]:
        _convert(find, ("at", "x"))
    return _tidy(data)


def reverse(name):
    return "-".join(reversed(name.split("-")))


def _in_full(data):
    """A copy that leaves nothing to a default which the transformation would change."""
    data = {"section": {}, "loads": [], "find": []} | deepcopy(data)
    data["nodes"] = {
        name: [Fraction(str(part)) for part in (place if isinstance(place, list) else [place, 0])]
        for name, place in data["nodes"].items()
    }
    line = sorted(data["nodes"], key=data["nodes"].get)
    members = data.get("members") or [f"{first}-{second}" for first, second in pairwise(line)]
    data["members"] = {name: dict(members[name]) if isinstance(members, dict) else {} for name in members}
    data["supports"] = {
        node: [{"type": one} if isinstance(one, str) else dict(one) for one in _listed(support)]
        for node, support in data["supports"].items()
    }
    for find in data["find"]:
        if "influence" in find:
            find.setdefault("path", line)
    return data


def _listed(value):
    return value if isinstance(value, list) else [value]


def _tidy(data):
    flat = not any(Fraction(y) for _, y in data["nodes"].values())
    data["nodes"] = {name: str(x) if flat else [str(x), str(y)] for name, (x, y) in data["nodes"].items()}
    data["supports"] = {node: one[0] if len(one) == 1 else one for node, one in data["supports"].items()}
    return {key: value for key, value in data.items() if value}


def _moved(data, move):
    data = _in_full(data)
    data["nodes"] = {name: move(*place) for name, place in data["nodes"].items()}
    directed = [(one, _SUPPORT_LINES.get(one["type"])) for ones in data["supports"].values() for one in ones]
    for entry in (*data["loads"], *data["find"]):
        straight = entry.keys() & {"force", "distributed", "settlement", "displacement"}
        directed.append((entry, "down" if straight else None))
    for entry, default in directed:
        direction = entry.get("direction", default)
        if default and direction != "normal":
            vector = direction if isinstance(direction, list) else _WORDS[direction]
            vector = list(move(*(Fraction(str(part)) for part in vector)))
            words = (word for word, line in _WORDS.items() if line == vector)
            entry["direction"] = next(words, [str(part) for part in vector])
    return data


def _change_faces(load):
    if load.get("direction") == "normal":
        for key in load.keys() & {"force", "distributed"}:
            load[key] = _times(load[key], -1)
    if isinstance(faces := load.get("temperature"), dict):
        load["temperature"] = {"top": faces["bottom"], "bottom": faces["top"]}


def _length(data, name):
    (x1, y1), (x2, y2) = (data["nodes"][node] for node in name.split("-"))
    square = (x2 - x1) ** 2 + (y2 - y1) ** 2
    root = Fraction(float(square) ** 0.5).limit_denominator(1000)
    return root if root**2 == square else f"sqrt({square})"


def _measure_backwards(entry, length):
    _change_faces(entry)
    if "distributed" in entry:
        ends = entry.pop("to", None), entry.pop("from", None)
        entry |= {key: end for key, end in zip(("from", "to"), ends, strict=True) if end is not None}
        if isinstance(entry["distributed"], list):
            entry["distributed"] = entry["distributed"][::-1]
    for key in entry.keys() & {"at", "from", "to"}:
        try:
            entry[key] = str(Fraction(length) - Fraction(str(entry[key])))
        except ValueError:
            entry[key] = f"{length}-({entry[key]})"


def _times(value, factor):
    if isinstance(value, list):
        return [_times(part, factor) for part in value]
    try:
        return str(Fraction(str(value)) * factor)
    except ValueError:
        return f"({factor})*({value})"


def _convert(entry, keys):
    for key in entry.keys() & _POWERS.keys() & set(keys):
        has_unit = isinstance(entry[key], str) and " " in entry[key]
        if entry[key] != "rigid" and not has_unit:
            force, length = _POWERS[key]
            entry[key] = _times(entry[key], FORCE**force * LENGTH**length)
