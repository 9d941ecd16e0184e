"""The checks. Each module has a `check(record)` that yields findings."""
