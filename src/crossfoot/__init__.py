"""Financial reports in plain text or PDF, turned into checked figures."""
