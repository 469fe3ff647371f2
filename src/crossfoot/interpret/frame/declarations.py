"""What a report says of its units away from the statements: on the cover, or in a policy note."""

import re
from collections import Counter
from functools import lru_cache

import regex

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.evidence import Passage
from crossfoot.interpret.frame.captions import Caption
from crossfoot.interpret.wording.currencies import Currencies
from crossfoot.interpret.wording.units import Unit, unit_reader
from crossfoot.model.text import has_cjk

_REACH = 90  # letters after "presented in"
_LONGEST_WORD = 200
_WORDS_TO_SCALE = 3
_WORDS_TO_CODE = 4
_DIGITS_ALIKE = bytes.maketrans(b"23456789", b"11111111")
_PLAIN = regex.compile(r"[-(]?[\d.,]+[)%]?|\p{Lu}?\p{Ll}{3,}[.,;:]?")


@lru_cache(maxsize=1)
def declarations(report: ReportContext) -> list[Caption]:
    """Return the unit that follows each "presented in" and its like."""
    reader, text = unit_reader(report.wording), report.folded
    found = []
    for end in sorted(report.ends(report.wording.units["presented"])):
        window = text[end : end + _REACH].strip()
        words = window.split()
        named = [n for n in reader.currencies.named(window) if not n.doubtful or not n.start]
        keys = [(n.start, len(reader.currencies.options(n.key)), n.key) for n in named]
        codes = [w for w in words[:_WORDS_TO_CODE] if w.upper() in reader.currencies.plain_codes]
        keys += [(window.find(code), 1, code.upper()) for code in codes]
        # "US dollars" starts before "dollars", but the locale data files it under its noun.
        first = min(keys, default=(0, 0, None))[0]
        near = [key[1:] for key in keys if key[0] - first <= _REACH // 6]
        scale = reader.read(" ".join(words[:_WORDS_TO_SCALE])).scale
        if near or scale:
            quoted = text[max(0, end - _REACH // 3) : end + _REACH // 2].split()[1:-1]
            found.append((Unit(scale, min(near)[1] if near else None), Passage(" ".join(quoted))))
    return found


@lru_cache(maxsize=1)
def currency_mentions(report: ReportContext) -> Counter[str]:
    """Count each currency's signs, codes and listed names throughout a report."""
    currencies = unit_reader(report.wording).currencies
    counts: Counter[str] = Counter()
    # With their digits alike, a report's thousands of amounts make few different words.
    alike = report.text.encode(errors="replace").translate(_DIGITS_ALIKE).decode()
    words = Counter(alike.split())
    for word in filter(_may_be_money(currencies).match, words):
        for key in _signed(word, currencies) if len(word) <= _LONGEST_WORD else ():
            bare = word.strip(".,()")
            # Two capitals, or a rare code, are more often initials.
            initials = bare.isalpha() and bare.isupper() and bare not in currencies.plain_codes
            counts[key] += words[word] * (not initials)
    for key, phrases in report.wording.currencies.items():
        counts[key] += len(report.ends(phrases))
    return +counts


@lru_cache(maxsize=4096)
def _signed(word: str, currencies: Currencies) -> list[str]:
    is_plain = _PLAIN.fullmatch(word) or (has_cjk(word) and len(word) > _REACH // 6)
    return [] if is_plain else currencies.signed(word)


@lru_cache(maxsize=32)
def _may_be_money(currencies: Currencies) -> re.Pattern[str]:
    """Return a quick pattern that every word with a sign or a code matches, and few others."""
    signs = [
        rf"{sign}(?![a-z])" if sign.isalpha() and not has_cjk(sign) else re.escape(sign)
        for sign in currencies.signs
    ]
    forms = "|".join([*signs, r"\$", "(?<![A-Z])[A-Z]{3,4}(?![A-Z])"])
    firsts = re.escape("".join({sign[0] for sign in currencies.signs}))
    return re.compile(rf"(?![A-Z]?[a-z]{{3,}}[.,;:]?$)(?=.*[A-Z${firsts}]).*?(?:{forms})")
