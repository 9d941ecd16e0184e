"""A record as the inputs of the form, and back.

Entries are rows of named inputs, grouped by part. They are stored as typed, so the names of parts and inputs
are a storage format. A row that came from a field carries that field, and gives it back while it is unchanged.
"""
