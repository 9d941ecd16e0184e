"""The cataloguer's pages. Each module lists its own routes."""
