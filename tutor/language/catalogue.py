"""Puts a Message into one language.

A catalogue is a folder `locales/<lang>/` of YAML files; the key `beam.title` is `title` in `beam.yaml`.

    {name}                      an argument
    {n|one|other}               English plural of the number n, or of the length of the list n; # prints it
    {n|one|two|few|many}        Arabic plural: 1, 2, 3 to 10, the rest
    [beam] [the beam]           a term of the course style; also [beams], [the beams], [for the beam(s)]
    [beam|masculine|feminine]   a word that agrees with the term
    {{ }} [[ ]]                 the brackets themselves
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache

from tutor.language.direction import isolated, printable, reads_right_to_left, stretches
from tutor.language.message import Message
from tutor.language.style import Style, load_style, read_data
from tutor.resources import LOCALES

RIGHT_TO_LEFT = frozenset({"ar"})

TOKEN = re.compile(
    r"(?P<escape>\{\{|\}\}|\[\[|\]\])"
    r"|\{(?P<argument>\w+)(?:\|(?P<plurals>(?:[^{}]|\{\w+\})*))?\}"
    r"|\[(?P<article>(?:for )?the )?(?P<term>[a-z][a-z -]*)(?:\|(?P<genders>[^\]]*))?\]"
)
_PLURAL_BAR = re.compile(r"\|(?![^\[]*\])")


class Prose(str):
    """Words of the catalogue, as against a plain `str`, which is the user's text."""


@cache
def _topic(lang: str, topic: str) -> Mapping[str, str]:
    entries: Mapping[str, str] = read_data(LOCALES / lang / f"{topic}.yaml")
    return entries


@lru_cache(maxsize=32)
def _terms(lang: str, style: Style) -> dict[str, list[str]]:
    entries: dict[str, str] = {}
    for name in style.vocabulary.get(lang, ()):
        entries |= read_data(LOCALES / "terms" / f"{name}.yaml")
    entries |= style.terms.get(lang, {})
    return {term: [form.strip() for form in forms.split("|")] for term, forms in entries.items()}


def term_names(lang: str, style: Style) -> list[str]:
    return list(_terms(lang, style))


def plural_forms(text: str) -> list[str]:
    return _PLURAL_BAR.split(text)


class Catalogue:
    """One language in one style. Make one for each document: it remembers which terms it has glossed."""

    def __init__(self, lang: str, style: Style | None = None, gloss: bool = True) -> None:
        self.lang = lang
        # A refusal reads best in Arabic terms throughout.
        self.style = style or load_style("textbook")
        self.right_to_left = lang in RIGHT_TO_LEFT
        self._glossing = gloss and style is not None and style.gloss
        self._glossed: set[str] = set()

    def parts(self, message: Message) -> list[object]:
        """The sentence as Prose and arguments (`str`, `int`, `Exact`, `Formula`), for a format to print."""
        parts: list[object] = []
        for part in self._expand(self._pattern(message.key), message.arguments):
            if isinstance(part, Prose) and parts and isinstance(parts[-1], Prose):
                parts[-1] = Prose(parts[-1] + part)
            elif part != "":
                parts.append(part)
        return parts

    def plain(self, message: Message) -> str:
        """The sentence as text, for messages that hold no formula. A terminal keeps its parts in order."""
        texts = []
        for part in self.parts(message):
            if isinstance(part, Prose):
                for text, foreign in stretches(part, self.right_to_left):
                    texts.append(isolated(text, not self.right_to_left) if foreign else text)
            else:
                text = printable(str(part))
                backwards = reads_right_to_left(text)
                texts.append(isolated(text, backwards) if backwards or self.right_to_left else text)
        return "".join(texts)

    def _pattern(self, key: str) -> str:
        topic, _, name = key.partition(".")
        return self.style.messages.get(self.lang, {}).get(key) or _topic(self.lang, topic)[name]

    def _expand(self, pattern: str, arguments: Mapping[str, object]) -> Iterator[object]:
        position = 0
        for token in TOKEN.finditer(pattern):
            yield Prose(pattern[position : token.start()])
            position = token.end()
            if token["escape"]:
                yield Prose(token["escape"][0])
            elif token["term"]:
                yield Prose(self._term(token["term"], token["article"] or "", token["genders"]))
            elif token["plurals"] is None:
                yield from self._argument(arguments[token["argument"]])
            else:
                form = _plural(plural_forms(token["plurals"]), arguments[token["argument"]])
                yield from self._expand(form, arguments)
        yield Prose(pattern[position:])

    def _argument(self, value: object) -> Iterator[object]:
        if isinstance(value, Message):
            yield from self.parts(value)
        elif isinstance(value, Mapping):  # the user's own text, by language
            yield value.get(self.lang) or next(iter(value.values()))
        elif isinstance(value, list | tuple):
            for index, item in enumerate(value):
                parts = [part for part in self._argument(item) if part != ""]
                if index:
                    joint = "list.last" if index == len(value) - 1 else "list.between"
                    yield _joint(self._pattern(joint), parts)
                yield from parts
        else:
            yield value

    def _term(self, word: str, article: str, genders: str | None) -> str:
        terms = _terms(self.lang, self.style)
        plural = word not in terms
        term = word if not plural else word[:-1] if word[:-1] in terms else word[:-2]
        gender, *forms = terms[term]
        if genders is not None:
            return genders.split("|")[gender == "f"]
        text = forms[(2 if plural else 0) + bool(article)]
        if article == "for the ":
            text = "ل" + text.removeprefix("ا") if text.startswith("ال") else "ل" + text
        if self._glossing and term not in self._glossed and len(forms) > 4:
            self._glossed.add(term)
            return f"{text} ({forms[4]})"
        return text


def _joint(text: str, following: Sequence[object]) -> Prose:
    """The Arabic "and" is written onto an Arabic word, and never ends a line before anything else."""
    if not text.endswith(" و "):
        return Prose(text)
    joins = bool(following) and isinstance(following[0], Prose) and reads_right_to_left(following[0][:1])
    return Prose(text[:-1] + ("" if joins else "\xa0"))


def _plural(forms: Sequence[str], value: object) -> str:
    count = len(value) if isinstance(value, list | tuple) else int(str(value))
    if len(forms) == 2:
        form = forms[count != 1]
    else:
        form = forms[count - 1 if count in (1, 2) else 2 if 3 <= count % 100 <= 10 else 3]
    return form.replace("#", str(count))
