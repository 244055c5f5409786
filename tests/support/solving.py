"""Short ways to solve a problem and read its page."""

import tutor


def record(data, **choices):
    return tutor.solve(data, **choices).record


def results(data, **choices):
    return record(data, **choices).results


def page(data, lang="en", detail="normal", **choices):
    """The text of the solution on one line, so that wrapping does not matter."""
    return " ".join(tutor.solve(data, **choices).render("text", lang=lang, detail=detail).split())


def value(text):
    """An expected value in the notation of a problem file's results, such as `-w*L**2/8`."""
    import sympy

    names = {
        name: sympy.Symbol(name, positive=True)
        for name in ("w", "L", "P", "a", "b", "h", "EI", "EA", "k", "C", "d")
    }
    return sympy.sympify(text, locals=names)


def assert_is(got, expected):
    assert (got.to_sympy() - value(expected)).simplify() == 0, f"{got} is not {expected}"
