from xbrl_tools import own_cache  # noqa: F401
