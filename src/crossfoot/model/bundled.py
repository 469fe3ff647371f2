"""Where the plugins and taxonomies that come with crossfoot are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
# In a wheel the data lies inside the package; in a checkout, at its root.
BUNDLED = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent.parent
