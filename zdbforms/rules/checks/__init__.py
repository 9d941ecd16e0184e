"""The checks. A module has `check(record)`, or `check_field(record, field)` where the field alone decides.

One that has `concerns(tag)` is given only those fields.
"""
