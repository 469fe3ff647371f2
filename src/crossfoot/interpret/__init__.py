"""Tables and a plugin to checked facts."""
