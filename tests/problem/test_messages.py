import re
from pathlib import Path

import tutor.problem
from tutor.language.style import read_data
from tutor.resources import LOCALES


def test_the_reader_and_its_catalogues_have_the_same_keys():
    source = "".join(path.read_text("utf-8") for path in Path(tutor.problem.__file__).parent.glob("*.py"))
    used = set(re.findall(r'"(input\w*\.\w+)"', source))
    for lang in ("en", "ar"):
        files = (LOCALES / lang).glob("input*.yaml")
        assert {f"{path.stem}.{key}" for path in files for key in read_data(path)} == used
