"""Measures zdbforms against its targets. docs/performance.md explains the rows."""
