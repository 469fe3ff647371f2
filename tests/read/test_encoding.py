import pytest

from crossfoot.model.document import plain
from crossfoot.model.errors import InputError, SettingsError

WESTERN = [
    "Turnover     £1,204",
    "£'000        £'000",
    "Revenue (£m)   12",
    "Amounts in € thousands",
    "Angaben in T€",
    "Umsatz   1.204 €",
    "Rücklagen nach § 272 HGB",
    "Angaben nach § 272 HGB",
    "Umlaufvermögen",
    "Vorräte",
    "Jahresüberschuss",
    "Änderung der Größe",
    "RÜCKSTELLUNGEN",
    "Créances clients",
    "Résultat d’exploitation à reporter",
    "État des dettes",
    "Balanço e demonstração dos resultados",
    "DEMONSTRAÇÃO",
    "Situación financiera del año",
    "Disponibilità liquide",
    "Summa tillgångar",
    "Shareholders’ equity",
    "Property—net     12",
    "Goodwill     –     —",
    "Cash   1\xa0204",
    "the “Company”",
]


@pytest.mark.parametrize("encoding", ["cp1252", "mac-roman"])
@pytest.mark.parametrize("line", WESTERN)
def test_a_few_accents_or_signs_come_out_right(read, line, encoding):
    text = "Balance sheet\n" + "Cash     1,204     1,100\n" * 20 + line + "\n"
    assert read(text.encode(encoding)).lines == read(text).lines


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *[
            ("Créances   £1,204\n資産合計   900\n", encoding)
            for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ],
        ("Provisões   n.º 4   1.204\n", "latin-1"),
        ("貸借対照表\n現金及び預金     1,204\n貸倒引当金     △3\n", "shift_jis"),
        ("Cash                     1,204\nShareholders’ funds     £1,204\n", "shift_jis"),
        ("Total assets (資産合計)     1,204\n", "cp932"),
        ("Umlaufvermögen   1.204\nRücklagen   £3\n", "cp850"),
        (
            "Бухгалтерский баланс\nОсновные средства   1 204\nДенежные средства   900\n" * 5,
            "cp1251",
        ),
    ],
)
def test_encodings_read_as_utf8_does(read, text, encoding):
    assert read(text.encode(encoding)).lines == read(text).lines


def test_utf8_cut_short_stays_utf8_with_a_warning(read):
    document = read("Créances   1\nRéserves   2\nRésultat   3\nTrésorerie   é".encode()[:-1])
    assert document.lines[0] == "Créances   1"
    assert "not valid utf-8" in document.warnings[0]


def test_the_setting_forces_an_encoding(read):
    document = read("Κεφάλαιο   5 €".encode("iso-8859-7"), encoding="greek")
    assert (plain(document.lines[0]), document.encoding) == ("Κεφάλαιο   5 €", "iso8859-7")


def test_a_forced_encoding_must_fit_and_exist(read):
    with pytest.raises(InputError, match="is not utf-8 text"):
        read(b"\xa3 5", encoding="utf-8")
    for name in ("klingon", "base64"):
        with pytest.raises(SettingsError, match=name):
            read(b"5", encoding=name)


@pytest.mark.parametrize(
    ("label", "encoding"),
    [
        ("资产总计", "gbk"),
        ("資產總計", "cp950"),
        ("자산총계", "cp949"),
        ("資産合計", "euc_jp"),
        ("Należności krótkoterminowe", "cp1250"),
        ("Należności krótkoterminowe", "iso8859-2"),
        ("Peněžní prostředky", "cp1250"),
        ("Dönen varlıklar", "cp1254"),
        ("Totale attività", "cp1252"),
    ],
)
def test_one_known_label_settles_the_code_page(read, label, encoding):
    text = "Cash,1204,1100\n" * 20 + f"{label},900,800\n"
    document = read(text.encode(encoding))
    assert (document.lines, document.warnings) == (read(text).lines, ())


@pytest.mark.parametrize(
    ("name", "encoding"), [("皆苦采编", "gbk"), ("Łąka Żółta", "cp1250"), ("Kelmørth", "cp1252")]
)
def test_a_code_page_that_no_known_word_settles_is_said_to_be_a_guess(read, name, encoding):
    data = f"{name}\nCash   1,204\n".encode(encoding)
    (warning,) = read(data).warnings
    assert "is a guess" in warning and "--encoding" in warning
    assert not read(data, encoding=encoding).warnings


def test_common_signs_alone_are_no_cause_for_a_warning(read):
    assert not read("Shareholders’ funds   £1,204   –\n".encode("cp1252")).warnings
