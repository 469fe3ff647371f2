import pytest
from click.testing import CliRunner

from crossfoot import Settings
from crossfoot.cli import cli
from crossfoot.model.errors import SettingsError


def test_a_file_changes_only_what_it_names(tmp_path):
    (tmp_path / "s.toml").write_text("[interpret]\nmateriality = 0.01\n")
    settings = Settings.load(tmp_path / "s.toml")
    assert settings.interpret.materiality == 0.01
    assert settings.tables == Settings().tables


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[interpret]\nmateriality = 2", "interpret.materiality must be at most 1"),
        ("[interpret]\nmateriality = nan", "must be a number"),
        ("[interpret]\nfeedback = 1", "must be true or false"),
        ("[interpret]\nrepair_trials = 1.5", "must be a whole number"),
        ("[interpret]\nrepair_trials = -1", "must be at least 0"),
        ("[read]\npdf_engine = 'eyes'", "must be one of"),
        ("[interpret]\nmaterial = 1", "no setting interpret.material"),
        ("feedback = true", "no section"),
        ("[interpret", "line 1"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, text, cause):
    (tmp_path / "s.toml").write_text(text + "\n")
    with pytest.raises(SettingsError, match=cause):
        Settings.load(tmp_path / "s.toml")


def test_the_listing_explains_every_setting_and_loads_back(tmp_path):
    listing = CliRunner().invoke(cli, ["settings"]).output
    (tmp_path / "s.toml").write_text(listing, encoding="utf-8")
    assert Settings.load(tmp_path / "s.toml") == Settings()
    lines = listing.split("\n")
    for _, declared, _ in Settings().entries():
        at = next(n for n, line in enumerate(lines) if line.startswith(f"{declared.name} = "))
        assert lines[at - 1].startswith("# ")
