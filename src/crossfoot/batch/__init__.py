"""Many documents, on one machine or a cluster."""
