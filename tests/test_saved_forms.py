"""A report as people save it gives the same facts as the clean one."""

import gzip
import os
import re
import subprocess
import sys
import unicodedata

import pytest

from crossfoot import extract


def tab_stops(text):
    def tabbed(line):
        fields = [line[start : start + 8] for start in range(0, len(line), 8)]
        return "".join(
            re.sub(r"  +$", "\t", field) if len(field) == 8 else field for field in fields
        )

    return "\n".join(map(tabbed, text.replace("\f", "\f\n").split("\n")))


FORMS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "capitals": lambda text: text.replace("ß", "ẞ").upper().encode(),
    "double spacing": lambda text: text.replace("\n", "\n\n").encode(),
    "no form feeds": lambda text: text.replace("\f", "").encode(),
    "tab stops": lambda text: tab_stops(text).encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
}


def facts(path):
    return [
        (
            f.statement,
            f.concept,
            f.dimensions,
            f.period_start,
            f.period_end,
            f.value,
            f.currency,
            f.needs_review,
        )
        for f in extract(path).facts
    ]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "name", ["us-gaap", "ifrs", "uk-frs", "de-hgb", "fr-pcg", "pt-snc", "se-gaap", "jp-gaap"]
)
def test_a_saved_form_gives_the_same_facts(samples, tmp_path, name, form):
    clean = samples / f"{name}.txt"
    saved = tmp_path / "relatório anual.txt"
    saved.write_bytes(FORMS[form](clean.read_text("utf-8")))
    assert facts(saved) == facts(clean) != []


def test_the_locale_and_time_zone_change_nothing(samples):
    command = [
        sys.executable,
        "-m",
        "crossfoot",
        "extract",
        str(samples / "de-hgb.txt"),
        "--format",
        "jsonl",
    ]
    odd = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "TZ": "Pacific/Kiritimati"}
    usual, other = (
        subprocess.run(command, capture_output=True, check=True, env=os.environ | extra).stdout
        for extra in ({}, odd)
    )
    assert usual == other
    assert "ü".encode() in usual or b"\\u00fc" in usual
