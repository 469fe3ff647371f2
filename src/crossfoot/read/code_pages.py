"""Tell the code page of bytes that are not UTF-8, and say where that is a guess."""

import codecs
import re
import unicodedata
from collections import Counter
from functools import cache
from itertools import islice
from typing import NamedTuple

from crossfoot.model.bundled import BUNDLED

# What Windows, Macs and DOS save reports in. Of those that read alike, the first is taken.
_USUAL = (
    *("cp1252", "mac-roman", "cp850", "cp1250", "iso8859-2", "cp852", "cp1254", "cp1257"),
    *("cp1258", "cp932", "euc_jp", "gb18030", "cp950", "cp949"),
)
_SHOWN = 15  # characters on each side of a doubtful one
_SAMPLE_LINES = 2000
_SAMPLE_BYTES = 65_536
_LEAST_KNOWN = 0.05  # of a reading's words; fewer may be known by chance
_MOST_LOST = 0.01  # of the characters beyond ASCII
_IDEOGRAPH = "[\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7a3]"
_PAIR = re.compile(f"(?=({_IDEOGRAPH}{{2}}))")
_WORD = re.compile(r"[a-z\xdf-\u024f\u1e00-\u1eff]{3,}")
# Latin code pages, with their weights; the first wins a tie. Windows-1252 includes Latin-1.
_LATIN = {"cp1252": 1.0, "mac-roman": 1.0, "cp850": 0.7}
_COMMON_LETTERS = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ"
_SHIFT_JIS_SIGNS = "‘’“”´¨￡￥§¶…―‐－°±×†・●△※\u3000"
_ONE_LETTER_WORDS = "àéèå"


class Guess(NamedTuple):
    """An encoding, and a word that may have come out wrong in it."""

    encoding: str
    doubtful_word: str | None = None


def guess(data: bytes) -> Guess:
    """Choose the encoding in which most words are the plugins' own, or else the likeliest."""
    lines = (line for line in data.splitlines() if not line.isascii())
    sample = b"\n".join(islice(lines, _SAMPLE_LINES))[:_SAMPLE_BYTES]
    as_utf8 = sample.decode("utf-8", "replace")
    if _non_ascii(as_utf8) > 3 * as_utf8.count("\ufffd"):
        return Guess("utf-8")  # cut short, or with a few stray bytes
    readings = {encoding: sample.decode(encoding, "replace") for encoding in _USUAL}
    known = {encoding: _known_words(text) for encoding, text in readings.items()}
    best = [encoding for encoding in _USUAL if known[encoding] == max(known.values())]
    if not known[best[0]]:
        encoding = _by_script(sample) or _likeliest_latin(sample, list(_LATIN))
    elif latin := [encoding for encoding in best if encoding in _LATIN]:
        encoding = _likeliest_latin(sample, latin)
    else:
        encoding = best[0]
    rivals = [readings[rival] for rival in best]
    return Guess(encoding, _doubtful_word(sample.decode(encoding, "replace"), rivals))


def _known_words(text: str) -> int:
    if text.count("\ufffd") > _MOST_LOST * _non_ascii(text):
        return 0
    words = _words(text)
    known = len(words & _wording()) if words else 0
    return known if known >= _LEAST_KNOWN * len(words) else 0


def _words(text: str) -> set[str]:
    """Return the words that have an accent, and each two ideographs that stand together."""
    text = unicodedata.normalize("NFC", text).lower()
    return {word for word in _WORD.findall(text) if not word.isascii()} | set(_PAIR.findall(text))


@cache
def _wording() -> set[str]:
    """Return the words of the bundled plugins."""
    paths = [*BUNDLED.glob("taxonomies/*.*"), *BUNDLED.glob("plugins/languages/*.toml")]
    pieces = {piece for path in paths for piece in path.read_bytes().split() if not piece.isascii()}
    return _words(b" ".join(pieces).decode(errors="replace"))


def _doubtful_word(text: str, rivals: list[str]) -> str | None:
    """Return a word with a letter, or an odd sign, that an equally good reading lacks."""
    shared = set(text).intersection(*rivals)
    for word in dict.fromkeys(re.findall(r"[^\s,;|<>]+", text)):
        padded = f" {word}  "
        for place, char in enumerate(word):
            if char.isascii() or char in shared or char in _SHIFT_JIS_SIGNS:
                continue
            is_letter = char.isalpha() and char not in "ºª"
            if is_letter or _plausibility(*padded[place : place + 4]) <= 0:
                return str(word[max(0, place - _SHOWN) : place + _SHOWN])
    return None


def _by_script(sample: bytes) -> str | None:
    if _is_japanese(sample.decode("cp932", "replace")):
        return "cp932"
    if _is_other_script(sample):
        from charset_normalizer import from_bytes

        if best := from_bytes(sample).best():
            return codecs.lookup(best.encoding).name
    return None


def _likeliest_latin(sample: bytes, encodings: list[str]) -> str:
    """Statistical detectors misjudge a page of figures with one pound sign: weigh each sign."""
    padded = b"  " + sample + b"  "
    places = (found.start() for found in re.finditer(rb"[\x80-\xff]", padded))
    contexts = Counter(padded[place - 1 : place + 3] for place in islice(places, 2000))
    return max(
        encodings,
        key=lambda encoding: sum(
            _LATIN[encoding] * count * _plausibility(*context.decode(encoding, "replace"))
            for context, count in contexts.items()
        ),
    )


def _non_ascii(text: str) -> int:
    return len(text) - len(text.encode("ascii", "ignore"))


def _is_japanese(text: str) -> bool:
    """Accents misread as Shift-JIS give lone kanji; Japanese comes in runs."""
    runs = re.findall("[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]{2,}", text)
    in_runs, total = sum(map(len, runs)), _non_ascii(text)
    signs = sum(map(text.count, _SHIFT_JIS_SIGNS))  # all there is, in a report in English
    return (in_runs > total / 2 or signs > 0.9 * total) and text.count("\ufffd") <= total / 100


def _is_other_script(sample: bytes) -> bool:
    """Whole words of high bytes, unlike accents, and unlike padding or rules, which repeat."""
    words = [run for run in re.findall(rb"[\x80-\xff]{4,}", sample) if len(set(run)) > 3]
    return sum(map(len, words)) > _non_ascii(sample.decode("latin-1")) / 2


def _plausibility(before: str, char: str, after: str, then: str) -> float:
    """Score a character among its neighbours: 2 is ordinary, below 0 is unlikely."""
    inside_word = before.isalpha() and after.isalpha()
    if char in "ºª°":
        return 2 if before.isdigit() or before in "nN." else 0
    if char.isalpha():
        if not (before.isalpha() or after.isalpha()):
            return 1 if char in _ONE_LETTER_WORDS else -2
        if char.isupper() and before.islower():
            return -2
        if char.islower() and after.isupper() and char != "ß":
            return -2
        if char.lower() not in _COMMON_LETTERS or char == "Û":  # a Mac's euro sign
            return 0.5
        return 2 if char.islower() or before.isupper() or after.isupper() else 1.5
    if char in "£€¥§":
        return -1 if inside_word else 2
    if char in "–—":
        return 0 if inside_word and not then.isalpha() else 2
    if char in "’\xa0\xad":
        return 2
    if char in "‘“„«":
        return -1 if before.isalpha() else 2
    if char in "”»…•·©®™¢²³¹½¼¾×±´─═│":
        return -1 if inside_word else 2 if char == "”" else 1
    return -2
