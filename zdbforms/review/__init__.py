"""States, decisions, deliveries and the review queue."""
