"""Sign-in, roles and first set-up."""
