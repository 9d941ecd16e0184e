"""Running an installation: serving, the demo, backup and restore."""
