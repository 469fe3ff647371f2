from reviewing import TWO_PAGES, Stored

from crossfoot.model.document import Document
from crossfoot.review.source import excerpt, whole_text


def text_of(line):
    return "".join(stretch.text for stretch in line.stretches)


def test_each_cell_is_marked_on_its_own_text(store):
    result = Stored(store, TWO_PAGES).result
    marked = {}
    for line in excerpt(result.document, result.tables):
        for text, cell in line.stretches:
            marked[cell] = marked.get(cell, []) + text.split()
    for table in result.tables:
        for cell in table.cells:
            assert marked[f"{table.id}-{cell.row}-{cell.col}"] == cell.text.split()


def test_narrowing_loses_no_word_and_keeps_amounts_in_line(sound):
    document = sound.result.document
    lines = {line.number: text_of(line) for line in excerpt(document, sound.result.tables)}
    assert all(text.split() == document.line(number).split() for number, text in lines.items())
    assert len(lines[9]) == len(lines[33]) < len(document.line(9))


def test_the_whole_text_is_paged_and_spares_long_blank_runs():
    document = Document("a.txt", ("one", "", "", "", "", "two", "", "three"), (1, 7))
    pages = [[(line.number, line.page) for line in page] for page in whole_text(document)]
    assert pages == [[(1, 1), (2, None), (3, None), (6, None)], [(8, 2)]]
