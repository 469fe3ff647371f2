"""Whatever is wrong with a package, the answer is quick and is one of our own errors."""

import random
import re
import subprocess
import sys
import zipfile

import pytest
from xbrl_tools import element, label, schema, zipped

from crossfoot.knowledge.files import TAXONOMIES
from crossfoot.knowledge.xbrl import load_taxonomy
from crossfoot.model.errors import CrossfootError
from crossfoot.model.settings.taxonomy import TaxonomySettings

CAPPED = """
import resource, sys
from pathlib import Path
from crossfoot.knowledge.xbrl.loader import load_dts
from crossfoot.model.errors import CrossfootError
resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))
resource.setrlimit(resource.RLIMIT_CPU, (10, 10))
try:
    print(len(load_dts([Path(sys.argv[1])]).labels[0].text))
except CrossfootError as error:
    print(error)
"""


def load_capped(package):
    if sys.platform != "linux":
        pytest.skip("needs Linux to cap memory")
    return subprocess.run([sys.executable, "-c", CAPPED, package], capture_output=True, text=True, check=True).stdout  # fmt: skip


@pytest.mark.parametrize(("declared", "message"), [(None, "max_file_mb"), (1000, "is damaged")])
def test_a_huge_member_is_refused_whatever_size_it_declares(tmp_path, declared, message):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        with archive.open("a.xsd", "w") as member:
            for _ in range(250):
                member.write(bytes(1 << 20))
        archive.filelist[0].file_size = declared or archive.filelist[0].file_size
    assert message in load_capped(tmp_path / "a.zip")


def test_nested_entities_are_not_expanded(tmp_path):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    text = f'<!DOCTYPE s [<!ENTITY e0 "text">{entities}]>' + schema(element("A"), links=[label("A", "&e10;")])  # fmt: skip
    answer = load_capped(zipped(tmp_path / "a.zip", {"a.xsd": text}))
    assert answer == "5\n" or "not well-formed" in answer


@pytest.mark.parametrize("ours", [True, False], ids=["built", "official"])
def test_spoilt_attributes_never_crash(tmp_path, ours):
    folder = TAXONOMIES / "example/package"
    files = {p.relative_to(folder).as_posix(): p.read_text(encoding="utf-8") for p in sorted(folder.rglob("*.x*"))}  # fmt: skip
    if not ours:
        files = {name: text.replace("role/statement/", "role/") for name, text in files.items()}
    junk = [
        "",
        " ",
        "NaN",
        "1e999999999",
        "-0",
        "#",
        "../..",
        "http://[",
        "a:b:c",
        "%00",
        "element(/",
    ]
    seeded, outcomes = random.Random(1), set()
    for _ in range(100):
        name = seeded.choice(list(files))
        values = list(re.finditer(r'(?<==")[^"]*', files[name]))
        spot, text = seeded.choice(values), seeded.choice([*junk, seeded.choice(values)[0]])
        spoilt = files[name][: spot.start()] + text + files[name][spot.end() :]
        package = zipped(tmp_path / "a.zip", {**files, name: spoilt})
        try:
            load_taxonomy([package], None, TaxonomySettings(cache=False))
            outcomes.add("loaded")
        except CrossfootError as error:
            outcomes.add(f"{len(str(error).splitlines())} line")
    assert outcomes == {"loaded", "1 line"}
