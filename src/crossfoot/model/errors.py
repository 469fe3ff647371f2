"""Errors that name their cause in one line, fit to show to a user."""


class CrossfootError(Exception):
    """Anything that the user can put right."""


class InputError(CrossfootError):
    """A report cannot be read."""


class LimitError(InputError):
    """An input is beyond a stated limit."""


class PluginError(CrossfootError):
    """A plugin or taxonomy is missing or malformed."""


class SettingsError(CrossfootError):
    """A setting is unknown or has an unusable value."""
