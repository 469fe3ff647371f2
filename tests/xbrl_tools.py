"""Arelle as an oracle, and tiny taxonomies written by hand."""

import gc
import json
import tempfile
import zipfile
from contextlib import contextmanager

import pytest

SUMS = "http://www.xbrl.org/2003/arcrole/summation-item"
SHOWS = "http://www.xbrl.org/2003/arcrole/parent-child"
SERIOUS = ("warning", "inconsistency", "error", "critical")
NAMESPACES = (
    'xmlns:link="http://www.xbrl.org/2003/linkbase" xmlns:xlink="http://www.w3.org/1999/xlink"'
)


@pytest.fixture(autouse=True)
def own_cache(tmp_path_factory, monkeypatch):
    """Keep a module's tests out of the user's cache; import it to use it."""
    folder = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("XDG_CACHE_HOME", str(folder))
    return folder / "crossfoot" / "taxonomies"


@contextmanager
def _collecting_once():
    """Arelle makes millions of objects; collecting among them takes longer than validating."""
    gc.freeze()
    gc.disable()
    try:
        yield
    finally:
        gc.collect()
        gc.unfreeze()
        gc.enable()


def arelle_complaints(file, *packages):
    """Validate offline, calculations included. Returns each warning's or error's code and text."""
    pytest.importorskip("arelle")
    from arelle.api.Session import Session
    from arelle.RuntimeOptions import RuntimeOptions

    with tempfile.TemporaryDirectory() as scratch, pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CONFIG_HOME", scratch)
        options = RuntimeOptions(
            entrypointFile=str(file),
            packages=list(map(str, packages)),
            internetConnectivity="offline",
            disablePersistentConfig=True,
            validate=True,
            calcs="c11r",
            logFile="logToBuffer",
            logPropagate=False,
        )
        with _collecting_once(), Session() as session:
            session.run(options)
            entries = json.loads(session.get_logs("json"))["log"]
    complaints = [(e["code"], e["message"]["text"]) for e in entries if e["level"] in SERIOUS]
    assert complaints or any("validated" in e["message"]["text"] for e in entries)
    return complaints


def official(shared, name):
    return shared / "xbrl" / "taxonomies" / name / f"{name}.zip"


def element(name, period="instant", balance="debit", kind="monetaryItemType", more=""):
    if name.endswith("Abstract"):
        period, balance, kind, more = "duration", "", "stringItemType", 'abstract="true"'
    balance = f'xbrli:balance="{balance}"' if balance else ""
    return f'<xs:element id="{name}" name="{name}" type="xbrli:{kind}" substitutionGroup="xbrli:item" xbrli:periodType="{period}" {balance} {more}/>'


def link(kind, role, *arcs):
    """Each arc is (source, target) and perhaps more attributes."""
    arcrole, weight = (SUMS, 'weight="1"') if kind == "calculation" else (SHOWS, "")
    parts = [f'<link:loc xlink:type="locator" xlink:href="#{n}" xlink:label="{n}"/>' for n in dict.fromkeys(n for arc in arcs for n in arc[:2])]  # fmt: skip
    for source, target, *more in arcs:
        attributes = " ".join(more if "weight" in "".join(more) else [weight, *more])
        parts.append(f'<link:{kind}Arc xlink:type="arc" xlink:arcrole="{arcrole}" xlink:from="{source}" xlink:to="{target}" {attributes}/>')  # fmt: skip
    return f'<link:{kind}Link xlink:type="extended" xlink:role="http://a.example/{role}">{"".join(parts)}</link:{kind}Link>'


def label(name, text, role="label", language="en"):
    return f"""<link:labelLink xlink:type="extended" xlink:role="http://www.xbrl.org/2003/role/link">
    <link:loc xlink:type="locator" xlink:href="#{name}" xlink:label="c"/>
    <link:label xlink:type="resource" xlink:label="t" xlink:role="http://www.xbrl.org/2003/role/{role}" xml:lang="{language}">{text}</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="c" xlink:to="t"/>
    </link:labelLink>"""


def schema(*body, links=(), prefix="a"):
    """A schema with its linkbase inside it."""
    return f"""<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xbrli="http://www.xbrl.org/2003/instance" {NAMESPACES}
    xmlns:{prefix}="http://{prefix}.example/" targetNamespace="http://{prefix}.example/">
    <xs:annotation><xs:appinfo><link:linkbase>{"".join(links)}</link:linkbase></xs:appinfo></xs:annotation>
    {"".join(body)}</xs:schema>"""


def imports(location):
    return f'<xs:import schemaLocation="{location}"/>'


def catalog(rules):
    body = "".join(
        f'<rewriteURI uriStartString="{a}" rewritePrefix="{b}"/>' for a, b in rules.items()
    )
    return f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{body}</catalog>'


def manifest(*urls):
    body = "".join(f'<entryPoint><name>Point {n}</name><entryPointDocument href="{url}"/></entryPoint>' for n, url in enumerate(urls, 1))  # fmt: skip
    return f'<taxonomyPackage xmlns="http://xbrl.org/2016/taxonomy-package"><entryPoints>{body}</entryPoints></taxonomyPackage>'


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return path


def unpacked(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder
