"""Review: the queue, a report beside its text, and the corrections that a person makes."""
