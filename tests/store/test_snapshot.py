import json
import zlib

import pytest
from invented_results import balance_sheet

from crossfoot.model.document import Document, Hints, RuleHint, WordHint
from crossfoot.model.result import Facts, Result
from crossfoot.store import snapshot
from crossfoot.store.errors import StoreError


def test_the_geometry_of_a_pdf_survives():
    word = WordHint(0, 4, (1.5, 2.0, 3.0, 4.0), "Serif", 9.5, True)
    hints = Hints({1: (word,)}, {1: (RuleHint(0.0, 1.0, 2.0, 1.0),)})
    document = Document("a.pdf", ("Cash",), engine="pdfium", hints=hints)
    assert snapshot.load(Document, snapshot.dump(document)) == document


def test_types_and_decimal_places_survive():
    result = snapshot.load(Result, snapshot.dump(balance_sheet(amounts=("1.10", "2", "3.10"))))
    assert isinstance(result.facts, Facts)
    assert str(result.facts[0].value) == "1.10"
    assert result.tables[0].cells[0].spans[0].line == 2


def test_a_release_with_other_fields_can_read_it():
    content = {"layout": {"Result": ["entity", "dropped", "source"]}, "record": ["Harbour", 1, "a"]}
    stored = zlib.compress(json.dumps(content).encode())
    assert snapshot.load(Result, stored) == Result("a", entity="Harbour")


def test_damage_is_named():
    with pytest.raises(StoreError, match="damaged"):
        snapshot.load(Result, snapshot.dump(balance_sheet())[:-9])
