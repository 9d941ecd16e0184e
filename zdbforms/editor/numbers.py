import re


def whole_number(text: str) -> int:
    """A key, version or position that a browser has sent. Anything else is 0, which none of them ever is."""
    return int(text) if re.fullmatch(r"[0-9]{1,9}", text) else 0
