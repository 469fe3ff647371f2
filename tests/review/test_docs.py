import re
from textwrap import dedent

from databases import query

from crossfoot.cli.review import command
from crossfoot.knowledge.registry import load_plugin
from crossfoot.review.rendering import ASSETS


def test_every_key_and_option_is_documented(root):
    page = (root / "docs" / "review.md").read_text("utf-8")
    script = (ASSETS / "commands.js").read_text("utf-8")
    keys = re.findall(r'(?:key: |submenu\()"(.)"', script)
    options = [name for own in command.params for name in own.opts if name.startswith("--")]
    assert len(keys) == len(set(keys)) > 20
    assert [name for name in keys + options if not re.search(f"`{re.escape(name)}[` ]", page)] == []


def test_the_examples_work(root, report, tmp_path):
    page = (root / "docs" / "review.md").read_text("utf-8")
    report.do("edit_cell", "30,398", text="30,938")
    rows = query(report.store.name, re.search("SELECT .*;", page)[0])
    assert rows == [("Total current assets", "30,398", 30398000, 30938000)]
    (path := tmp_path / "ours.toml").write_text(
        dedent(re.search(r"(?s)    extends.*?\"\]", page)[0])
    )
    assert "bought" in load_plugin(path).taxonomy.find("Goodwill")[0].labels[-1].text
